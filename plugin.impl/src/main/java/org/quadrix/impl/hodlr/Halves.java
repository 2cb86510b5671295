package org.quadrix.impl.hodlr;

import java.util.function.Supplier;
import org.quadrix.impl.work.Workers;

/** Runs the two halves of a recursion, side by side where the block is large enough to pay for that. */
final class Halves {
    /** Rows times vectors below which a product or solve stays on one thread. */
    private static final long SMALL = 1 << 13;

    private Halves() {}

    static void run(int rows, int vectors, Runnable first, Runnable second) {
        if ((long) rows * vectors < SMALL) {
            first.run();
            second.run();
        } else {
            Workers.runBoth(first, second);
        }
    }

    /** Computes one result only if the halves are the same. */
    static <T> Workers.Both<T, T> both(boolean same, Supplier<T> first, Supplier<T> second) {
        if (same) {
            T result = first.get();
            return new Workers.Both<>(result, result);
        }
        return Workers.both(first, second);
    }
}
