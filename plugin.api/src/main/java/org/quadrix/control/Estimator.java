package org.quadrix.control;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.Report;

/**
 * The steady-state Kalman filter of a plant. It is immutable, and outlives its designer. In discrete time, z estimates
 * the state before its measurement y is known, and ẑ afterwards:
 *
 * <pre>
 * ẑ    = z + M·(y − C·z)              the measurement update
 * E·z⁺ = A·z + B·u + L·(y − C·z)      the prediction</pre>
 *
 * <p>In continuous time there is one estimate and one gain: E·z' = A·z + B·u + L·(y − C·z).
 */
public final class Estimator {
    private final StateSpace plant;
    private final Regulator dual;
    private final @Nullable Matrix update;
    private final @Nullable Matrix posterior;
    private final @Nullable Supplier<Estimator> withCovariances;
    private @Nullable Estimator complete;

    private Estimator(
            StateSpace plant,
            Regulator dual,
            @Nullable Matrix update,
            @Nullable Matrix posterior,
            @Nullable Supplier<Estimator> withCovariances) {
        this.plant = plant;
        this.dual = dual;
        this.update = update;
        this.posterior = posterior;
        this.withCovariances = withCovariances;
    }

    /** Wraps what a designer has found and checked. */
    public static Estimator of(
            StateSpace plant, Regulator dual, @Nullable Matrix updateGain, @Nullable Matrix posteriorCovariance) {
        return new Estimator(plant, dual, updateGain, posteriorCovariance, null);
    }

    /** For a designer that has found the gains without X: this filter, with a way to the covariances once they are asked for. */
    public Estimator withCovariancesFrom(Supplier<Estimator> solve) {
        return new Estimator(plant, dual, update, posterior, solve);
    }

    /** The plant. If it was sampled, it now holds the discrete matrices. */
    public StateSpace plant() {
        return plant;
    }

    /** The n×p gain L, which carries the estimate forward in time. */
    public Matrix predictorGain() {
        return dual.gain().transpose();
    }

    /** In discrete time, the n×p gain M = XCᵀ(CXCᵀ + V)⁻¹, which corrects the present estimate by its measurement. */
    public Optional<Matrix> measurementUpdateGain() {
        return Optional.ofNullable(update);
    }

    /**
     * The covariance X of the error of z. Where the gains of a large plant were found without it, the first call solves for
     * it, which needs the designer and may fail like a design. It is empty for a mesh whose X is out of reach, and where
     * the user has chosen a solver that gives only the gain.
     */
    public Optional<Matrix> priorCovariance() {
        return complete().dual.x();
    }

    /** In discrete time and where there is X, the covariance Z = X − MCX of the error of ẑ. */
    public Optional<Matrix> posteriorCovariance() {
        return Optional.ofNullable(complete().posterior);
    }

    private synchronized Estimator complete() {
        if (complete == null) {
            complete = withCovariances == null ? this : withCovariances.get();
        }
        return complete;
    }

    /** The eigenvalues of the pencil (A − LC, E), as {@link Regulator#poles()} gives them. */
    public List<Complex> poles() {
        return dual.poles();
    }

    /** How the filter was found and checked. */
    public Report report() {
        return dual.report();
    }

    /** The regulator of (Aᵀ, Cᵀ, Eᵀ). The Q, R and S of its equation are GWGᵀ, V and GN, sampled if the plant was. */
    public Regulator dual() {
        return dual;
    }
}
