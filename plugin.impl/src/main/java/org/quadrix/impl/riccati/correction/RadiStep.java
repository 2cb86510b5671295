package org.quadrix.impl.riccati.correction;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.PowersOfTwo;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.dense.SymmetricEigen;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.equation.Feedback;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Resolvent;
import org.quadrix.impl.system.Shift;

/**
 * The state of {@link Radi}, and its step. The residual is P·T·Pᵀ, and the closed loop has the gain K and the input weight
 * W = R + τBᵀXB. A step with the shift δ solves V = (A − BK − δE)⁻ᵀP and adds V·N⁻¹·Vᵀ to X, where
 *
 * <pre>(2δ + τδ²)·N = T⁻¹ + VᵀBW⁻¹BᵀV</pre>
 *
 * <p>That is the one N which leaves a residual of the same rank. With Z = (1 + τδ)·EᵀV and Ñ = N + τVᵀBW⁻¹BᵀV, it is
 *
 * <pre>T ← T + τÑ⁻¹,   W ← W + τBᵀVN⁻¹VᵀB,   Kᵀ ← Kᵀ + (Z + τP)N⁻¹VᵀB·W⁻¹,   P ← P + ZÑ⁻¹T⁻¹</pre>
 *
 * <p>A complex shift and its conjugate make one real step of twice the width.
 *
 * <p>An indefinite residual such as zvᵀ + vzᵀ has the columns z ± v. If a slow mode holds much of z and none of v, both columns
 * of V are huge, and the step is their difference, which rounding has erased. {@link #graded} turns P back to z and v.
 */
final class RadiStep {
    private final Dynamics open;
    private final Dense b;
    private final Dense weight;
    private final Dense gain;
    private Dense inverseWeight;
    private Dense factor;
    private Dense core = Dense.zeros(0, 0);
    private Dense inverseCore = core;

    /** Whether the columns of P have been turned, so that T is no longer diagonal. */
    private boolean turned;

    /**
     * A step before it is taken.
     *
     * @param v V
     * @param gram VᵀV
     * @param reached VᵀB
     * @param damping Ñ
     * @param weights N⁻¹
     */
    record Proposal(Resolvent resolvent, Dense v, Dense gram, Dense reached, Dense damping, SymmetricLowRank weights) {
        /** The Frobenius norm of what it adds to X. */
        double norm() {
            Dense squares = weights.times(gram);
            return Math.sqrt(Math.abs(squares.times(squares).trace()));
        }

        /** The sum of the norms of that term's columns, on which its rounding errors depend. */
        double gross() {
            Dense lengths = weights.u().transposeTimes(gram.times(weights.u()));
            return IntStream.range(0, weights.rank())
                    .mapToDouble(at -> Math.abs(weights.d()[at] * lengths.get(at, at)))
                    .sum();
        }
    }

    /** Starts from a closed loop of these transposed dynamics. */
    RadiStep(Dynamics open, Feedback loop) {
        this.open = open;
        b = loop.b();
        weight = loop.weight().copy();
        gain = loop.gain().copy();
        inverseWeight = Lu.of(weight).inverse();
        factor = Dense.zeros(b.rows(), 0);
    }

    /** Kᵀ, which each step changes in its place. */
    Dense gain() {
        return gain;
    }

    /** P, which each step changes in its place. */
    Dense factor() {
        return factor;
    }

    /** P·T·Pᵀ. */
    SymmetricLowRank residual() {
        return open.region().step() == 0 && !turned
                ? new SymmetricLowRank(
                        factor,
                        IntStream.range(0, core.rows())
                                .mapToDouble(at -> core.get(at, at))
                                .toArray())
                : SymmetricLowRank.of(core, 0).mappedBy(factor);
    }

    /** Takes a compressed form of the residual, and leaves only its signs in T. */
    void restart(SymmetricLowRank residual) {
        factor = residual.root();
        core = Dense.diagonal(residual.signs());
        inverseCore = core.copy();
        turned = false;
    }

    /**
     * The step whose solve has given V.
     *
     * @throws SingularException if it breaks down
     */
    Proposal propose(Resolvent resolvent, Dense v) {
        int width = core.rows();
        Dense reached = v.transposeTimes(b);
        Dense driven = reached.times(inverseWeight).timesTranspose(reached);
        Dense coupling = driven.copy();
        coupling.block(0, 0, width, width).add(1, inverseCore);
        Dense n = solveForN(finite(coupling), resolvent);
        SymmetricEigen eigen = SymmetricEigen.of(n);
        double[] inverses =
                Arrays.stream(eigen.values()).map(value -> 1 / value).toArray();
        return new Proposal(
                resolvent,
                v,
                finite(v.gram()),
                reached,
                driven.add(1, n),
                new SymmetricLowRank(eigen.vectors(), inverses));
    }

