package org.quadrix.impl.services;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.control.GainSolution;
import org.quadrix.control.Regulator;
import org.quadrix.control.Sampling;
import org.quadrix.control.StateSpace;
import org.quadrix.control.Weights;
import org.quadrix.impl.control.Discretization;
import org.quadrix.impl.control.Game;
import org.quadrix.impl.control.HeldLoop;
import org.quadrix.impl.control.Noise;
import org.quadrix.impl.control.Objective;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.descriptor.DescriptorEquation;
import org.quadrix.impl.riccati.Answer;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.ClosedLoopAnalyzer;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.SolverOptions;

/**
 * The design of a regulator: sample the plant, pose its equation, get the gain, and add the poles. Filters and controllers
 * are made of the same steps.
 *
 * @param chosen the solver or the answer that the user has asked for, if any
 */
record Regulators(
        Engine engine,
        ClosedLoopAnalyzer analyzer,
        GainSources sources,
        @Nullable BiFunction<RiccatiCoefficients, SolverOptions, Answer> chosen) {
    Regulators from(BiFunction<RiccatiCoefficients, SolverOptions, Answer> other) {
        return new Regulators(engine, analyzer, sources, other);
    }

    Regulator lqr(StateSpace plant, Matrix q, Matrix r, @Nullable Matrix s, SolverOptions options) {
        // Sampling may take long, so the weights are fitted to the plant before it.
        RiccatiEquation given = matrices(plant.unsampled(), q, r, s);
        if (plant.sampling().isPresent()) {
            // A sampled plant no longer shows which states follow the derivative of the input.
            engine.run(
                    given,
                    options,
                    settings -> DescriptorEquation.of(RiccatiForm.of(given)).map(DescriptorEquation::requireProper));
        }
        StateSpace own = sample(plant, options);
        RiccatiCoefficients equation = inTimeOf(own, matrices(own, q, r, s));
        Regulator regulator =
                regulator(own, equation, plant.names().inFailuresOf(() -> answer(equation, options)), options);
        testBehindHold(plant, regulator, false, options);
        return regulator;
    }

    Regulator lqr(StateSpace plant, Weights weights, SolverOptions options) {
        requireFit(plant, weights, options);
        if (weights.integral() == null && !weights.betweenSamples()) {
            return lqr(plant, weights.q(), weights.r(), weights.s(), options);
        }
        if (plant.sampling().equals(Optional.of(Sampling.TUSTIN))) {
            throw new InvalidInputException(
                    "A regulator with integrals cannot be tested behind the hold that Tustin's rule stands for."
                            + " Sample by a zero-order hold (without --tustin), or design a controller with lqg.");
        }
        StateSpace own = sample(plant, options);
        Objective posed = engine.run(plant.states(), options, settings -> Objective.of(plant, own, weights));
        return lqr(posed.plant(), posed.q(), posed.r(), posed.s(), options);
    }

    List<Integer> requireFit(StateSpace plant, Weights weights, SolverOptions options) {
        matrices(plant.unsampled(), weights.q(), weights.r(), weights.s());
        return engine.run(plant.inputs(), options, settings -> Objective.requireFit(plant, weights));
    }

    StateSpace sample(StateSpace plant, SolverOptions options) {
        return discretize(plant, null, options).plant();
    }

    Discretization discretize(StateSpace plant, @Nullable Noise noise, SolverOptions options) {
        return plant.sampling().isEmpty()
                ? new Discretization(plant, noise)
                : engine.run(plant.states(), options, settings -> {
                    settings.progress().progress("sampling", 0);
                    return Discretization.of(plant, noise);
                });
    }

    /** Only X shows whether a game has a value. */
    Answer answer(RiccatiCoefficients equation, SolverOptions options) {
        Answer answer;
        if (chosen != null) {
            answer = chosen.apply(equation, options);
        } else if (equation.states() > DenseLimits.FASTEST
                && engine.run(equation, options, settings -> Game.isMinimum(equation, null))) {
            answer = sources.best(equation, options);
        } else {
            answer = sources.withSolution(equation, options);
        }
        return engine.run(equation, options, settings -> {
            Game.requireValueOf(equation, answer);
            return answer;
        });
    }

    Regulator regulator(StateSpace plant, RiccatiCoefficients equation, Answer answer, SolverOptions options) {
        List<Complex> poles = List.of();
        Answer noted = answer;
        try {
            if (plant.states() <= DenseLimits.FASTEST) {
                poles = analyzer.poles(equation, answer.gain(), plant.states(), options);
            }
        } catch (NotConvergedException unresolved) {
            noted = answer.withNotice("The poles are left out. " + unresolved.getMessage());
        }
        return Regulator.of(plant, GainSolution.of(equation, noted.gain(), noted.report()), noted.x(), poles);
    }

    void testBehindHold(StateSpace plant, Regulator design, boolean filter, SolverOptions options) {
        if (plant.sampling().equals(Optional.of(Sampling.TUSTIN))) {
            engine.run(plant.states(), options, settings -> {
                settings.progress().progress("test behind the hold", 0);
                HeldLoop.requireStable(plant, design, filter);
                return design;
            });
        }
    }

    static RiccatiEquation matrices(StateSpace plant, Matrix q, Matrix r, @Nullable Matrix s) {
        RiccatiEquation matrices =
                RiccatiEquation.of(plant.a(), plant.b()).stateWeight(q).inputWeight(r);
        matrices = plant.e().map(matrices::massMatrix).orElse(matrices);
        return s == null ? matrices : matrices.crossWeight(s);
    }

    static RiccatiCoefficients inTimeOf(StateSpace plant, RiccatiEquation matrices) {
        return plant.isDiscrete() ? DiscreteRiccatiEquation.withMatricesOf(matrices) : matrices;
    }
}
