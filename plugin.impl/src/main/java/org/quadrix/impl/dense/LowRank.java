package org.quadrix.impl.dense;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.work.Workers;

/** The matrix U·Vᵀ. Its factors are shared, never changed. */
public record LowRank(Dense u, Dense v) implements Operator {
    /** Checks that the factors have equally many columns. */
    public LowRank {
        if (u.columns() != v.columns()) {
            throw new IllegalArgumentException("factors of different rank: " + u + " and " + v);
        }
    }

    /** The zero matrix, of rank 0. */
    public static LowRank zero(int rows, int columns) {
        return new LowRank(Dense.zeros(rows, 0), Dense.zeros(columns, 0));
    }

    /** A dense matrix without its singular values up to an absolute threshold. V is orthonormal. */
    public static LowRank of(Dense matrix, double threshold) {
        Svd svd = Svd.above(matrix, threshold);
        return new LowRank(svd.u().scaleColumns(svd.values()), svd.v().copy());
    }

    /** The sum of at least one term, with the factors side by side. */
    public static LowRank sum(List<LowRank> terms) {
        return new LowRank(
                Dense.beside(terms.stream().map(LowRank::u).toList()),
                Dense.beside(terms.stream().map(LowRank::v).toList()));
    }

    @Override
    public int rows() {
        return u.rows();
    }

    @Override
    public int columns() {
        return v.rows();
    }

    /** The number of columns of the factors. */
    public int rank() {
        return u.columns();
    }

    @Override
    public Dense times(Dense block) {
        return u.times(v.transposeTimes(block));
    }

    @Override
    public Dense transposeTimes(Dense block) {
        return v.times(u.transposeTimes(block));
    }

    @Override
    public Dense toDense() {
        return u.timesTranspose(v);
    }

    @Override
    public LowRank transposed() {
        return new LowRank(v, u);
    }

    /** The view of {@code height} rows and {@code width} columns whose first entry is (row, column). */
    public LowRank block(int row, int column, int height, int width) {
        return new LowRank(u.rowRange(row, row + height), v.rowRange(column, column + width));
    }

    /** This term with so many rows and columns of zeros behind its own. */
    public LowRank padded(int count) {
        Dense zeros = Dense.zeros(count, rank());
        return new LowRank(Dense.stacked(u, zeros), Dense.stacked(v, zeros));
    }

    /** A multiple. */
    public LowRank scaled(double factor) {
        return new LowRank(u.scaled(factor), v);
    }

    /** The sum, not truncated. */
    public LowRank plus(LowRank other) {
        if (other.rank() == 0) {
            return this;
        }
        return rank() == 0 ? other : sum(List.of(this, other));
    }

    /** The 2-norm. */
    public double norm2() {
        return Qr.of(u).r().timesTranspose(Qr.of(v).r()).norm2();
    }

    /**
     * This matrix without its singular values up to an absolute threshold. V is orthonormal, and the columns of U are
     * orthogonal, with the descending singular values as their lengths.
     */
    public LowRank truncated(double threshold) {
        return truncated(threshold, 0);
    }

    /** As {@link #truncated(double)}, at the larger of an absolute threshold and one relative to the norm. */
    public LowRank truncated(double threshold, double relative) {
        if (rank() == 0) {
            return this;
        }
        var bases = Workers.both(() -> Qr.of(u), () -> Qr.of(v));
        Dense product = bases.first().r().timesTranspose(bases.second().r());
        LowRank core = of(product, relative == 0 ? threshold : Math.max(threshold, relative * product.norm2()));
        var factors = Workers.both(
                () -> bases.first().qTimes(core.u), () -> bases.second().qTimes(core.v));
        return new LowRank(factors.first(), factors.second());
    }

    /** Written out, since linking a record's generated methods costs a fresh process some 50 ms. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LowRank that && u.equals(that.u) && v.equals(that.v);
    }

    @Override
    public int hashCode() {
        return 31 * u.hashCode() + v.hashCode();
    }
}