    /**
     * The same step without the cancellation among its columns. P is turned so that its long and its short images in V come
     * apart, and each is solved for to its own accuracy. N⁻¹ is then decomposed in units of their lengths.
     */
    Proposal graded(Proposal mixed, UnaryOperator<Dense> solve) {
        int width = core.rows();
        Dense spread = Dense.zeros(width, width);
        for (int part = 0; part < mixed.gram.rows(); part += width) {
            spread.add(1, mixed.gram.block(part, part, width, width));
        }
        Dense turn = SymmetricEigen.of(spread).vectors();
        factor = factor.times(turn);
        core = turn.transposeTimes(core.times(turn)).symmetrize();
        inverseCore = turn.transposeTimes(inverseCore.times(turn)).symmetrize();
        turned = true;
        Proposal plain = propose(mixed.resolvent, solve.apply(factor));
        double[] units = IntStream.range(0, plain.gram.rows())
                .mapToDouble(at -> PowersOfTwo.inverseRoot(plain.gram.get(at, at)))
                .toArray();
        double[] lengths = Arrays.stream(units).map(unit -> 1 / unit).toArray();
        SymmetricLowRank weights = SymmetricLowRank.of(
                finite(plain.weights.toDense()).scaleRows(lengths).scaleColumns(lengths), 0);
        weights.u().scaleRows(units);
        return new Proposal(plain.resolvent, plain.v, plain.gram, plain.reached, plain.damping, weights);
    }

    /**
     * Takes a step, which adds V·N⁻¹·Vᵀ to X.
     *
     * @throws SingularException if it breaks down
     */
    void take(Proposal step) {
        int width = core.rows();
        Resolvent resolvent = step.resolvent;
        Dense v = step.v;
        Dense reached = step.reached;
        Dense y = finite(step.weights.toDense());
        Dense pushed = y.times(reached);
        Dense z = open.massTimes(v);
        Dense damped = y;
        if (open.region().step() != 0) {
            z = resolvent.scaled(z, resolvent.point().add(1));
            damped = finite(Lu.of(step.damping).inverse().symmetrize());
            inverseCore =
                    finite(Lu.of(core.add(1, damped.block(0, 0, width, width))).inverse());
            inverseWeight = finite(
                    Lu.of(weight.gemm(1, reached, true, pushed, false, 1)).inverse());
            gain.addProduct(1, factor, pushed.rowRange(0, width).times(inverseWeight));
        }
        gain.addProduct(1, z, pushed.times(inverseWeight));
        factor.addProduct(1, z, damped.columnRange(0, width).times(inverseCore));
    }

    /** In terms of the shift σ = α + iβ, N solves N·Σ + Σᵀ·N = C̃ with Σ = [αI, βI; −βI, αI], and C̃ = |1 − τσ/2|²·C. */
    private static Dense solveForN(Dense coupling, Resolvent resolvent) {
        Shift shift = resolvent.shift();
        Complex factor = shift.value().multiply(-0.5).add(1);
        Dense c = resolvent.region().step() == 0
                ? coupling
                : resolvent.scaled(resolvent.scaled(coupling, factor).transpose(), factor);
        double alpha = shift.real();
        if (!shift.isComplex()) {
            return c.scale(0.5 / alpha);
        }
        double beta = shift.imaginary();
        int half = c.rows() / 2;
        Dense difference = c.block(0, 0, half, half).minus(c.block(half, half, half, half));
        Dense cross = c.block(0, half, half, half).plus(c.block(half, 0, half, half));
        double scale = 0.25 * beta / (alpha * alpha + beta * beta);
        Dense onDiagonal = cross.scaled(scale).add(-scale * beta / alpha, difference);
        Dense offDiagonal = difference.scaled(-scale).add(-scale * beta / alpha, cross);
        Dense n = c.scale(0.5 / alpha);
        n.block(0, 0, half, half).add(1, onDiagonal);
        n.block(half, half, half, half).add(-1, onDiagonal);
        n.block(0, half, half, half).add(1, offDiagonal);
        n.block(half, 0, half, half).add(1, offDiagonal);
        return n;
    }

    private static Dense finite(Dense matrix) {
        if (!matrix.isFinite()) {
            throw new SingularException();
        }
        return matrix;
    }
}
