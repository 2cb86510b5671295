package org.quadrix.impl.control.model;

import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Balancing;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Lyapunov;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.dense.Schur;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.work.Workers;
import org.quadrix.solve.NotConvergedException;

/**
 * A small system as x' = F·x + B·u, y = C·x + D·u in balanced units. A discrete one is taken there by the bilinear map, with
 * F = N⁻¹A and N = E + τA/2. That keeps its Gramians, and moves the angle θ of its response to the frequency 2·tan(θ/2).
 */
public final class HalfPlaneForm {
    /** Some tens of rounding errors of the fastest eigenvalue, which is what {@link Dynamics#resolution()} allows too. */
    private static final double RESOLUTION = 1e-14;

    /** The sign function converges quadratically, so from this distance one more step reaches rounding. */
    private static final double NEARLY_THERE = 1e-8;

    /** With its scaling, it takes some twenty steps on the stiffest plants. */
    private static final int MOST_STEPS = 100;

    private final Balancing units;
    private final Coefficient e;
    private final Lu mass;
    private final Dense outputs;
    private final Schur schur;

    /** B and C in the basis of the Schur form. */
    private final Dense turnedB;

    private final Dense turnedC;
    final Dense f;
    final Dense b;
    final Dense c;
    final Dense d;

    private HalfPlaneForm(Realization system, Balancing units, Lu mass, Dense f) {
        this.units = units;
        this.mass = mass;
        this.f = f;
        e = system.e();
        double half = system.region().step() / 2.0;
        outputs = system.c().copy().scaleColumns(units.states());
        b = mass.solve(system.b().copy().scaleRows(units.equations()));
        c = outputs.copy().addProduct(-half, outputs, f);
        d = system.d().copy().addProduct(-half, outputs, b);
        schur = Schur.of(f.transpose());
        turnedB = schur.u().transposeTimes(b);
        turnedC = c.times(schur.u());
    }

    /** The form of a system, if all its eigenvalues are stable by more than rounding. */
    public static Optional<HalfPlaneForm> ifStable(Realization system) {
        Dense a = system.a().toDense();
        Dense e = system.e().toDense();
        Balancing units = Balancing.of(a, system.e().isIdentity() ? null : e);
        int step = system.region().step();
        Lu mass = Lu.overwriting(units.apply(e.add(step / 2.0, a)));
        if (mass.isSingular()) {
            return Optional.empty();
        }
        Dense f = mass.solve(units.apply(a));
        double margin = RESOLUTION * (f.norm1() + step);
        return Optional.of(new HalfPlaneForm(system, units, mass, f))
                .filter(form -> form.poles().stream().allMatch(pole -> pole.getReal() < -margin));
    }

    /** The eigenvalues of F. */
    public List<Complex> poles() {
        return schur.values();
    }

    /** The response at a frequency, which may be infinite, as {@link #realForm}. */
    public Dense response(double frequency) {
        if (Double.isInfinite(frequency)) {
            return realForm(d, d.scaled(0));
        }
        // The parts of (Tᵀ − iω)⁻¹b solve a Sylvester equation with a rotation for each input.
        int inputs = b.columns();
        Dense rotations = Dense.of(
                2 * inputs, 2 * inputs, (row, column) -> row / 2 == column / 2 ? (row - column) * frequency : 0);
        Dense parts =
                Dense.of(b.rows(), 2 * inputs, (row, column) -> column % 2 == 0 ? turnedB.get(row, column / 2) : 0);
        if (!Lyapunov.triangular(schur.t(), rotations, parts)) {
            throw new NotConvergedException(
                    "A pole is too near to the boundary of stability for its response to be found.", Double.NaN);
        }
        Dense seen = turnedC.times(parts);
        return realForm(
                Dense.of(d.rows(), inputs, (row, input) -> d.get(row, input) - seen.get(row, 2 * input)),
                Dense.of(d.rows(), inputs, (row, input) -> -seen.get(row, 2 * input + 1)));
    }

    /** The mean square of C·x under white inputs, with an error of rounding relative to that of all states. */
    public double meanSquare() {
        return Lyapunov.solve(schur, b.timesTranspose(b))
                .map(gramian -> outputs.times(gramian).timesTranspose(outputs).trace())
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** A complex matrix as [Re −Im; Im Re], which has the same singular values. */
    static Dense realForm(Dense real, Dense imaginary) {
        return Dense.stacked(Dense.beside(real, imaginary.scaled(-1)), Dense.beside(imaginary, real));
    }

    /**
     * Both Gramians, by Newton's iteration for the sign of F on their factors, so that small Hankel values keep their digits:
     * Benner and Quintana-Ortí, <i>Solving stable generalized Lyapunov equations with the matrix sign function</i>.
     */
    Gramians gramians() {
        Dense sign = f.copy();
        Dense reached = b;
        Dense seen = outputs.transpose();
        for (int step = 0; step < MOST_STEPS; step++) {
            Workers.checkpoint();
            boolean last = sign.copy().addToDiagonal(1).norm1() <= NEARLY_THERE;
            Dense inverse = Lu.of(sign).inverse();
            double scale = Math.sqrt(inverse.normFrobenius() / sign.normFrobenius());
            reached = doubled(reached, inverse.times(reached), scale);
            seen = doubled(seen, inverse.transposeTimes(seen), scale);
            sign.scale(scale / 2).add(0.5 / scale, inverse);
            if (last) {
                return new Gramians(
                        GramianFactor.of(reached.scale(Math.sqrt(0.5)).scaleRows(units.states())),
                        GramianFactor.of(
                                mass.solveTransposed(seen).scale(Math.sqrt(0.5)).scaleRows(units.equations())),
                        e::times,
                        RESOLUTION,
                        this::response);
            }
        }
        throw new NotConvergedException("The iteration for the Gramians has not converged.", Double.NaN);
    }

    private static Dense doubled(Dense factor, Dense image, double scale) {
        Dense both = Dense.beside(factor.scaled(Math.sqrt(scale / 2)), image.scale(Math.sqrt(0.5 / scale)));
        return both.columns() <= both.rows()
                ? both
                : Qr.of(both.transpose()).r().transpose();
    }
}
