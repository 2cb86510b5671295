package org.quadrix.host.files;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.quadrix.host.files.input.NumberType;

/** Builds the bytes of a test file. */
final class Bytes {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteOrder order;

    Bytes(ByteOrder order) {
        this.order = order;
    }

    static Bytes little() {
        return new Bytes(ByteOrder.LITTLE_ENDIAN);
    }

    static byte[] gzipped(byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream stream = new GZIPOutputStream(packed)) {
            stream.write(plain);
        }
        return packed.toByteArray();
    }

    static byte[] deflated(byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream stream = new DeflaterOutputStream(packed)) {
            stream.write(plain);
        }
        return packed.toByteArray();
    }

    /** Adds whole numbers of {@code width} bytes each. */
    Bytes add(int width, long... values) {
        for (long value : values) {
            for (int index = 0; index < width; index++) {
                out.write((int) (value >> (8 * (order == ByteOrder.BIG_ENDIAN ? width - 1 - index : index))));
            }
        }
        return this;
    }

    Bytes add(NumberType type, double... values) {
        for (double value : values) {
            add(
                    type.bytes(),
                    switch (type) {
                        case DOUBLE -> Double.doubleToLongBits(value);
                        case SINGLE -> Float.floatToIntBits((float) value);
                        default -> BigDecimal.valueOf(value).longValue();
                    });
        }
        return this;
    }

    Bytes add(byte[] bytes) {
        out.writeBytes(bytes);
        return this;
    }

    Bytes add(String text) {
        return add(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    Bytes pad() {
        return add(new byte[-size() & 7]);
    }

    int size() {
        return out.size();
    }

    byte[] toArray() {
        return out.toByteArray();
    }
}
