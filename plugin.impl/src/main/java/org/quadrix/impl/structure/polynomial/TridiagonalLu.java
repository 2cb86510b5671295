package org.quadrix.impl.structure.polynomial;

import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.work.Workers;

/**
 * Elimination without row exchanges on a tridiagonal φ(z), as of any chain or birth-and-death process. Each row depends
 * on one number of the row before, which makes it several times faster than the sweep of {@link BandResolvent}.
 *
 * @param rows three complex numbers for each row: the entry left of the diagonal, the pivot's inverse, and the right entry
 * @param scale the factor by which they differ from those of φ(z)
 */
record TridiagonalLu(double[] rows, double scale) implements Resolvent.Inverse {
    /** Elimination may add this many times a row's size to its diagonal, at the loss of a digit. */
    private static final double GROWTH = 16;

    /** The factors from entries in the layout of {@link BandResolvent}, or null if rows must be exchanged. */
    static @Nullable TridiagonalLu of(double[] entries, double scale, Complex point) {
        double linearReal = scale * point.getReal();
        double linearImaginary = scale * point.getImaginary();
        double squareReal = linearReal * point.getReal() - linearImaginary * point.getImaginary();
        double squareImaginary = 2 * linearReal * point.getImaginary();
        double[] rows = new double[entries.length / 3 * 2];
        for (int from = 0, to = 0; to < rows.length; from += 3, to += 2) {
            rows[to] = squareReal * entries[from] + linearReal * entries[from + 1] + scale * entries[from + 2];
            rows[to + 1] = squareImaginary * entries[from] + linearImaginary * entries[from + 1];
        }
        double aboveReal = 0;
        double aboveImaginary = 0;
        for (int at = 0; at < rows.length; at += 6) {
            double fillReal = rows[at] * aboveReal - rows[at + 1] * aboveImaginary;
            double fillImaginary = rows[at] * aboveImaginary + rows[at + 1] * aboveReal;
            double pivotReal = rows[at + 2] - fillReal;
            double pivotImaginary = rows[at + 3] - fillImaginary;
            double weight = 1 / (pivotReal * pivotReal + pivotImaginary * pivotImaginary);
            double size = Math.abs(rows[at]) + Math.abs(rows[at + 1]) + Math.abs(rows[at + 2]) + Math.abs(rows[at + 3]);
            if (!(Math.abs(fillReal) + Math.abs(fillImaginary) <= GROWTH * size && weight < Double.POSITIVE_INFINITY)) {
                return null;
            }
            rows[at + 2] = pivotReal * weight;
            rows[at + 3] = -pivotImaginary * weight;
            aboveReal = (rows[at + 4] * pivotReal + rows[at + 5] * pivotImaginary) * weight;
            aboveImaginary = (rows[at + 5] * pivotReal - rows[at + 4] * pivotImaginary) * weight;
        }
        return new TridiagonalLu(rows, scale);
    }

    @Override
    public void solveInPlace(ComplexDense block, boolean transposed) {
        Workers.checkpoint();
        for (int column = 0; column < block.real().columns(); column++) {
            Dense real = block.real().columnRange(column, column + 1);
            Dense imaginary = block.imaginary().columnRange(column, column + 1);
            // The transpose has the same pivots, and finds its neighbours in the rows before and after.
            forward(real.data(), real.offset(), imaginary.data(), imaginary.offset(), transposed ? -2 : 0);
            backward(real.data(), real.offset(), imaginary.data(), imaginary.offset(), transposed ? 6 : 4);
        }
    }

    private void forward(double[] real, int realStart, double[] imaginary, int imaginaryStart, int leftEntry) {
        double knownReal = 0;
        double knownImaginary = 0;
        for (int row = 0, at = 0; at < rows.length; row++, at += 6) {
            int left = row == 0 ? 0 : at + leftEntry;
            double sumReal = scale * real[realStart + row] - (rows[left] * knownReal - rows[left + 1] * knownImaginary);
            double sumImaginary = scale * imaginary[imaginaryStart + row]
                    - (rows[left] * knownImaginary + rows[left + 1] * knownReal);
            boolean negligible = Math.abs(sumReal) + Math.abs(sumImaginary) < BandResolvent.NEGLIGIBLE * scale;
            knownReal = negligible ? 0 : sumReal * rows[at + 2] - sumImaginary * rows[at + 3];
            knownImaginary = negligible ? 0 : sumReal * rows[at + 3] + sumImaginary * rows[at + 2];
            real[realStart + row] = knownReal;
            imaginary[imaginaryStart + row] = knownImaginary;
        }
    }

    private void backward(double[] real, int realStart, double[] imaginary, int imaginaryStart, int rightEntry) {
        for (int row = rows.length / 6 - 2, at = 6 * row; row >= 0; row--, at -= 6) {
            double knownReal = real[realStart + row + 1];
            double knownImaginary = imaginary[imaginaryStart + row + 1];
            double termReal = rows[at + rightEntry] * knownReal - rows[at + rightEntry + 1] * knownImaginary;
            double termImaginary = rows[at + rightEntry] * knownImaginary + rows[at + rightEntry + 1] * knownReal;
            if (!(Math.abs(termReal) + Math.abs(termImaginary) < BandResolvent.NEGLIGIBLE * scale)) {
                real[realStart + row] -= termReal * rows[at + 2] - termImaginary * rows[at + 3];
                imaginary[imaginaryStart + row] -= termReal * rows[at + 3] + termImaginary * rows[at + 2];
            }
        }
    }
}
