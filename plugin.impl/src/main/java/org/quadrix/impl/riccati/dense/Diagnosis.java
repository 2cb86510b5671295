package org.quadrix.impl.riccati.dense;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Cholesky;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.SymmetricEigen;
import org.quadrix.impl.riccati.dense.HiddenModes.Mode;
import org.quadrix.impl.work.Workers;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NoSolutionException.Reason;

/** Finds out why a plant has no stabilizing solution, and says it in the plant's own terms. */
final class Diagnosis {
    /** A mode hidden to this relative distance is hidden to working precision, whatever a method has found. */
    static final double CERTAIN = 2e-14;

    /** A mode hidden to this relative distance explains why every method has failed. */
    static final double LIKELY = 1e-10;

    private final DeltaForm plant;
    private final Balancing units;
    private final StandardForm folded;
    private final Optional<Mode> unreachable;
    private final Optional<Mode> unseen;

    /** Examines a plant that is in these units, and may be known to be stabilizable. */
    Diagnosis(DeltaForm plant, Balancing units, boolean stabilizable) {
        this.plant = plant;
        this.units = units;
        this.folded = plant.folded();
        var modes = Workers.both(() -> stabilizable ? Optional.<Mode>empty() : leastReached(), this::leastSeen);
        unreachable = modes.first();
        unseen = modes.second();
    }

    private Optional<Mode> leastReached() {
        Dense a = plant.a().transpose();
        Dense e = plant.e();
        return new HiddenModes(a, a, e == null ? null : e.transpose(), normalizedRows(plant.b(), plant.b()))
                .nearest(value -> new Complex(Math.max(value.getReal(), 0), value.getImaginary()));
    }

    /** A definite weight sees every mode. */
    private Optional<Mode> leastSeen() {
        double noise = LIKELY * (plant.q().norm1() + folded.q().norm1());
        if (Cholesky.of(folded.q().copy().addToDiagonal(-noise)).isPresent()) {
            return Optional.empty();
        }
        Dense outputs = normalizedRows(folded.q(), Dense.stacked(folded.q(), plant.q()));
        return new HiddenModes(folded.a(), plant.a(), plant.e(), outputs)
                .nearest(value -> new Complex(0, value.getImaginary()));
    }

    /** The refusal for a mode that is hidden to this relative distance, if there is one. */
    Optional<NoSolutionException> hiddenMode(double distance) {
        String weight = plant.s().maxAbs() == 0 ? "Q" : "Q - S inv(R) S'";
        return unreachable
                .filter(mode -> mode.distance() <= distance)
                .map(mode ->
                        Refusal.notStabilizable(denoised(mode.eigenvalue()), units.restoreVectors(mode.vector(), true)))
                .or(() -> unseen.filter(mode -> mode.distance() <= distance)
                        .map(mode -> Refusal.undetectable(
                                denoised(mode.eigenvalue()), units.restoreVectors(mode.vector(), false), weight)));
    }

    /** The refusal for a plant on which every method has failed, if its indefinite weights are the cause. */
    Optional<NoSolutionException> indefiniteWeights() {
        boolean indefiniteR = Arrays.stream(folded.signs()).anyMatch(sign -> sign < 0);
        double noise = CERTAIN * (plant.q().norm1() + folded.q().norm1());
        if (!indefiniteR && SymmetricEigen.valuesOf(folded.q())[0] >= -noise) {
            return Optional.empty();
        }
        String cause = "There is no stabilizing solution, because " + (indefiniteR ? "R" : "the state weight")
                + " is not positive definite and ";
        StandardForm form = plant.standard();
        Dense hamiltonian = form.hamiltonian(form.evenScale());
        Complex nearest = Eigen.valuesOf(hamiltonian).stream()
                .min(Comparator.comparingDouble(value -> Math.abs(value.getReal())))
                .orElseThrow();
        if (Math.abs(nearest.getReal()) <= 1e-7 * nearest.norm() + CERTAIN * hamiltonian.norm1()
                || nearest.norm() <= 1e-8 * hamiltonian.norm1()) {
            Complex value = new Complex(0, Math.abs(nearest.getImaginary()));
            return Optional.of(new NoSolutionException(
                    Reason.INDEFINITE_WEIGHTS,
                    cause + "the Hamiltonian has the eigenvalue " + Refusal.describe(value)
                            + " on the imaginary axis. Make the negative part of the cost smaller.",
                    value,
                    List.of()));
        }
        return indefiniteR && form.bySchurVectors(StandardForm::mirrorScale).isEmpty()
                ? Optional.of(new NoSolutionException(
                        Reason.INDEFINITE_WEIGHTS,
                        cause + "its inputs cancel each other on an unstable mode. Change the weights in R."))
                : Optional.empty();
    }

    /** The transpose of a matrix, with each row divided by the norm of that column of a reference. */
    private static Dense normalizedRows(Dense matrix, Dense reference) {
        double[] scales = new double[matrix.columns()];
        Arrays.setAll(
                scales,
                at -> 1 / Balancing.powerOfTwo(reference.columnRange(at, at + 1).normFrobenius()));
        return matrix.transpose().scaleRows(scales);
    }

    private Complex denoised(Complex value) {
        double noise = CERTAIN * plant.a().norm1() / plant.mass().norm1();
        double imaginary = Math.abs(value.getImaginary());
        return new Complex(value.getReal() <= noise ? 0 : value.getReal(), imaginary <= noise ? 0 : imaginary);
    }
}
