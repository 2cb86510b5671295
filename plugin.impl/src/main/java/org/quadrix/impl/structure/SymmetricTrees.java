package org.quadrix.impl.structure;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.HodlrMatrix;
import org.quadrix.matrix.LowRankMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.PermutedMatrix;
import org.quadrix.matrix.SumMatrix;

/** Carries a symmetric X between the API and the nested form. What has crossed once, either way, is not copied again. */
public final class SymmetricTrees {
    private final NestedMatrices exported = new NestedMatrices();
    private final IdentityHashMap<Matrix, SymmetricNested> imported = new IdentityHashMap<>();

    public Matrix toMatrix(SymmetricNested x) {
        return exported.toMatrix(x.tree());
    }

    /** The order in which a matrix is stored, unless it has no blocks and so can take any. */
    public Optional<Ordering> storedOrder(Matrix x) {
        if (x instanceof PermutedMatrix permuted) {
            return Optional.of(Ordering.of(permuted.order()));
        }
        return toNested(x).blocks().isEmpty() ? Optional.empty() : Optional.of(Ordering.identity(x.rows()));
    }

    /** The nested form in an order, which must be the {@link #storedOrder} if there is one. */
    public SymmetricNested toNested(Matrix x, Ordering ordering) {
        if (x instanceof PermutedMatrix permuted) {
            return toNested(permuted.inner());
        }
        SymmetricNested nested = toNested(x);
        if (ordering.isIdentity()) {
            return nested;
        }
        int[] order = ordering.indices();
        Dense entries = nested.leafBlock();
        return entries == null
                ? SymmetricNested.of(new SymmetricLowRank(
                        nested.term().u().selectRows(order), nested.term().d()))
                : SymmetricNested.leaf(entries.selectRows(order).selectColumns(order));
    }

    /** The nested form of a matrix that is symmetric in value, whatever its form. */
    public SymmetricNested toNested(Matrix x) {
        SymmetricNested nested = imported.get(x);
        if (nested == null) {
            nested = importNode(x);
            imported.put(x, nested);
            exported.remember(nested.tree(), x);
        }
        return nested;
    }

    private SymmetricNested importNode(Matrix x) {
        if (x instanceof DenseMatrix entries) {
            return SymmetricNested.leaf(SharedEntries.toDense(entries));
        }
        if (x instanceof LowRankMatrix term && term.hasOneFactor()) {
            return SymmetricNested.of(toTerm(term));
        }
        if (x instanceof HodlrMatrix node
                && node.first().rows() > 0
                && node.second().rows() > 0) {
            return SymmetricNested.blockDiagonal(toNested(node.first()), toNested(node.second()))
                    .plus(Symmetric.offDiagonal(Matrices.toLowRank(node.upper())));
        }
        if (x instanceof SumMatrix sum) {
            List<Matrix> terms = sum.terms();
            if (terms.size() == 2 && terms.get(1) instanceof LowRankMatrix term && term.hasOneFactor()) {
                return toNested(terms.get(0)).plus(toTerm(term));
            }
        }
        return Symmetric.nested(Matrices.toCoefficient(x));
    }

    private static SymmetricLowRank toTerm(LowRankMatrix term) {
        return new SymmetricLowRank(SharedEntries.toDense(term.left()), term.weights());
    }
}
