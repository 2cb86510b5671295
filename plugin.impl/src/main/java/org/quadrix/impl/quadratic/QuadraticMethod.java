package org.quadrix.impl.quadratic;

import java.util.Locale;

/** The methods for the quadratic equation. */
public enum QuadraticMethod {
    /** Whichever suits the size and the structure. */
    AUTO,
    /** Divide and conquer. */
    DAC,
    /** Cyclic reduction and QZ on dense matrices. */
    DENSE,
    /** Cyclic reduction in HODLR arithmetic. */
    CR;

    /** The name in service properties and reports. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
