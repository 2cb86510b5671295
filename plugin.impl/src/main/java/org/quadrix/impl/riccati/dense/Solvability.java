package org.quadrix.impl.riccati.dense;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Cholesky;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.PowersOfTwo;
import org.quadrix.impl.dense.Qz;
import org.quadrix.impl.dense.SymmetricEigen;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.equation.dense.DeltaForm;
import org.quadrix.impl.equation.dense.DenseEquation;
import org.quadrix.impl.riccati.dense.HiddenModes.Mode;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.work.Workers;
import org.quadrix.solve.NotConvergedException;

/** Tests the conditions under which a dense equation has a stabilizing solution, and refuses one that breaks them. */
final class Solvability {
    /** A mode hidden to this relative distance may be hidden but for rounding. */
    static final double CERTAIN = 2e-14;

    /** A mode hidden to this relative distance may be why every method has failed. */
    static final double LIKELY = 1e-10;

    /** Eigenvalues meet in pairs on the boundary, and rounding parts such a pair by about this share. */
    private static final double ON_BOUNDARY = 1e-7;

    private final DeltaForm form;
    private final Region region;
    private final DeltaForm folded;
    private final Optional<Mode> nearlyHidden;

    /** The mode that comes nearest to being hidden, if it is proven to be so, and if it is likely to be. */
    private record Suspect(Optional<Mode> proven, Optional<Mode> likely) {
        static final Suspect NONE = new Suspect(Optional.empty(), Optional.empty());

        static Suspect of(HiddenModes test, UnaryOperator<Complex> place) {
            Optional<Mode> nearest = test.nearest(place);
            return new Suspect(nearest.filter(test::isProven), nearest.filter(mode -> mode.distance() <= LIKELY));
        }
    }

    /**
     * Examines an equation. One that is known to be stabilizable is spared half the search.
     *
     * @throws org.quadrix.solve.NoSolutionException if a mode is proven to be hidden
     */
    Solvability(DenseEquation equation, boolean stabilizable) {
        form = equation.balanced();
        region = form.region();
        folded = withoutCrossTerm(form);
        var modes = Workers.both(
                () -> stabilizable ? Suspect.NONE : Suspect.of(reachedBy(form.b(), form.b()), this::notStable),
                () -> seesAll() ? Suspect.NONE : Suspect.of(seen(), value -> region.withGrowth(value, 0)));
        Mode mode = modes.first().proven().orElse(null);
        if (mode != null) {
            throw Refusal.notStabilizable(
                    region, denoised(mode.eigenvalue()), equation.units().restoreVectors(mode.vector(), true));
        }
        mode = modes.second().proven().orElse(null);
        if (mode != null) {
            String weight = form.s().maxAbs() == 0 ? "Q" : "Q - S inv(R) S'";
            throw Refusal.undetectable(
                    region, denoised(mode.eigenvalue()), equation.units().restoreVectors(mode.vector(), false), weight);
        }
        nearlyHidden = modes.first().likely().or(modes.second()::likely);
    }

    /** What may have made every method fail, though it proves nothing. */
    Optional<NotConvergedException> doubt() {
        return nearlyHidden.map(mode -> Refusal.undecided(region, denoised(mode.eigenvalue()), mode.distance()));
    }

    /**
     * Throws for a plant on which every method has failed, if weights that are not definite are proven to be the cause.
     *
     * @param unsolvable whether extended precision has shown that there is no solution, so that only its cause is sought
     */
    void refuseWeights(boolean unsolvable) {
        double[] scales = new double[form.r().rows()];
        Arrays.setAll(scales, at -> PowersOfTwo.inverseRoot(Math.abs(form.r().get(at, at))));
        boolean definiteR = Cholesky.of(form.r().scaled(scales, scales).addToDiagonal(-form.step() * CERTAIN))
                .isPresent();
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
        List<Complex> values =
                pencil.values().stream().filter(value -> !value.isInfinite()).toList();
        for (Complex value : values) {
            if (unsolvable ? Math.abs(region.growth(value)) <= ON_BOUNDARY * rate : isOnBoundary(value, values, rate)) {
                throw Refusal.onBoundary(
                        region, denoised(region.withGrowth(value, 0)), definiteR ? "the state weight" : "R");
            }
        }
        Lu weight = Lu.of(form.r());
        if (!definiteR && !weight.isSingular()) {
            // Whatever X is, the feedback acts through BR⁻¹Bᵀ.
            Dense spread = weight.solve(form.b().transpose());
            HiddenModes reach = reachedBy(form.b().times(spread), form.b().abs().times(spread.abs()));
            if (reach.nearest(this::notStable).filter(reach::isProven).isPresent()) {
                throw Refusal.cancellingInputs();
            }
        }
    }

    /**
     * An eigenvalue off the boundary has a mirror image. So one lies on it if it has no neighbour that could be its
     * image, or if it is off by no more than rounding parts a pair. Neither can be said of the slow modes of a stiff plant.
     */
    private boolean isOnBoundary(Complex value, List<Complex> values, double rate) {
        double offset = Math.abs(region.growth(value));
        double resolved = ON_BOUNDARY * rate;
        return value.norm() == 0
                || value.norm() > resolved && offset <= ON_BOUNDARY * value.norm()
                || offset <= LIKELY * rate
                        && values.stream()
                                        .filter(other -> other.subtract(value).norm() <= resolved)
                                        .count()
                                == 1;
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

    private Complex notStable(Complex value) {
        return region.growth(value) < 0 ? region.withGrowth(value, 0) : value;
    }

    /** The test of which modes some inputs reach, whose entries have the rounding errors of a source. */
    private HiddenModes reachedBy(Dense inputs, Dense source) {
        Dense a = form.a().transpose();
        Dense e = form.e();
        return new HiddenModes(
                region,
                a,
                a,
                e == null ? null : e.transpose(),
                normalizedRows(inputs, source),
                normalizedRows(source, source));
    }

    private HiddenModes seen() {
        Dense reference = Dense.stacked(folded.q(), form.q());
        return new HiddenModes(
                region,
                folded.a(),
                form.a(),
                form.e(),
                normalizedRows(folded.q(), reference),
                normalizedRows(form.q(), reference));
    }

    /** A definite weight sees every mode. */
    private boolean seesAll() {
        double noise = LIKELY * (form.q().norm1() + folded.q().norm1());
        return Cholesky.of(folded.q().copy().addToDiagonal(-noise)).isPresent();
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
