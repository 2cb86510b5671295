package org.quadrix.impl.sparse;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.dense.SingularException;

/**
 * Factors the pencil of a {@link SecondOrderForm} through Z = KS + σD + σ²M, which has half the order, and is symmetric if
 * the structure's matrices are. With Ē = E + θA, A − δE is (1 + θδ)(A − σĒ) for σ = δ/(1 + θδ).
 */
public final class SecondOrderPencil {
    private final SecondOrderForm form;
    private final Terms drag;
    private final double[] rates;
    private final double[] inverseEntries;
    private final SparsePencil half;

    public SecondOrderPencil(SecondOrderForm form) {
        this.form = form;
        rates = form.rates();
        inverseEntries = form.inverseEntries();
        Sparse negatedDamping = form.damping().scaled(-1);
        Sparse inertia = form.inertia();
        drag = new Terms(List.of(negatedDamping, inertia));
        half = new SparsePencil(form.springs(), negatedDamping, inertia);
    }

    /** See {@link SparsePencil#factorSize}. */
    public double factorSize() {
        return half.factorSize();
    }

    /** Factors A − δE. */
    public ShiftedFactorization factor(double real, double imaginary) {
        Complex scale =
                new Complex(real, imaginary).multiply(form.theta()).add(1).reciprocal();
        if (!scale.isFinite()) {
            throw new SingularException();
        }
        Complex shift = scale.multiply(new Complex(real, imaginary));
        ShiftedFactorization z = half.factor(shift.getReal(), shift.getImaginary());
        return ShiftedFactorization.of(z.isComplex(), (block, transposed) -> {
            ComplexDense sides = form.theta() == 0
                    ? block
                    : block.map(part -> part.scaled(0)).add(scale.getReal(), scale.getImaginary(), block);
            ComplexDense r = sides.map(part -> part.selectRows(form.positions()));
            ComplexDense s = sides.map(part -> part.selectRows(form.velocities()));
            Motion solved = transposed == form.dual() ? solve(z, shift, r, s) : solveTransposed(z, shift, r, s);
            block.setRows(form.positions(), solved.positions());
            block.setRows(form.velocities(), solved.velocities());
        });
    }

    /** With q = S·y, the first equation gives v = r̃ + σy for the scaled r̃, and then the second Z·y = −s − (D + σM)·r̃. */
    private Motion solve(ShiftedFactorization z, Complex shift, ComplexDense r, ComplexDense s) {
        r.forEachPart(part -> part.scaleRows(inverseEntries));
        ComplexDense y = drag.times(r, shift, false).add(-1, 0, s);
        z.solveInPlace(y, false);
        r.add(shift.getReal(), shift.getImaginary(), y);
        return new Motion(y.map(part -> part.scaleRows(rates)), r);
    }

    /** Zᵀ·v = −S·r − σs, and q is the scaled s + (D + σM)ᵀv. */
    private Motion solveTransposed(ShiftedFactorization z, Complex shift, ComplexDense r, ComplexDense s) {
        ComplexDense v = r.map(part -> part.scaleRows(rates).scale(-1)).add(-shift.getReal(), -shift.getImaginary(), s);
        z.solveInPlace(v, true);
        return new Motion(s.add(-1, 0, drag.times(v, shift, true)).map(part -> part.scaleRows(inverseEntries)), v);
    }

    private record Motion(ComplexDense positions, ComplexDense velocities) {}
}
