package org.quadrix.impl.dense;

import java.util.Optional;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;
import org.hipparchus.linear.Array2DRowFieldMatrix;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldMatrix;
import org.quadrix.impl.work.Workers;

/** Small matrices of Hipparchus in 80 digits, for equations that double precision cannot resolve. None may be empty. */
public final class ManyDigits {
    /** Beyond this many states, or twice as many inputs, a sign function takes more than a few seconds. */
    private static final int LARGEST_ORDER = 20;

    /** Enough for a pole whose real part is 10⁻¹⁷ of its modulus. */
    private static final int MAX_STEPS = 64;

    /** A third of the digits: the next step would double them, and the condition of the data may take the others. */
    private static final double CONVERGED = 1e-28;

    private final DfpField field = new DfpField(80);

    /** Whether a plant with this B is small enough. */
    public static boolean affords(Dense b) {
        return b.rows() <= LARGEST_ORDER && b.columns() <= 2 * LARGEST_ORDER;
    }

    /** A matrix with the same entries. */
    public FieldMatrix<Dfp> of(Dense matrix) {
        FieldMatrix<Dfp> exact = new Array2DRowFieldMatrix<>(field, matrix.rows(), matrix.columns());
        for (int column = 0; column < matrix.columns(); column++) {
            for (int row = 0; row < matrix.rows(); row++) {
                exact.setEntry(row, column, field.newDfp(matrix.get(row, column)));
            }
        }
        return exact;
    }

    /** A multiple. */
    public FieldMatrix<Dfp> scaled(double factor, FieldMatrix<Dfp> matrix) {
        return matrix.scalarMultiply(field.newDfp(factor));
    }

    /** [A, B; C, D], of square blocks of one order. */
    public FieldMatrix<Dfp> blocks(FieldMatrix<Dfp> a, FieldMatrix<Dfp> b, FieldMatrix<Dfp> c, FieldMatrix<Dfp> d) {
        int order = a.getRowDimension();
        FieldMatrix<Dfp> whole = new Array2DRowFieldMatrix<>(field, 2 * order, 2 * order);
        whole.setSubMatrix(a.getData(), 0, 0);
        whole.setSubMatrix(b.getData(), 0, order);
        whole.setSubMatrix(c.getData(), order, 0);
        whole.setSubMatrix(d.getData(), order, order);
        return whole;
    }

    /**
     * The sign function, by Roberts, <i>Linear model reduction and solution of the algebraic Riccati equation by use of
     * the sign function</i>: Z ← (Z/c + c·Z⁻¹)/2, where c gives Z/c a determinant of modulus 1. Empty if it has no limit.
     */
    public Optional<FieldMatrix<Dfp>> sign(FieldMatrix<Dfp> matrix) {
        FieldMatrix<Dfp> z = matrix;
        for (int step = 0; step < MAX_STEPS; step++) {
            Workers.checkpoint();
            FieldLUDecomposition<Dfp> lu = new FieldLUDecomposition<>(z);
            if (!lu.getSolver().isNonSingular()) {
                break;
            }
            double scale = Math.pow(10, log10(lu.getDeterminant()) / z.getRowDimension());
            Dfp c = field.newDfp(scale);
            FieldMatrix<Dfp> next = z.scalarMultiply(c.multiply(2).reciprocal())
                    .add(lu.getSolver().getInverse().scalarMultiply(c.divide(2)));
            if (agree(next, z)) {
                return Optional.of(next);
            }
            z = next;
        }
        return Optional.empty();
    }

    /** The inverse, or a {@link SingularException}. */
    public static FieldMatrix<Dfp> inverse(FieldMatrix<Dfp> matrix) {
        var solver = new FieldLUDecomposition<>(matrix).getSolver();
        if (!solver.isNonSingular()) {
            throw new SingularException();
        }
        return solver.getInverse();
    }

    /** Whether two matrices are equal to far more digits than double precision has. */
    public static boolean agree(FieldMatrix<Dfp> first, FieldMatrix<Dfp> second) {
        return rounded(first.subtract(second)).maxAbs()
                <= CONVERGED * rounded(first).maxAbs();
    }

    /** The nearest matrix in double precision. */
    public static Dense rounded(FieldMatrix<Dfp> matrix) {
        return Dense.of(
                matrix.getRowDimension(),
                matrix.getColumnDimension(),
                (row, column) -> matrix.getEntry(row, column).toDouble());
    }

    /** A determinant may lie beyond the range of a double. */
    private static double log10(Dfp value) {
        int exponent = value.intLog10();
        return exponent
                + Math.log10(Math.abs(value.divide(value.power10(exponent)).toDouble()));
    }
}
