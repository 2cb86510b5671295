package org.quadrix.impl.spectrum;

import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;

/**
 * An eigenvalue with no negative imaginary part, which also stands for its conjugate, and its eigenvector.
 *
 * @param vector of length 1, as two columns: the real and the imaginary part
 */
public record Mode(Complex value, Dense vector) {
    /** The number of eigenvalues that this stands for. */
    public int count() {
        return value.getImaginary() > 0 ? 2 : 1;
    }
}
