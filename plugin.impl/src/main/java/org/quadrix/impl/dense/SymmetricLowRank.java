package org.quadrix.impl.dense;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The symmetric, possibly indefinite matrix U·diag(d)·Uᵀ. Its factors are shared, never changed. */
public final class SymmetricLowRank implements Operator {
    private final Dense u;
    private final double[] d;

    /** The matrix with this factor and a weight for each of its columns. */
    public SymmetricLowRank(Dense u, double[] d) {
        if (u.columns() != d.length) {
            throw new IllegalArgumentException(d.length + " weights for a " + u + " factor");
        }
        this.u = u;
        this.d = d;
    }

    /** The zero matrix, of rank 0. */
    public static SymmetricLowRank zero(int order) {
        return new SymmetricLowRank(Dense.zeros(order, 0), new double[0]);
    }

    /** U·Uᵀ. */
    public static SymmetricLowRank gram(Dense u) {
        return new SymmetricLowRank(u, Dense.zeros(u.columns(), 1).fill(1).data());
    }

    /** A dense symmetric matrix, as {@link #truncated(double)} would leave it. */
    public static SymmetricLowRank of(Dense matrix, double threshold) {
        return dominant(matrix, threshold, 0);
    }

    /** The sum of at least one term, with the factors side by side. */
    public static SymmetricLowRank sum(List<SymmetricLowRank> terms) {
        return new SymmetricLowRank(
                Dense.beside(terms.stream().map(SymmetricLowRank::u).toList()),
                terms.stream().flatMapToDouble(term -> Arrays.stream(term.d)).toArray());
    }

    /** The factor U. */
    public Dense u() {
        return u;
    }

    /** The weights d, not copied. */
    public double[] d() {
        return d;
    }

    @Override
    public int rows() {
        return u.rows();
    }

    @Override
    public int columns() {
        return u.rows();
    }

    /** The number of columns of U. */
    public int rank() {
        return d.length;
    }

    @Override
    public Dense times(Dense block) {
        return u.times(u.transposeTimes(block).scaleRows(d));
    }

    @Override
    public Dense transposeTimes(Dense block) {
        return times(block);
    }

    @Override
    public Dense toDense() {
        return toLowRank().toDense().symmetrize();
    }

    /** The same matrix as (U·diag(d))·Uᵀ. */
    public LowRank toLowRank() {
        return new LowRank(u.copy().scaleColumns(d), u);
    }

    /** The view of the diagonal block from one index, inclusive, to another, exclusive. */
    public SymmetricLowRank range(int from, int to) {
        return new SymmetricLowRank(u.rowRange(from, to), d);
    }

    /** A copy of the columns whose indices pass a test, with their weights. */
    public SymmetricLowRank select(IntPredicate test) {
        int[] kept = IntStream.range(0, rank()).filter(test).toArray();
        return new SymmetricLowRank(
                u.selectColumns(kept),
                Arrays.stream(kept).mapToDouble(at -> d[at]).toArray());
    }

    /** A copy of the columns whose weights have this sign. */
    public SymmetricLowRank part(int sign) {
        return select(at -> sign * d[at] > 0);
    }

    /** U·|diag(d)|^½, which with the {@link #signs} gives this matrix again. */
    public Dense root() {
        return u.copy()
                .scaleColumns(Arrays.stream(d)
                        .map(weight -> Math.sqrt(Math.abs(weight)))
                        .toArray());
    }

    /** The signs of the weights. */
    public double[] signs() {
        return Arrays.stream(d).map(Math::signum).toArray();
    }

    /** M·this·Mᵀ. */
    public SymmetricLowRank mappedBy(Operator m) {
        return new SymmetricLowRank(m.times(u), d);
    }

    /** A multiple. */
    public SymmetricLowRank scaled(double factor) {
        return new SymmetricLowRank(
                u, Arrays.stream(d).map(weight -> factor * weight).toArray());
    }

    /** The sum, not truncated. */
    public SymmetricLowRank plus(SymmetricLowRank other) {
        if (other.rank() == 0) {
            return this;
        }
        return rank() == 0 ? other : sum(List.of(this, other));
    }

    /** The 2-norm. */
    public double norm2() {
        return new SymmetricLowRank(Qr.of(u).r(), d).toDense().norm2();
    }

    /**
     * This matrix without its eigenvalues up to an absolute threshold in magnitude. U is orthonormal, and d descends in
     * magnitude.
     */
    public SymmetricLowRank truncated(double threshold) {
        return truncated(threshold, 0);
    }

    /** As {@link #truncated(double)}, at the larger of an absolute threshold and one relative to the norm. */
    public SymmetricLowRank truncated(double threshold, double relative) {
        Qr basis = Qr.of(u);
        SymmetricLowRank small = dominant(new SymmetricLowRank(basis.r(), d).toDense(), threshold, relative);
        return new SymmetricLowRank(basis.qTimes(small.u), small.d);
    }

    /** Whether the other has the same factor and weights. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SymmetricLowRank that && Arrays.equals(d, that.d) && u.equals(that.u);
    }

    @Override
    public int hashCode() {
        return 31 * u.hashCode() + Arrays.hashCode(d);
    }

    private static SymmetricLowRank dominant(Dense matrix, double threshold, double relative) {
        SymmetricEigen eigen = SymmetricEigen.of(matrix);
        double[] values = eigen.values();
        double cutoff = Math.max(
                threshold, relative * Dense.wrap(values, values.length, 1).maxAbs());
        int[] kept = IntStream.range(0, values.length)
                .filter(at -> Math.abs(values[at]) > cutoff)
                .boxed()
                .sorted(Comparator.comparingDouble(at -> -Math.abs(values[at])))
                .mapToInt(Integer::intValue)
                .toArray();
        return new SymmetricLowRank(
                eigen.vectors().selectColumns(kept),
                Arrays.stream(kept).mapToDouble(at -> values[at]).toArray());
    }
}
