package org.quadrix.impl.markov;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Factorization;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.structure.Pencil;

/** Stationary vectors of a structured generator, by inverse iteration with a tiny shift. */
public final class NullVector {
    /** The shift, relative to the rates: clear of the rounding of a factorization, and below the rates that it resolves. */
    private static final double SHIFT = 1e-11;

    /** How much larger the shift becomes where the first one gives a singular matrix. */
    private static final double RETREAT = 1e4;

    /** Enough to settle where the slowest rate is twice the shift. */
    private static final int MOST_STEPS = 30;

    private final Factorization shifted;
    private double shift;

    /** Factors a generator, given a bound on its rates. */
    public NullVector(Pencil generator, double rates) {
        shift = SHIFT * rates;
        shifted = factor(generator);
    }

    /** A low-rank part can cancel against the rest so near to a null vector. Then a larger shift takes more steps. */
    private Factorization factor(Pencil generator) {
        try {
            return generator.factor(shift);
        } catch (SingularException cancelled) {
            shift *= RETREAT;
            return generator.factor(shift);
        }
    }

    /** For each nonnegative column, the distribution in which the chain settles from it. */
    public Dense from(Dense starts) {
        Dense ones = Nonnegative.ones(starts.rows());
        Dense current = starts;
        for (int step = 0; step < MOST_STEPS; step++) {
            Dense next = shifted.solveTransposed(current);
            double[] factors = next.transposeTimes(ones).data();
            for (int column = 0; column < factors.length; column++) {
                factors[column] = 1 / factors[column];
            }
            double change = next.scaleColumns(factors).minus(current).norm1();
            current = next;
            if (change <= Rounding.DOZENS) {
                break;
            }
        }
        return current;
    }

    /**
     * Solves Poisson's equation: for each column of rewards, what a start in each state earns beyond the stationary mean. A
     * flow that is misplaced from state i to state j moves that mean by its rate times the difference of their entries.
     */
    public Dense relativeValues(Dense stationary, Dense rewards) {
        return centred(stationary, shifted.solve(centred(stationary, rewards)).scale(-1));
    }

    /**
     * Whether the chain forgets its start well within the time that the shift allows. If not, it has groups of states that
     * next to never reach each other, and their weights are those of the start.
     */
    public boolean mixes(Dense stationary) {
        Dense rewards = Dense.random(stationary.rows(), 2, 1);
        Dense values = relativeValues(stationary, rewards);
        return 2 * shift * relativeValues(stationary, values).maxAbs() <= values.maxAbs();
    }

    private static Dense centred(Dense distribution, Dense columns) {
        return columns.copy().addProduct(-1, Nonnegative.ones(columns.rows()), distribution.transposeTimes(columns));
    }
}
