package org.quadrix.host.store;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.zip.CRC32;
import org.quadrix.solve.InvalidInputException;

/** The CRC-32 of doubles in little-endian order. */
final class Checksum {
    private static final int CHUNK = 1 << 12;

    private final CRC32 crc = new CRC32();
    private final ByteBuffer bytes = ByteBuffer.allocate(CHUNK * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);

    /** Adds the remaining values, and leaves the buffer as it is. */
    Checksum add(DoubleBuffer values) {
        for (int start = values.position(); start < values.limit(); start += CHUNK) {
            int count = Math.min(CHUNK, values.limit() - start);
            bytes.asDoubleBuffer().put(values.slice(start, count));
            crc.update(bytes.array(), 0, count * Double.BYTES);
        }
        return this;
    }

    double value() {
        return (double) crc.getValue();
    }

    void require(double stored, String what) {
        if (stored != value()) {
            throw new InvalidInputException("The checksum shows that " + what + " was changed.");
        }
    }
}
