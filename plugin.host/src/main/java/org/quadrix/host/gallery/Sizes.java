package org.quadrix.host.gallery;

import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.LimitExceededException;

/** The sizes that a model allows. */
final class Sizes {
    private static final int LARGEST = 1 << 24;

    private Sizes() {}

    static void requireAtLeast(int least, int size, String model) {
        if (size < least) {
            throw new InvalidInputException(model + " needs n of at least " + least + ", but n is " + size + ".");
        }
        requireAtMostLargest(size);
    }

    static void requireAtMostLargest(long size) {
        if (size > LARGEST) {
            throw new LimitExceededException("The gallery stops at n = " + LARGEST + ", but n is " + size + ".");
        }
    }

    /** Demands an even size for parity 0, and an odd one for parity 1. */
    static void requireParity(int parity, int size, String model) {
        requireAtLeast(2 - parity, size, model);
        if (size % 2 != parity) {
            throw new InvalidInputException(model + " needs an " + (parity == 0 ? "even" : "odd") + " n, but n is "
                    + size + ". Try " + (size - 1) + " or " + (size + 1) + ".");
        }
    }
}
