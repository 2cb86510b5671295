package org.quadrix.impl.sparse;

import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Arena;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.ShiftedFactorization;

/**
 * Solves with A − σE through its {@link Condensation}. The right-hand side of a dropped row αxᵢ + βxⱼ = bᵢ goes to the state with
 * the larger of α and β, its pivot, so that nothing grows however slow or fast σ is.
 */
final class CondensedLu implements ShiftedFactorization {
    /** The complex numbers α, β and the pivot's inverse take this many places. */
    private static final int PLACES = 6;

    private final int[] kept;
    private final int[] dropped;
    private final Sparse a;
    private final Sparse e;
    private final double shiftReal;
    private final double shiftImaginary;
    private final ShiftedFactorization condensed;
    private final double[] numbers;
    private final int[] pivots;

    CondensedLu(Condensation form, Complex shift) {
        kept = form.kept();
        dropped = form.dropped();
        a = form.a();
        e = form.e();
        shiftReal = shift.getReal();
        shiftImaginary = shift.getImaginary();
        condensed = form.band().factor(shift);
        numbers = new double[PLACES * kept.length];
        pivots = new int[kept.length];
        double[] pairs = form.pairs();
        for (int unknown = 0, at = 0; unknown < kept.length; unknown++, at += PLACES) {
            double alphaReal = pairs[4 * unknown] - shiftReal * pairs[4 * unknown + 1];
            double alphaImaginary = -shiftImaginary * pairs[4 * unknown + 1];
            double betaReal = pairs[4 * unknown + 2] - shiftReal * pairs[4 * unknown + 3];
            double betaImaginary = -shiftImaginary * pairs[4 * unknown + 3];
            double alpha = alphaReal * alphaReal + alphaImaginary * alphaImaginary;
            double beta = betaReal * betaReal + betaImaginary * betaImaginary;
            double weight = dropped[unknown] == kept[unknown] ? 0 : 1 / (alpha > beta ? alpha : beta);
            pivots[unknown] = alpha > beta ? dropped[unknown] : kept[unknown];
            numbers[at] = alphaReal;
            numbers[at + 1] = alphaImaginary;
            numbers[at + 2] = betaReal;
            numbers[at + 3] = betaImaginary;
            numbers[at + 4] = weight * (alpha > beta ? alphaReal : betaReal);
            numbers[at + 5] = -weight * (alpha > beta ? alphaImaginary : betaImaginary);
        }
    }

    /** A complex vector. With a real shift, two real ones may stand as its parts, or one as both. */
    private record Vector(double[] real, int realStart, double[] imaginary, int imaginaryStart) {
        /** One of the vectors into which a block's columns pair up, or the last if it has no more. */
        static Vector of(ComplexDense block, int index) {
            Dense real = block.real();
            Dense imaginary = block.isComplex() ? block.imaginary() : real;
            int first = block.isComplex() ? index : 2 * index;
            int second = block.isComplex() ? index : Math.min(first + 1, real.columns() - 1);
            return new Vector(real.data(), real.index(0, first), imaginary.data(), imaginary.index(0, second));
        }
    }

    @Override
    public boolean isComplex() {
        return condensed.isComplex();
    }

    @Override
    public void solveInPlace(ComplexDense block, boolean transposed) {
        if (block.real().rows() != a.columns()) {
            throw new IllegalArgumentException("a block of " + block.real() + " does not fit order " + a.columns());
        }
        int vectors = block.isComplex() ? block.real().columns() : (block.real().columns() + 1) / 2;
        Lanes.share(block, (from, to) -> {
            for (int group = from; group < to; group++) {
                solve(block, 2 * group, Math.min(2, vectors - 2 * group), transposed);
            }
        });
    }

    private void solve(ComplexDense block, int first, int count, boolean transposed) {
        try (Arena room = new Arena()) {
            ComplexDense unknowns = isComplex()
                    ? ComplexDense.of(room.matrix(kept.length, count), room.matrix(kept.length, count))
                    : ComplexDense.of(room.matrix(kept.length, 2 * count));
            for (int index = 0; index < count; index++) {
                if (transposed) {
                    combine(Vector.of(block, first + index), Vector.of(unknowns, index));
                } else {
                    eliminate(Vector.of(block, first + index), Vector.of(unknowns, index));
                }
            }
            condensed.solveInPlace(unknowns, transposed);
            for (int index = 0; index < count; index++) {
                if (transposed) {
                    substitute(Vector.of(unknowns, index), Vector.of(block, first + index));
                } else {
                    spread(Vector.of(unknowns, index), Vector.of(block, first + index));
                }
            }
        }
    }

