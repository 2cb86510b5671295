package org.quadrix.impl.markov;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Factorization;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.structure.Pencil;

/** Stationary vectors of a structured generator, by inverse iteration with a tiny shift. */
public final class NullVector {
    private static final double SHIFT = 1e-11;
    private static final double RETREAT = 1e4;
    private static final double SETTLED = 1e-14;
    private static final int MOST_STEPS = 30;

    private NullVector() {}

    /** For each nonnegative column, the distribution in which the chain settles from it, given a bound on its rates. */
    public static Dense of(Pencil generator, double rates, Dense starts) {
        int order = starts.rows();
        Factorization shifted = factor(generator, SHIFT * rates);
        Dense ones = Dense.zeros(order, 1).fill(1);
        Dense current = starts;
        for (int step = 0; step < MOST_STEPS; step++) {
            Dense next = shifted.solveTransposed(current);
            double[] factors = next.transposeTimes(ones).data();
            for (int column = 0; column < factors.length; column++) {
                factors[column] = 1 / factors[column];
            }
            double change = next.scaleColumns(factors).minus(current).norm1();
            current = next;
            if (change <= SETTLED) {
                break;
            }
        }
        return current;
    }

    /** A low-rank part can cancel against the rest so near to a null vector. Then a larger shift takes more steps. */
    private static Factorization factor(Pencil generator, double shift) {
        try {
            return generator.factor(shift);
        } catch (SingularException cancelled) {
            return generator.factor(RETREAT * shift);
        }
    }
}
