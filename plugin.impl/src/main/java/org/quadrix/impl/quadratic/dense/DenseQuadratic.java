package org.quadrix.impl.quadratic.dense;

import java.util.Arrays;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.structure.polynomial.Polynomial;

/** The equation AX² + BX + C = 0 with dense coefficients, which are never changed. */
public record DenseQuadratic(Dense a, Dense b, Dense c) {
    /** A residual of some hundred roundings, relative to the terms BX and C. */
    private static final double ACCURATE = 1e-13;

    /** The share of ‖C‖ that no residual may exceed, since a huge X would excuse any. */
    private static final double USEFUL = 1e-4;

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

    /**
     * An X with the size of its residual.
     *
     * @param backwardError the residual's norm over the sum of its terms' norms; infinite if X is not finite
     * @param solves whether the residual is rounding beside BX and C. The backward error would also excuse an X that is far too large
     */
    record Iterate(Dense x, double backwardError, boolean solves) {}

    Iterate measure(Dense x) {
        double norm = x.norm1();
        double residual = residual(x).norm1();
        double constant = c.norm1();
        double linear = b.norm1() * norm + constant;
        double error = residual == 0 ? 0 : residual / (a.norm1() * norm * norm + linear);
        return new Iterate(
                x,
                Double.isNaN(error) ? Double.POSITIVE_INFINITY : error,
                residual <= ACCURATE * linear && residual <= USEFUL * constant);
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
