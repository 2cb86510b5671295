package org.quadrix.impl.structure;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.hodlr.Blocks;
import org.quadrix.impl.hodlr.Cuts;
import org.quadrix.impl.hodlr.Hodlr;
import org.quadrix.impl.hodlr.Memo;
import org.quadrix.impl.hodlr.Split;
import org.quadrix.impl.sparse.Hubs;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.sparse.Sparse;

/**
 * An immutable square matrix, held as the sum of a sparse part, a low-rank part and, if it is not sparse in itself, a
 * HODLR part. Two coefficients are equal if their parts hold exactly the same numbers, so a recursion can key on them.
 */
public final class Coefficient implements Operator {

    private final Sparse sparse;
    private final @Nullable Hodlr hodlr;
    private final LowRank lowRank;
    private int hash;

    private Coefficient(Sparse sparse, @Nullable Hodlr hodlr, LowRank lowRank) {
        if (sparse.rows() != sparse.columns()
                || lowRank.rows() != sparse.rows()
                || lowRank.columns() != sparse.rows()) {
            throw new IllegalArgumentException("the parts of a coefficient must be square and of one order");
        }
        this.sparse = sparse;
        this.hodlr = hodlr;
        this.lowRank = lowRank;
    }

    public static Coefficient of(Sparse sparse) {
        return of(sparse, LowRank.zero(sparse.rows(), sparse.rows()));
    }

    public static Coefficient of(Sparse sparse, LowRank lowRank) {
        return new Coefficient(sparse, null, lowRank);
    }

    public static Coefficient of(LowRank lowRank) {
        return of(Sparse.zero(lowRank.rows(), lowRank.rows()), lowRank);
    }

    public static Coefficient of(Hodlr hodlr) {
        int size = hodlr.rows();
        return new Coefficient(Sparse.zero(size, size), hodlr, LowRank.zero(size, size));
    }

    public static Coefficient identity(int size) {
        return of(Sparse.identity(size));
    }

    public static Coefficient zero(int size) {
        return of(Sparse.zero(size, size));
    }

    /** One order that narrows the bands of all these matrices. It is the given order if any has a HODLR part. */
    public static Ordering commonOrdering(List<Coefficient> matrices) {
        int size = matrices.get(0).rows();
        return matrices.stream().allMatch(Coefficient::isSparse)
                ? Ordering.narrowing(
                        size, matrices.stream().map(Coefficient::sparse).toList())
                : Ordering.identity(size);
    }

    /** Whether this is sparse plus low rank, with no HODLR part. */
    public boolean isSparse() {
        return hodlr == null;
    }

    public Sparse sparse() {
        return sparse;
    }

    public LowRank lowRank() {
        return lowRank;
    }

    /** The HODLR part, or null if {@link #isSparse()}. */
    public @Nullable Hodlr hodlr() {
        return hodlr;
    }

    public Coefficient withoutLowRank() {
        return lowRank.rank() == 0 ? this : new Coefficient(sparse, hodlr, LowRank.zero(rows(), rows()));
    }

    /** The same matrix, with the few full rows and columns of its sparse part moved to the low-rank part. */
    public Coefficient withHubsAsLowRank() {
        Hubs parts = Hubs.of(sparse);
        return parts.hubs().rank() == 0 ? this : new Coefficient(parts.remainder(), hodlr, lowRank.plus(parts.hubs()));
    }

    @Override
    public int rows() {
        return sparse.rows();
    }

    @Override
    public int columns() {
        return sparse.rows();
    }

    public boolean isIdentity() {
        return hodlr == null && lowRank.rank() == 0 && sparse.isIdentity();
    }

    public boolean isZero() {
        return hodlr == null && lowRank.rank() == 0 && sparse.nonzeros() == 0;
    }

    @Override
    public Dense times(Dense block) {
        Dense product = hodlr == null ? sparse.times(block) : hodlr.times(block).add(1, sparse.times(block));
        return lowRank.rank() == 0
                ? product
                : product.addProduct(1, lowRank.u(), lowRank.v().transposeTimes(block));
    }

