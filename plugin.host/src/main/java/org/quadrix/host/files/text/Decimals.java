package org.quadrix.host.files.text;

import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * Rounds digits·10^exponent to the nearest double where one product of 64-bit integers decides it, which is the first
 * step of Lemire, "Number parsing at a gigabyte per second" (2021). A reader that has already collected the digits saves
 * a second pass over them.
 */
public final class Decimals {
    /** More digits could overflow a long. */
    public static final int MAX_DIGITS = 18;

    /** Within this, neither a power of ten nor its product with the digits leaves the range of normal doubles. */
    private static final int MAX_EXPONENT = 280;

    /** Each power of ten is a significand of 63 bits, rounded down, times a power of two. */
    private static final long[] SIGNIFICANDS = new long[2 * MAX_EXPONENT + 1];

    private static final int[] BINARY_EXPONENTS = new int[SIGNIFICANDS.length];

    static {
        int shift = 4 * MAX_EXPONENT + Long.SIZE;
        BigDecimal unit = new BigDecimal(BigInteger.ONE.shiftLeft(shift));
        for (int index = 0; index < SIGNIFICANDS.length; index++) {
            BigInteger power = unit.scaleByPowerOfTen(index - MAX_EXPONENT).toBigInteger();
            int excess = power.bitLength() - (Long.SIZE - 1);
            SIGNIFICANDS[index] = power.shiftRight(excess).longValueExact();
            BINARY_EXPONENTS[index] = excess - shift;
        }
    }

    private Decimals() {}

    /** The nearest double, or NaN if that takes more work. The digits are not negative. */
    public static double nearest(long digits, int exponent) {
        if (digits == 0 || exponent == 0) {
            return (double) digits;
        }
        if (exponent < -MAX_EXPONENT || exponent > MAX_EXPONENT) {
            return Double.NaN;
        }
        int shift = Long.numberOfLeadingZeros(digits) - 1;
        long product = Math.multiplyHigh(digits << shift, SIGNIFICANDS[exponent + MAX_EXPONENT]);
        // The exact product is less than 2 above this one, so it rounds as both ends do if they round alike.
        double rounded = (double) product;
        long scale = (long) BINARY_EXPONENTS[exponent + MAX_EXPONENT] + Long.SIZE - shift;
        return rounded == (double) (product + 2)
                ? Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) + (scale << 52))
                : Double.NaN;
    }
}
