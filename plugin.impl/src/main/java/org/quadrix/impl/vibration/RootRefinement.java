package org.quadrix.impl.vibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.structure.CompensatedProduct;
import org.quadrix.impl.structure.polynomial.Polynomial;
import org.quadrix.impl.structure.polynomial.Resolvent;

/**
 * Refines a root on φ(λ) = λ²A + λB + C itself, by Neumaier's residual inverse iteration on both sides. With a σ near λ,
 * each step sets
 *
 * <pre>λ ← λ − yᵀφ(λ)x / yᵀφ′(λ)x,     x ← x − φ(σ)⁻¹φ(λ)x,     y ← y − φ(σ)⁻ᵀφ(λ)ᵀy</pre>
 *
 * <p>The solves may be inexact, since the accuracy of the limit is that of the residuals. The bound is, to first order,
 *
 * <pre>|y|ᵀ(|φ(λ)x| + ε(|λ|²|A| + |λ||B| + |C|)|x|) / |yᵀφ′(λ)x|</pre>
 *
 * <p>It goes entry by entry, so no change of the units of the unknowns or the equations alters it.
 */
final class RootRefinement {
    private static final double EPSILON = Math.ulp(1.0);

    /** A simple root needs two or three. At a defective one each step gains less than a bit. */
    private static final int MOST_STEPS = 24;

    /** σ keeps this far from λ, relative to it, so that φ(σ) is seldom singular. */
    private static final double OFFSET = 64 * EPSILON;

    /** Where φ(σ) is singular all the same, σ moves this many times as far. */
    private static final double RETREAT = 1024;

    /** A step is 1/m of the distance to a root of multiplicity m, so this many steps cover the usual ones. */
    private static final double MULTIPLICITY = 8;

    private final List<CompensatedProduct> coefficients;
    private final Resolvent resolvent;
    private final double largestRoot;

    /**
     * Where the iteration has ended.
     *
     * @param bound on the error, and infinite if no step could be taken
     * @param rounding the part of it that is due to the rounding of the entries, which no iteration removes
     */
    record Refined(Complex value, double bound, double rounding) {}

    /** A·v, B·v and C·v. */
    private record Images(ComplexDense a, ComplexDense b, ComplexDense c) {
        ComplexDense value(Complex root) {
            return plus(c, root, plus(b, root, a));
        }

        ComplexDense slope(Complex root) {
            return plus(b, root.multiply(2), a);
        }
    }

    RootRefinement(Polynomial polynomial, double largestRoot) {
        coefficients = List.of(
                new CompensatedProduct(polynomial.a()),
                new CompensatedProduct(polynomial.b()),
                new CompensatedProduct(polynomial.c()));
        resolvent = polynomial.resolvent();
        this.largestRoot = largestRoot;
    }

    /** The root that an estimate leads to. */
    Refined refine(Location start) {
        Complex root = start.value();
        ComplexDense x =
                ComplexDense.of(start.vector().columnRange(0, 1), start.vector().columnRange(1, 2));
        ComplexDense slope = images(x, false).slope(root);
        Resolvent.Inverse inverse = inverseNear(root, slope);
        x = normalized(inverse.solve(slope, false));
        ComplexDense y = normalized(
                inverse.solve(ComplexDense.of(slope.real(), slope.imaginary().scaled(-1)), true));
        y = normalized(inverse.solve(images(y, true).slope(root), true));
        List<Refined> iterates = new ArrayList<>();
        double previous = Double.POSITIVE_INFINITY;
        for (int count = 0; count < MOST_STEPS; count++) {
            Images right = images(x, false);
            ComplexDense residual = right.value(root);
            Complex derivative = dot(y, right.slope(root));
            Complex step = dot(y, residual).divide(derivative);
            if (!(step.norm() < previous)) {
                break;
            }
            double[] left = magnitudes(y);
            double rounding = rounding(root, left, magnitudes(x)) / derivative.norm();
            double defect = dot(left, magnitudes(residual)) / derivative.norm();
            root = root.subtract(step);
            iterates.add(new Refined(root, rounding + defect + MULTIPLICITY * step.norm(), rounding));
            if (step.norm() <= 2 * EPSILON * root.norm()) {
                break;
            }
            residual = right.value(root);
            if (step.norm() > previous / 100) {
                // The rate is about σ's distance from λ over that from the next root, so a slow step needs a nearer σ.
                inverse = inverseNear(root, residual);
            }
            x = normalized(x.add(-1, 0, inverse.solve(residual, false)));
            y = normalized(y.add(-1, 0, inverse.solve(images(y, true).value(root), true)));
            previous = step.norm();
        }
        Complex last = root;
        return iterates.stream()
                .map(iterate -> new Refined(
                        last, iterate.bound() + iterate.value().subtract(last).norm(), iterate.rounding()))
                .min(Comparator.comparingDouble(Refined::bound))
                .orElse(new Refined(last, Double.POSITIVE_INFINITY, 0));
    }

    private Resolvent.Inverse inverseNear(Complex root, ComplexDense probe) {
        double offset = OFFSET * Math.max(root.norm(), OFFSET * largestRoot);
        Resolvent.Inverse inverse = resolvent.at(root.add(offset));
        while (offset < largestRoot && !inverse.solve(probe, false).real().isFinite()) {
            offset *= RETREAT;
            inverse = resolvent.at(root.add(offset));
        }
        return inverse;
    }

    private double rounding(Complex root, double[] left, double[] right) {
        double sum = 0;
        for (CompensatedProduct coefficient : coefficients) {
            sum = root.norm() * sum + coefficient.absoluteForm(left, right);
        }
        return EPSILON * sum;
    }

    private static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int row = 0; row < left.length; row++) {
            sum += left[row] * right[row];
        }
        return sum;
    }

    private Images images(ComplexDense vector, boolean transposed) {
        return new Images(
                coefficients.get(0).times(vector, transposed),
                coefficients.get(1).times(vector, transposed),
                coefficients.get(2).times(vector, transposed));
    }

    private static ComplexDense plus(ComplexDense first, Complex factor, ComplexDense second) {
        return first.copy(true).add(factor.getReal(), factor.getImaginary(), second);
    }

    /** yᵀx, without conjugation. */
    private static Complex dot(ComplexDense y, ComplexDense x) {
        ComplexDense product = y.transposeTimes(x);
        return new Complex(product.real().get(0, 0), product.imaginary().get(0, 0));
    }

    private static ComplexDense normalized(ComplexDense vector) {
        double length =
                Math.hypot(vector.real().normFrobenius(), vector.imaginary().normFrobenius());
        return vector.map(part -> part.scaled(1 / length));
    }

    private static double[] magnitudes(ComplexDense vector) {
        double[] real = vector.real().toArray();
        double[] imaginary = vector.imaginary().toArray();
        Arrays.setAll(real, row -> imaginary[row] == 0 ? Math.abs(real[row]) : Math.hypot(real[row], imaginary[row]));
        return real;
    }
}
