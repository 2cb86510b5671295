package org.quadrix.impl.riccati.dense;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Householder;
import org.quadrix.impl.dense.Qz;

/**
 * Van Dooren's method, which inverts neither R nor E. The stable deflating subspace of
 *
 * <pre>
 * [ A   0   B ]       [ E  0   0 ]
 * [−Q  −Aᵀ −S ]  − λ  [ 0  Eᵀ  0 ]
 * [ Sᵀ  Bᵀ  R ]       [ 0  0   0 ]
 * </pre>
 *
 * is that of [I; XE; −K]. An orthogonal transformation removes the last block column first.
 */
final class ExtendedPencil {
    private ExtendedPencil() {}

    /** X, or nothing if the pencil does not have n stable eigenvalues. */
    static Optional<Dense> solve(DeltaForm plant) {
        int order = plant.order();
        int inputs = plant.b().columns();
        Dense e = plant.mass();
        Householder compression =
                Householder.of(Dense.stacked(plant.b(), plant.s().scaled(-1), plant.r()));
        Dense left = Dense.stacked(
                Dense.beside(plant.a(), Dense.zeros(order, order)),
                Dense.beside(plant.q(), plant.a().transpose()).scale(-1),
                Dense.beside(plant.s().transpose(), plant.b().transpose()));
        Dense right = Dense.stacked(Dense.blockDiagonal(e, e.transpose()), Dense.zeros(inputs, 2 * order));
        Qz qz = Qz.of(
                compression.apply(left, true).rowRange(inputs, inputs + 2 * order),
                compression.apply(right, true).rowRange(inputs, inputs + 2 * order));
        if (qz.moveToFront(value -> value.getReal() < 0).orElse(-1) != order) {
            return Optional.empty();
        }
        return StandardForm.graph(
                e.times(qz.z().block(0, 0, order, order)), qz.z().block(order, 0, order, order));
    }
}
