package org.quadrix.impl.riccati.dense;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.Householder;
import org.quadrix.impl.dense.Lu;
import org.quadrix.solve.NotConvergedException;

/**
 * The fast solver for leaves and projected equations, AᵀXE + EᵀXA − EᵀXBJBᵀXE + Q = 0 with J = diag(±1).
 *
 * <p>Q may be indefinite, B may have no columns, and null stands for E = I. A result is the stabilizing solution with a
 * residual near that of its own rounding; it is empty if none was found. The arguments are left as they were.
 */
public final class Doubling {
    /** Residuals, relative to what rounding X would leave per unit roundoff, that need no correction and that pass. */
    private static final double ACCURATE = 2e-15;

    private static final double ACCEPTABLE = 1e-11;
    private static final int MAX_CORRECTIONS = 4;

    private Doubling() {}

    /** Solves with a sign for each column of B. */
    public static Optional<Dense> solve(Dense a, @Nullable Dense e, Dense b, double[] signs, Dense q) {
        if (a.isEmpty()) {
            return Optional.of(Dense.zeros(0, 0));
        }
        StandardForm given = new StandardForm(a, b, signs, q);
        StandardForm form = e == null ? given : given.dividedBy(Lu.of(e));
        if (!(form.a().isFinite() && b.isFinite() && form.q().isFinite())) {
            return Optional.empty();
        }
        try {
            return byDoubling(form).flatMap(x -> corrected(form, x)).or(() -> bySchurVectors(form));
        } catch (NotConvergedException breakdown) {
            return Optional.empty();
        }
    }

    /** Solves with a symmetric F in place of BJBᵀ. Prefer B where there is one: errors in F are multiplied by ‖X‖². */
    public static Optional<Dense> solveWithF(Dense a, @Nullable Dense e, Dense f, Dense q) {
        if (!f.isFinite()) {
            return Optional.empty();
        }
        Weights.Root root = Weights.root(f);
        return solve(a, e, root.factor(), root.signs(), q);
    }

    /** Solves X = H + AᵀX(I + GX)⁻¹A for symmetric G and H by doubling alone, with no correction. */
    public static Optional<Dense> solveDiscrete(Dense a, Dense g, Dense h) {
        return new DiscreteForm(a, new Gramian.Full(g), h).solve();
    }

    static Optional<Dense> byDoubling(StandardForm form) {
        return Cayley.transform(form).flatMap(DiscreteForm::solve);
    }

    /**
     * Doubling fails when Q does not see an unstable mode. The Schur vectors are taken in a basis where B = [T; 0], so
     * that the rounding errors of BJBᵀ stay in the rows where X is small.
     */
    private static Optional<Dense> bySchurVectors(StandardForm form) {
        Householder basis = Householder.of(form.b());
        Dense triangle = basis.r();
        Dense b = Dense.stacked(triangle, Dense.zeros(form.order() - triangle.rows(), triangle.columns()));
        return new StandardForm(
                        basis.rotate(form.a(), false),
                        b,
                        form.signs(),
                        basis.rotate(form.q(), false).symmetrize())
                .bySchurVectors(StandardForm::mirrorScale)
                .flatMap(x -> corrected(form, basis.rotate(x, true).symmetrize()))
                .filter(x -> isStable(form.around(x).a()));
    }

    private static boolean isStable(Dense loop) {
        double margin = Math.ulp(1.0) * loop.norm1();
        return Eigen.valuesOf(loop).stream().allMatch(pole -> pole.getReal() < -margin);
    }

    /** Solves the equation for the error, for as long as the residual is above rounding and falls. */
    private static Optional<Dense> corrected(StandardForm form, Dense start) {
        Dense x = start;
        StandardForm error = form.around(x);
        for (int step = 0; step < MAX_CORRECTIONS && !isWithin(ACCURATE, form, error, x); step++) {
            Dense next = byDoubling(error).map(x::plus).orElse(x);
            StandardForm nextError = form.around(next);
            if (!(nextError.q().normFrobenius() < 0.5 * error.q().normFrobenius())) {
                break;
            }
            x = next;
            error = nextError;
        }
        return isWithin(ACCEPTABLE, form, error, x) ? Optional.of(x) : Optional.empty();
    }

    private static boolean isWithin(double tolerance, StandardForm form, StandardForm error, Dense x) {
        double residual = error.q().normFrobenius();
        return Double.isFinite(residual) && residual <= tolerance * form.residualScale(x);
    }
}
