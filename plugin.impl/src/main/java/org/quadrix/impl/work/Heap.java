package org.quadrix.impl.work;

import org.quadrix.solve.LimitExceededException;

/** Refuses work that cannot fit in the heap, before it starts. */
public final class Heap {
    private static final double MEGABYTE = 1 << 20;

    private Heap() {}

    /** The numbers that an empty heap holds. */
    public static double capacity() {
        return (double) Runtime.getRuntime().maxMemory() / Double.BYTES;
    }

    /** Whether this many numbers fit. */
    public static boolean holds(double numbers) {
        return Double.BYTES * numbers <= Runtime.getRuntime().maxMemory();
    }

    /** As {@link #require}, for numbers that one array must hold. */
    public static void requireArray(double numbers, String work, String advice) {
        require(numbers, work, advice);
        if (numbers >= Integer.MAX_VALUE) {
            throw new LimitExceededException(work + " needs more than the 16 GB of a Java array, so " + advice + ".");
        }
    }

    /** Throws with the estimate unless this many numbers fit. */
    public static void require(double numbers, String work, String advice) {
        if (!holds(numbers)) {
            throw refusal(numbers, work, advice);
        }
    }

    /** The error for work whose numbers do not fit. */
    public static LimitExceededException refusal(double numbers, String work, String advice) {
        return new LimitExceededException(work + " needs about " + (long) (Double.BYTES * numbers / MEGABYTE)
                + " MB, but the heap is limited to "
                + (long) (Runtime.getRuntime().maxMemory() / MEGABYTE) + " MB. Give Java more with -Xmx, or "
                + advice + ".");
    }
}
