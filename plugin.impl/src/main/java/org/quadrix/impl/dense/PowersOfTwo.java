package org.quadrix.impl.dense;

/** Scale factors that round nothing. */
public final class PowersOfTwo {
    private PowersOfTwo() {}

    /**
     * The power of two about nearest to a positive finite value, and 1 for any other. The step lies beside √2, since roots of
     * exact powers are common, and rounding would part equal ones.
     */
    public static double nearest(double value) {
        return value > 0 && Double.isFinite(value) ? Math.scalb(1.0, Math.getExponent(1.37 * value)) : 1;
    }

    /** The factor that brings a value near 1 when it is applied twice. */
    public static double inverseRoot(double value) {
        return 1 / nearest(Math.sqrt(value));
    }
}
