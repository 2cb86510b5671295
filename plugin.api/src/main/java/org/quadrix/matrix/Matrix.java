package org.quadrix.matrix;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.osgi.annotation.versioning.ProviderType;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.LimitExceededException;

/**
 * An immutable real matrix that keeps its structure, and is safe to share between threads.
 *
 * <p>Factories copy the arrays that they are given. Indices count from 0, and messages count from 1. The subclasses
 * show how a matrix is stored; later releases may add more, so code that inspects them should fall back on
 * {@link #times(Matrix)} or {@link #toDense()}.
 *
 * <p>Chains of any length may be built. One that nests more than 512 deep is regrouped if it consists of products or
 * of diagonal blocks, and is otherwise multiplied out. So code that inspects a matrix may recurse.
 */
@ProviderType
public abstract class Matrix {
    private static final int EXPANSION_WIDTH = 64;

    private final int rows;
    private final int columns;
    private final int depth;

    Matrix(int rows, int columns) {
        this(rows, columns, 0);
    }

    Matrix(int rows, int columns, int depth) {
        if (rows < 0 || columns < 0) {
            throw new InvalidInputException("A matrix cannot be " + rows + "x" + columns + ".");
        }
        this.rows = rows;
        this.columns = columns;
        this.depth = depth;
    }

    /** A dense matrix from its entries, column after column. */
    public static DenseMatrix dense(int rows, int columns, double[] columnMajor) {
        return new DenseMatrix(rows, columns, columnMajor.clone());
    }

    /** As {@link #dense(int, int, double[])}, but without a copy. The caller must never change the array again. */
    public static DenseMatrix adopt(int rows, int columns, double[] columnMajor) {
        return new DenseMatrix(rows, columns, columnMajor);
    }

    /** A dense matrix from its rows. */
    public static DenseMatrix dense(double[][] rows) {
        return DenseMatrix.ofRows(rows);
    }

    /** A copy of a Hipparchus matrix: sparse when few of its entries are nonzero, and otherwise dense. */
    public static Matrix of(RealMatrix matrix) {
        return HipparchusImport.copy(matrix);
    }

    /** The matrix of zeros. */
    public static SparseMatrix zero(int rows, int columns) {
        return sparse(rows, columns, new int[0], new int[0], new double[0]);
    }

    /** The identity of the given order. */
    public static SparseMatrix identity(int order) {
        return SparseAssembly.identity(order);
    }

    /** The diagonal matrix with these entries. */
    public static SparseMatrix diagonal(double... entries) {
        return banded(entries.length, new int[] {0}, entries);
    }

    /**
     * A square matrix from its diagonals. Offset 0 is the main diagonal and positive offsets lie above it. Each
     * diagonal holds {@code order - |offset|} entries, or a single one that is repeated.
     */
    public static SparseMatrix banded(int order, int[] offsets, double[]... diagonals) {
        return SparseAssembly.fromDiagonals(order, offsets, diagonals);
    }

    /** A sparse matrix from triplets in any order. Entries at the same place are added, and zeros are dropped. */
    public static SparseMatrix sparse(int rows, int columns, int[] rowIndices, int[] columnIndices, double[] values) {
        return SparseAssembly.fromTriplets(rows, columns, rowIndices, columnIndices, values);
    }

    /** The product U·Vᵀ of two thin factors, which is never formed. */
    public static LowRankMatrix lowRank(Matrix u, Matrix v) {
        return new LowRankMatrix(u.toDense(), null, v.toDense());
    }

    /** The symmetric product U·diag(weights)·Uᵀ, which is never formed. Weights may have either sign. */
    public static LowRankMatrix symmetricLowRank(Matrix u, double[] weights) {
        DenseMatrix factor = u.toDense();
        return new LowRankMatrix(factor, weights.clone(), factor);
    }

    /** The block matrix [first, upper; lower, second], with square diagonal blocks of any kind. */
    public static HodlrMatrix hodlr(Matrix first, LowRankMatrix upper, LowRankMatrix lower, Matrix second) {
        return new HodlrMatrix(Nesting.bounded(first), upper, lower, Nesting.bounded(second));
    }

    /** The block matrix [first, 0; 0, second], with square diagonal blocks of any kind. */
    public static HodlrMatrix blockDiagonal(Matrix first, Matrix second) {
        LowRankMatrix upper = lowRank(zero(first.rows, 0), zero(second.rows, 0));
        return hodlr(first, upper, upper.transpose(), second);
    }

    /** The square matrix whose entry {@code (order[i], order[j])} is entry {@code (i, j)} of {@code inner}. */
    public static PermutedMatrix permuted(Matrix inner, int[] order) {
        return new PermutedMatrix(Nesting.bounded(inner), order.clone());
    }

    /** The number of rows. */
    public final int rows() {
        return rows;
    }

    /** The number of columns. */
    public final int columns() {
        return columns;
    }

    /** The transpose, with the same structure. */
    public abstract Matrix transpose();

