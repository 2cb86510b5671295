package org.quadrix.impl.quadratic.polynomial;

import java.util.IdentityHashMap;
import java.util.List;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.hodlr.Split;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Workers;
import org.quadrix.matrix.HodlrMatrix;
import org.quadrix.matrix.LowRankMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.PermutedMatrix;
import org.quadrix.matrix.ProductMatrix;
import org.quadrix.matrix.SparseMatrix;
import org.quadrix.matrix.SumMatrix;

/** Multiplies by one of the caller's matrices on the solve's kernel, in the form that it has, with no analysis. */
final class Operators {
    private static final int SHARED_ROWS = 2048;

    private final IdentityHashMap<Matrix, Operator> done = new IdentityHashMap<>();

    Operator of(Matrix matrix) {
        Operator operator = done.get(matrix);
        if (operator == null) {
            operator = convert(matrix);
            done.put(matrix, operator);
        }
        return operator;
    }

    private Operator convert(Matrix matrix) {
        if (matrix instanceof LowRankMatrix lowRank) {
            return Matrices.toLowRank(lowRank);
        }
        if (matrix instanceof SparseMatrix) {
            return Matrices.toSparse(matrix);
        }
        if (matrix instanceof HodlrMatrix node) {
            var blocks = new Split<>(
                    of(node.first()),
                    Matrices.toLowRank(node.upper()),
                    Matrices.toLowRank(node.lower()),
                    of(node.second()));
            var transposed = new Split<>(
                    blocks.first().transposed(),
                    blocks.lower().transposed(),
                    blocks.upper().transposed(),
                    blocks.second().transposed());
            return Operator.of(
                    matrix.rows(), matrix.rows(), block -> times(blocks, block), block -> times(transposed, block));
        }
        if (matrix instanceof SumMatrix sum) {
            return sum(sum.terms().stream().map(this::of).toList());
        }
        if (matrix instanceof ProductMatrix product) {
            Operator left = of(product.left());
            Operator right = of(product.right());
            return Operator.of(
                    matrix.rows(),
                    matrix.columns(),
                    block -> left.times(right.times(block)),
                    block -> right.transposeTimes(left.transposeTimes(block)));
        }
        if (matrix instanceof PermutedMatrix permuted) {
            Ordering ordering = Ordering.of(permuted.order());
            Operator inner = of(permuted.inner());
            return Operator.of(
                    matrix.rows(),
                    matrix.rows(),
                    block -> ordering.restoreRows(inner.times(ordering.applyToRows(block))),
                    block -> ordering.restoreRows(inner.transposeTimes(ordering.applyToRows(block))));
        }
        return Matrices.toDense(matrix);
    }

    private static Operator sum(List<Operator> terms) {
        Operator first = terms.get(0);
        if (terms.size() == 1) {
            return first;
        }
        Operator rest = sum(terms.subList(1, terms.size()));
        return Operator.of(
                first.rows(),
                first.columns(),
                block -> first.times(block).add(1, rest.times(block)),
                block -> first.transposeTimes(block).add(1, rest.transposeTimes(block)));
    }

    private static Dense times(Split<Operator> blocks, Dense block) {
        Dense top = block.rowRange(0, blocks.cut());
        Dense bottom = block.rowRange(blocks.cut(), block.rows());
        var halves = block.rows() < SHARED_ROWS
                ? new Workers.Both<>(blocks.first().times(top), blocks.second().times(bottom))
                : Workers.both(
                        () -> blocks.first().times(top), () -> blocks.second().times(bottom));
        if (blocks.upper().rank() + blocks.lower().rank() > 0) {
            halves.first().add(1, blocks.upper().times(bottom));
            halves.second().add(1, blocks.lower().times(top));
        }
        return Dense.stacked(halves.first(), halves.second());
    }
}
