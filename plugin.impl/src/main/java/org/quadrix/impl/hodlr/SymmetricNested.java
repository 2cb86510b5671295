package org.quadrix.impl.hodlr;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.SymmetricLowRank;

/**
 * A view of a {@link Nested} matrix whose leaves and terms are all symmetric. With no blocks it is just its term. Two
 * views are equal if they show the same tree.
 */
public record SymmetricNested(Nested tree) implements Operator {
    /** Adopts a dense symmetric block. */
    public static SymmetricNested leaf(Dense block) {
        return new SymmetricNested(Nested.leaf(block));
    }

    /** The matrix that is only a low-rank term. */
    public static SymmetricNested of(SymmetricLowRank term) {
        return new SymmetricNested(new Nested(term.rows(), null, List.of(), Term.of(term)));
    }

    /** The matrix diag(first, second). */
    public static SymmetricNested blockDiagonal(SymmetricNested first, SymmetricNested second) {
        return new SymmetricNested(Nested.blockDiagonal(first.toNested(), second.toNested()));
    }

    /** The sum, not truncated. A leaf stays a leaf. */
    public SymmetricNested plus(SymmetricLowRank other) {
        return tree.isLeaf() ? leaf(other.toDense().add(1, tree.block())) : withTerm(term().plus(other));
    }

    /** The same diagonal blocks with another term. Not for a leaf. */
    public SymmetricNested withTerm(SymmetricLowRank other) {
        return new SymmetricNested(new Nested(rows(), null, tree.halves(), Term.of(other)));
    }

    /** The entries of a leaf, not copied, and otherwise null. */
    public @Nullable Dense leafBlock() {
        return tree.isLeaf() ? tree.block() : null;
    }

    /** Two diagonal blocks, or none. */
    public List<SymmetricNested> blocks() {
        return tree.halves().stream().map(SymmetricNested::new).toList();
    }

    /** The low-rank term of this node. */
    public SymmetricLowRank term() {
        return new SymmetricLowRank(tree.storedTerm().u(), tree.storedTerm().weights());
    }

    /** The largest rank of a node's term. */
    public int rank() {
        return tree.rank();
    }

    @Override
    public int rows() {
        return tree.rows();
    }

    @Override
    public int columns() {
        return tree.rows();
    }

    @Override
    public Dense times(Dense block) {
        return tree.times(block);
    }

    @Override
    public Dense transposeTimes(Dense block) {
        return tree.times(block);
    }

    @Override
    public Dense toDense() {
        return tree.toDense();
    }

    /** The tree, with small leaves of zeros below a term that has no blocks. */
    public Nested toNested() {
        return tree.isLeaf() || !tree.halves().isEmpty()
                ? tree
                : zero(rows(), new Memo<>()).plus(tree.storedTerm());
    }

    private static Nested zero(int order, Memo<Integer, Nested> zeros) {
        return zeros.get(
                order,
                () -> order <= Hodlr.LEAF_SIZE
                        ? Nested.leaf(Dense.zeros(order, order))
                        : Nested.blockDiagonal(zero(Cuts.of(order), zeros), zero(order - Cuts.of(order), zeros)));
    }

    /** Written out, since linking a record's generated methods costs a fresh process some 50 ms. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SymmetricNested that && tree == that.tree;
    }

    @Override
    public int hashCode() {
        return tree.hashCode();
    }
}
