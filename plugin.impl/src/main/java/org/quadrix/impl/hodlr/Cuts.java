package org.quadrix.impl.hodlr;

/** Where a recursion halves a block unless its equation forbids that place, so that trees of one order match. */
public final class Cuts {
    /** Divisible by every cell size up to four, and by six. */
    private static final int PERIOD = 12;

    private Cuts() {}

    /**
     * The size of the first half of a block of at least two rows. It lies near the middle and between the cells of a
     * periodic matrix, so that blocks of equal size come out identical.
     */
    public static int of(int size) {
        if (size % 8 == 0 || size < 4) {
            return size / 2;
        }
        int period = size >= 4 * PERIOD ? PERIOD : 2;
        return (size + period) / (2 * period) * period;
    }
}
