package org.quadrix.impl.dense;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.quadrix.kernel.Block;

/**
 * A mutable column-major matrix, or a view of part of one. Any dimension may be zero.
 *
 * <p>Methods named by a verb ({@code add}, {@code scale}, {@code set}) change this matrix and return it. {@code block},
 * {@code rowRange} and {@code columnRange} return views that share its entries. All others return new matrices.
 */
public final class Dense implements Operator {
    private final Block storage;

    /** Gives the entry at a position. */
    @FunctionalInterface
    public interface Entries {
        /** The entry in this row and column. */
        double at(int row, int column);
    }

    private Dense(Block storage) {
        this.storage = storage;
    }

    /** A matrix of zeros. */
    public static Dense zeros(int rows, int columns) {
        return new Dense(Block.zeros(rows, columns));
    }

    /** The identity. */
    public static Dense identity(int order) {
        return zeros(order, order).addToDiagonal(1);
    }

    /** A diagonal matrix. */
    public static Dense diagonal(double... entries) {
        return identity(entries.length).scaleColumns(entries);
    }

    /** A view of a whole column-major array. */
    public static Dense wrap(double[] data, int rows, int columns) {
        return view(data, 0, rows, columns, Math.max(rows, 1));
    }

    /** A view of part of an array, with entry (i, j) at {@code offset + i + j * stride}. */
    public static Dense view(double[] data, int offset, int rows, int columns, int stride) {
        return new Dense(Block.of(data, offset, rows, columns, stride));
    }

    /** The matrix with these entries. */
    public static Dense of(int rows, int columns, Entries entries) {
        double[] data = new double[Math.multiplyExact(rows, columns)];
        for (int column = 0; column < columns; column++) {
            for (int row = 0; row < rows; row++) {
                data[row + column * rows] = entries.at(row, column);
            }
        }
        return wrap(data, rows, columns);
    }

    /** The matrix with these rows. */
    public static Dense ofRows(double[]... rows) {
        return of(rows.length, rows.length == 0 ? 0 : rows[0].length, (row, column) -> rows[row][column]);
    }

    /** Seeded standard normal entries. */
    public static Dense random(int rows, int columns, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return of(rows, columns, (row, column) -> random.nextGaussian());
    }

    /** [A, B, …], of at least one part. */
    public static Dense beside(Dense... parts) {
        return beside(List.of(parts));
    }

    /** [A, B, …], of at least one part. */
    public static Dense beside(List<Dense> parts) {
        return Layout.join(parts, false, true);
    }

    /** [A; B; …], of at least one part. */
    public static Dense stacked(Dense... parts) {
        return stacked(List.of(parts));
    }

    /** [A; B; …], of at least one part. */
    public static Dense stacked(List<Dense> parts) {
        return Layout.join(parts, true, false);
    }

    /** diag(A, B, …), of parts that need not be square. */
    public static Dense blockDiagonal(Dense... parts) {
        return Layout.join(List.of(parts), true, true);
    }

    @Override
    public int rows() {
        return storage.rows();
    }

    @Override
    public int columns() {
        return storage.columns();
    }

    /** Whether there are no entries. */
    public boolean isEmpty() {
        return rows() == 0 || columns() == 0;
    }

    /** The shared array, for hot loops. */
    public double[] data() {
        return storage.data();
    }

    /** Where entry (0, 0) lies in {@link #data()}. */
    public int offset() {
        return storage.offset();
    }

    /** The leading dimension: the distance in {@link #data()} from one column to the next. */
    public int stride() {
        return storage.stride();
    }

    /** Where an entry lies in {@link #data()}. */
    public int index(int row, int column) {
        return storage.index(row, column);
    }

    /** This matrix as a kernel takes it. */
    public Block storage() {
        return storage;
    }

    /** One entry. */
    public double get(int row, int column) {
        return data()[index(row, column)];
    }

    /** Sets one entry. */
    public void set(int row, int column, double value) {
        data()[index(row, column)] = value;
    }

    /** Copies the entries of a matrix of the same shape into this one. */
    public Dense set(Dense source) {
        Layout.copy(source, this);
        return this;
    }

    /** Copies row i of a matrix into row {@code indices[i]} of this one. */
    public Dense setRows(int[] indices, Dense source) {
        Layout.setRows(source, indices, this);
        return this;
    }

    /** Sets every entry. */
    public Dense fill(double value) {
        for (int column = 0; column < columns() && rows() > 0; column++) {
            Arrays.fill(data(), index(0, column), index(rows(), column), value);
        }
        return this;
    }

    /** The view of {@code height} rows and {@code width} columns whose first entry is (row, column). */
    public Dense block(int row, int column, int height, int width) {
        return new Dense(storage.part(row, column, height, width));
    }

    /** The view of the rows from one, inclusive, to another, exclusive. */
    public Dense rowRange(int from, int to) {
        return block(from, 0, to - from, columns());
    }

    /** The view of the columns from one, inclusive, to another, exclusive. */
    public Dense columnRange(int from, int to) {
        return block(0, from, rows(), to - from);
    }

    /** The matrix whose row i is row {@code indices[i]} of this one. */
    public Dense selectRows(int... indices) {
        return Layout.selectRows(this, indices);
    }

