package org.quadrix.impl.structure;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.hodlr.Nested;
import org.quadrix.impl.hodlr.Split;
import org.quadrix.impl.hodlr.Term;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.HodlrMatrix;
import org.quadrix.matrix.LowRankMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.PermutedMatrix;
import org.quadrix.matrix.ProductMatrix;
import org.quadrix.matrix.SparseMatrix;
import org.quadrix.matrix.SumMatrix;

/**
 * Carries nested matrices to and from the API, where a node is the sum of a block diagonal and a low-rank matrix.
 * Shared subtrees stay shared, and what has crossed once, either way, is not copied again.
 */
public final class NestedMatrices {
    private final IdentityHashMap<Nested, Matrix> exported = new IdentityHashMap<>();
    private final IdentityHashMap<Matrix, Nested> imported = new IdentityHashMap<>();

    /** The API's form, which shares the entries. */
    public Matrix toMatrix(Nested x) {
        Matrix matrix = exported.get(x);
        if (matrix == null) {
            matrix = x.isLeaf() ? SharedEntries.toMatrix(x.block()) : exportNode(x);
            exported.put(x, matrix);
        }
        return matrix;
    }

    private Matrix exportNode(Nested x) {
        if (x.halves().isEmpty()) {
            return toMatrix(x.storedTerm(), x.rows());
        }
        Matrix blocks = Matrix.blockDiagonal(toMatrix(x.first()), toMatrix(x.second()));
        return x.storedTerm().rank() == 0 ? blocks : blocks.plus(toMatrix(x.storedTerm(), x.rows()));
    }

    /** A term that covers only a window stands between diagonal blocks of zeros. */
    private static Matrix toMatrix(Term term, int order) {
        Matrix matrix = term.isSymmetric()
                ? Matrix.symmetricLowRank(SharedEntries.toMatrix(term.u()), term.weights())
                : Matrix.lowRank(SharedEntries.toMatrix(term.window().u()), SharedEntries.toMatrix(term.v()));
        matrix = term.offset() == 0 ? matrix : Matrix.blockDiagonal(zero(term.offset()), matrix);
        return term.end() == order ? matrix : Matrix.blockDiagonal(matrix, zero(order - term.end()));
    }

    private static Matrix zero(int order) {
        return Matrices.toMatrix(LowRank.zero(order, order));
    }

    /** Notes that a tree has the value of a matrix, which then serves as its API form. */
    public void remember(Nested x, Matrix matrix) {
        exported.put(x, matrix);
    }

    /** The nested form of a square matrix. One that was stored in another form is compressed. */
    public Nested toNested(Matrix matrix) {
        Nested nested = imported.get(matrix);
        if (nested == null) {
            nested = asStored(matrix)
                    .orElseGet(() -> Matrices.toCoefficient(matrix).toHodlr().toNested());
            imported.put(matrix, nested);
        }
        return nested;
    }

    private Optional<Nested> asStored(Matrix matrix) {
        if (matrix instanceof DenseMatrix entries) {
            return Optional.of(Nested.leaf(SharedEntries.toDense(entries)));
        }
        if (matrix instanceof HodlrMatrix node
                && node.first().rows() > 0
                && node.second().rows() > 0) {
            var blocks = new Split<>(
                    toNested(node.first()),
                    Matrices.toLowRank(node.upper()),
                    Matrices.toLowRank(node.lower()),
                    toNested(node.second()));
            return Optional.of(Nested.node(blocks.first(), blocks.second(), blocks.coupling()));
        }
        if (matrix instanceof SumMatrix sum) {
            List<Term> terms = new ArrayList<>();
            List<Matrix> others = new ArrayList<>();
            sum.terms().forEach(addend -> asTerm(addend, 0).ifPresentOrElse(terms::add, () -> others.add(addend)));
            if (others.size() == 1 && others.get(0) instanceof HodlrMatrix node) {
                Nested nested = toNested(node);
                for (Term term : terms) {
                    nested = nested.plus(term);
                }
                return Optional.of(nested);
            }
        }
        return Optional.empty();
    }

    /** A low-rank matrix, alone or between diagonal blocks of zeros. */
    private static Optional<Term> asTerm(Matrix matrix, int offset) {
        if (matrix instanceof LowRankMatrix term) {
            Dense u = SharedEntries.toDense(term.left());
            return Optional.of(
                    new Term(offset, u, term.weights(), term.hasOneFactor() ? u : SharedEntries.toDense(term.right())));
        }
        if (matrix instanceof HodlrMatrix node && isZero(node.upper()) && isZero(node.lower())) {
            if (isZero(node.first())) {
                return asTerm(node.second(), offset + node.first().rows());
            }
            return isZero(node.second()) ? asTerm(node.first(), offset) : Optional.empty();
        }
        return Optional.empty();
    }

    private static boolean isZero(Matrix matrix) {
        return matrix instanceof LowRankMatrix term && term.rank() == 0;
    }

    /** Multiplies by any matrix on the solve's kernel, in the form that it has. */
    public Operator operator(Matrix matrix) {
        if (matrix instanceof DenseMatrix entries) {
            return SharedEntries.toDense(entries);
        }
        if (matrix instanceof SparseMatrix) {
            return Matrices.toSparse(matrix);
        }
        if (matrix instanceof LowRankMatrix lowRank) {
            return lowRank.hasOneFactor()
                    ? new SymmetricLowRank(SharedEntries.toDense(lowRank.left()), lowRank.weights())
                    : Matrices.toLowRank(lowRank);
        }
        if (matrix instanceof ProductMatrix product) {
            Operator left = operator(product.left());
            Operator right = operator(product.right());
            return Operator.of(
                    matrix.rows(),
                    matrix.columns(),
                    block -> left.times(right.times(block)),
                    block -> right.transposeTimes(left.transposeTimes(block)));
        }
        if (matrix instanceof PermutedMatrix permuted) {
            Ordering ordering = Ordering.of(permuted.order());
            Operator inner = operator(permuted.inner());
            return Operator.of(
                    matrix.rows(),
                    matrix.rows(),
                    block -> ordering.restoreRows(inner.times(ordering.applyToRows(block))),
                    block -> ordering.restoreRows(inner.transposeTimes(ordering.applyToRows(block))));
        }
        if (matrix instanceof SumMatrix sum) {
            return asStored(sum).<Operator>map(tree -> tree).orElseGet(() -> sum(sum.terms()));
        }
        return toNested(matrix);
    }

    private Operator sum(List<Matrix> terms) {
        Operator first = operator(terms.get(0));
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
}
