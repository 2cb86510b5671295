package org.quadrix.impl.riccati.dense;

import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Lyapunov;
import org.quadrix.impl.dense.Schur;

/** The pencil (A − BK, E) in Schur form: its poles, and the Lyapunov equations of Newton's method. */
final class ClosedLoop {
    /** Below this reciprocal condition of E, dividing by it would spoil the poles. */
    private static final double WELL_CONDITIONED = 1e-4;

    /** Rounding moves a pole off the imaginary axis by up to about the fourth root of the unit roundoff. */
    private static final double SAFE_MARGIN = 2e-4;

    private static final double ENORMOUS_GAIN = 1e8;

    private final DeltaForm plant;
    private final Dense gain;
    private final @Nullable Lu mass;
    private final Schur schur;
    private final List<Complex> poles;
    private final double norm;

    ClosedLoop(DeltaForm plant, Dense gain) {
        Dense e = plant.e();
        Dense loop = plant.a().copy().addProduct(-1, plant.b(), gain);
        this.plant = plant;
        this.gain = gain;
        this.mass = e == null ? null : Lu.of(e);
        this.schur = Schur.of(mass == null ? loop : mass.solveRight(loop));
        this.poles = mass == null || mass.reciprocalCondition() > WELL_CONDITIONED
                ? schur.values()
                : Eigen.valuesOf(loop, e);
        this.norm = loop.norm1() / (e == null ? 1 : e.norm1());
    }

    /** How far the poles lie to the left of the imaginary axis, relative to the norm; negative if one is unstable. */
    double margin() {
        double rightmost = poles.stream().mapToDouble(Complex::getReal).max().orElseThrow();
        return rightmost == 0 ? 0 : -rightmost / norm;
    }

    /** Rounding can make a hidden mode look stabilized: by a pole just left of the axis, or by an enormous gain. */
    boolean mayHideAMode() {
        return margin() < SAFE_MARGIN
                || plant.b().norm1() * gain.norm1() > ENORMOUS_GAIN * plant.a().norm1();
    }

    /**
     * Whether the loop stays stable under any change of A and B that a diagnosis would overlook. With P from its Lyapunov
     * equation for I, no change of A − BK below 1/(2‖PE‖) moves a pole to the axis.
     */
    boolean isRobust() {
        double size = plant.a().norm1() + plant.b().normFrobenius() * gain.normFrobenius();
        return correction(Dense.identity(plant.order()))
                .filter(p -> 2 * plant.timesMass(p).normFrobenius() * size * Diagnosis.LIKELY < 1)
                .isPresent();
    }

    /** Whether another gain is so near that this loop can stand for its loop. */
    boolean standsFor(Dense other) {
        Dense e = plant.e();
        double change = plant.b().times(other.minus(gain)).norm1() / (e == null ? 1 : e.norm1());
        return change <= norm * Math.max(Math.ulp(1.0), Math.min(1e-11, 1e-4 * margin()));
    }

    /** The Δ of (A − BK)ᵀΔE + EᵀΔ(A − BK) + residual = 0; empty if two poles mirror each other. */
    Optional<Dense> correction(Dense residual) {
        return Lyapunov.solve(schur, mass == null ? residual : mass.solveRight(mass.solveTransposed(residual)));
    }
}
