package org.quadrix.impl.hodlr;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;

/**
 * An immutable square matrix that is a dense leaf, or diag(first, second) plus one low-rank term over the whole block.
 * Divide and conquer yields this form without recompression. Subtrees may be one shared object, and every operation
 * keeps them so. Equality is identity.
 */
public final class Nested implements Operator {
    private final @Nullable Dense leaf;
    private final @Nullable Nested first;
    private final @Nullable Nested second;
    private final LowRank term;

    private Nested(@Nullable Dense leaf, @Nullable Nested first, @Nullable Nested second, LowRank term) {
        this.leaf = leaf;
        this.first = first;
        this.second = second;
        this.term = term;
    }

    /** Adopts a dense block. */
    public static Nested leaf(Dense block) {
        return new Nested(block, null, null, LowRank.zero(block.rows(), block.rows()));
    }

    public static Nested blockDiagonal(Nested first, Nested second) {
        int size = first.rows() + second.rows();
        return node(first, second, LowRank.zero(size, size));
    }

    /** The matrix diag(first, second) + term. */
    public static Nested node(Nested first, Nested second, LowRank term) {
        if (term.rows() != first.rows() + second.rows() || term.columns() != term.rows()) {
            throw new IllegalArgumentException("the low-rank term does not cover both blocks");
        }
        return new Nested(null, first, second, term);
    }

    public boolean isLeaf() {
        return leaf != null;
    }

    /** The entries of a leaf, not copied. */
    public Dense block() {
        return Objects.requireNonNull(leaf);
    }

    public Nested first() {
        return Objects.requireNonNull(first);
    }

    public Nested second() {
        return Objects.requireNonNull(second);
    }

    /** The low-rank term of this node, which has rank 0 in a leaf. */
    public LowRank term() {
        return term;
    }

    @Override
    public int rows() {
        return term.rows();
    }

    @Override
    public int columns() {
        return term.rows();
    }

    /** The sum, whose term joins that of this node, not truncated. */
    public Nested plus(LowRank other) {
        return isLeaf() ? leaf(other.toDense().add(1, block())) : node(first(), second(), term.plus(other));
    }

    /** The largest rank of a node's term. */
    public int rank() {
        if (isLeaf()) {
            return 0;
        }
        return Math.max(term.rank(), Math.max(first().rank(), hasTwins() ? 0 : second().rank()));
    }

    /** Whether both halves are one object. */
    @SuppressWarnings("ReferenceEquality")
    boolean hasTwins() {
        return first == second;
    }

    @Override
    public Dense times(Dense block) {
        return product(block, false);
    }

    @Override
    public Dense transposeTimes(Dense block) {
        return product(block, true);
    }

    private Dense product(Dense block, boolean transposed) {
        Dense product = Dense.zeros(rows(), block.columns());
        if (!product.isEmpty()) {
            multiply(block, transposed, product);
        }
        return product;
    }

    private void multiply(Dense input, boolean transposed, Dense output) {
        if (isLeaf()) {
            output.gemm(1, block(), transposed, input, false, 0);
            return;
        }
        int cut = first().rows();
        if (!hasTwins()) {
            Halves.run(
                    rows(),
                    input.columns(),
                    () -> first().multiply(input.rowRange(0, cut), transposed, output.rowRange(0, cut)),
                    () -> second().multiply(input.rowRange(cut, rows()), transposed, output.rowRange(cut, rows())));
        } else if (isPacked(input) && isPacked(output)) {
            first().multiply(folded(input), transposed, folded(output));
        } else {
            output.set(product(input.copy(), transposed));
            return;
        }
        if (term.rank() > 0) {
            output.addProduct(
                    1, transposed ? term.v() : term.u(), (transposed ? term.u() : term.v()).transposeTimes(input));
        }
    }

    /** Whether the columns of a block follow each other without gaps. */
    static boolean isPacked(Dense block) {
        return block.stride() == block.rows() || block.columns() == 1;
    }

    /** A view of a packed block with the halves of each column side by side, so that twins act on both in one pass. */
    static Dense folded(Dense packed) {
        return Dense.view(packed.data(), packed.offset(), packed.rows() / 2, 2 * packed.columns(), packed.rows() / 2);
    }

    @Override
    public Dense toDense() {
        return isLeaf()
                ? block().copy()
                : Dense.blockDiagonal(first().toDense(), second().toDense())
                        .gemm(1, term.u(), false, term.v(), true, 1);
    }

    /** The HODLR form over the same tree, without singular values up to an absolute threshold. */
    public Hodlr toHodlr(double threshold) {
        return Flattening.of(this, LowRank.zero(rows(), rows()), threshold);
    }
}
