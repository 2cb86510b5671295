package org.quadrix.impl.riccati;

import java.util.Locale;

/** The methods for the Riccati equation. */
public enum RiccatiMethod {
    /** Chooses by structure and cost, and falls back on the others. */
    AUTO,
    /** Divide and conquer. */
    DAC,
    /** Dense doubling or QZ, with Newton refinement. */
    DENSE,
    /** Newton's method on the gain alone, which forms no X. */
    GAIN,
    /** RADI or RKSM, for a Q of low rank. */
    LOWRANK,
    /** Doubling in HODLR arithmetic. */
    SDA;

    /** The name that users know it by. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
