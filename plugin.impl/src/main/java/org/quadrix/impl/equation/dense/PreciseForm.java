package org.quadrix.impl.equation.dense;

import org.hipparchus.dfp.Dfp;
import org.hipparchus.linear.FieldMatrix;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Extended;
import org.quadrix.impl.dense.ManyDigits;

/** A balanced {@link DeltaForm} in 80 digits. Hipparchus has no empty matrices, so it has one more input, which is idle. */
public record PreciseForm(
        ManyDigits digits,
        int step,
        FieldMatrix<Dfp> a,
        FieldMatrix<Dfp> b,
        FieldMatrix<Dfp> q,
        FieldMatrix<Dfp> r,
        FieldMatrix<Dfp> e,
        FieldMatrix<Dfp> s) {
    /** The equation for the data exactly as given. */
    public static PreciseForm of(DenseEquation equation) {
        ManyDigits digits = new ManyDigits();
        DeltaForm form = equation.balanced();
        Extended a = equation.exactA();
        Dense idle = Dense.zeros(form.order(), 1);
        return new PreciseForm(
                digits,
                form.step(),
                digits.of(a.high()).add(digits.of(a.low())),
                digits.of(Dense.beside(form.b(), idle)),
                digits.of(form.q()),
                digits.of(Dense.blockDiagonal(form.r(), Dense.identity(1))),
                digits.of(form.mass()),
                digits.of(Dense.beside(form.s(), idle)));
    }

    /** The equation for X less this matrix. */
    public PreciseForm around(FieldMatrix<Dfp> x) {
        var half = a.transposeMultiply(x).multiply(e.add(digits.scaled(0.5 * step, a)));
        return new PreciseForm(
                digits,
                step,
                a,
                b,
                q.add(half).add(half.transpose()),
                r.add(digits.scaled(step, b.transposeMultiply(x).multiply(b))),
                e,
                s.add(e.add(digits.scaled(step, a)).transposeMultiply(x).multiply(b)));
    }

    /** The gain of an X, with a last row for the idle input. */
    public FieldMatrix<Dfp> gain(FieldMatrix<Dfp> x) {
        PreciseForm rest = around(x);
        return ManyDigits.inverse(rest.r).multiplyTransposed(rest.s);
    }
}
