package org.quadrix.impl.services;

import java.util.Optional;
import java.util.OptionalInt;
import org.quadrix.control.Controller;
import org.quadrix.control.Noises;
import org.quadrix.control.Sampling;
import org.quadrix.control.StateSpace;
import org.quadrix.control.Weights;
import org.quadrix.impl.control.Designs;
import org.quadrix.impl.control.Discretization;
import org.quadrix.impl.control.Lqg;
import org.quadrix.impl.control.Noise;
import org.quadrix.impl.control.Objective;
import org.quadrix.impl.control.ProjectedProblem;
import org.quadrix.impl.equation.descriptor.Splitting;
import org.quadrix.impl.riccati.Answer;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.riccati.KalmanModel;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.SolverOptions;

/** The design of an LQG controller, from a regulator and a filter. */
final class Controllers {
    private final Engine engine;
    private final Regulators regulators;

    Controllers(Regulators regulators) {
        this.engine = regulators.engine();
        this.regulators = regulators;
    }

    Controller lqg(StateSpace plant, Weights weights, Noises noises, OptionalInt order, SolverOptions options) {
        Lqg.requireOrder(
                order,
                plant.states(),
                regulators.requireFit(plant, weights, options).size());
        boolean tustin = plant.sampling().equals(Optional.of(Sampling.TUSTIN));
        if (plant.sampling().isPresent()
                && !tustin
                && plant.states() > DenseLimits.QUICK
                && !engine.run(
                        plant.states(),
                        options,
                        settings -> Splitting.isNeeded(plant.unsampled().e()))) {
            return lqgOfProjection(plant, weights, noises, order, options);
        }
        Designs designs = designs(plant, weights, noises, options);
        return engine.run(plant.states(), options, settings -> new Lqg(designs, settings).design(order, tustin));
    }

    /** A hold would make a large plant dense, so it is the plant's projection that is held. */
    private Controller lqgOfProjection(
            StateSpace plant, Weights weights, Noises noises, OptionalInt order, SolverOptions options) {
        Weights plain = new Weights(weights.q(), weights.r(), weights.s(), weights.integral(), false);
        Designs unsampled = designs(plant.unsampled(), plain, noises, options);
        Noise noise = Noise.of(plant, noises.w(), noises.v(), noises.n());
        Lqg.Projected projected = engine.run(
                plant.states(), options, settings -> new Lqg(unsampled, settings).projected(plant, weights, noise));
        ProjectedProblem small = projected.problem();
        try {
            Designs held = new Controllers(regulators.from(regulators.sources()::withSolution))
                    .designs(small.plant(), small.weights(), small.noises(), options);
            return engine.run(plant.states(), options, settings -> new Lqg(held, settings).designFor(projected, order));
        } catch (NoSolutionException | NotConvergedException failure) {
            throw new NotConvergedException(
                    "The design behind a hold has failed on the plant's projection. Sample faster, or by Tustin's rule"
                            + " (--tustin). The cause on the projection: " + failure.getMessage(),
                    Double.NaN);
        }
    }

    private Designs designs(StateSpace plant, Weights weights, Noises noises, SolverOptions options) {
        Discretization own = regulators.discretize(plant, Noise.of(plant, noises.w(), noises.v(), noises.n()), options);
        Objective posed = engine.run(plant.states(), options, settings -> Objective.of(plant, own.plant(), weights));
        RiccatiCoefficients equation =
                Regulators.inTimeOf(plant, Regulators.matrices(posed.plant(), posed.q(), posed.r(), posed.s()));
        Answer gain = posed.plant().names().inFailuresOf(() -> regulators.answer(equation, options));
        KalmanModel model = own.filterModel();
        Answer dual = plant.names()
                .inFailuresOf(() ->
                        model.solveDual(matrices -> regulators.answer(Regulators.inTimeOf(plant, matrices), options)));
        return new Designs(
                regulators.regulator(posed.plant(), equation, gain, options),
                gain,
                new Filters(regulators).estimator(own.plant(), model, dual, options),
                dual,
                posed.tracked());
    }
}
