package org.quadrix.impl.quadratic.dense;

import java.util.Arrays;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Extended;
import org.quadrix.impl.structure.polynomial.NewtonStep;
import org.quadrix.impl.structure.polynomial.Polynomial;

/** The equation AX² + BX + C = 0 with dense coefficients, which are never changed. */
public record DenseQuadratic(Dense a, Dense b, Dense c) {
    /** A residual of some dozens of roundings, relative to the terms BX and C. */
    private static final double ACCURATE = 1e-14;

    /** The share of ‖C‖ that no residual may exceed, since a huge X would excuse any. */
    private static final double USEFUL = 1e-4;

    /** From a larger relative error, Newton's method may end at another solution. */
    private static final double HOPELESS = 0.01;

    /** All entries of a polynomial. */
    public static DenseQuadratic of(Polynomial polynomial) {
        return new DenseQuadratic(
                polynomial.a().toDense(),
                polynomial.b().toDense(),
                polynomial.c().toDense());
    }

    /** The order n. */
    public int order() {
        return a.rows();
    }

    /** M = AX + B. */
    public Dense leftFactor(Dense x) {
        return b.copy().addProduct(1, a, x);
    }

    /** AX² + BX + C. */
    public Dense residual(Dense x) {
        return c.copy().addProduct(1, leftFactor(x), x);
    }

    /** Whether the residual is rounding beside BX and C. The term AX² would also excuse an X that is far too large. */
    boolean isSolvedBy(Dense x) {
        double residual = residual(x).norm1();
        return residual <= ACCURATE * (b.norm1() * x.norm1() + c.norm1()) && residual <= USEFUL * c.norm1();
    }

    /** X, improved by Newton's method for as long as its steps shrink. */
    Dense refined(Dense start) {
        Dense x = start;
        for (double limit = HOPELESS * x.normFrobenius(); limit > Math.ulp(x.normFrobenius()); ) {
            Dense step = NewtonStep.of(a, Extended.of(b), c, x);
            if (!(step.normFrobenius() < limit)) {
                break;
            }
            x = x.plus(step);
            limit = 0.9 * step.normFrobenius();
        }
        return x;
    }

    /** The equation for X/radius. */
    DenseQuadratic inUnitsOf(double radius) {
        return new DenseQuadratic(a.scaled(radius), b, c.scaled(1 / radius));
    }

    /** The same equation with each row scaled by a power of two, so that its largest entry is near 1. */
    DenseQuadratic equilibrated() {
        double[] factors = rowFactors(a, b, c);
        return new DenseQuadratic(
                a.copy().scaleRows(factors),
                b.copy().scaleRows(factors),
                c.copy().scaleRows(factors));
    }

    /** For each row, the power of two that brings its largest entry in any of the matrices near 1. */
    static double[] rowFactors(Dense... matrices) {
        double[] factors = new double[matrices[0].rows()];
        for (Dense matrix : matrices) {
            for (int column = 0; column < matrix.columns(); column++) {
                for (int row = 0; row < factors.length; row++) {
                    factors[row] = Math.max(factors[row], Math.abs(matrix.get(row, column)));
                }
            }
        }
        Arrays.setAll(factors, row -> factors[row] == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(factors[row])));
        return factors;
    }

    /** The power of two nearest to √(‖C‖/‖A‖), in whose units A and C are of one size. */
    double typicalRoot() {
        double first = a.maxAbs();
        double last = c.maxAbs();
        return first == 0 || last == 0 ? 1 : Math.scalb(1.0, (Math.getExponent(last) - Math.getExponent(first)) / 2);
    }
}
