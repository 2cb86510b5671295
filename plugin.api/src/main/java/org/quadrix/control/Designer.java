package org.quadrix.control;

import java.util.List;
import java.util.OptionalInt;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.Schedule;
import org.quadrix.solve.SolverException;
import org.quadrix.solve.SolverOptions;

/**
 * The service that designs regulators and filters. It picks the equation by the plant's time, and the method by its
 * structure. It looks its solvers up for each design, so a solver of higher ranking takes over as soon as it is
 * registered, and it checks the answers of other parties' solvers.
 *
 * <p>It is safe to share between threads. It returns only what has been checked, and otherwise throws a {@link
 * SolverException}.
 *
 * <pre>
 * StateSpace arm = StateSpace.continuous(a, b).outputs(c).sampled(0.02);
 * RealMatrix k = designer.lqr(arm, q, r).gain().toRealMatrix();
 * RealMatrix l = designer.kalman(arm, w, v).predictorGain().toRealMatrix();</pre>
 */
@ProviderType
public interface Designer {
    /**
     * The regulator that minimizes xᵀQx + 2xᵀSu + uᵀRu, integrated over time or, if the plant is discrete or sampled,
     * summed over the steps. It takes the fastest way to the gain, which may never form X.
     *
     * @param s the n×m cross weight, or null for none
     */
    Regulator lqr(StateSpace plant, Matrix q, Matrix r, @Nullable Matrix s, SolverOptions options);

    /** The regulator without a cross weight, with the configured options. */
    default Regulator lqr(StateSpace plant, Matrix q, Matrix r) {
        return lqr(plant, q, r, null, SolverOptions.defaults());
    }

    /** See {@link #lqr(StateSpace, Matrix, Matrix)}. */
    default Regulator lqr(StateSpace plant, RealMatrix q, RealMatrix r) {
        return lqr(plant, Matrix.of(q), Matrix.of(r));
    }

    /** The regulator with a cross weight, with the configured options. */
    default Regulator lqr(StateSpace plant, RealMatrix q, RealMatrix r, RealMatrix s) {
        return lqr(plant, Matrix.of(q), Matrix.of(r), Matrix.of(s), SolverOptions.defaults());
    }

    /**
     * The steady-state Kalman filter for white noises w and v. Of a {@linkplain StateSpace#discrete discrete} plant, W
     * and V are their covariances. Of a continuous or {@linkplain StateSpace#sampled sampled} one they are intensities,
     * which are sampled with the plant. The filter has its covariances unless X is out of reach, as on a large mesh.
     *
     * @param n the cross term of w and v, or null for none
     */
    Estimator kalman(StateSpace plant, Matrix w, Matrix v, @Nullable Matrix n, SolverOptions options);

    /** The filter for independent noises, with the configured options. */
    default Estimator kalman(StateSpace plant, Matrix w, Matrix v) {
        return kalman(plant, w, v, null, SolverOptions.defaults());
    }

    /** See {@link #kalman(StateSpace, Matrix, Matrix)}. */
    default Estimator kalman(StateSpace plant, RealMatrix w, RealMatrix v) {
        return kalman(plant, Matrix.of(w), Matrix.of(v));
    }

    /** The filter for correlated noises, with the configured options. */
    default Estimator kalman(StateSpace plant, RealMatrix w, RealMatrix v, RealMatrix n) {
        return kalman(plant, Matrix.of(w), Matrix.of(v), Matrix.of(n), SolverOptions.defaults());
    }

    /**
     * The regulators of a gain schedule, found on all threads. A list of one element serves every place. For cross
     * weights, pass {@link #schedule} a design of your own.
     *
     * @throws SolverException of the first place that fails, which it names
     */
    default List<Regulator> lqr(List<StateSpace> plants, List<Matrix> q, List<Matrix> r, SolverOptions options) {
        return schedule(
                Stacks.length(plants, q, r),
                options,
                (place, share) -> lqr(Stacks.at(plants, place), Stacks.at(q, place), Stacks.at(r, place), null, share));
    }

    /** The filters of a schedule, as {@link #lqr(List, List, List, SolverOptions)} finds its regulators. */
    default List<Estimator> kalman(List<StateSpace> plants, List<Matrix> w, List<Matrix> v, SolverOptions options) {
        return schedule(
                Stacks.length(plants, w, v),
                options,
                (place, share) ->
                        kalman(Stacks.at(plants, place), Stacks.at(w, place), Stacks.at(v, place), null, share));
    }

    /** {@link Schedule#solve} on the threads of the options or, if they set none, on the configured ones. */
    <T> List<T> schedule(int count, SolverOptions options, Schedule.Step<T> step);

    /** The regulator for weights that may ask for integral action, or for the cost between the samples. */
    Regulator lqr(StateSpace plant, Weights weights, SolverOptions options);

    /**
     * The LQG controller: the regulator, fed by the Kalman filter. Up to 50 states it is the exact one. Beyond that it has the
     * least order that is found to cost at most 1% more.
     *
     * @param order the number of its states instead, if one is given
     * @throws org.quadrix.solve.InvalidInputException if that order does not stabilize the plant; it names one that does
     */
    Controller lqg(StateSpace plant, Weights weights, Noises noises, OptionalInt order, SolverOptions options);

    /** The controller of the order that the designer finds, with the configured options. */
    default Controller lqg(StateSpace plant, Weights weights, Noises noises) {
        return lqg(plant, weights, noises, OptionalInt.empty(), SolverOptions.defaults());
    }

    /** The balanced truncation of this order, or of a lower one that already has the plant's response to rounding. */
    ReducedModel reduce(StateSpace plant, int order, SolverOptions options);

    /** Reduces with the configured options. */
    default ReducedModel reduce(StateSpace plant, int order) {
        return reduce(plant, order, SolverOptions.defaults());
    }

    /** The balanced truncation of the least order whose error bound is at most this share of the largest Hankel value. */
    ReducedModel reduceWithin(StateSpace plant, double error, SolverOptions options);

    /** A sampled plant as a discrete one, with its matrices. G is sampled like B. Any other plant is returned as it is. */
    StateSpace sample(StateSpace plant, SolverOptions options);

    /** Samples with the configured options. */
    default StateSpace sample(StateSpace plant) {
        return sample(plant, SolverOptions.defaults());
    }

    /**
     * Simulates the plant under u = −K·x, for a picture. Up to 200 states the samples are exact. A larger plant is
     * integrated to about three digits, and where that is dear the response ends before the duration does.
     *
     * @param signals a matrix with n columns, whose product with the state is recorded
     */
    Response response(
            StateSpace plant, Matrix gain, double[] start, double duration, Matrix signals, SolverOptions options);

    /** A designer that uses the solver of this name: a Riccati solver for the plant's time, or a {@link GainSolver}. */
    Designer using(String solver);

    /**
     * A designer for continuous second-order plants that is optimal on so many of their lowest modes alone. Its gains cover all
     * states, and come without X. A notice of the report says whether the other modes keep their poles or were shown to stay
     * stable. If neither holds, it throws {@link NotConvergedException}.
     */
    Designer onLowestModes(int count);

    /** A designer that solves nothing. It builds on this X, or throws {@link NotConvergedException} if X is wrong. */
    Designer checkingSolution(Matrix x);

    /** As {@link #checkingSolution}, for a gain alone: the K of a regulator, or the transpose of a filter's L. */
    Designer checkingGain(Matrix gain);
}
