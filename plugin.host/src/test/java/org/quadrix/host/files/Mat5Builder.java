package org.quadrix.host.files;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.quadrix.host.files.input.NumberType;

/** Writes MAT 5 files part by part, right or wrong, in either byte order. */
final class Mat5Builder {
    static final int STRUCT = 2;
    static final int OBJECT = 3;
    static final int CHAR = 4;
    static final int SPARSE = 5;
    static final int DOUBLE = 6;
    static final int UINT8 = 9;
    static final int LOGICAL = 0x200;

    /** The file's code for each {@link NumberType}. */
    private static final int[] CODES = {1, 2, 3, 4, 5, 6, 12, 13, 0, 7, 9};

    private final ByteOrder order;
    private final boolean compressed;
    private final Bytes file;

    Mat5Builder(ByteOrder order, boolean compressed) {
        this.order = order;
        this.compressed = compressed;
        file = new Bytes(order).add("%-124s".formatted("MATLAB 5.0 MAT-file")).add(2, 0x0100, 0x4d49);
    }

    byte[] part(NumberType type, double... values) {
        return part(type, new Bytes(order).add(type, values).toArray());
    }

    byte[] part(NumberType type, byte[] data) {
        long code = CODES[type.ordinal()];
        Bytes part = new Bytes(order);
        if (data.length > 0 && data.length <= 4) {
            part.add(4, code + ((long) data.length << 16));
        } else {
            part.add(4, code, data.length);
        }
        return part.add(data).pad().toArray();
    }

    byte[] element(String name, int flags, int rows, int columns, byte[]... parts) {
        Bytes content = new Bytes(order)
                .add(part(NumberType.UINT32, flags, 0))
                .add(part(NumberType.INT32, rows, columns))
                .add(part(NumberType.INT8, name.getBytes(StandardCharsets.US_ASCII)));
        Stream.of(parts).forEach(content::add);
        return new Bytes(order)
                .add(4, 14, content.size())
                .add(content.toArray())
                .toArray();
    }

    Mat5Builder variable(String name, int flags, int rows, int columns, byte[]... parts) throws IOException {
        byte[] element = element(name, flags, rows, columns, parts);
        if (compressed) {
            element = Bytes.deflated(element);
            file.add(4, 15, element.length);
        }
        file.add(element);
        return this;
    }

    /** Adds {@link Samples#A} as a sparse matrix with the given part for its values. */
    Mat5Builder sparse(String name, int flags, byte[] values) throws IOException {
        return variable(
                name, flags, 2, 3, part(NumberType.INT32, 0, 1, 0, 1), part(NumberType.INT32, 0, 2, 3, 4), values);
    }

    byte[] toArray() {
        return file.toArray();
    }
}
