package org.quadrix.control;

import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.SolverOptions;

/**
 * The white noises of a plant, as {@link Designer#kalman(StateSpace, Matrix, Matrix, Matrix, SolverOptions)} takes them.
 *
 * @param w that of the process
 * @param v that of the measurements
 * @param n their cross term, or null for none
 */
public record Noises(Matrix w, Matrix v, @Nullable Matrix n) {
    /** Independent noises. */
    public static Noises of(Matrix w, Matrix v) {
        return new Noises(w, v, null);
    }

    /** See {@link #of(Matrix, Matrix)}. */
    public static Noises of(RealMatrix w, RealMatrix v) {
        return of(Matrix.of(w), Matrix.of(v));
    }
}
