package org.quadrix.impl.riccati.dense;

import java.util.Optional;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.Array2DRowFieldMatrix;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.work.Workers;

/**
 * The last resort for a small plant that double precision cannot resolve: Roberts's method in 80 digits. The stable
 * invariant subspace [I; X] of the Hamiltonian H is the null space of sign(H) + I.
 */
final class SignFunction {
    /** Beyond this many states, or twice as many inputs, the arithmetic takes more than a few seconds. */
    private static final int LARGEST_ORDER = 20;

    private static final int DIGITS = 80;

    /** Enough for a pole whose real part is 10⁻¹⁷ of its modulus. */
    private static final int MAX_STEPS = 64;

    private static final double CONVERGED = 1e-28;

    private final DfpField field = new DfpField(DIGITS);
    private final int order;

    /**
     * The rounded solution of the equation as given.
     *
     * @param stabilizes whether the gain still stabilizes the plant after its rounding
     */
    record Root(Dense x, Dense gain, boolean stabilizes) {}

    private SignFunction(int order) {
        this.order = order;
    }

    /** The stabilizing solution; empty if the plant is too large or has none. */
    static Optional<Root> solve(DeltaForm plant) {
        if (plant.order() > LARGEST_ORDER || plant.b().columns() > 2 * LARGEST_ORDER) {
            return Optional.empty();
        }
        try {
            return new SignFunction(plant.order()).root(plant);
        } catch (MathIllegalArgumentException singular) {
            return Optional.empty();
        }
    }

    private Optional<Root> root(DeltaForm plant) {
        // Hipparchus has no empty matrices, so every plant gets one more input, which does nothing.
        Dense idle = Dense.zeros(order, 1);
        FieldMatrix<Dfp> massInverse = inverse(exact(plant.mass()));
        FieldMatrix<Dfp> weightInverse = inverse(exact(Dense.blockDiagonal(plant.r(), Dense.identity(1))));
        FieldMatrix<Dfp> b = exact(Dense.beside(plant.b(), idle));
        FieldMatrix<Dfp> s = exact(Dense.beside(plant.s(), idle));
        FieldMatrix<Dfp> crossGain = weightInverse.multiplyTransposed(s);
        FieldMatrix<Dfp> inputGain = weightInverse.multiplyTransposed(b);
        FieldMatrix<Dfp> a = exact(plant.a());
        FieldMatrix<Dfp> q = exact(plant.q()).subtract(s.multiply(crossGain));
        FieldMatrix<Dfp> hamiltonian = hamiltonian(
                a.subtract(b.multiply(crossGain)).multiply(massInverse),
                b.multiply(inputGain),
                massInverse.transposeMultiply(q).multiply(massInverse));
        return sign(hamiltonian).flatMap(this::graph).map(x -> {
            Dense gain =
                    rounded(inputGain.multiply(x).multiply(exact(plant.mass())).add(crossGain));
            boolean stabilizes = gain.isFinite()
                    && isStable(a.subtract(b.multiply(exact(gain))).multiply(massInverse));
            return new Root(
                    rounded(x).symmetrize(),
                    gain.rowRange(0, plant.b().columns()).copy(),
                    stabilizes);
        });
    }

    private FieldMatrix<Dfp> hamiltonian(FieldMatrix<Dfp> a, FieldMatrix<Dfp> f, FieldMatrix<Dfp> q) {
        FieldMatrix<Dfp> hamiltonian = new Array2DRowFieldMatrix<>(field, 2 * order, 2 * order);
        hamiltonian.setSubMatrix(a.getData(), 0, 0);
        hamiltonian.setSubMatrix(f.map(Dfp::negate).getData(), 0, order);
        hamiltonian.setSubMatrix(q.map(Dfp::negate).getData(), order, 0);
        hamiltonian.setSubMatrix(a.transpose().map(Dfp::negate).getData(), order, order);
        return hamiltonian;
    }

    /** Newton's iteration Z ← (Z/c + c·Z⁻¹)/2, where c gives Z/c a determinant of modulus 1. */
    private Optional<FieldMatrix<Dfp>> sign(FieldMatrix<Dfp> matrix) {
        FieldMatrix<Dfp> z = matrix;
        for (int step = 0; step < MAX_STEPS; step++) {
            Workers.checkpoint();
            FieldLUDecomposition<Dfp> lu = new FieldLUDecomposition<>(z);
            FieldMatrix<Dfp> inverse = lu.getSolver().getInverse();
            Dfp scale = field.newDfp(Math.pow(10, log10(lu.getDeterminant()) / z.getRowDimension()));
            FieldMatrix<Dfp> next =
                    z.scalarMultiply(scale.multiply(2).reciprocal()).add(inverse.scalarMultiply(scale.divide(2)));
            if (agree(next, z)) {
                return Optional.of(next);
            }
            z = next;
        }
        return Optional.empty();
    }

    /** Nothing here keeps X symmetric, so its symmetry shows that the digits have sufficed. */
    private Optional<FieldMatrix<Dfp>> graph(FieldMatrix<Dfp> sign) {
        int last = 2 * order - 1;
        FieldMatrix<Dfp> projector = sign.add(MatrixUtils.createFieldIdentityMatrix(field, 2 * order));
        FieldMatrix<Dfp> right = projector.getSubMatrix(0, last, order, last);
        FieldMatrix<Dfp> x = inverse(right.transposeMultiply(right))
                .multiply(right.transposeMultiply(projector.getSubMatrix(0, last, 0, order - 1)))
                .map(Dfp::negate);
        return agree(x, x.transpose()) && rounded(x).isFinite() ? Optional.of(x) : Optional.empty();
    }

    /** The trace of the sign is the number of unstable poles less that of the stable ones. */
    private boolean isStable(FieldMatrix<Dfp> loop) {
        return sign(loop).filter(sign -> sign.getTrace().toDouble() < 1 - order).isPresent();
    }

    private static boolean agree(FieldMatrix<Dfp> first, FieldMatrix<Dfp> second) {
        return rounded(first.subtract(second)).maxAbs()
                <= CONVERGED * rounded(first).maxAbs();
    }

    /** A determinant may lie beyond the range of a double. */
    private static double log10(Dfp value) {
        int exponent = value.intLog10();
        return exponent
                + Math.log10(Math.abs(value.divide(value.power10(exponent)).toDouble()));
    }

    private static FieldMatrix<Dfp> inverse(FieldMatrix<Dfp> matrix) {
        return new FieldLUDecomposition<>(matrix).getSolver().getInverse();
    }

    private FieldMatrix<Dfp> exact(Dense matrix) {
        FieldMatrix<Dfp> exact = new Array2DRowFieldMatrix<>(field, matrix.rows(), matrix.columns());
        for (int column = 0; column < matrix.columns(); column++) {
            for (int row = 0; row < matrix.rows(); row++) {
                exact.setEntry(row, column, field.newDfp(matrix.get(row, column)));
            }
        }
        return exact;
    }

    private static Dense rounded(FieldMatrix<Dfp> matrix) {
        return Dense.of(
                matrix.getRowDimension(),
                matrix.getColumnDimension(),
                (row, column) -> matrix.getEntry(row, column).toDouble());
    }
}
