package org.quadrix.impl.sparse;

import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.RealForm;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.work.Heap;
import org.quadrix.impl.work.Workers;

/**
 * The sparse pencil A − σE, ordered and laid out once so that each shift costs one factorization: as a narrow band, in
 * fronts, or as a wide band, whichever is cheapest. Immutable.
 */
public final class SparsePencil {
    /** Up to this bandwidth, a better order is not worth looking for. */
    private static final int GOOD_BANDWIDTH = 4;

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
        this.a = a;
        this.e = e;
        ordering = Math.max(a.bandwidth(), e.bandwidth()) > GOOD_BANDWIDTH
                ? Ordering.narrowing(a.rows(), List.of(a, e))
                : null;
        lower = Math.max(reach(a, 1), reach(e, 1));
        upper = Math.max(reach(a, -1), reach(e, -1));
        band = lower + upper < Band.MOST_DIAGONALS ? new Band(List.of(banded(a), banded(e))) : null;
        fronts = band == null ? dissected(a, e, (double) a.rows() * lower * (lower + upper)) : null;
    }

    /** About the numbers that a factorization at a real shift keeps. A complex shift takes up to four times as many. */
    public double factorSize() {
        return fronts == null ? (2.0 * lower + upper + 1) * a.rows() : fronts.entries();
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
        ShiftedFactorization lu = band == null
                ? wide(banded(a), banded(e), realShift, imaginaryShift)
                : band.factor(new Complex(realShift, imaginaryShift));
        return ordering == null || ordering.isIdentity() ? lu : new Reordered(lu, ordering);
    }

    private static ShiftedFactorization wide(Sparse a, Sparse e, double realShift, double imaginaryShift) {
        Sparse real = a.plus(-realShift, e);
        boolean complex = imaginaryShift != 0;
        return new RealForm(
                new WideBandLu(
                        complex
                                ? FrontalPencil.cells(real, false).plus(-imaginaryShift, FrontalPencil.cells(e, true))
                                : real),
                complex);
    }

    private Sparse banded(Sparse matrix) {
        return ordering == null ? matrix : ordering.apply(matrix);
    }

    /** The number of diagonals in the band's order: below the main one for side 1, and above it for −1. */
    private int reach(Sparse matrix, int side) {
        if (ordering != null) {
            return ordering.bandwidth(matrix, side);
        }
        return side > 0 ? matrix.lowerBandwidth() : matrix.upperBandwidth();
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
        Supernodes tree = Dissection.order(Graph.of(a.rows(), List.of(a, e)));
        return tree.cost() < bandCost ? new FrontalPencil(a, e, tree) : null;
    }
}
