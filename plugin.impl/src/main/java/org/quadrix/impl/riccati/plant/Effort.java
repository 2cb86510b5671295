package org.quadrix.impl.riccati.plant;

/** How hard a structured method tries. */
public enum Effort {
    /** As {@link #USUAL}, but it gives up once its ranks show that a dense solve would be faster. */
    TENTATIVE,
    /** It counts on Q to see the unstable modes, and leaves it to the final check to find out. */
    USUAL,
    /** It adds virtual outputs that reveal every mode, which is slower. */
    CAREFUL
}
