package org.quadrix.impl.structure;

import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.sparse.SecondOrderForm;
import org.quadrix.impl.sparse.SecondOrderPencil;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.sparse.SparsePencil;
import org.quadrix.impl.work.Workers;

/**
 * The sparse part of a {@link Pencil}. A method, its check and the search for hidden modes each ask for the pencil of the
 * open loop, whose ordering and factors are most of the work on a mesh. They get the same core if every entry is equal.
 */
final class SparseCore implements Pencil.Core {
    /** A structure with a narrower band is solved faster in one pass than through half of it. */
    private static final int NARROW = 24;

    private final Sparse a;
    private final Sparse e;
    private final Pencil.Core pencil;
    private final double factorSize;
    private final KeptFactors kept;

    private SparseCore(Sparse a, Sparse e) {
        this.a = a;
        this.e = e;
        SecondOrderPencil structure = a.bandwidth() > NARROW
                ? SecondOrderForm.of(a, e).map(SecondOrderPencil::new).orElse(null)
                : null;
        if (structure == null) {
            var plain = new SparsePencil(a, e);
            pencil = plain::factor;
            factorSize = plain.factorSize();
        } else {
            pencil = structure::factor;
            factorSize = structure.factorSize();
        }
        kept = new KeptFactors(this::accurate);
    }

    /** A factorization that is kept serves many solves, so it is worth a test of their accuracy. */
    private ShiftedFactorization accurate(Complex shift) {
        var stiffness = new CompensatedProduct(Coefficient.of(a));
        return Refinement.ifInaccurate(
                pencil.factor(shift.getReal(), shift.getImaginary()),
                (block, transposed) -> stiffness
                        .times(block, transposed)
                        .add(
                                -shift.getReal(),
                                -shift.getImaginary(),
                                block.map(transposed ? e::transposeTimes : e::times)),
                a.rows());
    }

    static SparseCore of(Sparse a, Sparse e) {
        return Workers.latest(
                SparseCore.class, core -> core.a.equals(a) && core.e.equals(e), () -> new SparseCore(a, e));
    }

    double factorSize() {
        return factorSize;
    }

    @Override
    public ShiftedFactorization factor(double real, double imaginary) {
        return pencil.factor(real, imaginary);
    }

    @Override
    public KeptFactors kept() {
        return kept;
    }
}
