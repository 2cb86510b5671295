package org.quadrix.impl.kernel;

import org.netlib.lapack.Dlasy2;
import org.netlib.util.doubleW;
import org.netlib.util.intW;
import org.quadrix.kernel.Block;

/**
 * Substitution with real Schur forms. netlib's dtrsyl and dtrevc would do, but they share static scratch arrays between
 * threads, and are too long for the JIT.
 */
final class QuasiTriangular {
    private static final double ROUNDOFF = Math.ulp(1.0);

    /** An eigenvector is rescaled at this size, so that the next division cannot overflow. */
    private static final double HUGE = 1e100;

    private QuasiTriangular() {}

    /** Overwrites C with the Y of SᵀY + Y·T = C, a diagonal block of each at a time. */
    static boolean sylvester(Block s, Block t, Block c) {
        double smallest = Math.max(Double.MIN_NORMAL, ROUNDOFF * Math.max(Vectors.largest(s), Vectors.largest(t)));
        double[] y = c.data();
        boolean regular = true;
        for (int column = 0, width; column < c.columns(); column += width) {
            width = startsPair(t, column) ? 2 : 1;
            Multiplication.multiply(
                    -1,
                    c.part(0, 0, c.rows(), column),
                    false,
                    t.part(0, column, column, width),
                    false,
                    1,
                    c.part(0, column, c.rows(), width));
            for (int row = 0, height; row < c.rows(); row += height) {
                height = startsPair(s, row) ? 2 : 1;
                for (int across = column; across < column + width; across++) {
                    for (int down = row; down < row + height; down++) {
                        y[c.index(down, across)] -= Vectors.dot(s.data(), s.index(0, down), y, c.index(0, across), row);
                    }
                }
                regular &= solveSmall(
                        s.part(row, row, height, height),
                        true,
                        1,
                        t.part(column, column, width, width),
                        c.part(row, column, height, width),
                        smallest);
            }
        }
        return regular;
    }

    /** The eigenvectors of a Schur form whose 2×2 blocks have equal diagonal entries, laid out as a kernel does. */
    static Block eigenvectors(Block t) {
        int order = t.rows();
        Block vectors = Block.zeros(order, order);
        double[] data = vectors.data();
        for (int column = 0, width; column < order; column += width) {
            width = startsPair(t, column) ? 2 : 1;
            Block own = t.part(column, column, width, width);
            Block basis = vectors.part(0, column, column + width, width);
            for (int at = column; at < column + width; at++) {
                data[vectors.index(at, at)] = 1;
            }
            completeInvariantBasis(t, own, basis);
            if (width == 2) {
                double above = t.data()[own.index(0, 1)];
                double below = t.data()[own.index(1, 0)];
                Vectors.scale(basis.part(0, 0, basis.rows(), 1), Math.copySign(Math.sqrt(Math.abs(above)), above));
                Vectors.scale(basis.part(0, 1, basis.rows(), 1), Math.sqrt(Math.abs(below)));
            }
        }
        return vectors;
    }

    /** Fills in the rows above the identity at the foot of a basis Y, so that T·Y = Y·own. */
    private static void completeInvariantBasis(Block t, Block own, Block basis) {
        double smallest = Math.max(1 / HUGE, ROUNDOFF * Vectors.largest(own));
        double[] y = basis.data();
        int height = own.rows();
        for (int row = basis.rows() - height; row > 0; ) {
            for (int across = 0; across < basis.columns(); across++) {
                for (int solved = row; solved < row + height; solved++) {
                    double weight = y[basis.index(solved, across)];
                    for (int above = 0; above < row; above++) {
                        y[basis.index(above, across)] -= weight * t.data()[t.index(above, solved)];
                    }
                }
            }
            height = row > 1 && startsPair(t, row - 2) ? 2 : 1;
            row -= height;
            Block unknown = basis.part(row, 0, height, basis.columns());
            solveSmall(t.part(row, row, height, height), false, -1, own, unknown, smallest);
            if (Vectors.largest(unknown) > HUGE) {
                Vectors.normalize(basis);
            }
        }
    }

    /** Overwrites C with the Y of op(S)·Y + sign·Y·T = C at order 1 or 2; false if a pivot had to be raised. */
    private static boolean solveSmall(Block s, boolean transpose, int sign, Block t, Block c, double smallest) {
        if (c.rows() == 1 && c.columns() == 1) {
            double pivot = s.data()[s.offset()] + sign * t.data()[t.offset()];
            c.data()[c.offset()] /= Math.abs(pivot) > smallest ? pivot : smallest;
            return Math.abs(pivot) > smallest;
        }
        double[] solution = new double[4];
        doubleW scale = new doubleW(1);
        intW info = new intW(0);
        Dlasy2.dlasy2(
                transpose,
                false,
                sign,
                c.rows(),
                c.columns(),
                s.data(),
                s.offset(),
                s.stride(),
                t.data(),
                t.offset(),
                t.stride(),
                c.data(),
                c.offset(),
                c.stride(),
                scale,
                solution,
                0,
                2,
                new doubleW(0),
                info);
        for (int column = 0; column < c.columns(); column++) {
            System.arraycopy(solution, 2 * column, c.data(), c.index(0, column), c.rows());
        }
        return info.val == 0 && scale.val == 1;
    }

    private static boolean startsPair(Block form, int at) {
        return at + 1 < form.rows() && form.data()[form.index(at + 1, at)] != 0;
    }
}
