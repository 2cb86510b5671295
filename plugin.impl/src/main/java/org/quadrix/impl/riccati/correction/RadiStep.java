package org.quadrix.impl.riccati.correction;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.dense.SymmetricEigen;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.krylov.Dynamics;
import org.quadrix.impl.krylov.Pole;
import org.quadrix.impl.krylov.Resolvent;
import org.quadrix.impl.riccati.plant.ClosedLoop;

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

    /** What a step adds to X, and the Frobenius norm of that. */
    record Increment(SymmetricLowRank term, double norm) {}

    /** Starts from a closed loop of these transposed dynamics. */
    RadiStep(Dynamics open, ClosedLoop.Factors loop) {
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
        return open.region().step() == 0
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
    }

    /**
     * Takes the step whose solve has given V.
     *
     * @throws SingularException if it breaks down
     */
    Increment take(Resolvent resolvent, Dense v) {
        int width = core.rows();
        Dense reached = v.transposeTimes(b);
        Dense driven = reached.times(inverseWeight).timesTranspose(reached);
        Dense coupling = driven.copy();
        coupling.block(0, 0, width, width).add(1, inverseCore);
        Dense n = solveForN(finite(coupling), resolvent);
        SymmetricEigen eigen = SymmetricEigen.of(n);
        var inverse = new SymmetricLowRank(
                eigen.vectors(),
                Arrays.stream(eigen.values()).map(value -> 1 / value).toArray());
        Dense y = finite(inverse.toDense());
        Dense pushed = y.times(reached);
        Dense z = open.massTimes(v);
        Dense damped = y;
        if (open.region().step() != 0) {
            z = resolvent.scaled(z, resolvent.shift().add(1));
            damped = finite(Lu.overwriting(driven.add(1, n)).inverse().symmetrize());
            inverseCore =
                    finite(Lu.of(core.add(1, damped.block(0, 0, width, width))).inverse());
            inverseWeight = finite(
                    Lu.of(weight.gemm(1, reached, true, pushed, false, 1)).inverse());
            gain.addProduct(1, factor, pushed.rowRange(0, width).times(inverseWeight));
        }
        gain.addProduct(1, z, pushed.times(inverseWeight));
        factor.addProduct(1, z, damped.columnRange(0, width).times(inverseCore));
        Dense squares = y.times(v.gram());
        return new Increment(
                inverse.mappedBy(v), Math.sqrt(Math.abs(squares.times(squares).trace())));
    }

    /** In terms of the pole σ = α + iβ, N solves N·Σ + Σᵀ·N = C̃ with Σ = [αI, βI; −βI, αI], and C̃ = |1 − τσ/2|²·C. */
    private static Dense solveForN(Dense coupling, Resolvent resolvent) {
        Pole pole = resolvent.pole();
        Complex factor = pole.value().multiply(-0.5).add(1);
        Dense c = resolvent.region().step() == 0
                ? coupling
                : resolvent.scaled(resolvent.scaled(coupling, factor).transpose(), factor);
        double alpha = pole.real();
        if (!pole.isComplex()) {
            return c.scale(0.5 / alpha);
        }
        double beta = pole.imaginary();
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
