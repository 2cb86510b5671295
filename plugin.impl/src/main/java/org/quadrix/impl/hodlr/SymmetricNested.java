package org.quadrix.impl.hodlr;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.SymmetricLowRank;

/**
 * The symmetric sibling of {@link Nested}, at half the storage: a dense leaf, or a block diagonal of such matrices plus
 * one symmetric low-rank term. With no blocks it is just that term. Immutable; subtrees may be one shared object.
 */
public final class SymmetricNested implements Operator {

    private final @Nullable Dense leaf;
    private final List<SymmetricNested> blocks;
    private final SymmetricLowRank term;

    private SymmetricNested(@Nullable Dense leaf, List<SymmetricNested> blocks, SymmetricLowRank term) {
        this.leaf = leaf;
        this.blocks = blocks;
        this.term = term;
    }

    /** Adopts a dense symmetric block. */
    public static SymmetricNested leaf(Dense block) {
        return new SymmetricNested(block, List.of(), SymmetricLowRank.zero(block.rows()));
    }

    /** The matrix that is only a low-rank term. */
    public static SymmetricNested of(SymmetricLowRank term) {
        return new SymmetricNested(null, List.of(), term);
    }

    /** The matrix diag(first, second). */
    public static SymmetricNested blockDiagonal(SymmetricNested first, SymmetricNested second) {
        return new SymmetricNested(null, List.of(first, second), SymmetricLowRank.zero(first.rows() + second.rows()));
    }

    /** The sum, not truncated. A leaf stays a leaf. */
    public SymmetricNested plus(SymmetricLowRank other) {
        return leaf == null ? withTerm(term.plus(other)) : leaf(other.toDense().add(1, leaf));
    }

    /** The same diagonal blocks with another term. Not for a leaf. */
    public SymmetricNested withTerm(SymmetricLowRank other) {
        return new SymmetricNested(null, blocks, other);
    }

    /** The entries of a leaf, not copied, and otherwise null. */
    public @Nullable Dense leafBlock() {
        return leaf;
    }

    /** Two diagonal blocks, or none. */
    public List<SymmetricNested> blocks() {
        return blocks;
    }

    /** The low-rank term of this node. */
    public SymmetricLowRank term() {
        return term;
    }

    /** The largest rank of a node's term. */
    public int rank() {
        return Math.max(
                term.rank(),
                blocks.stream().mapToInt(SymmetricNested::rank).max().orElse(0));
    }

    @Override
    public int rows() {
        return term.rows();
    }

    @Override
    public int columns() {
        return term.rows();
    }

    @Override
    public Dense times(Dense block) {
        return NestedProduct.of(this, block);
    }

    @Override
    public Dense transposeTimes(Dense block) {
        return times(block);
    }

    @Override
    public Dense toDense() {
        if (leaf != null) {
            return leaf.copy();
        }
        return blocks.isEmpty()
                ? term.toDense()
                : Dense.blockDiagonal(blocks.get(0).toDense(), blocks.get(1).toDense())
                        .add(1, term.toDense());
    }

    /** The general form, whose leaves are small even where this matrix has no blocks. */
    public Nested toNested() {
        return toNested(new Memo<>(), new Memo<>());
    }

    private Nested toNested(Memo<SymmetricNested, Nested> done, Memo<Integer, Nested> zeros) {
        return done.get(this, () -> {
            if (leaf != null) {
                return Nested.leaf(leaf);
            }
            return blocks.isEmpty()
                    ? zero(rows(), zeros).plus(term.toLowRank())
                    : Nested.node(
                            blocks.get(0).toNested(done, zeros), blocks.get(1).toNested(done, zeros), term.toLowRank());
        });
    }

    private static Nested zero(int order, Memo<Integer, Nested> zeros) {
        return zeros.get(
                order,
                () -> order <= Hodlr.LEAF_SIZE
                        ? Nested.leaf(Dense.zeros(order, order))
                        : Nested.blockDiagonal(zero(Cuts.of(order), zeros), zero(order - Cuts.of(order), zeros)));
    }
}
