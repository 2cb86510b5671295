package org.quadrix.impl.hodlr;

import java.util.Optional;
import org.quadrix.impl.dense.Cholesky;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.work.Workers;

/**
 * Proves a nested matrix positive definite by factoring it as W·Wᵀ. If the diagonal blocks are W₀W₀ᵀ and the term is
 * U·D·Uᵀ, with W₀⁻¹U = Z·T for an orthonormal Z and I + T·D·Tᵀ = L·Lᵀ, then W = W₀(I + Z(L − I)Zᵀ).
 */
public final class SymmetricNestedRoot {
    /** Overwrites a block with W⁻¹ times it. */
    private interface Inverse {
        void apply(Dense block);
    }

    private final Memo<SymmetricNested, Optional<Inverse>> done = new Memo<>();

    private final double shift;

    private SymmetricNestedRoot(double shift) {
        this.shift = shift;
    }

    /** Whether the matrix and every subtree of it, plus a shift times I, are positive definite to within rounding. */
    public static boolean exists(SymmetricNested matrix, double shift) {
        return new SymmetricNestedRoot(shift).of(matrix).isPresent();
    }

    private Optional<Inverse> of(SymmetricNested matrix) {
        return done.get(matrix, () -> {
            Dense leaf = matrix.leafBlock();
            if (leaf != null) {
                return Cholesky.of(leaf.copy().addToDiagonal(shift))
                        .map(root -> block -> block.set(root.factor().solveTransposed(block)));
            }
            return matrix.blocks().isEmpty()
                    ? Optional.empty()
                    : ofBlocks(matrix).flatMap(blocks -> withTerm(blocks, matrix.term()));
        });
    }

    private Optional<Inverse> ofBlocks(SymmetricNested matrix) {
        int cut = matrix.blocks().get(0).rows();
        Workers.Both<Optional<Inverse>, Optional<Inverse>> halves = Workers.both(
                () -> of(matrix.blocks().get(0)), () -> of(matrix.blocks().get(1)));
        return halves.first()
                .flatMap(first -> halves.second().map(second -> block -> {
                    first.apply(block.rowRange(0, cut));
                    second.apply(block.rowRange(cut, block.rows()));
                }));
    }

    private static Optional<Inverse> withTerm(Inverse blocks, SymmetricLowRank term) {
        if (term.rank() == 0) {
            return Optional.of(blocks);
        }
        Dense whitened = term.u().copy();
        blocks.apply(whitened);
        Qr qr = Qr.of(whitened);
        Dense basis = qr.q();
        return Cholesky.of(new SymmetricLowRank(qr.r(), term.d()).toDense().addToDiagonal(1))
                .map(root -> block -> {
                    blocks.apply(block);
                    Dense inside = basis.transposeTimes(block);
                    block.addProduct(
                            1, basis, root.factor().solveTransposed(inside).add(-1, inside));
                });
    }
}