    @Override
    public Dense transposeTimes(Dense block) {
        Dense product = hodlr == null
                ? sparse.transposeTimes(block)
                : hodlr.transposeTimes(block).add(1, sparse.transposeTimes(block));
        return lowRank.rank() == 0
                ? product
                : product.addProduct(1, lowRank.v(), lowRank.u().transposeTimes(block));
    }

    /** The product. Sparse plus low-rank factors give the same form, exactly. */
    public Coefficient times(Coefficient right) {
        if (isIdentity() || right.isIdentity()) {
            return isIdentity() ? right : this;
        }
        LowRank low = new LowRank(lowRank.u(), right.transposeTimes(lowRank.v()))
                .plus(new LowRank(withoutLowRank().times(right.lowRank.u()), right.lowRank.v()));
        if (isSparse() && right.isSparse()) {
            return of(sparse.times(right.sparse), low);
        }
        double threshold = Rounding.FEW * normBound() * right.normBound();
        return of(withoutLowRank().toHodlr().times(right.withoutLowRank().toHodlr(), threshold))
                .plus(low);
    }

    public Coefficient plus(LowRank term) {
        return term.rank() == 0 ? this : new Coefficient(sparse, hodlr, lowRank.plus(term));
    }

    public Coefficient plus(Sparse term) {
        return new Coefficient(sparse.plus(term), hodlr, lowRank);
    }

    public Coefficient plus(Coefficient other) {
        Hodlr sum = hodlr == null ? other.hodlr : hodlr;
        if (hodlr != null && other.hodlr != null) {
            sum = hodlr.plus(1, other.hodlr, Rounding.FEW * (hodlr.normEstimate() + other.hodlr.normEstimate()));
        }
        return new Coefficient(sparse.plus(other.sparse), sum, lowRank.plus(other.lowRank));
    }

    /** diag(this, corner), where this is sparse plus a term of low rank. */
    @Override
    public Coefficient followedBy(Dense corner) {
        Sparse unit = Sparse.identity(rows() + corner.rows());
        Sparse top = unit.block(0, 0, unit.rows(), rows());
        Sparse bottom = unit.block(0, rows(), unit.rows(), corner.rows());
        return of(
                top.times(sparse())
                        .times(top.transpose())
                        .plus(bottom.times(Sparse.of(corner)).times(bottom.transpose())),
                lowRank().padded(corner.rows()));
    }

    public Coefficient scaled(double factor) {
        return new Coefficient(
                sparse.scaled(factor), hodlr == null ? null : hodlr.scaled(factor), lowRank.scaled(factor));
    }

    /** The matrix diag(left)·this·diag(right). */
    public Coefficient scaled(double[] left, double[] right) {
        return new Coefficient(
                sparse.scaled(left, right),
                hodlr == null ? null : scaled(hodlr, left, right),
                scaled(lowRank, left, right));
    }

    private static LowRank scaled(LowRank term, double[] left, double[] right) {
        return new LowRank(term.u().copy().scaleRows(left), term.v().copy().scaleRows(right));
    }

    private static Hodlr scaled(Hodlr tree, double[] left, double[] right) {
        if (tree.isLeaf()) {
            return Hodlr.leaf(tree.block().scaled(left, right));
        }
        Split<Hodlr> parts = tree.blocks();
        double[] top = Arrays.copyOf(left, parts.cut());
        double[] bottom = Arrays.copyOfRange(left, parts.cut(), left.length);
        double[] front = Arrays.copyOf(right, parts.cut());
        double[] back = Arrays.copyOfRange(right, parts.cut(), right.length);
        return Hodlr.node(
                scaled(parts.first(), top, front),
                scaled(parts.upper(), top, back),
                scaled(parts.lower(), bottom, front),
                scaled(parts.second(), bottom, back));
    }

    public Coefficient transpose() {
        return new Coefficient(sparse.transpose(), hodlr == null ? null : hodlr.transpose(), lowRank.transposed());
    }

    /** This matrix in a new order. A HODLR part does not survive that: it is expanded and compressed again. */
    public Coefficient reordered(Ordering ordering) {
        if (ordering.isIdentity()) {
            return this;
        }
        Coefficient reordered = of(ordering.apply(sparse), ordering.apply(lowRank));
        if (hodlr == null) {
            return reordered;
        }
        int[] indices = ordering.indices();
        return reordered.plus(Analysis.ofDense(
                Matrices.toDense(Matrices.toMatrix(hodlr)).selectRows(indices).selectColumns(indices)));
    }

