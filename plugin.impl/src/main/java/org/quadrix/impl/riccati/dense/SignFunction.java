package org.quadrix.impl.riccati.dense;

import static org.quadrix.impl.dense.ManyDigits.inverse;
import static org.quadrix.impl.dense.ManyDigits.rounded;

import java.util.List;
import java.util.Optional;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.linear.FieldMatrix;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.ManyDigits;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.equation.dense.DenseEquation;
import org.quadrix.impl.equation.dense.DenseIterate;
import org.quadrix.impl.equation.dense.PreciseForm;
import org.quadrix.solve.NotConvergedException;

/**
 * The last resort for a small plant that double precision cannot resolve: Roberts's method in 80 digits. The stable
 * invariant subspace [I; X] of the Hamiltonian H is the null space of sign(H) + I.
 */
final class SignFunction {
    /** A discrete R may be singular, but R + BᵀXB is not for an X that is such an odd multiple of I. */
    private static final double START = 0.7853;

    private SignFunction() {}

    static boolean affords(DenseEquation equation) {
        return ManyDigits.affords(equation.balanced().b());
    }

    /** The rounded solution for the data exactly as given. Its gain is more accurate than that of the rounded X.
     * Empty if these digits show no stabilizing solution either. */
    static Optional<Kleinman> solve(DenseEquation equation) {
        if (!affords(equation)) {
            throw illConditioned("and too large for more digits");
        }
        PreciseForm form = PreciseForm.of(equation);
        return root(form).map(x -> checked(equation, form, x));
    }

    private static Kleinman checked(DenseEquation equation, PreciseForm form, FieldMatrix<Dfp> x) {
        Dense gain = rounded(form.gain(x)).rowRange(0, equation.balanced().b().columns());
        DenseIterate evidence = DenseIterate.of(
                        equation,
                        equation.units().restoreSolution(rounded(x).symmetrize()),
                        equation.units().restoreGain(gain))
                .inManyDigits();
        if (evidence.stability().isEmpty()) {
            throw illConditioned("since the exact gain no longer stabilizes the plant once it is rounded");
        }
        return Kleinman.of(evidence, List.of());
    }

    private static Optional<FieldMatrix<Dfp>> root(PreciseForm form) {
        try {
            var start =
                    form.digits().of(Dense.identity(form.a().getRowDimension()).scale(START * form.step()));
            return form.digits()
                    .sign(hamiltonian(form.around(start)))
                    .flatMap(sign -> graph(form.digits(), sign))
                    .map(start::add);
        } catch (SingularException noGraph) {
            return Optional.empty();
        }
    }

    /** With E, R and S folded in, the pencil is H − λL. The bilinear map makes it (L + τH/2)⁻¹H. */
    private static FieldMatrix<Dfp> hamiltonian(PreciseForm form) {
        ManyDigits digits = form.digits();
        var divisor = inverse(form.e());
        var weightInverse = inverse(form.r());
        var crossGain = weightInverse.multiplyTransposed(form.s());
        var a = form.a().subtract(form.b().multiply(crossGain)).multiply(divisor);
        var f = form.b().multiply(weightInverse).multiplyTransposed(form.b());
        var q = divisor.transposeMultiply(form.q().subtract(form.s().multiply(crossGain)))
                .multiply(divisor);
        var h = digits.blocks(a, digits.scaled(-1, f), digits.scaled(-1, q), digits.scaled(-1, a.transpose()));
        var half = digits.scaled(0.5 * form.step(), digits.blocks(a, f, digits.scaled(-1, q), a.transpose()));
        return inverse(half.add(digits.of(Dense.identity(h.getRowDimension())))).multiply(h);
    }

    /** Nothing here keeps X symmetric, so its symmetry shows that the digits have sufficed. */
    private static Optional<FieldMatrix<Dfp>> graph(ManyDigits digits, FieldMatrix<Dfp> sign) {
        int order = sign.getRowDimension() / 2;
        int last = 2 * order - 1;
        var projector = sign.add(digits.of(Dense.identity(2 * order)));
        var right = projector.getSubMatrix(0, last, order, last);
        var x = inverse(right.transposeMultiply(right))
                .multiply(right.transposeMultiply(projector.getSubMatrix(0, last, 0, order - 1)))
                .map(Dfp::negate);
        return ManyDigits.agree(x, x.transpose()) && rounded(x).isFinite() ? Optional.of(x) : Optional.empty();
    }

    private static NotConvergedException illConditioned(String finding) {
        return new NotConvergedException(
                "The equation is too ill-conditioned for double precision, " + finding
                        + ". A mode may be almost out of the gain's reach, or the closed loop may span too many time scales.",
                Double.NaN);
    }
}
