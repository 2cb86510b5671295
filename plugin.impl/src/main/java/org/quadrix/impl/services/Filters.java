package org.quadrix.impl.services;

import org.jspecify.annotations.Nullable;
import org.quadrix.control.Estimator;
import org.quadrix.control.StateSpace;
import org.quadrix.impl.control.Discretization;
import org.quadrix.impl.control.MeasurementUpdate;
import org.quadrix.impl.control.Noise;
import org.quadrix.impl.equation.descriptor.Splitting;
import org.quadrix.impl.riccati.Answer;
import org.quadrix.impl.riccati.Riccati;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.KalmanModel;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverOptions;

/** The design of a Kalman filter, as the regulator of the dual plant. */
final class Filters {
    private final Engine engine;
    private final Regulators regulators;

    Filters(Regulators regulators) {
        this.engine = regulators.engine();
        this.regulators = regulators;
    }

    Estimator kalman(StateSpace plant, Matrix w, Matrix v, @Nullable Matrix n, SolverOptions options) {
        try {
            return filter(plant, w, v, n, options);
        } catch (InvalidInputException failure) {
            // The dual equation has rows for states. If its pencil is at fault, the plant's own names them rightly.
            StateSpace given = plant.unsampled();
            engine.run(
                    plant.states(),
                    options,
                    settings -> Splitting.isNeeded(given.e())
                            ? Splitting.of(given.a(), given.e().orElseThrow())
                            : given);
            throw failure;
        }
    }

    private Estimator filter(StateSpace plant, Matrix w, Matrix v, @Nullable Matrix n, SolverOptions options) {
        Discretization own = regulators.discretize(plant, Noise.of(plant, w, v, n), options);
        KalmanModel model = own.filterModel();
        RiccatiCoefficients equation = Regulators.inTimeOf(plant, model.dual());
        Answer answer =
                plant.names().inFailuresOf(() -> model.solveDual(matrices -> regulators.answer(equation, options)));
        Estimator filter = estimator(own.plant(), model, answer, options);
        regulators.testBehindHold(plant, filter.dual(), true, options);
        if (answer.x() != null || regulators.chosen() != null) {
            return filter;
        }
        return filter.withCovariancesFrom(() ->
                engine.run(equation, options, settings -> Riccati.reachesSolution(equation))
                        ? estimator(
                                own.plant(),
                                model,
                                model.solveDual(matrices -> regulators.sources().withSolution(equation, options)),
                                options)
                        : filter);
    }

    Estimator estimator(StateSpace plant, KalmanModel model, Answer answer, SolverOptions options) {
        RiccatiCoefficients equation = Regulators.inTimeOf(plant, model.dual());
        StateSpace dual = plantOf(model.dual(), plant);
        if (!plant.isDiscrete() || !MeasurementUpdate.isPractical(equation)) {
            Answer noted = plant.isDiscrete() ? answer.withNotice(MeasurementUpdate.LEFT_OUT) : answer;
            return Estimator.of(plant, regulators.regulator(dual, equation, noted, options), null, null);
        }
        MeasurementUpdate update = engine.run(equation, options, settings -> MeasurementUpdate.of(equation, answer));
        return Estimator.of(
                plant, regulators.regulator(dual, equation, answer, options), update.gain(), update.posterior());
    }

    /** The plant of an equation, in the time of another. */
    private static StateSpace plantOf(RiccatiEquation matrices, StateSpace clock) {
        StateSpace plant = clock.isDiscrete()
                ? StateSpace.discrete(matrices.a(), matrices.b(), clock.period())
                : StateSpace.continuous(matrices.a(), matrices.b());
        return matrices.e().map(plant::massMatrix).orElse(plant);
    }
}
