package org.quadrix.impl.structure.polynomial;

import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.work.Workers;

/**
 * Solves with narrow band coefficients. Each point serves a single solve, so evaluation, elimination with row exchanges
 * and forward substitution are one sweep, and no lower triangle is kept.
 */
final class BandResolvent implements Resolvent {
    /** Beyond this bandwidth, a blocked factorization is faster. */
    static final int WIDEST = 16;

    /** Entries this far below the right-hand side's are dropped before they decay into denormal numbers. */
    static final double NEGLIGIBLE = 1e-120;

    /** Rows are exchanged only for a pivot that is this much larger, which spares most exchanges and costs no accuracy. */
    private static final double EXCHANGE_GAIN = 1.5;

    private final int order;
    private final int width;
    private final int span;

    /** Entry (i, j) of A, B and C lies at 3·(i·span + j − i + width), and the two places after it. */
    private final double[] entries;

    private final double scale;

    BandResolvent(Polynomial polynomial, int width) {
        this.order = polynomial.order();
        this.width = width;
        this.span = 2 * width + 1;
        entries = new double[Math.multiplyExact(3 * span, order)];
        double largest = Math.max(
                store(polynomial.b().sparse(), 1),
                Math.max(store(polynomial.a().sparse(), 0), store(polynomial.c().sparse(), 2)));
        scale = Math.scalb(1.0, -Math.getExponent(largest));
    }

