package org.quadrix.impl.structure;

import java.util.IdentityHashMap;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.hodlr.Hodlr;
import org.quadrix.impl.hodlr.Sketch;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.matrix.HodlrMatrix;
import org.quadrix.matrix.LowRankMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.PermutedMatrix;
import org.quadrix.matrix.ProductMatrix;
import org.quadrix.matrix.SparseMatrix;
import org.quadrix.matrix.SumMatrix;

/** Finds the cheapest form of one of the caller's square matrices, whatever form it came in. */
final class Analysis {

    /** A matrix with at most one nonzero in this many entries is sparse. */
    private static final int SPARSITY = 4;

    private static final int HIGHEST_GLOBAL_RANK = 64;

    private final IdentityHashMap<Matrix, Hodlr> trees = new IdentityHashMap<>();

    Coefficient of(Matrix matrix) {
        if (matrix instanceof SparseMatrix) {
            Sparse sparse = Matrices.toSparse(matrix);
            return isSparse(sparse.nonzeros(), sparse.rows())
                    ? Coefficient.of(sparse).withHubsAsLowRank()
                    : ofDense(sparse.toDense());
        }
        if (matrix instanceof LowRankMatrix lowRank) {
            return Coefficient.of(Matrices.toLowRank(lowRank));
        }
        if (matrix instanceof SumMatrix sum) {
            return sum.terms().stream().map(this::of).reduce(Coefficient::plus).orElseThrow();
        }
        if (matrix instanceof HodlrMatrix) {
            return Coefficient.of(tree(matrix));
        }
        if (matrix instanceof PermutedMatrix permuted) {
            return of(permuted.inner()).reordered(Ordering.of(permuted.order()).inverse());
        }
        if (matrix instanceof ProductMatrix product) {
            return product.left().columns() == matrix.rows()
                    ? of(product.left()).times(of(product.right()))
                    : ofProduct(Matrices.toSparse(product.left()), Matrices.toSparse(product.right()));
        }
        return ofDense(Matrices.toDense(matrix));
    }

    private Hodlr tree(Matrix matrix) {
        Hodlr tree = trees.get(matrix);
        if (tree == null) {
            if (!(matrix instanceof HodlrMatrix node)) {
                tree = matrix.rows() <= Hodlr.LEAF_SIZE
                        ? Hodlr.leaf(Matrices.toDense(matrix))
                        : of(matrix).toHodlr();
            } else if (node.first().rows() == 0 || node.second().rows() == 0) {
                tree = tree(node.first().rows() == 0 ? node.second() : node.first());
            } else {
                tree = Hodlr.node(
                        tree(node.first()),
                        Matrices.toLowRank(node.upper()),
                        Matrices.toLowRank(node.lower()),
                        tree(node.second()));
            }
            trees.put(matrix, tree);
        }
        return tree;
    }

    static Coefficient ofDense(Dense dense) {
        int size = dense.rows();
        long nonzeros = 0;
        for (int column = 0; column < size; column++) {
            for (int row = 0; row < size; row++) {
                nonzeros += dense.get(row, column) == 0 ? 0 : 1;
            }
        }
        if (isSparse(nonzeros, size)) {
            return Coefficient.of(Sparse.of(dense)).withHubsAsLowRank();
        }
        // Dense input loses only the singular values that are the noise of its own rounding.
        double threshold = Rounding.DOZENS * dense.normEstimate();
        return Sketch.of(dense, threshold, Math.min(HIGHEST_GLOBAL_RANK, size / 8))
                .filter(lowRank -> keepsDiagonal(lowRank, dense))
                .map(Coefficient::of)
                .orElseGet(() -> Coefficient.of(Hodlr.of(dense, Hodlr.LEAF_SIZE, threshold)));
    }

    /** A badly scaled matrix of full rank looks like one of low rank in norm, but loses its small diagonal entries. */
    private static boolean keepsDiagonal(LowRank lowRank, Dense dense) {
        return IntStream.range(0, dense.rows()).allMatch(at -> {
            double entry = 0;
            for (int column = 0; column < lowRank.rank(); column++) {
                entry += lowRank.u().get(at, column) * lowRank.v().get(at, column);
            }
            return dense.get(at, at) == 0 || Math.abs(entry - dense.get(at, at)) <= 1e-6 * Math.abs(dense.get(at, at));
        });
    }

    /** Small matrices are kept entry by entry, which is exact. */
    private static boolean isSparse(long nonzeros, int size) {
        return size <= Hodlr.LEAF_SIZE || nonzeros * SPARSITY <= (long) size * size;
    }

    /** A product is a sum of columns times rows: the short ones form its sparse part, the long ones its low-rank part. */
    private static Coefficient ofProduct(Sparse left, Sparse right) {
        int size = left.rows();
        Sparse rightRows = right.transpose();
        boolean[] isLong = new boolean[left.columns()];
        for (int inner = 0; inner < isLong.length; inner++) {
            long entries = (long) (left.start(inner + 1) - left.start(inner))
                    * (rightRows.start(inner + 1) - rightRows.start(inner));
            isLong[inner] = entries > Math.min(size, 1024);
        }
        int[] all = IntStream.range(0, size).toArray();
        int[] longOnes =
                IntStream.range(0, isLong.length).filter(inner -> isLong[inner]).toArray();
        int[] shortOnes = IntStream.range(0, isLong.length)
                .filter(inner -> !isLong[inner])
                .toArray();
        Coefficient sparse = Coefficient.of(left.select(all, shortOnes).times(right.select(shortOnes, all)));
        var lowRank = new LowRank(
                left.select(all, longOnes).toDense(),
                rightRows.select(all, longOnes).toDense());
        return lowRank.rank() > size / SPARSITY ? sparse.plus(ofDense(lowRank.toDense())) : sparse.plus(lowRank);
    }
}
