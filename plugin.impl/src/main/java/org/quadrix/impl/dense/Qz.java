package org.quadrix.impl.dense;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.work.Workers;

/** The generalized real Schur form A = Q·S·Zᵀ, B = Q·T·Zᵀ of the pencil A − λB. */
public final class Qz implements OrderedForm {
    private final Dense s;
    private final Dense t;
    private final Dense q;
    private final Dense z;
    private final Spectrum spectrum;

    private Qz(Dense a, Dense b) {
        Layout.requireSquare(a);
        Layout.requireSameShape(a, b);
        s = a.copy();
        t = b.copy();
        q = Dense.zeros(a.rows(), a.rows());
        z = Dense.zeros(a.rows(), a.rows());
        spectrum = Spectrum.ofPencil(a.rows());
        Iterations.run(
                "the QZ form",
                kernel -> kernel.qz(
                        s.storage(),
                        t.storage(),
                        q.storage(),
                        z.storage(),
                        spectrum.table().storage()),
                s,
                t);
    }

    /** Decomposes a pencil, which is left as it was, at about 66n³ operations. */
    public static Qz of(Dense a, Dense b) {
        return new Qz(a, b);
    }

    /** The quasi-triangular S. */
    public Dense s() {
        return s;
    }

    /** The triangular T. */
    public Dense t() {
        return t;
    }

    /** The orthogonal Q. */
    public Dense q() {
        return q;
    }

    /** The orthogonal Z, whose leading columns span right deflating subspaces. */
    public Dense z() {
        return z;
    }

    @Override
    public List<Complex> values() {
        return spectrum.values();
    }

    @Override
    public Dense rightVectors() {
        return z;
    }

    @Override
    public OptionalInt moveToFront(Predicate<Complex> test) {
        boolean[] selected = spectrum.select(test);
        boolean moved = s.isEmpty()
                || Workers.kernel()
                        .reorderQz(
                                s.storage(),
                                t.storage(),
                                q.storage(),
                                z.storage(),
                                selected,
                                spectrum.table().storage());
        return moved ? OptionalInt.of(Spectrum.count(selected)) : OptionalInt.empty();
    }
}
