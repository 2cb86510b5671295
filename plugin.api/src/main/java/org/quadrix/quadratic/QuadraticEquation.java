package org.quadrix.quadratic;

import org.hipparchus.linear.RealMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/** The equation AX² + BX + C = 0 for n×n matrices, any of which may be singular. Immutable. */
public final class QuadraticEquation {
    private final Matrix a;
    private final Matrix b;
    private final Matrix c;

    private QuadraticEquation(Matrix a, Matrix b, Matrix c) {
        this.a = a;
        this.b = b;
        this.c = c;
    }

    /**
     * The equation with these coefficients.
     *
     * @throws InvalidInputException unless they are finite, square and of one order
     */
    public static QuadraticEquation of(Matrix a, Matrix b, Matrix c) {
        Orders.requireSquare("A", a);
        return new QuadraticEquation(a, Orders.requireLike("B", b, "A", a), Orders.requireLike("C", c, "A", a));
    }

    /** See {@link #of(Matrix, Matrix, Matrix)}. */
    public static QuadraticEquation of(RealMatrix a, RealMatrix b, RealMatrix c) {
        return of(Matrix.of(a), Matrix.of(b), Matrix.of(c));
    }

    /** The order n. */
    public int order() {
        return a.rows();
    }

    /** The coefficient of X². */
    public Matrix a() {
        return a;
    }

    /** The coefficient of X. */
    public Matrix b() {
        return b;
    }

    /** The constant term. */
    public Matrix c() {
        return c;
    }
}
