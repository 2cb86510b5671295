package org.quadrix.impl.quadratic.dac;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.spectrum.Annulus;
import org.quadrix.impl.structure.polynomial.Factors;
import org.quadrix.impl.work.Stall;

/**
 * Algorithm 3 of Kressner, Kürschner and Massei: corrects a solution for a change of low rank. It projects the correction
 * equation onto a rational Krylov space for its columns and one for its rows, and adds shifts until the residual is small.
 *
 * <p>It departs from the paper in three ways. It inverts no A, which is singular in many queues. Its shifts are not ±1,
 * where a queue has a root, but go around the circle that splits the roots, and then to the Ritz values. And those later
 * shifts act on the residual.
 */
public final class Correction {
    /** With the shifts that each adds, more rounds would fill a leaf's worth of vectors. */
    private static final int MOST_ROUNDS = 16;

    /** The rounds without progress that are no stall yet, since a Ritz value that strays sets back up to three. */
    private static final int PATIENCE = 4;

    /** The estimate of the residual is a Frobenius norm, which is about this much above the 2-norm. */
    private static final double CONVERGED = 3;

    /** A residual that has stopped falling within this factor of the target may still pass the final check. */
    private static final double TOLERATED = 300;

    private Correction() {}

    /**
     * A correction.
     *
     * @param term δX
     * @param gap the ring between the roots that the change has moved
     * @param history the residual at the start and after each round of shifts
     */
    public record Result(LowRank term, Annulus gap, List<Double> history) {}

    /** The correction of diag(blocks), whose roots the gap splits, or nothing if the iteration stalls. */
    public static Optional<Result> solve(List<Factors> blocks, Change change, Annulus gap, Tolerances tolerances) {
        CorrectionEquation equation = CorrectionEquation.of(blocks, change);
        if (equation.w().maxAbs() == 0) {
            int order = equation.w().rows();
            return Optional.of(new Result(LowRank.zero(order, order), gap, List.of()));
        }
        double target = tolerances.residual(gap.radius());
        double negligible = tolerances.negligible(gap.radius());
        Spaces spaces = new Spaces(equation, gap, tolerances);
        List<Double> history = new ArrayList<>(List.of(equation.w().normFrobenius()));
        Optional<Result> best = Optional.empty();
        double smallest = Double.POSITIVE_INFINITY;
        Stall stall = new Stall(PATIENCE);
        for (int round = 1; ; round++) {
            Projection projection = spaces.project();
            StructuredDoubling.Solution small = StructuredDoubling.solve(projection.projected(), negligible);
            double residual = projection.residualNorm(small.y());
            history.add(residual);
            if (residual < smallest && residual <= TOLERATED * target) {
                best = Optional.of(new Result(projection.expand(small.y(), negligible), small.gap(), history));
            }
            smallest = Math.min(smallest, residual);
            if (!(residual > CONVERGED * target) || round == MOST_ROUNDS || !stall.continues(residual)) {
                return best;
            }
            // What four spaces may each leave then stays below the converged residual.
            spaces.addShifts(projection, small.y(), target / 2);
        }
    }
}
