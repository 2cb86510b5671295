package org.quadrix.quadratic;

import org.quadrix.matrix.Matrix;

/** The matrix polynomial λ·slope + constant. Immutable. */
public final class LinearFactor {
    private final Matrix slope;
    private final Matrix constant;

    LinearFactor(Matrix slope, Matrix constant) {
        this.slope = slope;
        this.constant = constant;
    }

    /** The coefficient of λ. */
    public Matrix slope() {
        return slope;
    }

    /** The value at λ = 0. */
    public Matrix constant() {
        return constant;
    }

    /** The value at a real λ, which keeps the structure of both terms. */
    public Matrix at(double lambda) {
        return slope.scaledBy(lambda).plus(constant);
    }
}
