package org.quadrix.impl.dense;

import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A mutable complex matrix as its two real parts. A real matrix stores no imaginary part, and costs nothing extra. */
public final class ComplexDense {
    private final Dense real;
    private final @Nullable Dense imaginary;

    private ComplexDense(Dense real, @Nullable Dense imaginary) {
        this.real = real;
        this.imaginary = imaginary;
    }

    /** A view of a real matrix. */
    public static ComplexDense of(Dense real) {
        return new ComplexDense(real, null);
    }

    /** A view of two parts of the same shape. */
    public static ComplexDense of(Dense real, Dense imaginary) {
        return new ComplexDense(real, imaginary);
    }

    public boolean isComplex() {
        return imaginary != null;
    }

    public Dense real() {
        return real;
    }

    /** The imaginary part; for a real matrix, new zeros. */
    public Dense imaginary() {
        return imaginary == null ? Dense.zeros(real.rows(), real.columns()) : imaginary;
    }

    /** The image under a real linear map. */
    public ComplexDense map(UnaryOperator<Dense> linear) {
        return new ComplexDense(linear.apply(real), imaginary == null ? null : linear.apply(imaginary));
    }

    /** Visits the parts that are stored. */
    public void forEachPart(Consumer<Dense> action) {
        action.accept(real);
        if (imaginary != null) {
            action.accept(imaginary);
        }
    }

    /** A copy, with room for an imaginary part if that is asked for. */
    public ComplexDense copy(boolean complex) {
        return complex && imaginary == null ? of(real.copy(), imaginary()) : map(Dense::copy);
    }

    /** The view of the rows from one, inclusive, to another, exclusive. */
    public ComplexDense rowRange(int from, int to) {
        return map(part -> part.rowRange(from, to));
    }

    /** this ← this + (realFactor + i·imaginaryFactor)·other. This matrix must be complex if the term is. */
    public ComplexDense add(double realFactor, double imaginaryFactor, ComplexDense other) {
        real.add(realFactor, other.real);
        if (other.imaginary != null) {
            storedImaginary().add(realFactor, other.imaginary);
        }
        if (imaginaryFactor != 0) {
            storedImaginary().add(imaginaryFactor, other.real);
            if (other.imaginary != null) {
                real.add(-imaginaryFactor, other.imaginary);
            }
        }
        return this;
    }

    /** this ← this + α·op(A)·B, without conjugation. This matrix must be complex if A or B is. */
    public ComplexDense addProduct(double alpha, ComplexDense a, boolean transposeA, ComplexDense b) {
        real.gemm(alpha, a.real, transposeA, b.real, false, 1);
        if (a.imaginary != null) {
            storedImaginary().gemm(alpha, a.imaginary, transposeA, b.real, false, 1);
        }
        if (b.imaginary != null) {
            storedImaginary().gemm(alpha, a.real, transposeA, b.imaginary, false, 1);
        }
        if (a.imaginary != null && b.imaginary != null) {
            real.gemm(-alpha, a.imaginary, transposeA, b.imaginary, false, 1);
        }
        return this;
    }

    /** The transpose, not conjugated, times another matrix. */
    public ComplexDense transposeTimes(ComplexDense other) {
        return of(Dense.zeros(real.columns(), other.real.columns()))
                .copy(isComplex() || other.isComplex())
                .addProduct(1, this, true, other);
    }

    /** Copies the entries of a matrix of the same shape and kind into this one. */
    public void set(ComplexDense source) {
        real.set(source.real);
        if (source.imaginary != null) {
            storedImaginary().set(source.imaginary);
        }
    }

    /** Copies row i of a matrix of the same kind into row {@code indices[i]} of this one. */
    public void setRows(int[] indices, ComplexDense source) {
        real.setRows(indices, source.real);
        if (source.imaginary != null) {
            storedImaginary().setRows(indices, source.imaginary);
        }
    }

    /** The largest magnitude of an entry, to within a factor of two. */
    public double maxAbs() {
        return real.maxAbs() + (imaginary == null ? 0 : imaginary.maxAbs());
    }

    /** The largest magnitude on the diagonal, to within a factor of √2. */
    double largestOnDiagonal() {
        double largest = 0;
        for (int at = 0; at < real.rows(); at++) {
            double other = imaginary == null ? 0 : Math.abs(imaginary.get(at, at));
            largest = Math.max(largest, Math.abs(real.get(at, at)) + other);
        }
        return largest;
    }

    private Dense storedImaginary() {
        if (imaginary == null) {
            throw new IllegalStateException("a real matrix cannot take a complex result");
        }
        return imaginary;
    }
}
