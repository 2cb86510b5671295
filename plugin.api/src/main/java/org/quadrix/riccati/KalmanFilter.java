package org.quadrix.riccati;

import java.util.function.Supplier;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NoSolutionException;

/** The steady-state Kalman filter E·z' = A·z + L·(y − C·z) of a {@link KalmanModel}. Immutable. */
public final class KalmanFilter {
    private static final String DUALITY = "In the filter's dual equation, where B and its inputs stand for C and its"
            + " measurements, Q for the process noise W and R for the measurement noise V: ";

    private final RiccatiSolution dual;

    private KalmanFilter(RiccatiSolution dual) {
        this.dual = dual;
    }

    /** Solves the dual equation, and says in a failure what its letters mean for the filter. */
    static KalmanFilter fromDual(Supplier<RiccatiSolution> solve) {
        try {
            return new KalmanFilter(solve.get());
        } catch (InvalidInputException failure) {
            throw new InvalidInputException(DUALITY + failure.getMessage(), failure);
        } catch (NoSolutionException failure) {
            NoSolutionException explained = new NoSolutionException(
                    failure.reason(),
                    DUALITY + failure.getMessage(),
                    failure.eigenvalue().orElse(null),
                    failure.states());
            explained.addSuppressed(failure);
            throw explained;
        }
    }

    /** The n×p filter gain L = (E·P·Cᵀ + N)·V⁻¹. */
    public Matrix gain() {
        return dual.gain().transpose();
    }

    /** The n×n covariance P of the estimation error. */
    public Matrix covariance() {
        return dual.x();
    }

    /** The solution of the dual equation. It holds the report, and its closed-loop poles are the filter's. */
    public RiccatiSolution dual() {
        return dual;
    }
}
