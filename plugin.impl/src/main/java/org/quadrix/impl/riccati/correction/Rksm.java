package org.quadrix.impl.riccati.correction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.Factorization;
import org.quadrix.impl.dense.GrowingColumns;
import org.quadrix.impl.dense.KrylovBasis;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.dense.Svd;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.iterate.RitzShifts;
import org.quadrix.impl.riccati.plant.Inputs;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Pencil;
import org.quadrix.impl.structure.Symmetric;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.system.Resolvent;
import org.quadrix.impl.system.Shift;
import org.quadrix.impl.work.Stall;

/**
 * The rational Krylov subspace method, Algorithm 1 of Kressner, Kürschner and Massei. It departs from the paper by taking
 * E and discrete time, by continuing from the directions of the residual, and by solving fewer projected equations.
 *
 * <p>With the constant term U·D·Uᵀ, it builds an orthonormal basis V of the space of
 * E⁻ᵀA_cᵀ from E⁻ᵀU, and takes δX = V·Y·Vᵀ with Y from the projected equation. That equation costs the most, so it is
 * solved only each time the space has grown by a third. Where it has no solution, the space just grows on.
 */
final class Rksm {

    /** A basis of this many entries takes a gigabyte. */
    private static final long MOST_ENTRIES = 1L << 27;

    /** How far above the target a residual may stagnate and still go to the final check. */
    private static final double TOLERATED = 1e4;

    /** Shifts that share a pass over X. More on one start give vectors so nearly dependent that rounding stalls the space. */
    private static final int AT_ONCE = 6;

    /** A solution Y of a projected equation, and the directions in which its residual is largest. */
    private record Iterate(Dense y, double residual, double norm, Dense directions) {}

    private final CorrectionEquation equation;
    private final Dynamics dynamics;
    private final @Nullable Factorization mass;
    private final SymmetricLowRank constant;
    private final KrylovBasis basis;
    private final GrowingColumns images;
    private final RitzShifts shifts;

    private final List<Double> history = new ArrayList<>();

    /** About the norm of A_c on the space, by which it magnifies what is truncated. */
    private double loopNorm;

    /** The cheap way to shifted solves with many inputs, for as long as it works. */
    private Optional<Hamiltonian> hamiltonian;

    Rksm(CorrectionEquation equation) {
        this.equation = equation;
        Coefficient e = equation.plant().e();
        dynamics = equation.loop().dynamics().transposed();
        mass = e.isIdentity() ? null : Pencil.factor(e);
        constant = new SymmetricLowRank(
                massSolve(equation.constant().u()), equation.constant().d());

        basis = new KrylovBasis(e.rows());
        images = new GrowingColumns(e.rows());
        shifts = new RitzShifts(dynamics);
        hamiltonian = Hamiltonian.of(equation);
        basis.extend(constant.u());
    }

    Optional<Correction> run() {
        if (basis.size() == 0) {
            return Optional.of(new Correction(equation.constant(), 0, "RKSM", history));
        }
        long largest = Math.min(Math.min(DenseLimits.SECONDS, MOST_ENTRIES / dynamics.order()), dynamics.order());
        Stall stall = new Stall(1);
        Iterate latest = project();
        Iterate best = latest;
        while (excess(best) > 1 && basis.size() < largest) {
            // A small space may not yet hold the unstable modes, and one that can grow to the whole is sure to arrive.
            boolean early = basis.size() < DenseLimits.FASTEST || largest == dynamics.order();
            boolean promising = (early && excess(best) > TOLERATED) || stall.continues(excess(best));
            if (!promising || !grow(latest.directions())) {
                break;
            }
            latest = project();
            best = latest.residual() < best.residual() ? latest : best;
        }
        return excess(best) <= TOLERATED ? Optional.of(expanded(best)) : Optional.empty();
    }

    private double excess(Iterate iterate) {
        return iterate.residual() / equation.accuracy().residual(iterate.norm());
    }

    /** Applies further shifts to the directions of the residual, and returns whether that added to the space. */
    private boolean grow(Dense start) {
        int before = basis.size();
        if (start.columns() > 0) {
            int steps = Math.max(before / 3 / start.columns(), 2);
            hamiltonian = hamiltonian.filter(pencil -> growAtOnce(pencil, start, steps));
            if (hamiltonian.isEmpty()) {
                growInTurn(start, steps);
            }
        }
        return basis.size() > before;
    }

    /**
     * Distinct shifts span the same space whether each acts on the start or on the result of the one before. Each further
     * batch of them goes on from the newest vectors.
     */
    private boolean growAtOnce(Hamiltonian pencil, Dense start, int steps) {
        int width = start.columns();
        int full = basis.size() + steps * width;
        Dense directions = start;
        for (int taken = 0; taken < steps && basis.size() < full; taken += AT_ONCE) {
            List<Shift> batch = Stream.generate(() -> shifts.next(width))
                    .limit(AT_ONCE)
                    .distinct()
                    .toList();
            Optional<Dense> solved = pencil.solve(batch, dynamics.massTimes(directions));
            if (solved.isEmpty()) {
                return false;
            }
            basis.extend(solved.get());
            directions = basis.vectors().columnRange(basis.size() - width, basis.size());
        }
        return true;
    }

