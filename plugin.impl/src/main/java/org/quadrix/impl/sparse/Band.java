package org.quadrix.impl.sparse;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.dense.SingularException;

/**
 * The matrix C₀ − σC₁ + σ²C₂ − …, such as A − σE, laid out for elimination in place. Each row has room for the fill
 * that exchanges bring, so the entry r rows below and c columns beside a diagonal entry lies r·down + c after it. Rows of
 * zeros follow the last row, so that elimination needs no special case at the end.
 */
final class Band {
    /** Entries of a unit triangular factor below this are dropped before they decay into denormal numbers. */
    static final double NEGLIGIBLE = 1e-100;

    /** A difference that is this small beside its operands is rounding error alone. */
    static final double CANCELLED = 4e-16;

    /** Rows are exchanged only for a pivot that is this much larger, which keeps the band narrow on ties. */
    static final double EXCHANGE_GAIN = 1.5;

    final int size;
    final int lower;
    final int upper;
    final int stride;
    final int down;

    private final double[] constant;
    private final List<Sparse> coefficients;

    /** Where the entries of each coefficient lie. */
    private final List<int[]> places;

    Band(List<Sparse> coefficients) {
        size = coefficients.get(0).rows();
        lower = lower(coefficients);
        upper = upper(coefficients);
        down = 2 * lower + upper;
        stride = down + 1;
        SparsePencil.requireMemory((double) (size + stride) * stride);
        constant = new double[(size + stride) * stride];
        this.coefficients = coefficients;
        places = coefficients.stream().map(this::places).toList();
        add(constant, 0, 1);
    }

    /** The entries in a row of the band with these coefficients. */
    static int rowLength(List<Sparse> coefficients) {
        return 2 * lower(coefficients) + upper(coefficients) + 1;
    }

    private static int lower(List<Sparse> coefficients) {
        return coefficients.stream().mapToInt(Sparse::lowerBandwidth).max().orElseThrow();
    }

    private static int upper(List<Sparse> coefficients) {
        return coefficients.stream().mapToInt(Sparse::upperBandwidth).max().orElseThrow();
    }

    private int[] places(Sparse matrix) {
        int[] found = new int[matrix.nonzeros()];
        for (int column = 0; column < size; column++) {
            for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
                found[entry] = diagonal(column) + (matrix.row(entry) - column) * down;
            }
        }
        return found;
    }

    /**
     * The factors at a shift.
     *
     * @throws SingularException if the matrix is singular there
     */
    ShiftedFactorization factor(Complex shift) {
        double[] real = constant.clone();
        double[] imaginary = new double[shift.getImaginary() == 0 ? 0 : real.length];
        Complex weight = Complex.ONE;
        for (int power = 1; power < coefficients.size(); power++) {
            weight = weight.multiply(shift).negate();
            add(real, power, weight.getReal());
            if (imaginary.length > 0) {
                add(imaginary, power, weight.getImaginary());
            }
        }
        return shift.getImaginary() == 0 ? new RealBandLu(this, real) : new ComplexBandLu(this, real, imaginary);
    }

    private void add(double[] entries, int power, double weight) {
        Sparse matrix = coefficients.get(power);
        int[] targets = places.get(power);
        for (int entry = 0; entry < targets.length; entry++) {
            entries[targets[entry]] += weight * matrix.value(entry);
        }
    }

    /** Where a diagonal entry lies. */
    int diagonal(int step) {
        return step * stride + lower;
    }

    /** Exchanges the row of a diagonal entry with a later one, from that entry's column to {@code width} beyond it. */
    void exchange(double[] entries, int pivot, int distance, int width) {
        for (int at = pivot; at <= pivot + width; at++) {
            double kept = entries[at];
            entries[at] = entries[at + distance * down];
            entries[at + distance * down] = kept;
        }
    }

    static double flushed(double value, double floor) {
        return Math.abs(value) < floor ? 0 : value;
    }
}
