package org.quadrix.impl.structure;

import java.util.IdentityHashMap;
import java.util.Map;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.hodlr.Hodlr;
import org.quadrix.impl.hodlr.Nested;
import org.quadrix.impl.hodlr.Split;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.LowRankMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.PermutedMatrix;
import org.quadrix.matrix.ProductMatrix;
import org.quadrix.matrix.SparseMatrix;
import org.quadrix.matrix.SumMatrix;

/** Converts between the API's matrices and the internal forms. Subtrees that are one object stay one object. */
public final class Matrices {
    private Matrices() {}

    /** All entries, as a new matrix. */
    public static Dense toDense(Matrix matrix) {
        return Dense.wrap(matrix.toDense().toColumnMajor(), matrix.rows(), matrix.columns());
    }

    /** The nonzero entries of a matrix of any shape. Low-rank and HODLR input is expanded for this. */
    public static Sparse toSparse(Matrix matrix) {
        if (matrix instanceof SparseMatrix sparse) {
            return Sparse.wrap(sparse.rows(), sparse.columnStarts(), sparse.rowIndices(), sparse.values());
        }
        if (matrix instanceof SumMatrix sum) {
            return sum.terms().stream()
                    .map(Matrices::toSparse)
                    .reduce(Sparse::plus)
                    .orElseThrow();
        }
        if (matrix instanceof PermutedMatrix permuted) {
            return Ordering.of(permuted.order()).inverse().apply(toSparse(permuted.inner()));
        }
        if (matrix instanceof ProductMatrix product && isMadeOfSparse(product)) {
            return toSparse(product.left()).times(toSparse(product.right()));
        }
        return Sparse.of(toDense(matrix));
    }

    private static boolean isMadeOfSparse(Matrix matrix) {
        if (matrix instanceof ProductMatrix product) {
            return isMadeOfSparse(product.left()) && isMadeOfSparse(product.right());
        }
        if (matrix instanceof SumMatrix sum) {
            return sum.terms().stream().allMatch(Matrices::isMadeOfSparse);
        }
        return matrix instanceof PermutedMatrix permuted
                ? isMadeOfSparse(permuted.inner())
                : matrix instanceof SparseMatrix;
    }

    /** The factors, with the weights in U. */
    public static LowRank toLowRank(LowRankMatrix matrix) {
        return new LowRank(toDense(matrix.left()).scaleColumns(matrix.weights()), toDense(matrix.right()));
    }

    /**
     * A square matrix of finite entries in its cheapest form. Dense input is searched for zeros, for low rank and for low
     * HODLR rank. Structured input is never expanded, except a HODLR matrix that is stored in another order.
     */
    public static Coefficient toCoefficient(Matrix matrix) {
        return new Analysis().of(matrix);
    }

    public static DenseMatrix toMatrix(Dense dense) {
        return Matrix.adopt(dense.rows(), dense.columns(), dense.toArray());
    }

    public static SparseMatrix toMatrix(Sparse sparse) {
        int[] rows = new int[sparse.nonzeros()];
        int[] columns = new int[rows.length];
        double[] values = new double[rows.length];
        for (int column = 0; column < sparse.columns(); column++) {
            for (int entry = sparse.start(column); entry < sparse.start(column + 1); entry++) {
                rows[entry] = sparse.row(entry);
                columns[entry] = column;
                values[entry] = sparse.value(entry);
            }
        }
        return Matrix.sparse(sparse.rows(), sparse.columns(), rows, columns, values);
    }

    public static LowRankMatrix toMatrix(LowRank lowRank) {
        return Matrix.lowRank(toMatrix(lowRank.u()), toMatrix(lowRank.v()));
    }

    public static Matrix toMatrix(Coefficient coefficient) {
        Matrix sum = toMatrix(coefficient.sparse());
        Hodlr hodlr = coefficient.hodlr();
        if (hodlr != null) {
            sum = coefficient.sparse().nonzeros() == 0 ? toMatrix(hodlr) : sum.plus(toMatrix(hodlr));
        }
        return coefficient.lowRank().rank() == 0 ? sum : sum.plus(toMatrix(coefficient.lowRank()));
    }

    public static Matrix toMatrix(Hodlr hodlr) {
        return toMatrix(hodlr, new IdentityHashMap<>());
    }

    @SuppressWarnings("ReferenceEquality")
    private static Matrix toMatrix(Hodlr hodlr, Map<Hodlr, Matrix> done) {
        Matrix matrix = done.get(hodlr);
        if (matrix == null) {
            if (hodlr.isLeaf()) {
                matrix = toMatrix(hodlr.block());
            } else {
                Split<Hodlr> parts = hodlr.blocks();
                LowRankMatrix upper = toMatrix(parts.upper());
                boolean mirrored = parts.lower().u() == parts.upper().v()
                        && parts.lower().v() == parts.upper().u();
                LowRankMatrix lower = mirrored ? upper.transpose() : toMatrix(parts.lower());
                matrix = Matrix.hodlr(toMatrix(parts.first(), done), upper, lower, toMatrix(parts.second(), done));
            }
            done.put(hodlr, matrix);
        }
        return matrix;
    }

    /** Each node becomes the sum of a block diagonal and a low-rank matrix. */
    public static Matrix toMatrix(Nested nested) {
        return new NestedMatrices().toMatrix(nested);
    }

    /** A square matrix that was computed in an ordering, as the caller numbers it. */
    public static Matrix inOriginalOrder(Matrix reordered, Ordering ordering) {
        return ordering.isIdentity() ? reordered : Matrix.permuted(reordered, ordering.indices());
    }
}
