package org.quadrix.impl.structure;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ShiftedFactorization;

/**
 * Keeps the factorizations of a pencil by their shifts, as many as its memory holds. One that had to go is computed again
 * when a solve needs it, so that memory changes the time and never a result.
 */
final class KeptFactors {
    private static final int COMPLEX_SIZE = 2;

    private final Function<Complex, ShiftedFactorization> factorization;
    private volatile double capacity;

    /** The least recently used comes first. */
    private final Map<Complex, ShiftedFactorization> kept = new LinkedHashMap<>(16, 0.75f, true);

    KeptFactors(Function<Complex, ShiftedFactorization> factorization) {
        this.factorization = factorization;
    }

    /** Sets the room to this many real factorizations. There is always room for one. */
    KeptFactors limitTo(double factorizations) {
        capacity = factorizations;
        return this;
    }

    /** A factorization that holds no memory of its own. */
    ShiftedFactorization factor(double real, double imaginary) {
        Complex shift = new Complex(real, imaginary);
        return ShiftedFactorization.of(
                at(shift).isComplex(), (block, transposed) -> at(shift).solveInPlace(block, transposed));
    }

    private ShiftedFactorization at(Complex shift) {
        synchronized (kept) {
            ShiftedFactorization found = kept.get(shift);
            if (found != null) {
                return found;
            }
            int needed = size(shift)
                    + kept.keySet().stream().mapToInt(KeptFactors::size).sum();
            for (var oldest = kept.keySet().iterator(); needed > capacity && oldest.hasNext(); oldest.remove()) {
                needed -= size(oldest.next());
            }
        }
        ShiftedFactorization fresh = factorization.apply(shift);
        synchronized (kept) {
            kept.put(shift, fresh);
        }
        return fresh;
    }

    private static int size(Complex shift) {
        return shift.getImaginary() == 0 ? 1 : COMPLEX_SIZE;
    }
}
