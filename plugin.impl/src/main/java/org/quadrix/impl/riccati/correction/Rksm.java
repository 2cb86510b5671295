package org.quadrix.impl.riccati.correction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.Factorization;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.krylov.Dynamics;
import org.quadrix.impl.krylov.GrowingColumns;
import org.quadrix.impl.krylov.KrylovBasis;
import org.quadrix.impl.krylov.RitzPoles;
import org.quadrix.impl.riccati.plant.Inputs;
import org.quadrix.impl.riccati.plant.ManyInputs;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Pencil;

/**
 * The rational Krylov subspace method. With the constant term U·D·Uᵀ, it builds an orthonormal basis V of the space of
 * E⁻ᵀA_cᵀ from E⁻ᵀU, and takes δX = V·Y·Vᵀ with Y from the projected equation. That equation costs the most, so it is
 * solved only each time the space has grown by a third. Where it has no solution, the space just grows on.
 */
final class Rksm {
    private static final int LARGEST_SPACE = 1200;
    private static final long MOST_ENTRIES = 1L << 27;

    /** How far above the target a residual may stagnate and still go to the final check. */
    private static final double TOLERATED = 1e4;

    private record Iterate(Dense y, double residual, double norm) {}

    private final CorrectionEquation equation;
    private final Dynamics dynamics;
    private final @Nullable Factorization mass;
    private final SymmetricLowRank constant;
    private final KrylovBasis basis;
    private final GrowingColumns images;
    private final RitzPoles poles;
    private final List<Double> history = new ArrayList<>();
    private Dense newest;

    Rksm(CorrectionEquation equation) {
        this.equation = equation;
        Coefficient e = equation.plant().e();
        dynamics = equation.loop().dynamics().transposed();
        mass = e.isIdentity() ? null : Pencil.factor(e);
        constant = new SymmetricLowRank(
                massSolve(equation.constant().u()), equation.constant().d());
        basis = new KrylovBasis(e.rows());
        images = new GrowingColumns(e.rows());
        poles = new RitzPoles(dynamics);
        newest = basis.extend(constant.u());
    }

    Optional<Correction> run() {
        if (newest.isEmpty()) {
            return Optional.of(new Correction(equation.constant(), 0, "RKSM", history));
        }
        long largest = Math.min(LARGEST_SPACE, MOST_ENTRIES / dynamics.order());
        Iterate best = null;
        int idle = 0;
        while (true) {
            Iterate latest = project();
            boolean better = latest != null && (best == null || latest.residual() < best.residual() / 2);
            if (latest != null && (best == null || latest.residual() < best.residual())) {
                best = latest;
            }
            double excess = best == null
                    ? Double.POSITIVE_INFINITY
                    : best.residual() / equation.accuracy().residual(best.norm());
            idle = better || excess > TOLERATED ? 0 : idle + 1;
            if (excess <= 1 || idle > (excess < 100 ? 0 : 1) || newest.isEmpty() || basis.size() >= largest) {
                return best == null || excess > TOLERATED ? Optional.empty() : Optional.of(expanded(best));
            }
            growTo(basis.size() + Math.max(basis.size() / 3, 2 * newest.columns()));
        }
    }

    private void growTo(int size) {
        // A nested closed loop costs far more to factor than to solve with.
        int repeats = equation.plant().inputs() instanceof ManyInputs ? 3 : 1;
        while (basis.size() < size && !newest.isEmpty()) {
            int width = newest.columns();
            Dynamics.Resolvent resolvent = dynamics.factor(poles.next(width * repeats));
            for (int repeat = 0; repeat < repeats && !newest.isEmpty(); repeat++) {
                Dense solved = resolvent.times(dynamics.massTimes(newest));
                Dense added = solved.isFinite() ? basis.extend(solved) : Dense.zeros(solved.rows(), 0);
                newest = added.columnRange(Math.max(0, added.columns() - width), added.columns());
            }
        }
    }

    private @Nullable Iterate project() {
        Dense v = basis.vectors();
        images.append(massSolve(dynamics.times(v.columnRange(images.all().columns(), v.columns()))));
        Dense a = images.all().transposeTimes(v);
        if (!a.isFinite()) {
            return null;
        }
        Inputs inputs = equation.plant().inputs().projected(v);
        Dense q = new SymmetricLowRank(v.transposeTimes(constant.u()), constant.d()).toDense();
        Dense y = inputs.solveDense(a, Coefficient.identity(a.rows()), q).orElse(null);
        if (y == null) {
            poles.observe(Eigen.valuesOf(a));
            return null;
        }
        Iterate iterate = new Iterate(y, residualNorm(a, y), y.normEstimate());
        history.add(iterate.residual() / equation.accuracy().scales().q());
        if (iterate.residual() > equation.accuracy().residual(iterate.norm())) {
            poles.observe(Eigen.valuesOf(a.minus(inputs.operator().times(y))));
        }
        return iterate;
    }

    /** The residual is Eᵀ(G·Y·Vᵀ + V·Y·Gᵀ)E, where G is the part of E⁻ᵀA_cᵀV outside the space. */
    private double residualNorm(Dense a, Dense y) {
        Dense v = basis.vectors();
        Coefficient e = equation.plant().e();
        LowRank half =
                new LowRank(images.all().copy().gemm(-1, v, false, a, true, 1).times(y), v);
        return Operator.symmetric(v.rows(), block -> {
                    Dense weighted = e.times(block);
                    return e.transposeTimes(half.times(weighted).add(1, half.transposeTimes(weighted)));
                })
                .normEstimate();
    }

    private Correction expanded(Iterate iterate) {
        double threshold =
                equation.accuracy().truncation(equation.loop().feedback().normEstimate());
        SymmetricLowRank small = SymmetricLowRank.of(iterate.y(), Math.max(threshold, Accuracy.NOISE * iterate.norm()));
        return new Correction(
                small.mappedBy(basis.vectors().columnRange(0, small.rows())), iterate.norm(), "RKSM", history);
    }

    private Dense massSolve(Dense block) {
        return mass == null ? block : mass.solveTransposed(block);
    }
}
