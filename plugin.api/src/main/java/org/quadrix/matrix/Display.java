package org.quadrix.matrix;

import java.util.Locale;

/** A matrix as text, for people. */
final class Display {
    /** Up to this many rows and columns, the entries fit on a screen. */
    private static final int LARGEST_SHOWN = 10;

    private Display() {}

    static String of(Matrix matrix) {
        boolean small = matrix.rows() <= LARGEST_SHOWN && matrix.columns() <= LARGEST_SHOWN;
        return heading(matrix) + (small ? rows(matrix.toDense()) : storage(matrix));
    }

    private static String heading(Matrix matrix) {
        return matrix.getClass().getSimpleName() + "(" + matrix.shape() + ")";
    }

    private static String storage(Matrix matrix) {
        if (matrix instanceof SparseMatrix sparse) {
            return " with " + sparse.nonzeros() + " nonzeros";
        }
        if (matrix instanceof LowRankMatrix lowRank) {
            return " of rank " + lowRank.rank();
        }
        if (matrix instanceof SumMatrix sum) {
            return " of " + sum.terms().size() + " terms";
        }
        if (matrix instanceof ProductMatrix product) {
            return " of " + heading(product.left()) + " and " + heading(product.right());
        }
        if (matrix instanceof HodlrMatrix node) {
            return " with couplings of rank " + node.upper().rank() + " and "
                    + node.lower().rank();
        }
        return matrix instanceof PermutedMatrix permuted ? " of " + heading(permuted.inner()) : "";
    }

    private static String rows(DenseMatrix matrix) {
        int[] widths = new int[matrix.columns()];
        for (int column = 0; column < widths.length; column++) {
            for (int row = 0; row < matrix.rows(); row++) {
                widths[column] = Math.max(
                        widths[column], number(matrix.entry(row, column)).length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < matrix.rows() && widths.length > 0; row++) {
            text.append('\n');
            for (int column = 0; column < widths.length; column++) {
                String number = number(matrix.entry(row, column));
                text.append(" ".repeat(2 + widths[column] - number.length())).append(number);
            }
        }
        return text.toString();
    }

    /** Six significant digits, less the zeros that end a fraction. */
    private static String number(double value) {
        return value == 0
                ? "0"
                : String.format(Locale.ROOT, "%.6g", value).replaceFirst("(\\.\\d*?[1-9])0+(?=e|$)|\\.0+(?=e|$)", "$1");
    }
}
