package org.quadrix.impl.riccati.dense;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Householder;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Qz;
import org.quadrix.impl.equation.dense.DeltaForm;

/**
 * Van Dooren, <i>A generalized eigenvalue approach for solving Riccati equations</i>. The stable deflating subspace of
 *
 * <pre>
 * [ A   0   B ]       [ E       0       0 ]
 * [−Q  −Aᵀ −S ]  − λ  [ 0  (E + τA)ᵀ    0 ]
 * [ Sᵀ  Bᵀ  R ]       [ 0     −τBᵀ      0 ]
 * </pre>
 *
 * is that of [I; XE; −K]. An orthogonal transformation removes the last block column first, so R is not inverted.
 */
final class ExtendedPencil {
    private ExtendedPencil() {}

    /** The pencil of order 2n, in Schur form. */
    static Qz of(DeltaForm form) {
        int order = form.order();
        int inputs = form.b().columns();
        Householder compression =
                Householder.of(Dense.stacked(form.b(), form.s().scaled(-1), form.r()));
        Dense left = Dense.stacked(
                Dense.beside(form.a(), Dense.zeros(order, order)),
                Dense.beside(form.q(), form.a().transpose()).scale(-1),
                Dense.beside(form.s().transpose(), form.b().transpose()));
        Dense right = Dense.blockDiagonal(
                form.mass(),
                Dense.beside(form.pencil(form.step(), 1), form.b().scaled(-form.step()))
                        .transpose());
        return Qz.of(
                compression.apply(left, true).rowRange(inputs, inputs + 2 * order),
                compression.apply(right, true).rowRange(inputs, inputs + 2 * order));
    }

    /** X, or nothing if the pencil does not have n stable eigenvalues whose subspace has a basis [I; XE]. */
    static Optional<Dense> solve(DeltaForm form) {
        int order = form.order();
        Qz qz = of(form);
        if (qz.moveToFront(value -> form.region().growth(value) < 0).orElse(-1) != order) {
            return Optional.empty();
        }
        Lu top = Lu.overwriting(form.mass().times(qz.z().block(0, 0, order, order)));
        return Optional.of(top.solveRight(qz.z().block(order, 0, order, order)).symmetrize())
                .filter(Dense::isFinite);
    }
}
