package org.quadrix.impl.riccati.dense;

import java.util.Optional;
import java.util.SplittableRandom;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Householder;
import org.quadrix.impl.dense.Rounding;

/**
 * Watches the A of a doubling iteration for the moment when most modes have died out, so that it has low rank.
 *
 * <p>The trace of A counts the modes that are still near 1. Some steps later, only about those are left above the
 * rounding errors. A random sketch then finds their span, or shows that it is too early.
 */
final class DominantSubspace {
    /** Below this order a sketch costs as much as the steps that it saves. */
    private static final int SMALLEST_ORDER = 24;

    /** The steps that take a mode from about a tenth to the rounding errors, since each squares it. */
    private static final int DELAY = 4;

    /** At this share of the order a step costs less than a third. */
    private static final double WORTHWHILE = 0.66;

    /** The modes on their way out add less than 1 each to the trace, so the rank is about this multiple of it. */
    private static final double PER_TRACE = 1.5;

    /** Columns beyond the rank, which show that the sketch has missed nothing. */
    private static final int SPARE = 3;

    private final double[] traces = new double[DELAY];
    private int step;
    private int nextAttempt;

    /** An iteration that was deflated before has modes of every age, and needs no run-up. */
    DominantSubspace(boolean deflated) {
        nextAttempt = deflated ? 2 : DELAY + 1;
    }

    /** Called once a step: an orthonormal basis of the range of A, if that is much smaller than the whole space. */
    Optional<Dense> range(Dense a, double norm) {
        int order = a.rows();
        if (order < SMALLEST_ORDER) {
            return Optional.empty();
        }
        double expected = PER_TRACE * traces[step % DELAY];
        traces[step % DELAY] = Math.abs(a.trace());
        int width = (int) (WORTHWHILE * order);
        if (step++ < nextAttempt || expected > width || norm < 1e-2) {
            return Optional.empty();
        }
        nextAttempt = step + 1;
        SplittableRandom random = new SplittableRandom(order);
        Householder sketch = Householder.of(a.times(Dense.of(order, width, (row, column) -> random.nextDouble(-1, 1))));
        Dense r = sketch.r();
        int rank = width;
        while (rank > 0 && Math.abs(r.get(rank - 1, rank - 1)) <= Rounding.TEN * Math.max(norm, 1)) {
            rank--;
        }
        return rank + SPARE > width
                ? Optional.empty()
                : Optional.of(sketch.expand(Dense.identity(rank + SPARE), Dense.zeros(order, rank + SPARE)));
    }
}
