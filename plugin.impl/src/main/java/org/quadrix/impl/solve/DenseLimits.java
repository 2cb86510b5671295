package org.quadrix.impl.solve;

/** The orders up to which dense methods take over. Their work grows with the cube, so each stands for a waiting time. */
public final class DenseLimits {
    /** A dense solve takes milliseconds, is about as fast as any other, and is the most accurate. */
    public static final int FASTEST = 200;

    /** All eigenvalues take about a second, so a question that they settle is not left to a search. */
    public static final int QUICK = 600;

    /** A dense solve takes some seconds, which one step of a structured method may spend rather than fail. */
    public static final int SECONDS = 1200;

    /** A dense solve takes a minute or so and a few gigabytes, which is still better than no answer. */
    public static final int PRACTICAL = 4000;

    private DenseLimits() {}
}
