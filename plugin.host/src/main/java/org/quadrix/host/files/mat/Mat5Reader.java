package org.quadrix.host.files.mat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.quadrix.host.files.input.BinaryInput;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.input.Source;

/**
 * Reads MAT files of versions 5 to 7: a header, then one tagged element for each variable, compressed or not. Of a
 * variable that is not wanted, only the first bytes are read or unpacked.
 */
public final class Mat5Reader {
    private static final int HEADER_BYTES = 128;
    private static final int VERSION = 0x0100;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int BUFFER_BYTES = 1 << 13;

    private Mat5Reader() {}

    public static boolean recognizes(byte[] head) {
        if (head.length < HEADER_BYTES) {
            return false;
        }
        ByteBuffer header = ByteBuffer.wrap(head).order(order(head));
        return header.getShort(HEADER_BYTES - 2) == (('M' << 8) | 'I') && header.getShort(HEADER_BYTES - 4) == VERSION;
    }

    public static void scan(Source source, Catalog catalog) throws IOException {
        BinaryInput input = new BinaryInput(source.stream(), order(source.peek(HEADER_BYTES)), source.size());
        input.skipNBytes(HEADER_BYTES);
        for (int count = 1; source.peek(1).length > 0; count++) {
            Limits.requireVariables(count);
            long type = input.unsignedInt();
            BinaryInput element = input.slice(input.unsignedInt());
            if (type == COMPRESSED) {
                compressed(element, catalog);
            } else {
                requireMatrix(type);
                new Mat5Variable(element).offerTo(catalog);
            }
            element.skipRest();
        }
    }

    private static void compressed(BinaryInput element, Catalog catalog) throws IOException {
        Inflater inflater = new Inflater();
        try {
            InputStream unpacked = new InflaterInputStream(element, inflater, BUFFER_BYTES);
            BinaryInput input = new BinaryInput(unpacked, element.order(), element.remaining() * Limits.MAX_DEFLATION);
            requireMatrix(input.unsignedInt());
            BinaryInput content = input.slice(input.unsignedInt());
            if (new Mat5Variable(content).offerTo(catalog)) {
                // The checksum is only compared at the end of the stream, which just padding may precede.
                if (unpacked.readNBytes(BUFFER_BYTES).length == BUFFER_BYTES || !inflater.finished()) {
                    throw Failures.damaged("a variable decompresses past the size that it claims");
                }
            }
        } finally {
            inflater.end();
        }
    }

    static void requireMatrix(long type) {
        if (type != MATRIX) {
            throw Failures.damaged("an element of type " + type + " stands where a variable should");
        }
    }

    private static ByteOrder order(byte[] head) {
        return head[HEADER_BYTES - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    }
}
