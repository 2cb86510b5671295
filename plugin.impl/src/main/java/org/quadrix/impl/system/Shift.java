package org.quadrix.impl.system;

import org.hipparchus.complex.Complex;

/**
 * A shift in the right half-plane, which {@link Region#fromHalfPlane} takes to its place beside the eigenvalues. A complex
 * one stands for itself and its conjugate, which keeps every basis real.
 */
public record Shift(double real, double imaginary) {
    /** Whether this is a conjugate pair. */
    public boolean isComplex() {
        return imaginary != 0;
    }

    /** The number of shifts that this stands for. */
    public int count() {
        return isComplex() ? 2 : 1;
    }

    /** The shift as a number. */
    public Complex value() {
        return new Complex(real, imaginary);
    }

    /** The shift of this modulus at half the angle from the imaginary axis. */
    public Shift turnedToAxis() {
        double angle = Math.atan2(real, Math.abs(imaginary)) / 2;
        double modulus = Math.hypot(real, imaginary);
        return new Shift(modulus * Math.sin(angle), modulus * Math.cos(angle));
    }

    /** The factor, below 1, by which a step with this shift shrinks the stable mode whose mirror image is given. */
    public double damping(Shift mode) {
        double near = dampingAt(mode.real, mode.imaginary);
        return isComplex() ? near * dampingAt(mode.real, -mode.imaginary) : near;
    }

    private double dampingAt(double modeReal, double modeImaginary) {
        double apart = modeImaginary - imaginary;
        return Math.hypot(modeReal - real, apart) / Math.hypot(modeReal + real, apart);
    }

    /** The place of the largest weight, whose mode is the next to get a shift. */
    public static int heaviest(double[] weights) {
        int best = 0;
        for (int index = 1; index < weights.length; index++) {
            if (weights[index] > weights[best]) {
                best = index;
            }
        }
        return best;
    }
}
