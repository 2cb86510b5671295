package org.quadrix.impl.quadratic.polynomial;

/** A point of the complex plane at which the polynomial is evaluated. */
public record Point(double real, double imaginary) {
    /** The point with this modulus and angle. */
    public static Point polar(double modulus, double angle) {
        return new Point(modulus * Math.cos(angle), modulus * Math.sin(angle));
    }

    /** The distance from zero. */
    public double modulus() {
        return Math.hypot(real, imaginary);
    }

    /** The square. */
    public Point squared() {
        return new Point(real * real - imaginary * imaginary, 2 * real * imaginary);
    }
}
