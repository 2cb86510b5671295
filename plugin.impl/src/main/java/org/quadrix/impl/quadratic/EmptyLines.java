package org.quadrix.impl.quadratic;

import java.util.List;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.structure.polynomial.Polynomial;
import org.quadrix.solve.NoSolutionException;

/** Finds the commonest cause of a polynomial that is singular everywhere, at the price of six products. */
final class EmptyLines {
    private EmptyLines() {}

    /** Throws if a row or a column is zero in all three coefficients. */
    static void requireNone(Polynomial polynomial, Ordering ordering) {
        List<Operator> coefficients = List.of(polynomial.a(), polynomial.b(), polynomial.c());
        requireNone("row", coefficients, ordering);
        requireNone("column", coefficients.stream().map(Operator::transposed).toList(), ordering);
    }

    private static void requireNone(String kind, List<Operator> coefficients, Ordering ordering) {
        Dense probe = Dense.random(coefficients.get(0).rows(), 1, 0);
        Dense images = ordering.restoreRows(Dense.beside(
                coefficients.stream().map(matrix -> matrix.times(probe)).toList()));
        for (int line = 0; line < images.rows(); line++) {
            if (images.rowRange(line, line + 1).maxAbs() == 0) {
                throw new NoSolutionException(
                        NoSolutionException.Reason.NO_MINIMAL_SOLUTION,
                        "The equation has no minimal solution: " + kind + " " + (line + 1)
                                + " is zero in A, B and C, so λ²A + λB + C is singular for every λ.");
            }
        }
    }
}
