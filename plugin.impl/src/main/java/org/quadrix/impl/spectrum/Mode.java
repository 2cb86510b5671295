package org.quadrix.impl.spectrum;

import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.system.Dynamics;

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

    /** ‖Mv − λNv‖/‖Nv‖ in some dynamics. */
    public double residualIn(Dynamics dynamics) {
        Dense mass = dynamics.massTimes(vector);
        return dynamics.times(vector).add(-1, times(mass, value)).normFrobenius() / mass.normFrobenius();
    }

    /** A complex multiple of a vector whose two parts stand side by side. */
    static Dense times(Dense vector, Complex factor) {
        double real = factor.getReal();
        double imaginary = factor.getImaginary();
        return vector.times(Dense.ofRows(new double[] {real, imaginary}, new double[] {-imaginary, real}));
    }
}
