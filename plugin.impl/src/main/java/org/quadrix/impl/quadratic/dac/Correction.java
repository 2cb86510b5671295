package org.quadrix.impl.quadratic.dac;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.spectrum.Annulus;
import org.quadrix.impl.structure.polynomial.Factors;
import org.quadrix.impl.structure.polynomial.Resolvent;
import org.quadrix.impl.work.Workers;

/**
 * Algorithm 3 of Kressner, Kürschner and Massei: corrects a solution for a change of low rank. It projects the correction
 * equation onto a rational Krylov space for its columns and one for its rows, and adds poles until the residual is small.
 *
 * <p>It departs from the paper in two ways. It inverts no A, which is singular in many queues. And its poles are not ±1,
 * where a queue has a root, but go around the circle that splits the roots, and then to the Ritz values.
 */
public final class Correction {
    /** With the poles that each adds, more rounds would fill a leaf's worth of vectors. */
    private static final int MOST_ROUNDS = 16;

    /** This many rounds that do not halve the residual are a stall. They count double well within the tolerated. */
    private static final int IDLE_ROUNDS = 4;

    /** The poles of the first added round. Later rounds add twice as many, since they are rare and slow. */
    private static final int ADDED_POLES = 4;

    /** The estimate of the residual is a Frobenius norm, which is about this much above the 2-norm. */
    private static final double CONVERGED = 3;

    /** A residual that has stopped falling is left to the final check if it is within this factor of the target. */
    private static final double TOLERATED = 300;

    /** Across a gap this narrow, the Ritz values of a matrix that is not normal may stray. */
    private static final double NARROW = 1e-2;

    /** A round should leave less than this share of the residual. */
    private static final double SUSPECT = 0.05;

    private final CorrectionEquation equation;
    private final Tolerances tolerances;
    private final double radius;
    private final List<RationalKrylovSpace> columns = new ArrayList<>();
    private final List<RationalKrylovSpace> rows = new ArrayList<>();
    private final List<PolarPole> columnPoles = new ArrayList<>();
    private final List<PolarPole> rowPoles = new ArrayList<>();

    /**
     * A correction.
     *
     * @param term δX
     * @param gap the ring between the roots that the change has moved
     * @param history the residual at the start and after each round of poles
     */
    public record Result(LowRank term, Annulus gap, List<Double> history) {}

    /** A solution of a projected equation, and the residual that it leaves in the whole one. */
    private record Iterate(StructuredDoubling.Solution solution, double residual) {}

    private Correction(CorrectionEquation equation, Tolerances tolerances, double radius) {
        this.equation = equation;
        this.tolerances = tolerances;
        this.radius = radius;
        BlockColumns rowStarts = equation.rowStarts();
        for (int index = 0; index < equation.blocks().size(); index++) {
            Factors block = equation.blocks().get(index);
            Resolvent resolvent = block.polynomial().resolvent();
            columns.add(new RationalKrylovSpace(
                    block, resolvent, equation.e().blocks().get(index), false, tolerances));
            rows.add(
                    new RationalKrylovSpace(block, resolvent, rowStarts.blocks().get(index), true, tolerances));
        }
    }

    /**
     * The correction of diag(blocks), whose roots the gap splits, or nothing if the iteration fails.
     */
    public static Optional<Result> solve(List<Factors> blocks, Change change, Annulus gap, Tolerances tolerances) {
        CorrectionEquation equation = CorrectionEquation.of(blocks, change);
        if (equation.w().maxAbs() == 0) {
            int order = equation.w().rows();
            return Optional.of(new Result(LowRank.zero(order, order), gap, List.of()));
        }
        return new Correction(equation, tolerances, gap.radius()).iterate(tolerances.firstPoles(gap));
    }

    private Optional<Result> iterate(List<PolarPole> first) {
        extend(first, first, 0.2 * tolerances.tolerance());
        List<Double> history = new ArrayList<>(List.of(equation.w().normFrobenius()));
        double target = tolerances.residual(radius);
        double negligible = tolerances.negligible(radius);
        Optional<Result> best = Optional.empty();
        double smallest = Double.POSITIVE_INFINITY;
        for (int round = 0, idle = 0; round < MOST_ROUNDS && idle < IDLE_ROUNDS; round++) {
            Projection projection = new Projection(equation, columns, rows);
            ProjectedEquation projected = projection.projected();
            if (!projected.p().isFinite() || !projected.c().isFinite()) {
                extend(
                        PolarPoles.uniform(1 + round, 1e-3),
                        PolarPoles.uniform(1 + round, 1e-3),
                        tolerances.tolerance());
                idle++;
                continue;
            }
            Iterate iterate = solve(projection, smallest);
            StructuredDoubling.Solution solution = iterate.solution();
            double residual = iterate.residual();
            Dense y = solution.y();
            history.add(residual);
            if (residual < smallest && residual <= TOLERATED * target) {
                best = Optional.of(new Result(projection.expand(y, negligible), solution.gap(), history));
            }
            idle = residual < smallest / 2 ? 0 : idle + (smallest <= TOLERATED / 10 * target ? 2 : 1);
            smallest = residual < smallest ? residual : smallest;
            if (residual <= CONVERGED * target || !y.isFinite()) {
                break;
            }
            int count = round == 0 ? ADDED_POLES : 2 * ADDED_POLES;
            if (round > 0) {
                columns.forEach(RationalKrylovSpace::continueFromBasis);
                rows.forEach(RationalKrylovSpace::continueFromBasis);
            }
            extend(
                    PolarPoles.adapted(projected.innerValues(y, radius), columnPoles, count),
                    PolarPoles.adapted(projected.inverseOuterValues(y, radius), rowPoles, count),
                    0.05 * tolerances.tolerance());
        }
        return best;
    }

    /**
     * Solves the projected equation. If its gap is narrow or the residual has stopped falling, a Ritz value may have
     * strayed across the circle, and the equation is also solved with such values mirrored.
     */
    private Iterate solve(Projection projection, double smallestResidual) {
        Iterate plain = solve(projection, projection.projected());
        double acceptable = (plain.solution().converged() ? TOLERATED : CONVERGED) * tolerances.residual(radius);
        boolean suspect = plain.solution().gap().width() < NARROW || !(plain.residual() < SUSPECT * smallestResidual);
        if (!suspect || plain.residual() <= acceptable) {
            return plain;
        }
        Iterate steadier = solve(projection, projection.projected().stabilized(radius));
        return plain.residual() <= steadier.residual() ? plain : steadier;
    }

    private Iterate solve(Projection projection, ProjectedEquation projected) {
        StructuredDoubling.Solution solution = StructuredDoubling.solve(projected, tolerances.negligible(radius) / 8);
        return new Iterate(solution, projection.residualNorm(solution.y()));
    }

    private void extend(List<PolarPole> forColumns, List<PolarPole> forRows, double threshold) {
        columnPoles.addAll(forColumns);
        rowPoles.addAll(forRows);
        int count = columns.size();
        double floored = Math.max(threshold, 2e-15);
        Workers.forEach(
                2 * count,
                index -> (index < count ? columns : rows)
                        .get(index % count)
                        .extend(index < count ? forColumns : forRows, radius, floored));
    }
}
