package org.quadrix.impl.work;

import org.quadrix.solve.LimitExceededException;

/**
 * Refuses work that cannot fit in the heap, before it starts. It goes by the least that the work needs, so that nothing is
 * refused in vain. But the estimate that it gives errs on the large side, so that granting it is enough.
 */
public final class Heap {
    private static final double NUMBERS_PER_MEGABYTE = (1 << 20) / Double.BYTES;

    /** Java's collectors need room beside the live data. */
    private static final double COLLECTOR = 1.3;

    /** The megabytes of a framework, its bundles and a model as it was read. */
    private static final int HOST = 96;

    /** About the numbers for each state that a structured solve takes, on a band or a mesh. */
    public static final double USUAL_COLUMNS = 1000;

    private Heap() {}

    /** Gives a solve a first estimate, since the heap may fill while its structure is still being analysed. */
    public static void foreseeUsual(int order) {
        foresee(USUAL_COLUMNS * order);
    }

    /** The numbers that an empty heap holds. */
    public static double capacity() {
        return (double) Runtime.getRuntime().maxMemory() / Double.BYTES;
    }

    /** Whether this many numbers fit. */
    public static boolean holds(double numbers) {
        return numbers <= capacity();
    }

    /** As {@link #require}, for one array within a solve. The estimate adds what was foreseen for the rest of it. */
    public static void requireArray(double numbers, String work, String advice) {
        if (!holds(numbers)) {
            Team team = Workers.team();
            require(numbers, numbers + (team == null ? 0 : team.foreseen.get()), work, advice);
        }
        if (numbers >= Integer.MAX_VALUE) {
            throw new LimitExceededException(work + " needs more than the 16 GB of a Java array, so " + advice + ".");
        }
    }

    /** Throws with the estimate unless this many numbers fit. */
    public static void require(double numbers, String work, String advice) {
        require(numbers, numbers, work, advice);
    }

    /** The same for work whose need is known only to lie between the least and about the most. */
    public static void require(double least, double most, String work, String advice) {
        if (!holds(least)) {
            String range = most > least ? " (at least " + megabytes(least) + ")" : "";
            throw new LimitExceededException(work + needs(most, range, advice));
        }
        foresee(most);
    }

    private static void foresee(double numbers) {
        Team team = Workers.team();
        if (team != null) {
            team.foreseen.accumulate(numbers);
        }
    }

    /** The error for work whose numbers do not fit. */
    public static LimitExceededException refusal(double numbers, String work, String advice) {
        return new LimitExceededException(work + needs(numbers, "", advice));
    }

    /** The error for a solve that has filled the heap, although the least that was foreseen for it fits. */
    static LimitExceededException exhausted(double foreseen, OutOfMemoryError cause) {
        return new LimitExceededException(
                "The solve ran out of memory. It"
                        + needs(Math.max(foreseen, 1.5 * capacity()), "", "set a larger tolerance"),
                cause);
    }

    private static String needs(double numbers, String range, String advice) {
        long enough = megabytes(COLLECTOR * numbers) + HOST;
        return " needs about " + enough + " MB" + range + ", but the heap is limited to " + megabytes(capacity())
                + " MB. Give Java more with -Xmx" + enough + "m, or " + advice + ".";
    }

    private static long megabytes(double numbers) {
        return (long) (numbers / NUMBERS_PER_MEGABYTE);
    }
}
