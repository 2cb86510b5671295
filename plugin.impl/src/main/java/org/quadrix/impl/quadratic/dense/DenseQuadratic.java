package org.quadrix.impl.quadratic.dense;

import java.util.Arrays;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Extended;
import org.quadrix.impl.dense.PowersOfTwo;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.structure.polynomial.NewtonStep;
import org.quadrix.impl.structure.polynomial.Polynomial;
import org.quadrix.impl.work.Stall;

/** The equation AX² + BX + C = 0 with dense coefficients, which are never changed. */
public record DenseQuadratic(Dense a, Dense b, Dense c) {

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
        return residual <= Rounding.DOZENS * (b.norm1() * x.norm1() + c.norm1()) && residual <= USEFUL * c.norm1();
    }

    /** The best iterate of Newton's method. Where rounding has closed the gap, its steps may wander. */
    Dense refined(Dense start) {
        Dense best = start;
        double least = HOPELESS;
        Stall stall = new Stall(1);
        for (Dense x = start; ; ) {
            Dense step = NewtonStep.of(a, Extended.of(b), c, x);
            double error = step.normFrobenius() / x.normFrobenius();
            if (error <= Rounding.FEW) {
                return x.plus(step);
            }
            if (error < least) {
                least = error;
                best = x;
            }
            if (!(error < HOPELESS && stall.continues(error))) {
                return best;
            }
            x = x.plus(step);
        }
    }

    /** The equation for X/radius. */
    DenseQuadratic inUnitsOf(double radius) {
        return new DenseQuadratic(a.scaled(radius), b, c.scaled(1 / radius));
    }

    /** The same equation with each row scaled by a power of two, so that its largest entry is near 1. */
    DenseQuadratic equilibrated() {
        Dense rows = Dense.beside(a, b, c).transpose();
        double[] factors = new double[order()];
        Arrays.setAll(
                factors,
                row -> 1 / PowersOfTwo.nearest(rows.columnRange(row, row + 1).maxAbs()));
        return new DenseQuadratic(
                a.copy().scaleRows(factors),
                b.copy().scaleRows(factors),
                c.copy().scaleRows(factors));
    }

    /** The power of two nearest to √(‖C‖/‖A‖), in whose units A and C are of one size. */
    double typicalRoot() {
        double first = a.maxAbs();
        double last = c.maxAbs();
        return first == 0 || last == 0 ? 1 : Math.scalb(1.0, (Math.getExponent(last) - Math.getExponent(first)) / 2);
    }
}
