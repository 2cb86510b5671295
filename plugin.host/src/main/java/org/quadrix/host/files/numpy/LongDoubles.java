package org.quadrix.host.files.numpy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.quadrix.host.files.input.BinaryInput;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Limits;
import org.quadrix.solve.InvalidInputException;

/**
 * NumPy's longdouble, which is x86's padded 80-bit format or IEEE's 128-bit one. The file does not say which. But read
 * in the wrong format, its entries lack their leading bits or lie far outside the range of doubles.
 */
final class LongDoubles {
    private static final int BIAS = 16383;
    private static final int EXPONENT_MASK = 0x7fff;

    /** The smallest double is 2 to the minus this. */
    private static final int DOUBLE_EXPONENTS = 1074;

    private LongDoubles() {}

    static double[] read(BinaryInput data, int entryBytes, int count) throws IOException {
        if (entryBytes != 12 && entryBytes != 16) {
            throw Failures.damaged("numbers are stored in the type f" + entryBytes);
        }
        Limits.requireNumbers(2L * count);
        double[] extended = new double[count];
        double[] quadruple = new double[count];
        boolean mayBeExtended = true;
        boolean mayBeQuadruple = entryBytes == 16;
        boolean little = data.order() == ByteOrder.LITTLE_ENDIAN;
        for (int index = 0; index < count; index++) {
            ByteBuffer entry = data.bytes(entryBytes);
            long first = entry.getLong(0);
            long second = entryBytes == 12 ? entry.getInt(Long.BYTES) : entry.getLong(Long.BYTES);
            long low = little ? first : second;
            long high = little ? second : first;
            mayBeExtended &= (high & EXPONENT_MASK) == 0 ? low == 0 : low < 0 && isInRange(high);
            mayBeQuadruple &= (high << 1 | low) == 0 || isInRange(high >>> 48);
            extended[index] = value((int) high, low);
            quadruple[index] = value((int) (high >>> 48), Long.MIN_VALUE | high << 15 | low >>> 49);
        }
        // Round 128-bit numbers, such as those of the identity, look like x86's zeros with stray padding.
        boolean zeros = Arrays.stream(extended).allMatch(value -> value == 0);
        if (mayBeQuadruple && (zeros || !mayBeExtended)) {
            return quadruple;
        }
        if (mayBeExtended && !mayBeQuadruple) {
            return extended;
        }
        throw new InvalidInputException("the file does not show which machine's longdouble it holds, or an entry is"
                + " outside the range of doubles. Save the array as float64.");
    }

    private static boolean isInRange(long signAndExponent) {
        long exponent = signAndExponent & EXPONENT_MASK;
        return exponent == EXPONENT_MASK || Math.abs(exponent - BIAS) <= DOUBLE_EXPONENTS;
    }

    /** The significand has its leading bit first. Halving it keeps the lowest bit, so that it is rounded once. */
    private static double value(int signAndExponent, long significand) {
        int exponent = signAndExponent & EXPONENT_MASK;
        double size = exponent == EXPONENT_MASK && significand << 1 != 0
                ? Double.NaN
                : Math.scalb((double) (significand >>> 1 | significand & 1), exponent - BIAS - 62);
        return (signAndExponent & 0x8000) == 0 ? size : -size;
    }
}
