package org.quadrix.impl.sparse;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.work.Heap;
import org.quadrix.impl.work.Workers;

/**
 * The sparse pencil A − σE, ordered and laid out once so that each shift costs one factorization: as a narrow band, by
 * nested dissection, or as a wide band, whichever is cheapest. Immutable.
 */
public final class SparsePencil {
    /** Up to this bandwidth, a better order is not worth looking for. */
    private static final int GOOD_BANDWIDTH = 4;

    /** With more diagonals than this, the kernel's blocked factorization is faster. */
    private static final int NARROW_DIAGONALS = 48;

    /** A band that takes fewer multiplications than this to factor is not worth dissecting. */
    private static final double CHEAP_BAND = 4e6;

    private final @Nullable Ordering ordering;
    private final Sparse a;
    private final Sparse e;
    private final int lower;
    private final int upper;
    private final @Nullable Band band;
    private final @Nullable FrontalPencil fronts;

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
        fronts = band == null ? dissected(a, e, (double) a.rows() * lower * (lower + upper)) : null;
    }

    /**
     * Factors A − σE.
     *
     * @throws SingularException if σ is an eigenvalue
     */
    public ShiftedFactorization factor(double realShift, double imaginaryShift) {
        Workers.checkpoint();
        return Optional.ofNullable(fronts)
                .flatMap(pencil -> pencil.factor(realShift, imaginaryShift))
                .orElseGet(() -> factorBand(realShift, imaginaryShift));
    }

    private ShiftedFactorization factorBand(double realShift, double imaginaryShift) {
        ShiftedFactorization lu;
        if (band == null) {
            lu = new WideBandLu(a, e, lower, upper, realShift, imaginaryShift);
        } else if (imaginaryShift == 0) {
            lu = new RealBandLu(band, realShift);
        } else {
            lu = new ComplexBandLu(band, realShift, imaginaryShift);
        }
        return ordering == null ? lu : new Reordered(lu, ordering);
    }

    /** Refuses a factorization of this many numbers, before any of it is computed, unless it fits. */
    static void requireMemory(double numbers) {
        Heap.requireArray(
                numbers, "A sparse factorization, in the best ordering that was found,", "use a coarser model");
    }

    private static @Nullable FrontalPencil dissected(Sparse a, Sparse e, double bandCost) {
        if (bandCost < CHEAP_BAND) {
            return null;
        }
        var dissection = new Dissection(Graph.of(a.rows(), List.of(a, e)));
        return dissection.root.cost() < bandCost ? new FrontalPencil(a, e, dissection) : null;
    }
}
