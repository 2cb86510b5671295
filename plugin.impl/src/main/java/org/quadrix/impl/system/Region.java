package org.quadrix.impl.system;

import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * Where the eigenvalues of a stable plant lie, which is all that tells continuous from discrete time.
 *
 * <p>A discrete plant is held in delta form, E·(x⁺ − x) = (A − E)·x + B·u, after Middleton and Goodwin, <i>Digital
 * Control and Estimation</i>. Its unit circle then passes through 0 like the imaginary axis, and fast sampling cancels
 * nothing. With the step τ, 0 in continuous and 1 in discrete time, an eigenvalue λ is stable if Re λ + τ|λ|²/2 &lt; 0.
 * Every eigenvalue here is one of the delta form, unless it is said to be the user's.
 */
public enum Region {
    /** The left half-plane. */
    CONTINUOUS(0),
    /** The unit disc, about −1 in delta form. */
    DISCRETE(1);

    private final int step;

    Region(int step) {
        this.step = step;
    }

    /** The step τ. */
    public int step() {
        return step;
    }

    /** The distance of an eigenvalue from the boundary, which is negative if it is stable. */
    public double growth(Complex value) {
        double real = value.getReal();
        return this == CONTINUOUS
                ? real
                : (2 * real + value.norm() * value.norm()) / (1 + Math.hypot(1 + real, value.getImaginary()));
    }

    /** The point with this {@link #growth} that is nearest to an eigenvalue. */
    public Complex withGrowth(Complex value, double growth) {
        if (this == CONTINUOUS) {
            return new Complex(growth, value.getImaginary());
        }
        if (value.getImaginary() == 0) {
            return new Complex(value.getReal() >= -1 ? growth : -2 - growth);
        }
        double angle = Math.atan2(value.getImaginary(), 1 + value.getReal());
        return new Complex(
                growth * Math.cos(angle) - 2 * Math.pow(Math.sin(angle / 2), 2), (1 + growth) * Math.sin(angle));
    }

    /** The bilinear map λ/(1 + τλ/2), which takes the region onto the left half-plane. */
    public Complex toHalfPlane(Complex value) {
        return this == CONTINUOUS ? value : value.divide(value.multiply(0.5).add(1));
    }

    /** The inverse of {@link #toHalfPlane}. */
    public Complex fromHalfPlane(Complex point) {
        return this == CONTINUOUS ? point : point.divide(point.multiply(-0.5).add(1));
    }

    /** An eigenvalue as the user knows it. */
    public Complex toUser(Complex value) {
        return value.add(step);
    }

    /** Where the boundary meets the real axis. */
    public List<Complex> realBoundary() {
        return this == CONTINUOUS ? List.of(Complex.ZERO) : List.of(Complex.ZERO, new Complex(-2));
    }

    /** The boundary, in words. */
    public String boundary() {
        return this == CONTINUOUS ? "the imaginary axis" : "the unit circle";
    }
}
