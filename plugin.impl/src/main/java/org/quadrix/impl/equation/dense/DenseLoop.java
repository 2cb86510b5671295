package org.quadrix.impl.equation.dense;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.Extended;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Lyapunov;
import org.quadrix.impl.dense.Schur;
import org.quadrix.impl.dense.SquaredSmith;
import org.quadrix.impl.system.Region;
import org.quadrix.solve.NotConvergedException;

/**
 * The closed loop A_c = A − BK of a gain, decomposed. With M = E + τA_c/2, it is stable if the pencil (A_c, M) has its
 * eigenvalues in the left half-plane, and its Lyapunov or Stein equation is A_cᵀΔM + MᵀΔA_c + Res = 0.
 *
 * @param form the equation with A_c in the place of A
 * @param margin at most how far the poles lie inside the region, relative to ‖A_c‖/‖E‖; not positive if one is outside
 * @param squared whether its powers were seen to vanish, which they do only if it is far from any unstable loop
 * @param lyapunov gives Δ for Res, or nothing if two poles mirror each other
 */
record DenseLoop(
        DeltaForm form, Dense gain, double margin, boolean squared, Function<Dense, Optional<Dense>> lyapunov) {
    /** Below this reciprocal condition of M, dividing by it would spoil the poles. */
    private static final double WELL_CONDITIONED = 1e-4;

    /** Rounding moves a pole of moderate condition this far, so a thinner margin needs a second witness. */
    private static final double WITHIN_ROUNDING = 1e-13;

    /** A relative change of the loop that moves even a double pole by far less than a usual margin. */
    private static final double SLIGHT_CHANGE = 1e-11;

    /** The share of a thin margin that a change may take, which allows for poles of that condition. */
    private static final double SHARE_OF_MARGIN = 1e-4;

    /** Squares the loop where that settles the matter, and otherwise takes its Schur form. */
    static DenseLoop of(DeltaForm open, Dense gain) {
        DeltaForm form = open.closedBy(gain, open.q(), open.r());
        Dense mean = form.region() == Region.DISCRETE ? form.pencil(0.5, 1) : form.e();
        SquaredSmith powers = SquaredSmith.of(form.a(), mean).orElse(null);
        if (powers != null) {
            double margin = powers.margin()
                    * (mean == null ? 1 : mean.norm1())
                    / form.a().norm1();
            return new DenseLoop(form, gain, margin, true, res -> Optional.of(powers.solve(res)));
        }
        try {
            Lu mass = mean == null ? null : Lu.of(mean);
            Schur schur = Schur.of(mass == null ? form.a() : mass.solveRight(form.a()));
            List<Complex> poles = mass == null || mass.reciprocalCondition() > WELL_CONDITIONED
                    ? schur.values().stream().map(form.region()::fromHalfPlane).toList()
                    : Eigen.valuesOf(form.a(), form.e());
            double growth =
                    poles.stream().mapToDouble(form.region()::growth).max().orElseThrow();
            double margin = -growth * form.massNorm() / form.a().norm1();
            Function<Dense, Optional<Dense>> lyapunov =
                    res -> Lyapunov.solve(schur, mass == null ? res : mass.solveRight(mass.solveTransposed(res)));
            boolean byRounding = margin > 0 && margin < WITHIN_ROUNDING && !solvesForIdentity(form.a(), mean, lyapunov);
            return new DenseLoop(form, gain, byRounding ? 0 : margin, false, lyapunov);
        } catch (NotConvergedException notFinite) {
            return new DenseLoop(form, gain, Double.NaN, false, res -> Optional.empty());
        }
    }

    /** With a pole on the boundary, of eigenvector v, every P leaves vᴴ(A_cᵀPM + MᵀPA_c + I)v = vᴴv. */
    private static boolean solvesForIdentity(Dense a, @Nullable Dense mean, Function<Dense, Optional<Dense>> lyapunov) {
        Dense identity = Dense.identity(a.rows());
        return lyapunov.apply(identity)
                .map(p -> Extended.of(a)
                        .transposeTimes(mean == null ? Extended.of(p) : Extended.transposeProduct(p, mean)))
                .filter(half -> half.plus(1, half.transpose())
                                .plus(1, identity)
                                .rounded()
                                .symmetricNorm()
                        < 0.5)
                .isPresent();
    }

    /** How the margin was found, in words. */
    String proof() {
        return squared ? "powers of the closed loop" : "all eigenvalues of the closed loop";
    }

    /** Whether this loop is so near to that of a gain for an equation that it can stand for it. */
    boolean standsFor(DeltaForm open, Dense other) {
        double allowed = Math.min(SLIGHT_CHANGE, SHARE_OF_MARGIN * margin);
        return Objects.equals(form.e(), open.e())
                && form.b().equals(open.b())
                && open.a().minus(form.a()).addProduct(-1, open.b(), other).norm1()
                        <= allowed * form.a().norm1();
    }

    /** A change of A_c below this norm keeps it stable: with P from its equation for I, that is 1/(2‖P(E + τA_c)‖). */
    double stabilityRadius() {
        return lyapunov.apply(Dense.identity(form.order()))
                .map(p ->
                        0.5 / (form.timesTransition(p, 1).normFrobenius() + form.step() * Math.sqrt(p.normFrobenius())))
                .orElse(0.0);
    }
}
