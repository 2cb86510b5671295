package org.quadrix.impl.hodlr;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.SingularException;

/**
 * An immutable square matrix of any order that is a dense leaf, or two such matrices on the diagonal with low-rank
 * blocks beside them. Equal content in equal trees means equal.
 *
 * <p>Arithmetic drops singular values up to an absolute threshold from each off-diagonal block, so its error in the
 * 2-norm is about the threshold times the depth. A result has the tree of {@code this}. For blocks of rank k, a product
 * or inverse costs O(k²·n·log²n), and works on both halves at once.
 */
public final class Hodlr implements Operator {
    /** The leaf size at which the dense and low-rank work of a factorization balance. */
    public static final int LEAF_SIZE = 64;

    private final @Nullable Dense leaf;
    private final @Nullable Split<Hodlr> blocks;
    private final int size;
    private int hash;
    private volatile double norm = -1;

    private Hodlr(@Nullable Dense leaf, @Nullable Split<Hodlr> blocks, int size) {
        this.leaf = leaf;
        this.blocks = blocks;
        this.size = size;
    }

    /** Adopts a dense block. */
    public static Hodlr leaf(Dense block) {
        return new Hodlr(block, null, block.rows());
    }

    /** The matrix [first, upper; lower, second]. */
    public static Hodlr node(Hodlr first, LowRank upper, LowRank lower, Hodlr second) {
        return new Hodlr(null, new Split<>(first, upper, lower, second), first.size + second.size);
    }

    /** Compresses a dense matrix. A block stays a leaf if its off-diagonal ranks are too high to save anything. */
    public static Hodlr of(Dense matrix, int leafSize, double threshold) {
        return Recutting.compress(matrix, leafSize, threshold);
    }

    public boolean isLeaf() {
        return leaf != null;
    }

    /** The entries of a leaf, not copied. */
    public Dense block() {
        return Objects.requireNonNull(leaf);
    }

    /** The four blocks of a node. */
    public Split<Hodlr> blocks() {
        return Objects.requireNonNull(blocks);
    }

    /** The four blocks at any cut, exact up to rounding. */
    public Split<Hodlr> split(int cut) {
        return Recutting.split(this, cut);
    }

    @Override
    public int rows() {
        return size;
    }

    @Override
    public int columns() {
        return size;
    }

    /** The largest rank of an off-diagonal block. */
    public int rank() {
        if (blocks == null) {
            return 0;
        }
        int own = Math.max(blocks.upper().rank(), blocks.lower().rank());
        return Math.max(
                own,
                Math.max(blocks.first().rank(), hasTwins() ? 0 : blocks.second().rank()));
    }

    /** The sum of the diagonal. */
    public double trace() {
        return isLeaf()
                ? block().trace()
                : blocks().first().trace() + blocks().second().trace();
    }

    /** The estimate of the 2-norm, which is made once. */
    @Override
    public double normEstimate() {
        double known = norm;
        if (known < 0) {
            known = Operator.super.normEstimate();
            norm = known;
        }
        return known;
    }

    /** The numbers stored, with shared blocks counted each time. */
    long entries() {
        if (blocks == null) {
            return (long) size * size;
        }
        return (long) size * (blocks.upper().rank() + blocks.lower().rank())
                + blocks.first().entries()
                + blocks.second().entries();
    }

    /** Whether both diagonal blocks are one object. */
    @SuppressWarnings("ReferenceEquality")
    boolean hasTwins() {
        return blocks().first() == blocks().second();
    }

    @Override
    public Dense times(Dense block) {
        return multiply(block, false, Dense.zeros(size, block.columns()));
    }

    @Override
    public Dense transposeTimes(Dense block) {
        return multiply(block, true, Dense.zeros(size, block.columns()));
    }