    /** The matrix whose column j is column {@code indices[j]} of this one. */
    public Dense selectColumns(int... indices) {
        return Layout.selectColumns(this, indices);
    }

    /** A copy whose array holds just its entries. */
    public Dense copy() {
        return stride() == rows()
                ? wrap(Arrays.copyOfRange(data(), offset(), index(0, columns())), rows(), columns())
                : zeros(rows(), columns()).set(this);
    }

    @Override
    public Dense toDense() {
        return copy();
    }

    /** A copy of the entries, column by column. */
    public double[] toArray() {
        return copy().data();
    }

    /** A transposed copy. */
    public Dense transpose() {
        return Layout.transpose(this);
    }

    @Override
    public Dense times(Dense other) {
        return zeros(rows(), other.columns()).gemm(1, this, false, other, false, 0);
    }

    @Override
    public Dense transposeTimes(Dense other) {
        return zeros(columns(), other.columns()).gemm(1, this, true, other, false, 0);
    }

    /** This matrix times the transpose of another. */
    public Dense timesTranspose(Dense other) {
        return zeros(rows(), other.rows()).gemm(1, this, false, other, true, 0);
    }

    /** The transpose of this matrix times itself. */
    public Dense gram() {
        return Products.gram(this);
    }

    /** this ← α·op(A)·op(B) + β·this, where neither A nor B overlaps this matrix. */
    public Dense gemm(double alpha, Dense a, boolean transposeA, Dense b, boolean transposeB, double beta) {
        Products.multiply(alpha, a, transposeA, b, transposeB, beta, this);
        return this;
    }

    /** this ← this + α·A·B. */
    public Dense addProduct(double alpha, Dense a, Dense b) {
        return gemm(alpha, a, false, b, false, 1);
    }

    /** this ← this + op(A)·op(B), where this matrix and the product are symmetric. Large ones take fewer operations. */
    public Dense addSymmetricProduct(Dense a, boolean transposeA, Dense b, boolean transposeB) {
        Products.addSymmetric(a, transposeA, b, transposeB, this);
        return this;
    }

    /** The sum. */
    public Dense plus(Dense other) {
        return copy().add(1, other);
    }

    /** The difference. */
    public Dense minus(Dense other) {
        return copy().add(-1, other);
    }

    /** The magnitudes of the entries. */
    public Dense abs() {
        double[] entries = toArray();
        Arrays.setAll(entries, at -> Math.abs(entries[at]));
        return wrap(entries, rows(), columns());
    }

    /** A multiple. */
    public Dense scaled(double factor) {
        return copy().scale(factor);
    }

    /** diag(left)·this·diag(right). */
    public Dense scaled(double[] left, double[] right) {
        return Entrywise.scaled(this, left, right);
    }

    /** this ← this + factor·other. */
    public Dense add(double factor, Dense other) {
        Entrywise.add(factor, other, this);
        return this;
    }

    /** this ← this + shift·I. */
    public Dense addToDiagonal(double shift) {
        for (int at = 0; at < Math.min(rows(), columns()); at++) {
            data()[index(at, at)] += shift;
        }
        return this;
    }

    /** this ← factor·this. */
    public Dense scale(double factor) {
        Entrywise.scale(this, factor);
        return this;
    }

    /** this ← this·diag(factors). */
    public Dense scaleColumns(double[] factors) {
        Entrywise.scaleColumns(this, factors);
        return this;
    }

    /** this ← diag(factors)·this. */
    public Dense scaleRows(double[] factors) {
        Entrywise.scaleRows(this, factors);
        return this;
    }

    /** this ← (this + thisᵀ)/2. */
    public Dense symmetrize() {
        Entrywise.symmetrize(this);
        return this;
    }

    /** Sets the entries below 10⁻¹⁰⁰ of the norm to zero, before products of them become slow subnormal numbers. */
    public Dense flushTiny() {
        Entrywise.flush(this, 1e-100 * normFrobenius());
        return this;
    }

    /** The sum of the diagonal. */
    public double trace() {
        double sum = 0;
        for (int at = 0; at < Math.min(rows(), columns()); at++) {
            sum += get(at, at);
        }
        return sum;
    }

    /** The Frobenius norm, without overflow or underflow on the way. */
    public double normFrobenius() {
        return Norms.frobenius(this);
    }

    /** The largest column sum of magnitudes. */
    public double norm1() {
        return Norms.one(this);
    }

    /** The largest singular value, or infinity if an entry is not finite. */
    public double norm2() {
        return Norms.two(this);
    }

    /** The 2-norm of a symmetric matrix from below, as a rule to two digits; infinite if an entry is not finite. */
    public double symmetricNorm() {
        return Norms.symmetric(this);
    }

    /** The largest magnitude of an entry, or NaN if there is one. */
    public double maxAbs() {
        return Norms.max(this);
    }

    /** Whether no entry is NaN or infinite. */
    public boolean isFinite() {
        return Double.isFinite(maxAbs());
    }

    /** Whether the other is a matrix of the same shape and entries. */
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Dense dense && Entrywise.equal(this, dense));
    }

    @Override
    public int hashCode() {
        return Entrywise.hash(this);
    }

    /** The shape, such as "3x2". */
    @Override
    public String toString() {
        return rows() + "x" + columns();
    }
}