    /** The kept rows of b, less what the pivots' states add to them. */
    private void eliminate(Vector b, Vector t) {
        for (int unknown = 0; unknown < kept.length; unknown++) {
            t.real[t.realStart + unknown] = b.real[b.realStart + kept[unknown]];
            t.imaginary[t.imaginaryStart + unknown] = b.imaginary[b.imaginaryStart + kept[unknown]];
        }
        for (int unknown = 0, at = 0; unknown < kept.length; unknown++, at += PLACES) {
            double givenReal = b.real[b.realStart + dropped[unknown]];
            double givenImaginary = b.imaginary[b.imaginaryStart + dropped[unknown]];
            double real = numbers[at + 4] * givenReal - numbers[at + 5] * givenImaginary;
            double imaginary = numbers[at + 4] * givenImaginary + numbers[at + 5] * givenReal;
            int pivot = pivots[unknown];
            for (int entry = a.start(pivot), end = a.start(pivot + 1); entry < end; entry++) {
                t.real[t.realStart + a.row(entry)] -= a.value(entry) * real;
                t.imaginary[t.imaginaryStart + a.row(entry)] -= a.value(entry) * imaginary;
            }
            for (int entry = e.start(pivot), end = e.start(pivot + 1); entry < end; entry++) {
                t.real[t.realStart + e.row(entry)] += e.value(entry) * (shiftReal * real - shiftImaginary * imaginary);
                t.imaginary[t.imaginaryStart + e.row(entry)] +=
                        e.value(entry) * (shiftReal * imaginary + shiftImaginary * real);
            }
        }
    }

    /** Overwrites b with t·(β, −α), plus the share of each pivot's state. */
    private void spread(Vector t, Vector b) {
        for (int unknown = 0, at = 0; unknown < kept.length; unknown++, at += PLACES) {
            int first = dropped[unknown];
            int second = kept[unknown];
            double real = t.real[t.realStart + unknown];
            double imaginary = t.imaginary[t.imaginaryStart + unknown];
            double givenReal = b.real[b.realStart + first];
            double givenImaginary = b.imaginary[b.imaginaryStart + first];
            double shareReal = numbers[at + 4] * givenReal - numbers[at + 5] * givenImaginary;
            double shareImaginary = numbers[at + 4] * givenImaginary + numbers[at + 5] * givenReal;
            boolean toFirst = pivots[unknown] == first;
            b.real[b.realStart + first] =
                    (toFirst ? shareReal : 0) + (numbers[at + 2] * real - numbers[at + 3] * imaginary);
            b.imaginary[b.imaginaryStart + first] =
                    (toFirst ? shareImaginary : 0) + (numbers[at + 2] * imaginary + numbers[at + 3] * real);
            b.real[b.realStart + second] =
                    (toFirst ? 0 : shareReal) - (numbers[at] * real - numbers[at + 1] * imaginary);
            b.imaginary[b.imaginaryStart + second] =
                    (toFirst ? 0 : shareImaginary) - (numbers[at] * imaginary + numbers[at + 1] * real);
        }
    }

    /** βbᵢ − αbⱼ, the right-hand side of a transposed solve. */
    private void combine(Vector b, Vector t) {
        for (int unknown = 0, at = 0; unknown < kept.length; unknown++, at += PLACES) {
            double firstReal = b.real[b.realStart + dropped[unknown]];
            double firstImaginary = b.imaginary[b.imaginaryStart + dropped[unknown]];
            double secondReal = b.real[b.realStart + kept[unknown]];
            double secondImaginary = b.imaginary[b.imaginaryStart + kept[unknown]];
            t.real[t.realStart + unknown] = (numbers[at + 2] * firstReal - numbers[at + 3] * firstImaginary)
                    - (numbers[at] * secondReal - numbers[at + 1] * secondImaginary);
            t.imaginary[t.imaginaryStart + unknown] = (numbers[at + 2] * firstImaginary + numbers[at + 3] * firstReal)
                    - (numbers[at] * secondImaginary + numbers[at + 1] * secondReal);
        }
    }

    /** Overwrites b with a transposed solve: t in the kept rows, and in each dropped one what its pivot's column leaves. */
    private void substitute(Vector t, Vector b) {
        for (int unknown = 0, at = 0; unknown < kept.length; unknown++, at += PLACES) {
            int pivot = pivots[unknown];
            double real = b.real[b.realStart + pivot];
            double imaginary = b.imaginary[b.imaginaryStart + pivot];
            for (int entry = a.start(pivot), end = a.start(pivot + 1); entry < end; entry++) {
                real -= a.value(entry) * t.real[t.realStart + a.row(entry)];
                imaginary -= a.value(entry) * t.imaginary[t.imaginaryStart + a.row(entry)];
            }
            for (int entry = e.start(pivot), end = e.start(pivot + 1); entry < end; entry++) {
                double massReal = e.value(entry) * t.real[t.realStart + e.row(entry)];
                double massImaginary = e.value(entry) * t.imaginary[t.imaginaryStart + e.row(entry)];
                real += shiftReal * massReal - shiftImaginary * massImaginary;
                imaginary += shiftReal * massImaginary + shiftImaginary * massReal;
            }
            b.real[b.realStart + dropped[unknown]] = numbers[at + 4] * real - numbers[at + 5] * imaginary;
            b.imaginary[b.imaginaryStart + dropped[unknown]] = numbers[at + 4] * imaginary + numbers[at + 5] * real;
            b.real[b.realStart + kept[unknown]] = t.real[t.realStart + unknown];
            b.imaginary[b.imaginaryStart + kept[unknown]] = t.imaginary[t.imaginaryStart + unknown];
        }
    }
}