    private Dense multiply(Dense input, boolean transposed, Dense output) {
        if (output.isEmpty()) {
            return output;
        }
        if (blocks == null) {
            return output.gemm(1, block(), transposed, input, false, 0);
        }
        Split<Hodlr> parts = blocks;
        Dense top = input.rowRange(0, parts.cut());
        Dense bottom = input.rowRange(parts.cut(), size);
        LowRank upper = transposed ? parts.lower().transposed() : parts.upper();
        LowRank lower = transposed ? parts.upper().transposed() : parts.lower();
        Halves.run(
                size,
                input.columns(),
                () -> parts.first()
                        .multiply(top, transposed, output.rowRange(0, parts.cut()))
                        .addProduct(1, upper.u(), upper.v().transposeTimes(bottom)),
                () -> parts.second()
                        .multiply(bottom, transposed, output.rowRange(parts.cut(), size))
                        .addProduct(1, lower.u(), lower.v().transposeTimes(top)));
        return output;
    }

    @Override
    public Dense toDense() {
        if (blocks == null) {
            return block().copy();
        }
        return Dense.stacked(
                Dense.beside(blocks.first().toDense(), blocks.upper().toDense()),
                Dense.beside(blocks.lower().toDense(), blocks.second().toDense()));
    }

    /** The nested form over the same tree, exactly. */
    public Nested toNested() {
        return toNested(new Memo<>());
    }

    private Nested toNested(Memo<Hodlr, Nested> done) {
        return done.get(
                this,
                () -> isLeaf()
                        ? Nested.leaf(block())
                        : Nested.node(
                                blocks().first().toNested(done),
                                blocks().second().toNested(done),
                                blocks().coupling()));
    }

    public Hodlr transpose() {
        return map(
                Dense::transpose,
                parts -> new Split<>(
                        parts.first(), parts.lower().transposed(), parts.upper().transposed(), parts.second()));
    }

    public Hodlr scaled(double factor) {
        return map(
                block -> block.scaled(factor),
                parts -> new Split<>(
                        parts.first(),
                        parts.upper().scaled(factor),
                        parts.lower().scaled(factor),
                        parts.second()));
    }

    /** Returns this + shift·I. */
    public Hodlr plusIdentity(double shift) {
        return map(block -> block.copy().addToDiagonal(shift), UnaryOperator.identity());
    }

    /** The symmetric part. Each lower block shares the factors of the upper one. */
    public Hodlr symmetrized(double threshold) {
        return map(block -> block.copy().symmetrize(), parts -> {
            LowRank mean =
                    parts.upper().plus(parts.lower().transposed()).scaled(0.5).truncated(threshold);
            return new Split<>(parts.first(), mean, mean.transposed(), parts.second());
        });
    }

    /** Maps the leaves, and the off-diagonal blocks of each node. */
    private Hodlr map(UnaryOperator<Dense> onLeaf, UnaryOperator<Split<Hodlr>> onNode) {
        if (isLeaf()) {
            return leaf(onLeaf.apply(block()));
        }
        Split<Hodlr> parts = onNode.apply(blocks());
        var halves = Halves.both(
                hasTwins(),
                () -> parts.first().map(onLeaf, onNode),
                () -> parts.second().map(onLeaf, onNode));
        return node(halves.first(), parts.upper(), parts.lower(), halves.second());
    }

    public Hodlr plus(LowRank term, double threshold) {
        return term.rank() == 0 ? this : Arithmetic.sum(this, 0, null, term, threshold);
    }

    /** Returns this + factor·other. */
    public Hodlr plus(double factor, Hodlr other, double threshold) {
        return Arithmetic.sum(this, factor, other, LowRank.zero(size, size), threshold);
    }

    public Hodlr times(Hodlr other, double threshold) {
        return Arithmetic.product(this, other, LowRank.zero(size, size), threshold);
    }

    /**
     * The inverse, truncated relative to its own norm.
     *
     * @throws SingularException if this matrix or one of its diagonal blocks is singular
     */
    public Hodlr inverse(double relativeThreshold) {
        Nested inverse = NestedInverse.of(toNested());
        return inverse.toHodlr(relativeThreshold * inverse.normEstimate());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Hodlr that
                        && hashCode() == that.hashCode()
                        && Objects.equals(leaf, that.leaf)
                        && Objects.equals(blocks, that.blocks));
    }

    @Override
    public int hashCode() {
        if (hash == 0) {
            hash = Objects.hash(leaf, blocks);
        }
        return hash;
    }
}
