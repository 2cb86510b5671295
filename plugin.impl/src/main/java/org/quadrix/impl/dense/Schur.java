package org.quadrix.impl.dense;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.work.Workers;

/** The real Schur form A = U·T·Uᵀ. */
public final class Schur implements OrderedForm {
    private final Dense t;
    private final Dense u;
    private final Spectrum spectrum;

    private Schur(Dense a) {
        Layout.requireSquare(a);
        t = a.copy();
        u = Dense.zeros(a.rows(), a.rows());
        spectrum = Spectrum.ofMatrix(a.rows());
        Iterations.run(
                "the Schur form",
                kernel ->
                        kernel.schur(t.storage(), u.storage(), spectrum.table().storage()),
                t);
    }

    /** Decomposes a matrix, which is left as it was, at about 25n³ operations. */
    public static Schur of(Dense a) {
        return new Schur(a);
    }

    /** The quasi-triangular T. */
    public Dense t() {
        return t;
    }

    /** The orthogonal U. */
    public Dense u() {
        return u;
    }

    @Override
    public List<Complex> values() {
        return spectrum.values();
    }

    @Override
    public Dense rightVectors() {
        return u;
    }

    @Override
    public OptionalInt moveToFront(Predicate<Complex> test) {
        boolean[] selected = spectrum.select(test);
        boolean moved = t.isEmpty()
                || Workers.kernel()
                        .reorderSchur(
                                t.storage(),
                                u.storage(),
                                selected,
                                spectrum.table().storage());
        return moved ? OptionalInt.of(Spectrum.count(selected)) : OptionalInt.empty();
    }
}