    /** The four blocks at the shared cut, {@link Cuts#of}. */
    public Split<Coefficient> split() {
        return split(Cuts.of(rows()));
    }

    /** The four blocks at a cut. Off-diagonal blocks have minimal rank and an orthonormal V. */
    public Split<Coefficient> split(int cut) {
        int rest = rows() - cut;
        Split<LowRank> low = Blocks.of(lowRank, cut);
        Split<Hodlr> tree = hodlr == null ? null : hodlr.split(cut);
        return new Split<>(
                new Coefficient(sparse.block(0, 0, cut, cut), tree == null ? null : tree.first(), low.first()),
                offDiagonal(
                        sparse.block(0, cut, cut, rest),
                        tree == null ? low.upper() : tree.upper().plus(low.upper())),
                offDiagonal(
                        sparse.block(cut, 0, rest, cut),
                        tree == null ? low.lower() : tree.lower().plus(low.lower())),
                new Coefficient(sparse.block(cut, cut, rest, rest), tree == null ? null : tree.second(), low.second()));
    }

    private static LowRank offDiagonal(Sparse corner, LowRank rest) {
        return rest.rank() == 0
                ? corner.toLowRank()
                : corner.toLowRank().plus(rest).truncated(0, Rounding.FEW);
    }

    /** About the largest rank of an off-diagonal block, to judge costs by. A large dense leaf counts as full. */
    public int offDiagonalRank() {
        return offDiagonalRank(rows());
    }

    /** The same where cuts can be placed so that they pass through at most this many states of the sparse part. */
    public int offDiagonalRank(int separator) {
        int tree = hodlr == null ? 0 : denseRank(hodlr);
        return Math.min(rows() / 2, Math.min(sparse.bandwidth(), separator) + lowRank.rank() + tree);
    }

    private static int denseRank(Hodlr matrix) {
        if (matrix.isLeaf()) {
            return matrix.rows() > Hodlr.LEAF_SIZE ? matrix.rows() / 2 : 0;
        }
        Split<Hodlr> parts = matrix.blocks();
        return Math.max(
                Math.max(parts.upper().rank(), parts.lower().rank()),
                Math.max(denseRank(parts.first()), denseRank(parts.second())));
    }

    /** An upper bound on the 2-norm, near it for a band matrix. The share of a HODLR part is an estimate with a margin. */
    public double normBound() {
        return sparse.normBound()
                + (lowRank.rank() == 0 ? 0 : lowRank.norm2())
                + (hodlr == null ? 0 : 1.25 * hodlr.normEstimate());
    }

    @Override
    public Dense toDense() {
        Dense dense = hodlr == null ? sparse.toDense() : hodlr.toDense().add(1, sparse.toDense());
        return lowRank.rank() == 0 ? dense : dense.gemm(1, lowRank.u(), false, lowRank.v(), true, 1);
    }

    /** The HODLR form with leaves of at most {@link Hodlr#LEAF_SIZE}. */
    public Hodlr toHodlr() {
        return toHodlr(Hodlr.LEAF_SIZE);
    }

    /** The HODLR form over the shared cuts, exact up to rounding. Equal blocks become one object. */
    public Hodlr toHodlr(int leafSize) {
        return toHodlr(Math.max(leafSize, 1), new Memo<>());
    }

    private Hodlr toHodlr(int leafSize, Memo<Coefficient, Hodlr> done) {
        return done.get(this, () -> {
            if (rows() <= leafSize) {
                return Hodlr.leaf(toDense());
            }
            Split<Coefficient> parts = split();
            return Hodlr.node(
                    parts.first().toHodlr(leafSize, done),
                    parts.upper(),
                    parts.lower(),
                    parts.second().toHodlr(leafSize, done));
        });
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Coefficient that
                        && sparse.equals(that.sparse)
                        && lowRank.equals(that.lowRank)
                        && Objects.equals(hodlr, that.hodlr));
    }

    @Override
    public int hashCode() {
        if (hash == 0) {
            hash = Objects.hash(sparse, lowRank, hodlr);
        }
        return hash;
    }
}
