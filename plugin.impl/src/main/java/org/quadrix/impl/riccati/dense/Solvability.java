package org.quadrix.impl.riccati.dense;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.check.riccati.DeltaForm;
import org.quadrix.impl.check.riccati.DenseEquation;
import org.quadrix.impl.dense.Cholesky;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.PowersOfTwo;
import org.quadrix.impl.dense.Qz;
import org.quadrix.impl.dense.SymmetricEigen;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.riccati.dense.HiddenModes.Mode;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.work.Workers;

/** Tests the conditions under which a dense equation has a stabilizing solution, and refuses one that breaks them. */
final class Solvability {
    /** A mode hidden to this relative distance is hidden to working precision, whatever a method has found. */
    static final double CERTAIN = 2e-14;

    /** A mode hidden to this relative distance explains why every method has failed. */
    static final double LIKELY = 1e-10;

    /** Eigenvalues meet in pairs on the boundary, and rounding parts such a pair by about this share. */
    private static final double ON_BOUNDARY = 1e-7;

    private final DenseEquation equation;
    private final DeltaForm form;
    private final Region region;
    private final DeltaForm folded;
    private final Optional<Mode> unreachable;
    private final Optional<Mode> unseen;

    /** Examines an equation. One that is known to be stabilizable is spared half the search. */
    Solvability(DenseEquation equation, boolean stabilizable) {
        this.equation = equation;
        form = equation.balanced();
        region = form.region();
        folded = withoutCrossTerm(form);
        var modes = Workers.both(() -> stabilizable ? Optional.<Mode>empty() : leastReached(), this::leastSeen);
        unreachable = modes.first();
        unseen = modes.second();
    }

    /** Throws for a mode that is hidden to this relative distance. */
    void refuseHiddenMode(double distance) {
        Mode mode = unreachable.filter(found -> found.distance() <= distance).orElse(null);
        if (mode != null) {
            throw Refusal.notStabilizable(
                    region, denoised(mode.eigenvalue()), equation.units().restoreVectors(mode.vector(), true));
        }
        mode = unseen.filter(found -> found.distance() <= distance).orElse(null);
        if (mode != null) {
            String weight = form.s().maxAbs() == 0 ? "Q" : "Q - S inv(R) S'";
            throw Refusal.undetectable(
                    region, denoised(mode.eigenvalue()), equation.units().restoreVectors(mode.vector(), false), weight);
        }
    }

    /** Throws for a plant on which every method has failed, if weights that are not definite are the cause. */
    void refuseWeights() {
        double[] weights = SymmetricEigen.valuesOf(form.r());
        double noise = CERTAIN * form.r().norm1();
        boolean definiteR = weights.length == 0 || weights[0] > form.step() * noise;
        if (definiteR
                && SymmetricEigen.valuesOf(folded.q())[0]
                        >= -CERTAIN * (form.q().norm1() + folded.q().norm1())) {
            return;
        }
        if (!definiteR && region == Region.DISCRETE && Cayley.hasIdleInput(form)) {
            throw Refusal.idleInput();
        }
        Qz pencil = ExtendedPencil.of(form);
        double rate = pencil.s().norm1() / pencil.t().norm1();
        Complex nearest = pencil.values().stream()
                .filter(value -> !value.isInfinite())
                .min(Comparator.comparingDouble(value -> Math.abs(region.growth(value))))
                .orElse(Complex.NaN);
        String weight = definiteR ? "the state weight" : "R";
        if (Math.abs(region.growth(nearest)) <= ON_BOUNDARY * nearest.norm() + CERTAIN * rate
                || nearest.norm() <= ON_BOUNDARY * rate) {
            throw Refusal.onBoundary(region, denoised(region.withGrowth(nearest, 0)), weight);
        }
        if (!definiteR
                && weights[0] < -noise
                && ExtendedPencil.solve(form)
                        .filter(x -> CERTAIN * x.maxAbs() < 1)
                        .isEmpty()) {
            throw Refusal.cancellingInputs();
        }
    }

    /** The equation for u + R⁻¹Sᵀx, which has the same X. Of a singular R the inverse on its range is taken. */
    private static DeltaForm withoutCrossTerm(DeltaForm form) {
        if (form.s().maxAbs() == 0) {
            return form;
        }
        SymmetricLowRank r =
                SymmetricLowRank.of(form.r(), form.step() * CERTAIN * form.r().norm1());
        double[] inverses = Arrays.stream(r.d()).map(value -> 1 / value).toArray();
        Dense gain = r.u().times(form.s().times(r.u()).scaleColumns(inverses).transpose());
        return form.closedBy(
                gain, form.q().copy().addProduct(-1, form.s(), gain).symmetrize(), form.r());
    }

    private Optional<Mode> leastReached() {
        Dense a = form.a().transpose();
        Dense e = form.e();
        return new HiddenModes(region, a, a, e == null ? null : e.transpose(), normalizedRows(form.b(), form.b()))
                .nearest(value -> region.growth(value) < 0 ? region.withGrowth(value, 0) : value);
    }

    /** A definite weight sees every mode. */
    private Optional<Mode> leastSeen() {
        double noise = LIKELY * (form.q().norm1() + folded.q().norm1());
        if (Cholesky.of(folded.q().copy().addToDiagonal(-noise)).isPresent()) {
            return Optional.empty();
        }
        Dense outputs = normalizedRows(folded.q(), Dense.stacked(folded.q(), form.q()));
        return new HiddenModes(region, folded.a(), form.a(), form.e(), outputs)
                .nearest(value -> region.withGrowth(value, 0));
    }

    /** The transpose of a matrix, with each row divided by the norm of that column of a reference. */
    private static Dense normalizedRows(Dense matrix, Dense reference) {
        double[] scales = new double[matrix.columns()];
        Arrays.setAll(
                scales,
                at -> 1 / PowersOfTwo.nearest(reference.columnRange(at, at + 1).normFrobenius()));
        return matrix.transpose().scaleRows(scales);
    }

    /** The eigenvalue in the upper half-plane, without the parts that the user would read as rounding errors. */
    private Complex denoised(Complex value) {
        double noise = CERTAIN * (form.a().norm1() / form.massNorm() + form.step());
        double imaginary = Math.abs(value.getImaginary());
        return new Complex(
                Math.abs(value.getReal() + form.step()) <= noise ? -form.step() : value.getReal(),
                imaginary <= noise ? 0 : imaginary);
    }
}