    private void growInTurn(Dense start, int steps) {
        int repeats = dynamics.stepsPerShift();
        Dense directions = start;
        for (int taken = 0; taken < steps; ) {
            Resolvent resolvent = dynamics.factor(shifts.next(start.columns() * repeats));
            for (int repeat = 0; repeat < repeats; repeat++) {
                Dense solved = resolvent.times(dynamics.massTimes(directions));
                if (!solved.isFinite()) {
                    return;
                }
                basis.extend(solved);
                taken += resolvent.shift().count();
                resolvent.transform(directions, solved, UnaryOperator.identity());
                directions = Qr.of(directions).q();
            }
        }
    }

    /**
     * Where G is the part of E⁻ᵀA_cᵀV outside the space, the residual is Eᵀ(G·Ỹ·Wᵀ + W·Ỹ·Gᵀ)E, with Ỹ = (I + τYF̃)⁻¹Y for
     * the projected inputs F̃, and W = V + τ(E⁻ᵀA_cᵀV − G/2).
     */
    private Iterate project() {
        Dense v = basis.vectors();
        Dense moved = dynamics.times(v.columnRange(images.all().columns(), v.columns()));
        loopNorm = Math.max(loopNorm, moved.norm2());
        images.append(massSolve(moved));
        Dense a = images.all().transposeTimes(v);
        if (!a.isFinite()) {
            throw new SingularException();
        }
        Region region = dynamics.region();
        Operator inputs = projectedInputs(v);
        Dense q = new SymmetricLowRank(v.transposeTimes(constant.u()), constant.d()).toDense();
        Dense y = Inputs.solveDense(region, a, null, inputs, q).orElse(null);
        Dense weight = y == null ? Dense.identity(a.rows()) : damped(y, inputs);
        Operator outside = Operator.of(
                v.rows(),
                v.columns(),
                block -> images.all()
                        .times(weight.times(block))
                        .addProduct(-1, v, a.transposeTimes(weight.times(block))),
                block -> weight.times(images.all().transposeTimes(block).addProduct(-1, a, v.transposeTimes(block))));
        Dense range = Qr.of(outside.times(Dense.random(v.columns(), constant.rank() + 2, v.columns())))
                .q();
        Svd dominant = Svd.of(outside.transposeTimes(range));
        Dense directions = range.times(dominant.v());
        if (y == null) {
            shifts.observe(Eigen.valuesOf(a));
            return new Iterate(
                    weight,
                    Double.POSITIVE_INFINITY,
                    0,
                    directions.columnRange(0, Math.min(constant.rank(), directions.columns())));
        }
        Coefficient e = equation.plant().e();
        Dense partners = v.times(dominant.u());
        if (region.step() != 0) {
            partners.addProduct(0.5, images.all(), dominant.u()).addProduct(0.5, v, a.transposeTimes(dominant.u()));
        }
        LowRank half =
                new LowRank(e.transposeTimes(directions).scaleColumns(dominant.values()), e.transposeTimes(partners));
        double residual = Symmetric.plusTranspose(half).norm2();
        double norm = y.normEstimate();
        double excess = residual / equation.accuracy().residual(norm);
        history.add(residual / equation.accuracy().scales().q());
        if (excess > 1) {
            shifts.observe(Eigen.valuesOf(
                    a.minus(inputs.times(weight.times(a.scaled(region.step()).addToDiagonal(1))))));
        }
        int unconverged = Math.max(1, dominant.rank(0.1 * dominant.values()[0] / excess));
        return new Iterate(y, residual, norm, directions.columnRange(0, Math.min(constant.rank(), unconverged)));
    }

    private Operator projectedInputs(Dense v) {
        Operator inputs = equation.loop().inputs();
        return inputs instanceof SymmetricLowRank thin
                ? thin.mappedBy(v.transposed())
                : v.transposeTimes(inputs.times(v));
    }

    private Dense damped(Dense y, Operator inputs) {
        return dynamics.region().step() == 0
                ? y
                : Lu.overwriting(inputs.times(y).addToDiagonal(1))
                        .solveTransposed(y)
                        .symmetrize();
    }

    private Correction expanded(Iterate iterate) {
        double threshold = equation.accuracy().truncation(iterate.norm(), loopNorm);
        SymmetricLowRank small = SymmetricLowRank.of(iterate.y(), Math.max(threshold, Rounding.FEW * iterate.norm()));
        return new Correction(
                small.mappedBy(basis.vectors().columnRange(0, small.rows())), iterate.norm(), "RKSM", history);
    }

    private Dense massSolve(Dense block) {
        return mass == null ? block : mass.solveTransposed(block);
    }
}
