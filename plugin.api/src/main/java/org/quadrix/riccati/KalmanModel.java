package org.quadrix.riccati;

import java.util.function.Function;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NoSolutionException;

/**
 * The plant E·x' = A·x + w with measurements y = C·x + v, whose state a Kalman filter estimates. The white noises w
 * and v have the intensities W and V, and the cross intensity N. W, V and E are the identity and N is zero until they
 * are set. Immutable.
 */
public final class KalmanModel {

    private final RiccatiEquation dual;

    private KalmanModel(RiccatiEquation dual) {
        this.dual = dual;
    }

    /** The model with n×n state matrix A and p×n measurement matrix C. */
    public static KalmanModel of(Matrix a, Matrix c) {
        Shapes.requireSquare("A", a);
        Shapes.require("C", c, c.rows(), a.rows(), "it needs a column for each state of A");
        return new KalmanModel(RiccatiEquation.of(a.transpose(), c.transpose()));
    }

    /** Sets the n×n intensity W of the process noise. */
    public KalmanModel processNoise(Matrix w) {
        return new KalmanModel(dual.stateWeight(Shapes.require("W", w, dual.states(), dual.states(), "like A")));
    }

    /** Sets W = G·Gᵀ for unit noise that enters through the n×k matrix G, without forming the product. */
    public KalmanModel noiseInput(Matrix g) {
        Shapes.require("G", g, dual.states(), g.columns(), "it needs a row for each state of A");
        return processNoise(Shapes.gram(g));
    }

    /** Sets the p×p intensity V of the measurement noise. */
    public KalmanModel measurementNoise(Matrix v) {
        Shapes.require("V", v, dual.inputs(), dual.inputs(), "it needs a row and a column for each row of C");
        return new KalmanModel(dual.inputWeight(v));
    }

    /** Sets the n×p cross intensity N of the two noises. */
    public KalmanModel crossNoise(Matrix n) {
        return new KalmanModel(
                dual.crossWeight(Shapes.require("N", n, dual.states(), dual.inputs(), "like C transposed")));
    }

    /** Sets the n×n mass matrix E. */
    public KalmanModel massMatrix(Matrix e) {
        Shapes.require("E", e, dual.states(), dual.states(), "like A");
        return new KalmanModel(dual.massMatrix(e.transpose()));
    }

    /** The control equation with Aᵀ, Cᵀ, W, V, Eᵀ and N in place of A, B, Q, R, E and S. */
    public RiccatiEquation dual() {
        return dual;
    }

    /** Applies a solver to the {@link #dual()} equation, and words a failure in the filter's terms. */
    public <T> T solveDual(Function<RiccatiEquation, T> solver) {
        try {
            return solver.apply(dual);
        } catch (InvalidInputException failure) {
            throw FilterFailures.of(failure);
        } catch (NoSolutionException failure) {
            throw FilterFailures.of(failure, dual.s().isPresent());
        }
    }
}
