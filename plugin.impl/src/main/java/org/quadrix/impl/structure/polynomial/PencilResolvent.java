package org.quadrix.impl.structure.polynomial;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Pencil;

/** Solves with coefficients of any structure. With z = s + it, φ(z) = (φ(s) − t²A) + it·(2sA + B) is a shifted pencil. */
record PencilResolvent(Polynomial polynomial) implements Resolvent {
    @Override
    public void solveInPlace(Complex point, ComplexDense block, boolean transposed) {
        solveInPlace(factor(point), block, transposed);
    }

    @Override
    public UnaryOperator<ComplexDense> inverse(Complex point) {
        Optional<ShiftedFactorization> factors = factor(point);
        return block -> solveInPlace(factors, block.copy(point.getImaginary() != 0), false);
    }

    private static ComplexDense solveInPlace(
            Optional<ShiftedFactorization> factors, ComplexDense block, boolean transposed) {
        try {
            factors.orElseThrow(SingularException::new).solveInPlace(block, transposed);
        } catch (SingularException root) {
            block.real().fill(Double.NaN);
        }
        return block;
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
