package org.quadrix.riccati;

import org.quadrix.matrix.Matrix;

/** The steady-state Kalman filter E·z' = A·z + L·(y − C·z) of a {@link KalmanModel}. Immutable. */
public final class KalmanFilter {
    private final RiccatiSolution dual;

    KalmanFilter(RiccatiSolution dual) {
        this.dual = dual;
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
