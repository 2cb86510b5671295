package org.quadrix.impl.structure.polynomial;

import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Pencil;

/** Solves with coefficients of any structure. With z = s + it, φ(z) = (φ(s) − t²A) + it·(2sA + B) is a shifted pencil. */
record PencilResolvent(Polynomial polynomial) implements Resolvent {
    @Override
    public Inverse at(Complex point) {
        Optional<ShiftedFactorization> factors = factor(point);
        return (block, transposed) -> {
            try {
                factors.orElseThrow(SingularException::new).solveInPlace(block, transposed);
            } catch (SingularException root) {
                block.real().fill(Double.NaN);
            }
        };
    }

    private Optional<ShiftedFactorization> factor(Complex point) {
        Coefficient real = polynomial
                .c()
                .plus(polynomial.b().scaled(point.getReal()))
                .plus(polynomial.a().scaled(point.square().getReal()));
        try {
            if (point.getImaginary() == 0) {
                return Optional.of(Pencil.factor(real));
            }
            Coefficient slope = polynomial.b().plus(polynomial.a().scaled(2 * point.getReal()));
            return Optional.of(Pencil.of(real, slope).factor(0, -point.getImaginary()));
        } catch (SingularException root) {
            return Optional.empty();
        }
    }
}
