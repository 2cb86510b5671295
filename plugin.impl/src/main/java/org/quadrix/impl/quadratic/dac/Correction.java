package org.quadrix.impl.quadratic.dac;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.quadratic.dense.Gap;
import org.quadrix.impl.quadratic.polynomial.Factors;
import org.quadrix.impl.quadratic.polynomial.Resolvent;
import org.quadrix.impl.work.Workers;

/**
 * Corrects a solution for a change of low rank: projects the correction equation onto a rational Krylov space for its
 * columns and one for its rows, and adds poles until the residual is small.
 */
public final class Correction {
    private static final int MOST_ROUNDS = 16;
    private static final int IDLE_ROUNDS = 4;
    private static final int ADDED_POLES = 4;
    private static final double CONVERGED = 3;

    /** A residual that has stopped falling is left to the final check if it is within this factor of the target. */
    private static final double TOLERATED = 300;

    private static final double NARROW = 1e-2;

    /** A round should leave less than this share of the residual. */
    private static final double SUSPECT = 0.05;

    private final CorrectionEquation equation;
    private final Targets targets;
    private final double radius;
    private final List<Space> columns = new ArrayList<>();
    private final List<Space> rows = new ArrayList<>();
    private final List<Pole> columnPoles = new ArrayList<>();
    private final List<Pole> rowPoles = new ArrayList<>();

    /**
     * A correction.
     *
     * @param term δX
     * @param gap the ring between the roots that the change has moved
     * @param history the residual at the start and after each round of poles
     */
    public record Result(LowRank term, Gap gap, List<Double> history) {}

    /** A solution of a projected equation, and the residual that it leaves in the whole one. */
    private record Iterate(ProjectedEquation.Solution solution, double residual) {}

    private Correction(CorrectionEquation equation, Targets targets, double radius) {
        this.equation = equation;
        this.targets = targets;
        this.radius = radius;
        BlockColumns rowStarts = equation.rowStarts();
        for (int index = 0; index < equation.blocks().size(); index++) {
            Factors block = equation.blocks().get(index);
            Resolvent resolvent = block.polynomial().resolvent();
            columns.add(new Space(block, resolvent, equation.e().blocks().get(index), false, targets));
            rows.add(new Space(block, resolvent, rowStarts.blocks().get(index), true, targets));
        }
    }

    /**
     * The correction of diag(blocks), whose roots the gap splits, or nothing if the iteration fails.
     */
    public static Optional<Result> solve(List<Factors> blocks, Change change, Gap gap, Targets targets) {
        CorrectionEquation equation = CorrectionEquation.of(blocks, change);
        if (equation.w().maxAbs() == 0) {
            int order = equation.w().rows();
            return Optional.of(new Result(LowRank.zero(order, order), gap, List.of()));
        }
        return new Correction(equation, targets, gap.radius()).iterate(targets.firstPoles(gap));
    }

    private Optional<Result> iterate(List<Pole> first) {
        extend(first, first, 0.2 * targets.tolerance());
        List<Double> history = new ArrayList<>(List.of(equation.w().normFrobenius()));
        double target = targets.residual(radius);
        double negligible = targets.negligible(radius);
        Optional<Result> best = Optional.empty();
        double smallest = Double.POSITIVE_INFINITY;
        for (int round = 0, idle = 0; round < MOST_ROUNDS && idle < IDLE_ROUNDS; round++) {
            Projection projection = new Projection(equation, columns, rows);
            ProjectedEquation projected = projection.projected();
            if (!projected.p().isFinite() || !projected.c().isFinite()) {
                extend(Poles.uniform(1 + round, 1e-3), Poles.uniform(1 + round, 1e-3), targets.tolerance());
                idle++;
                continue;
            }
            Iterate iterate = solve(projection, smallest);
            ProjectedEquation.Solution solution = iterate.solution();
            double residual = iterate.residual();
            Dense y = solution.y();
            history.add(residual);
            if (residual < smallest && residual <= TOLERATED * target) {
                best = Optional.of(new Result(projection.expand(y, negligible), solution.gap(), history));
            }
            idle = residual < smallest / 2 ? 0 : idle + (best.isPresent() ? 2 : 1);
            smallest = residual < smallest ? residual : smallest;
            if (residual <= CONVERGED * target || !y.isFinite()) {
                break;
            }
            int count = round == 0 ? ADDED_POLES : 2 * ADDED_POLES;
            if (round > 0) {
                columns.forEach(Space::continueFromBasis);
                rows.forEach(Space::continueFromBasis);
            }
            extend(
                    Poles.adapted(projected.innerValues(y, radius), columnPoles, count),
                    Poles.adapted(projected.inverseOuterValues(y, radius), rowPoles, count),
                    0.05 * targets.tolerance());
        }
        return best;
    }

    /**
     * Solves the projected equation. If its gap is narrow or the residual has stopped falling, a Ritz value may have
     * strayed across the circle, and the equation is also solved with such values mirrored.
     */
    private Iterate solve(Projection projection, double smallestResidual) {
        Iterate plain = solve(projection, projection.projected());
        double acceptable = (plain.solution().converged() ? TOLERATED : CONVERGED) * targets.residual(radius);
        boolean suspect = plain.solution().gap().width() < NARROW || !(plain.residual() < SUSPECT * smallestResidual);
        if (!suspect || plain.residual() <= acceptable) {
            return plain;
        }
        Iterate steadier = solve(projection, projection.projected().stabilized(radius));
        return plain.residual() <= steadier.residual() ? plain : steadier;
    }

    private Iterate solve(Projection projection, ProjectedEquation projected) {
        ProjectedEquation.Solution solution = projected.solve(targets.negligible(radius) / 8);
        return new Iterate(solution, projection.residualNorm(solution.y()));
    }

    private void extend(List<Pole> forColumns, List<Pole> forRows, double threshold) {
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
