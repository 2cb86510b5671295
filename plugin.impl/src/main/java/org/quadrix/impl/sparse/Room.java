package org.quadrix.impl.sparse;

import java.util.Locale;
import org.quadrix.solve.LimitExceededException;

/** Refuses a sparse factorization whose fill would not fit, before any of it is computed. */
final class Room {
    private static final double SHARE_OF_HEAP = 0.6;
    private static final double LARGEST_ARRAY = Integer.MAX_VALUE - 8;

    private Room() {}

    static void require(double entries) {
        long heap = Runtime.getRuntime().maxMemory();
        double most = Math.min(LARGEST_ARRAY, SHARE_OF_HEAP * heap / Double.BYTES);
        if (entries > most) {
            throw new LimitExceededException(String.format(
                    Locale.ROOT,
                    "A sparse factorization needs %.1f GB in the best ordering that was found, but may take %.1f GB"
                            + " of this heap of %.1f GB.",
                    Double.BYTES * entries / 1e9,
                    Double.BYTES * most / 1e9,
                    heap / 1e9));
        }
    }
}
