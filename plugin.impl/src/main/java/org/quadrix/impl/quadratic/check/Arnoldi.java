package org.quadrix.impl.quadratic.check;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;

/** The Ritz values of an operator, from the Krylov space of a seeded random vector. */
final class Arnoldi {
    private static final double INVARIANT = 1e-13;

    private Arnoldi() {}

    /**
     * The values after at most this many steps, or none if a product is not finite.
     *
     * @param accuracy values are left out whose residual exceeds this share of their modulus
     */
    static List<Complex> ritzValues(UnaryOperator<Dense> operator, int order, int mostSteps, double accuracy) {
        int steps = Math.min(mostSteps, order);
        Dense basis = Dense.zeros(order, steps);
        Dense projection = Dense.zeros(steps + 1, steps);
        Dense next = Dense.random(order, 1, order);
        double length = next.normFrobenius();
        for (int step = 0; step < steps; step++) {
            next = operator.apply(basis.columnRange(step, step + 1).set(next).scale(1 / length));
            double before = next.normFrobenius();
            if (!Double.isFinite(before)) {
                return List.of();
            }
            Dense known = basis.columnRange(0, step + 1);
            for (int pass = 0; pass < 2; pass++) {
                Dense weights = known.transposeTimes(next);
                next.addProduct(-1, known, weights);
                projection.block(0, step, step + 1, 1).add(1, weights);
            }
            length = next.normFrobenius();
            projection.set(step + 1, step, length);
            if (length <= INVARIANT * before) {
                steps = step + 1;
            }
        }
        Dense square = projection.block(0, 0, steps, steps);
        return Double.isFinite(accuracy) ? settled(Eigen.of(square), length, accuracy) : Eigen.valuesOf(square);
    }

    /** The residual of a Ritz pair is the length of the next vector times the last entry of its coordinates. */
    private static List<Complex> settled(Eigen ritz, double nextLength, double accuracy) {
        List<Complex> values = ritz.values();
        List<Complex> settled = new ArrayList<>();
        for (int index = 0; index < values.size(); index++) {
            double last = ritz.vector(index)
                    .rowRange(values.size() - 1, values.size())
                    .normFrobenius();
            if (nextLength * last <= accuracy * values.get(index).norm()) {
                settled.add(values.get(index));
            }
        }
        return settled;
    }
}
