package org.quadrix.host.files.mat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.quadrix.host.files.input.Failures;

/** HDF5's checksum filter, which jhdf strips without comparing: Fletcher's two sums of big-endian 16-bit words. */
final class Fletcher32 {
    static final int BYTES = 4;

    private static final int MODULUS = 0xffff;

    private Fletcher32() {}

    /** The data before the checksum that ends a chunk, if they match it. */
    static byte[] verified(byte[] chunk) {
        int length = chunk.length - BYTES;
        if (length < 0) {
            throw Failures.damaged("a chunk is too short for its checksum");
        }
        int sum = 0;
        int sumOfSums = 0;
        for (int index = 0; index < length; index += 2) {
            int low = index + 1 < length ? chunk[index + 1] & 0xff : 0;
            sum = (sum + ((chunk[index] & 0xff) << 8 | low)) % MODULUS;
            sumOfSums = (sumOfSums + sum) % MODULUS;
        }
        // HDF5 before 1.6.3 wrote each sum with its bytes swapped.
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            ByteBuffer stored = ByteBuffer.wrap(chunk).order(order);
            if (stored.getChar(length) % MODULUS == sum && stored.getChar(length + 2) % MODULUS == sumOfSums) {
                return Arrays.copyOf(chunk, length);
            }
        }
        throw Failures.damaged("a chunk has a wrong checksum");
    }
}
