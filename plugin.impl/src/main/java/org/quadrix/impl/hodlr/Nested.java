package org.quadrix.impl.hodlr;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;

/**
 * An immutable square matrix that is a dense leaf, or diag(first, second) plus one low-rank {@link Term}. Divide and
 * conquer yields this form without recompression, for either equation. Subtrees may be one shared object, and every
 * operation keeps them so. Equality is identity.
 */
public final class Nested implements Operator {
    private final int order;
    private final @Nullable Dense leaf;
    private final List<Nested> halves;
    private final Term term;
    private final int rank;

    /** A node without a leaf or halves is just its term. It occurs only inside a {@link SymmetricNested}. */
    Nested(int order, @Nullable Dense leaf, List<Nested> halves, Term term) {
        if (term.end() > order || term.u().rows() != term.v().rows()) {
            throw new IllegalArgumentException("the low-rank term does not lie within the node");
        }
        this.order = order;
        this.leaf = leaf;
        this.halves = halves;
        this.term = term;
        rank = halves.isEmpty() ? term.rank() : Math.max(term.rank(), Math.max(first().rank, second().rank));
    }

    /** Adopts a dense block. */
    public static Nested leaf(Dense block) {
        return new Nested(block.rows(), block, List.of(), Term.of(0, LowRank.zero(block.rows(), block.rows())));
    }

    public static Nested blockDiagonal(Nested first, Nested second) {
        int order = first.order + second.order;
        return node(first, second, LowRank.zero(order, order));
    }

    /** The matrix diag(first, second) + term. */
    public static Nested node(Nested first, Nested second, LowRank term) {
        return node(first, second, Term.of(0, term));
    }

    /** The matrix diag(first, second) + term. */
    public static Nested node(Nested first, Nested second, Term term) {
        return new Nested(first.order + second.order, null, List.of(first, second), term);
    }

    public boolean isLeaf() {
        return leaf != null;
    }

    /** The entries of a leaf, not copied. */
    public Dense block() {
        return Objects.requireNonNull(leaf);
    }

    /** The two diagonal blocks of a node, and none of a leaf. */
    public List<Nested> halves() {
        return halves;
    }

    public Nested first() {
        return halves.get(0);
    }

    public Nested second() {
        return halves.get(1);
    }

    /** The term of this node as it is stored. It has rank 0 in a leaf. */
    public Term storedTerm() {
        return term;
    }

    /** The term of this node, over all its rows and columns. */
    public LowRank term() {
        return term.padded(order);
    }

    @Override
    public int rows() {
        return order;
    }

    @Override
    public int columns() {
        return order;
    }

    /** The sum, whose term joins that of this node, not truncated. */
    public Nested plus(LowRank other) {
        return plus(Term.of(0, other));
    }

    /** The sum, whose term joins that of this node, not truncated. */
    public Nested plus(Term other) {
        if (isLeaf()) {
            return leaf(other.padded(order).toDense().add(1, block()));
        }
        return node(first(), second(), term.rank() == 0 ? other : Term.of(0, term().plus(other.padded(order))));
    }

    /** The largest rank of a node's term. */
    public int rank() {
        return rank;
    }

    /** Whether both halves are one object. */
    boolean hasTwins() {
        return first() == second();
    }

    @Override
    public Dense times(Dense block) {
        return NestedProduct.of(this, 0, false, block);
    }

    @Override
    public Dense transposeTimes(Dense block) {
        return NestedProduct.of(this, 0, true, block);
    }

    /** The diagonal block from one row, inclusive, to another, exclusive. */
    public Operator window(int from, int to) {
        return Operator.of(
                to - from,
                to - from,
                block -> NestedProduct.of(this, from, false, block),
                block -> NestedProduct.of(this, from, true, block));
    }

    @Override
    public Dense toDense() {
        if (isLeaf()) {
            return block().copy();
        }
        Dense dense = term().toDense();
        return halves.isEmpty() ? dense : dense.add(1, Dense.blockDiagonal(first().toDense(), second().toDense()));
    }

    /** The HODLR form over the same tree, without singular values up to an absolute threshold. */
    public Hodlr toHodlr(double threshold) {
        return Flattening.of(this, LowRank.zero(order, order), threshold);
    }
}
