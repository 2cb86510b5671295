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
 * The sparse pencil A − σE, or a polynomial C₀ − σC₁ + σ²C₂, ordered and laid out once so that each shift costs one factorization: as a narrow band, in
 * fronts, or as a wide band, whichever is cheapest. Immutable.
 */
public final class SparsePencil {
    /** Up to this bandwidth, a better order is not worth looking for. */
    private static final int GOOD_BANDWIDTH = 4;

    /** A band that takes fewer multiplications than this to factor is not worth dissecting. */
    private static final double CHEAP_BAND = 4e6;

    private final @Nullable Ordering ordering;
    private final Terms terms;
    private final int lower;
    private final int upper;
    private final @Nullable Band band;
    private final @Nullable FrontalPencil fronts;

    public SparsePencil(Sparse... coefficients) {
        List<Sparse> all = List.of(coefficients);
        terms = new Terms(all);
        ordering = all.stream().anyMatch(matrix -> matrix.bandwidth() > GOOD_BANDWIDTH)
                ? Ordering.narrowing(terms.order(), all)
                : null;
        lower = reach(1);
        upper = reach(-1);
        band = lower + upper < Band.MOST_DIAGONALS ? new Band(banded().coefficients()) : null;
        fronts = band == null ? dissected((double) terms.order() * lower * (lower + upper)) : null;
    }

    /** About the numbers that a factorization at a real shift keeps, so that one at a complex shift keeps at most twice as many. */
    public double factorSize() {
        // A wide band takes a complex shift in its real form, which has twice the order and twice the width.
        return fronts == null ? (band == null ? 2 : 1) * (2.0 * lower + upper + 1) * terms.order() : fronts.entries();
    }

    /**
     * Factors at σ.
     *
     * @throws SingularException if σ is an eigenvalue
     */
    public ShiftedFactorization factor(double realShift, double imaginaryShift) {
        Workers.checkpoint();
        Complex shift = new Complex(realShift, imaginaryShift);
        return Optional.ofNullable(fronts)
                .flatMap(pencil -> pencil.factor(shift))
                .orElseGet(() -> factorBand(shift));
    }

    private ShiftedFactorization factorBand(Complex shift) {
        ShiftedFactorization lu = band == null ? wide(shift) : band.factor(shift);
        return ordering == null || ordering.isIdentity() ? lu : new Reordered(lu, ordering);
    }

    private ShiftedFactorization wide(Complex shift) {
        boolean complex = shift.getImaginary() != 0;
        List<Sparse> parts = banded().realTerms(complex);
        double[] weights = terms.realWeights(shift);
        Sparse sum = parts.get(0);
        for (int term = 1; term < weights.length; term++) {
            sum = sum.plus(weights[term], parts.get(term));
        }
        return new RealForm(new WideBandLu(sum), complex);
    }

    private Terms banded() {
        return ordering == null
                ? terms
                : new Terms(terms.coefficients().stream().map(ordering::apply).toList());
    }

    /** The number of diagonals in the band's order: below the main one for side 1, and above it for −1. */
    private int reach(int side) {
        return terms.coefficients().stream()
                .mapToInt(matrix -> ordering != null
                        ? ordering.bandwidth(matrix, side)
                        : side > 0 ? matrix.lowerBandwidth() : matrix.upperBandwidth())
                .max()
                .orElseThrow();
    }

    /** Refuses a factorization of this many numbers, before any of it is computed, unless it fits. */
    static void requireMemory(double numbers) {
        Heap.requireArray(
                numbers, "A sparse factorization, in the best ordering that was found,", "use a coarser model");
    }

    private @Nullable FrontalPencil dissected(double bandCost) {
        if (bandCost < CHEAP_BAND) {
            return null;
        }
        Graph graph = Graph.of(terms.order(), terms.coefficients());
        Supernodes tree = Multipliers.delayed(Dissection.order(graph), graph, terms.coefficients());
        return tree.cost() < bandCost ? new FrontalPencil(terms, tree) : null;
    }
}
