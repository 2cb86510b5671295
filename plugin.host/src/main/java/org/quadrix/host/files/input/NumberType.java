package org.quadrix.host.files.input;

import java.nio.ByteBuffer;
import java.util.stream.Stream;

/** The ways in which binary files store a number. */
public enum NumberType {
    INT8("i1"),
    UINT8("u1"),
    INT16("i2"),
    UINT16("u2"),
    INT32("i4"),
    UINT32("u4"),
    INT64("i8"),
    UINT64("u8"),
    HALF("f2"),
    SINGLE("f4"),
    DOUBLE("f8");

    private final String code;
    private final int bytes;

    NumberType(String code) {
        this.code = code;
        this.bytes = code.charAt(1) - '0';
    }

    /** The type of this size, and of this kind by NumPy's letters: i, u or f. */
    public static NumberType of(char kind, int bytes) {
        Stream<NumberType> types = Stream.of(values()).filter(type -> type.code.equals("" + kind + bytes));
        return types.findAny().orElseThrow(() -> Failures.damaged("numbers are stored in the type " + kind + bytes));
    }

    public int bytes() {
        return bytes;
    }

    /** Converts {@code count} numbers, starting with number {@code first} of the buffer. */
    public void decode(ByteBuffer source, int first, double[] target, int offset, int count) {
        if (this == DOUBLE) {
            source.asDoubleBuffer().get(first, target, offset, count);
            return;
        }
        for (int index = 0; index < count; index++) {
            target[offset + index] = valueAt(source, (first + index) * bytes);
        }
    }

    private double valueAt(ByteBuffer source, int position) {
        return switch (this) {
            case INT8 -> source.get(position);
            case UINT8 -> Byte.toUnsignedInt(source.get(position));
            case INT16 -> source.getShort(position);
            case UINT16 -> Short.toUnsignedInt(source.getShort(position));
            case INT32 -> source.getInt(position);
            case UINT32 -> (double) Integer.toUnsignedLong(source.getInt(position));
            case INT64 -> (double) source.getLong(position);
            case UINT64 -> unsigned(source.getLong(position));
            case HALF -> half(source.getShort(position));
            case SINGLE -> source.getFloat(position);
            case DOUBLE -> source.getDouble(position);
        };
    }

    /** IEEE's 16-bit format: a sign, five bits of exponent and ten of fraction. */
    private static double half(int bits) {
        int exponent = bits >> 10 & 0x1f;
        int fraction = bits & 0x3ff;
        double size = exponent == 0x1f
                ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : Math.scalb((double) (exponent == 0 ? 2 * fraction : 0x400 + fraction), exponent - 25);
        return bits < 0 ? -size : size;
    }

    /** Halving keeps the lowest bit, so that the result is rounded once. */
    private static double unsigned(long bits) {
        return bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
    }
}
