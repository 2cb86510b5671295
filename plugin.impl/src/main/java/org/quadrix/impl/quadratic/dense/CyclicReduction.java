package org.quadrix.impl.quadratic.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.spectrum.Annulus;

/**
 * Cyclic reduction, Algorithm 5 of Kressner, Kürschner and Massei. From B̂ = B, each step sets
 *
 * <pre>B ← B − CB⁻¹A − AB⁻¹C,   B̂ ← B̂ − AB⁻¹C,   A ← −AB⁻¹A,   C ← −CB⁻¹C</pre>
 *
 * <p>and in the limit X = −B̂⁻¹C with the original C. The listing misprints that line and the step of B̂. A step
 * costs about 13n³ operations.
 */
final class CyclicReduction {

    /** In a longer band, the entries of an inverse decay into slow subnormal numbers. */
    private static final int LARGEST_UNFLUSHED = 128;

    private CyclicReduction() {}

    /** The limit, or the iterate that came nearest to one, or nothing if the iteration breaks down at once. */
    static Optional<DenseSolution> solve(DenseQuadratic equation) {
        int order = equation.order();
        Dense pair = Dense.beside(equation.a(), equation.c());
        Dense b = equation.b().copy();
        Dense accumulated = equation.b().copy();
        SquaredPair powers = new SquaredPair();
        List<Double> history = new ArrayList<>();
        Dense best = null;
        Annulus gap = Annulus.UNIT_CIRCLE;
        double smallest = Double.POSITIVE_INFINITY;
        for (int step = 0; step < Rounding.BITS; step++) {
            Dense solved = Lu.of(b).solve(pair);
            if (order > LARGEST_UNFLUSHED) {
                solved.columnRange(0, order).flushTiny();
                solved.columnRange(order, 2 * order).flushTiny();
            }
            double outerNorm = solved.columnRange(0, order).norm1();
            double innerNorm = solved.columnRange(order, 2 * order).norm1();
            if (!Double.isFinite(innerNorm * outerNorm)) {
                break;
            }
            Dense change = pair.columnRange(0, order).times(solved.columnRange(order, 2 * order));
            accumulated.add(-1, change);
            double size = change.normFrobenius();
            history.add(size);
            boolean converged = innerNorm * outerNorm <= Rounding.ROOT;
            if (converged || size <= smallest) {
                smallest = size;
                best = converged ? accumulated : accumulated.copy();
                gap = powers.gap(innerNorm, outerNorm);
            }
            if (converged) {
                break;
            }
            // The signs of A and C cancel in every product that reaches B, so they are left out.
            Dense next = pair.columnRange(order, 2 * order).times(solved);
            b.add(-1, change).add(-1, next.columnRange(0, order));
            next.columnRange(0, order)
                    .gemm(1, pair.columnRange(0, order), false, solved.columnRange(0, order), false, 0);
            pair = next;
            powers.step();
            powers.balance(
                    pair.columnRange(order, 2 * order),
                    innerNorm * innerNorm,
                    pair.columnRange(0, order),
                    outerNorm * outerNorm);
        }
        if (best == null) {
            return Optional.empty();
        }
        return Optional.of(
                new DenseSolution(Lu.overwriting(best).solve(equation.c()).scale(-1), gap, history));
    }
}
