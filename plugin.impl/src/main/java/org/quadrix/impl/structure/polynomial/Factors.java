package org.quadrix.impl.structure.polynomial;

import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;

/**
 * The factors φ(z) = (zA + M)(zI − X) that a solution X gives, with M = AX + B. A solve with either is a solve with φ(z)
 * and a product with the other, so neither X nor M is ever factored.
 */
public record Factors(Polynomial polynomial, Operator x) {
    /** (zA + M) times a block, for a real z. */
    public Dense leftTimes(double point, Dense block) {
        return polynomial
                .a()
                .times(x.times(block).add(point, block))
                .add(1, polynomial.b().times(block));
    }

    /** Multiplies by (zA + M)⁻¹ = (zI − X)·φ(z)⁻¹, for a real z. At a root, the result is not finite. */
    public UnaryOperator<Dense> leftInverse(double point) {
        UnaryOperator<ComplexDense> inverse = inverse(new Complex(point));
        return block -> {
            Dense solved = inverse.apply(ComplexDense.of(block)).real();
            return x.times(solved).scale(-1).add(point, solved);
        };
    }

    /** The same for a complex z. */
    public UnaryOperator<ComplexDense> leftInverse(Complex point) {
        UnaryOperator<ComplexDense> inverse = inverse(point);
        return block -> {
            ComplexDense solved = inverse.apply(block);
            return solved.map(part -> x.times(part).scale(-1)).add(point.getReal(), point.getImaginary(), solved);
        };
    }

    /** Multiplies by (zI − X)⁻¹ = φ(z)⁻¹·(zA + M). At a root, the result is not finite. */
    public UnaryOperator<ComplexDense> rightInverse(Complex point) {
        UnaryOperator<ComplexDense> inverse = inverse(point);
        return block -> inverse.apply(block.map(part -> leftTimes(point.getReal(), part))
                .copy(true)
                .add(0, point.getImaginary(), block.map(polynomial.a()::times)));
    }

    private UnaryOperator<ComplexDense> inverse(Complex point) {
        Resolvent.Inverse inverse = polynomial.resolvent().at(point);
        return block -> inverse.solve(block, false);
    }
}
