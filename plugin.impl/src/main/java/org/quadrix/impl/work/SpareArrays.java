package org.quadrix.impl.work;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Arrays of one length that the threads of a solve use again and again. A collector copies whatever it finds in use to memory
 * that is new, and the first touch of that costs more than the work in it. An array that comes back is copied only once.
 */
public final class SpareArrays {
    /** Just under 2 MB, from which Java's default collector would give an array a region of its own. */
    public static final int LENGTH = (1 << 18) - 8;

    /** These hold the widest correction of some ten thousand states. More would add to the peak of a huge solve. */
    private static final int MOST_IDLE = 48;

    /** Soft, so that an idle array is never the reason why a solve does not fit. */
    private final Deque<SoftReference<double[]>> idle = new ArrayDeque<>();

    SpareArrays() {}

    /** Those of the current thread's solve. Outside a solve, none are shared. */
    public static SpareArrays current() {
        Team team = Workers.team();
        return team == null ? new SpareArrays() : team.spares;
    }

    /** An array with undefined entries: the last that came back, or a new one. */
    public double[] take() {
        synchronized (this) {
            while (!idle.isEmpty()) {
                double[] array = idle.pop().get();
                if (array != null) {
                    return array;
                }
            }
        }
        return new double[LENGTH];
    }

    /** Takes back an array, to which no reference may be used any more. */
    public synchronized void giveBack(double[] array) {
        if (idle.size() < MOST_IDLE) {
            idle.push(new SoftReference<>(array));
        }
    }
}
