package org.quadrix.impl.krylov;

import org.hipparchus.complex.Complex;

/**
 * A pole in the right half-plane, which {@link Region#fromHalfPlane} takes to its place beside the eigenvalues. A complex
 * one stands for itself and its conjugate, which keeps every basis real.
 */
public record Pole(double real, double imaginary) {
    /** Whether this is a conjugate pair. */
    public boolean isComplex() {
        return imaginary != 0;
    }

    /** The number of poles that this stands for. */
    public int count() {
        return isComplex() ? 2 : 1;
    }

    /** The pole as a number. */
    public Complex value() {
        return new Complex(real, imaginary);
    }

    /** The pole of this modulus at half the angle from the imaginary axis. */
    public Pole turnedToAxis() {
        double angle = Math.atan2(real, Math.abs(imaginary)) / 2;
        double modulus = Math.hypot(real, imaginary);
        return new Pole(modulus * Math.sin(angle), modulus * Math.cos(angle));
    }

    /** The factor, below 1, by which a step with this pole shrinks the stable mode whose mirror image is given. */
    double damping(Pole mode) {
        double near = dampingAt(mode.real, mode.imaginary);
        return isComplex() ? near * dampingAt(mode.real, -mode.imaginary) : near;
    }

    private double dampingAt(double modeReal, double modeImaginary) {
        double apart = modeImaginary - imaginary;
        return Math.hypot(modeReal - real, apart) / Math.hypot(modeReal + real, apart);
    }
}
