package org.quadrix.impl.sparse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.work.Workers;

/** The sparse pencil A − σE, ordered and laid out once so that each shift costs one band factorization. Immutable. */
public final class SparsePencil {
    /** Up to this bandwidth, a better order is not worth looking for. */
    private static final int GOOD_BANDWIDTH = 4;

    /** With more diagonals than this, the kernel's blocked factorization is faster. */
    private static final int NARROW_DIAGONALS = 48;

    private final @Nullable Ordering ordering;
    private final Sparse a;
    private final Sparse e;
    private final int lower;
    private final int upper;
    private final @Nullable Band band;

    public SparsePencil(Sparse a, Sparse e) {
        Ordering found = Math.max(a.bandwidth(), e.bandwidth()) > GOOD_BANDWIDTH
                ? Ordering.narrowing(a.rows(), List.of(a, e))
                : null;
        ordering = found == null || found.isIdentity() ? null : found;
        this.a = ordering == null ? a : ordering.apply(a);
        this.e = ordering == null ? e : ordering.apply(e);
        lower = Math.max(this.a.lowerBandwidth(), this.e.lowerBandwidth());
        upper = Math.max(this.a.upperBandwidth(), this.e.upperBandwidth());
        band = lower + upper < NARROW_DIAGONALS ? new Band(this.a, this.e, lower, upper) : null;
    }

    /**
     * Factors A − σE.
     *
     * @throws SingularException if σ is an eigenvalue
     */
    public ShiftedFactorization factor(double realShift, double imaginaryShift) {
        Workers.checkpoint();
        ShiftedFactorization lu;
        if (band == null) {
            lu = new WideBandLu(a, e, lower, upper, realShift, imaginaryShift);
        } else if (imaginaryShift == 0) {
            lu = RealBandLu.of(band, realShift);
        } else {
            lu = ComplexBandLu.of(band, realShift, imaginaryShift);
        }
        return ordering == null ? lu : new Reordered(lu, ordering);
    }

    private record Reordered(ShiftedFactorization inner, Ordering ordering) implements ShiftedFactorization {
        @Override
        public boolean isComplex() {
            return inner.isComplex();
        }

        @Override
        public void solveInPlace(ComplexDense block, boolean transposed) {
            block.forEachPart(part -> part.set(ordering.applyToRows(part)));
            inner.solveInPlace(block, transposed);
            block.forEachPart(part -> part.set(ordering.restoreRows(part)));
        }
    }
}