    /** This matrix times a number, with the same structure. */
    public abstract Matrix scaledBy(double factor);

    /** The sum, which keeps both terms as they are. */
    public final Matrix plus(Matrix other) {
        return new SumMatrix(List.of(Nesting.bounded(this), Nesting.bounded(other)));
    }

    /** The difference, which is kept as a sum. */
    public final Matrix minus(Matrix other) {
        if (rows != other.rows || columns != other.columns) {
            throw new InvalidInputException("Cannot subtract a " + other.shape() + " from a " + shape() + " matrix.");
        }
        return plus(other.scaledBy(-1));
    }

    /** The product. It is computed when {@code right} is a {@link DenseMatrix}, and otherwise kept as its factors. */
    public final Matrix times(Matrix right) {
        if (columns != right.rows) {
            throw new InvalidInputException("Cannot multiply a " + shape() + " by a " + right.shape() + " matrix.");
        }
        if (right instanceof DenseMatrix dense) {
            return new DenseMatrix(rows, right.columns, product(dense.panel()).values());
        }
        return new ProductMatrix(Nesting.bounded(this), Nesting.bounded(right));
    }

    /** The product with a vector. */
    public final double[] times(double[] vector) {
        return times(dense(vector.length, 1, vector)).toDense().panel().values();
    }

    /** One entry. For a structured matrix this costs a product with a vector. */
    public double entry(int row, int column) {
        requireInside(row, column);
        double[] unit = new double[columns];
        unit[column] = 1;
        return times(unit)[row];
    }

    /**
     * All entries, which take 8·rows·columns bytes.
     *
     * @throws LimitExceededException if they exceed the heap or a Java array
     */
    public DenseMatrix toDense() {
        if (rows < columns) {
            return transpose().toDense().transpose();
        }
        Panel result = Panel.zeros(rows, columns);
        for (int start = 0; start < columns; start += EXPANSION_WIDTH) {
            Panel units = units(start);
            addProduct(units, result.columns(start, units.width()));
        }
        return new DenseMatrix(rows, columns, result.values());
    }

    /**
     * The largest sum of magnitudes in a column. Dense and sparse matrices, and sums of sparse ones, are read directly.
     * Any other costs a product with a vector for each column, but is never held whole.
     */
    public final double norm1() {
        return Norms.of(this).largestColumnSum();
    }

    /** The largest sum of magnitudes in a row, at the cost of {@link #norm1()}. */
    public final double normInfinity() {
        return Norms.of(this).largestRowSum();
    }

    /** The root of the sum of all squared entries, at the cost of {@link #norm1()}. */
    public final double normFrobenius() {
        return Norms.of(this).frobenius();
    }

    /**
     * The largest singular value, estimated from below by some tens of products with a vector. It is usually within a
     * few percent, and is the norm to take of a large structured matrix.
     */
    public final double norm2Estimate() {
        return Norms.estimateSpectral(this);
    }

    /** All entries as a new Hipparchus matrix, which cannot be empty. */
    public final RealMatrix toRealMatrix() {
        return new Array2DRowRealMatrix(toDense().toRows(), false);
    }

    /**
     * Returns this matrix if it holds neither NaN nor infinity.
     *
     * @throws InvalidInputException that gives {@code name} and the place of the first such entry
     */
    public final Matrix requireFinite(String name) {
        checkFinite(name);
        return this;
    }

    /** The kind and the dimensions, and then the rows of a small matrix, or how a large one is stored. */
    @Override
    public final String toString() {
        return Display.of(this);
    }

    /** Adds this·input to output. */
    abstract void addProduct(Panel input, Panel output);

    abstract void checkFinite(String name);

    final Panel product(Panel input) {
        Panel output = Panel.zeros(rows, input.width());
        addProduct(input, output);
        return output;
    }

    /** The columns of the identity that pick some columns of this matrix, from the given one on. */
    final Panel units(int start) {
        Panel units = Panel.zeros(columns, Math.min(EXPANSION_WIDTH, columns - start));
        for (int column = 0; column < units.width(); column++) {
            units.values()[units.start(column) + start + column] = 1;
        }
        return units;
    }

    /** How many sums, products, blocks and permutations lie on the longest way down to stored entries. */
    final int depth() {
        return depth;
    }

    final String shape() {
        return rows + "x" + columns;
    }

    final void requireInside(int row, int column) {
        if (row < 0 || row >= rows || column < 0 || column >= columns) {
            throw new InvalidInputException(
                    "Index (" + row + ", " + column + ") lies outside a " + shape() + " matrix; indices count from 0.");
        }
    }

    static InvalidInputException notFinite(String name, double value, int row, int column) {
        return new InvalidInputException(name + " holds " + (Double.isNaN(value) ? "NaN" : "infinity") + " in row "
                + (row + 1) + ", column " + (column + 1) + ". Every entry must be a finite number.");
    }

    static double[] scaled(double[] values, double factor) {
        double[] result = new double[values.length];
        Arrays.setAll(result, index -> factor * values[index]);
        return result;
    }
}