    private double store(Sparse matrix, int place) {
        double largest = 0;
        for (int column = 0; column < order; column++) {
            for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
                int row = matrix.row(entry);
                entries[3 * (row * span + column - row + width) + place] = matrix.value(entry);
                largest = Math.max(largest, Math.abs(matrix.value(entry)));
            }
        }
        return largest;
    }

    @Override
    public Inverse at(Complex point) {
        Inverse quick = width == 1 ? TridiagonalLu.of(entries, scale, point) : null;
        return quick != null ? quick : (block, transposed) -> solveInPlace(point, block, transposed);
    }

    private void solveInPlace(Complex point, ComplexDense block, boolean transposed) {
        Workers.checkpoint();
        var sweep = new Sweep(point, block, transposed);
        for (int row = 0; row < Math.min(width, order); row++) {
            sweep.load(row, 0);
        }
        for (int step = 0; step < order; step++) {
            sweep.eliminate(step);
        }
        for (int step = order - 1; step >= 0; step--) {
            sweep.substitute(step);
        }
    }

    /** One solve. Row i holds span complex entries from its first unfinished column, and ends as row i of U. */
    private final class Sweep {
        private final double[] rows = new double[2 * span * order];
        private final double linearReal;
        private final double linearImaginary;
        private final double squareReal;
        private final double squareImaginary;
        private final boolean transposed;
        private final double[] real;
        private final double[] imaginary;
        private final int[] realStarts;
        private final int[] imaginaryStarts;
        private final double floor;

        Sweep(Complex point, ComplexDense block, boolean transposed) {
            this.transposed = transposed;
            linearReal = scale * point.getReal();
            linearImaginary = scale * point.getImaginary();
            squareReal = scale * point.square().getReal();
            squareImaginary = scale * point.square().getImaginary();
            real = block.real().scale(scale).data();
            imaginary = block.imaginary().scale(scale).data();
            realStarts = starts(block.real());
            imaginaryStarts = starts(block.imaginary());
            floor = NEGLIGIBLE * scale;
        }

        private static int[] starts(Dense block) {
            int[] starts = new int[block.columns()];
            for (int column = 0; column < starts.length; column++) {
                starts[column] = block.index(0, column);
            }
            return starts;
        }

        void load(int row, int firstColumn) {
            int last = Math.min(order - 1, row + width);
            int to = 2 * span * row;
            for (int column = firstColumn; column <= last; column++, to += 2) {
                int from = 3 * (width + (transposed ? column * span + row - column : row * span + column - row));
                rows[to] = squareReal * entries[from] + linearReal * entries[from + 1] + scale * entries[from + 2];
                rows[to + 1] = squareImaginary * entries[from] + linearImaginary * entries[from + 1];
            }
        }

        void eliminate(int step) {
            if (step + width < order) {
                load(step + width, step);
            }
            int last = Math.min(order - 1, step + width);
            int best = step;
            double largest = EXCHANGE_GAIN * magnitude(step);
            for (int row = step + 1; row <= last; row++) {
                if (magnitude(row) > largest) {
                    largest = magnitude(row);
                    best = row;
                }
            }
            if (best != step) {
                exchange(step, best);
            }
            int pivot = 2 * span * step;
            double weight = 1 / (rows[pivot] * rows[pivot] + rows[pivot + 1] * rows[pivot + 1]);
            rows[pivot] *= weight;
            rows[pivot + 1] *= -weight;
            for (int row = step + 1; row <= last; row++) {
                subtract(step, row);
            }
        }

        private double magnitude(int row) {
            return Math.abs(rows[2 * span * row]) + Math.abs(rows[2 * span * row + 1]);
        }

        private void exchange(int first, int second) {
            for (int at = 0; at < 2 * span; at++) {
                swap(rows, 2 * span * first + at, 2 * span * second + at);
            }
            for (int column = 0; column < realStarts.length; column++) {
                swap(real, realStarts[column] + first, realStarts[column] + second);
                swap(imaginary, imaginaryStarts[column] + first, imaginaryStarts[column] + second);
            }
        }

        private static void swap(double[] values, int first, int second) {
            double held = values[first];
            values[first] = values[second];
            values[second] = held;
        }

        /** Clears a row's first entry with the pivot row, whose own first entry is the pivot's inverse by now. */
        private void subtract(int step, int row) {
            int pivot = 2 * span * step;
            int target = 2 * span * row;
            double factorReal = rows[target] * rows[pivot] - rows[target + 1] * rows[pivot + 1];
            double factorImaginary = rows[target] * rows[pivot + 1] + rows[target + 1] * rows[pivot];
            for (int at = 2; at < 2 * span; at += 2) {
                double pivotReal = rows[pivot + at];
                double pivotImaginary = rows[pivot + at + 1];
                rows[target + at - 2] = rows[target + at] - (factorReal * pivotReal - factorImaginary * pivotImaginary);
                rows[target + at - 1] =
                        rows[target + at + 1] - (factorReal * pivotImaginary + factorImaginary * pivotReal);
            }
            rows[target + 2 * span - 2] = 0;
            rows[target + 2 * span - 1] = 0;
            for (int column = 0; column < realStarts.length; column++) {
                double knownReal = real[realStarts[column] + step];
                double knownImaginary = imaginary[imaginaryStarts[column] + step];
                if (!(Math.abs(knownReal) + Math.abs(knownImaginary) < floor)) {
                    real[realStarts[column] + row] -= factorReal * knownReal - factorImaginary * knownImaginary;
                    imaginary[imaginaryStarts[column] + row] -=
                            factorReal * knownImaginary + factorImaginary * knownReal;
                }
            }
        }

        void substitute(int step) {
            int pivot = 2 * span * step;
            int reach = Math.min(span, order - step);
            for (int column = 0; column < realStarts.length; column++) {
                int realAt = realStarts[column] + step;
                int imaginaryAt = imaginaryStarts[column] + step;
                double sumReal = real[realAt];
                double sumImaginary = imaginary[imaginaryAt];
                for (int at = reach - 1; at > 0; at--) {
                    double entryReal = rows[pivot + 2 * at];
                    double entryImaginary = rows[pivot + 2 * at + 1];
                    sumReal -= entryReal * real[realAt + at] - entryImaginary * imaginary[imaginaryAt + at];
                    sumImaginary -= entryReal * imaginary[imaginaryAt + at] + entryImaginary * real[realAt + at];
                }
                boolean negligible = Math.abs(sumReal) + Math.abs(sumImaginary) < floor;
                real[realAt] = negligible ? 0 : sumReal * rows[pivot] - sumImaginary * rows[pivot + 1];
                imaginary[imaginaryAt] = negligible ? 0 : sumReal * rows[pivot + 1] + sumImaginary * rows[pivot];
            }
        }
    }
}
