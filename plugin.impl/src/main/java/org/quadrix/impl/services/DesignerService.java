package org.quadrix.impl.services;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.quadrix.check.SolutionChecker;
import org.quadrix.control.Controller;
import org.quadrix.control.Designer;
import org.quadrix.control.Estimator;
import org.quadrix.control.GainSolution;
import org.quadrix.control.Noises;
import org.quadrix.control.ReducedModel;
import org.quadrix.control.Regulator;
import org.quadrix.control.Response;
import org.quadrix.control.Sampling;
import org.quadrix.control.StateSpace;
import org.quadrix.control.Weights;
import org.quadrix.impl.control.Designs;
import org.quadrix.impl.control.Discretization;
import org.quadrix.impl.control.Game;
import org.quadrix.impl.control.HeldLoop;
import org.quadrix.impl.control.Lqg;
import org.quadrix.impl.control.MeasurementUpdate;
import org.quadrix.impl.control.ModalTruncation;
import org.quadrix.impl.control.Noise;
import org.quadrix.impl.control.Objective;
import org.quadrix.impl.control.ProjectedProblem;
import org.quadrix.impl.control.Reduction;
import org.quadrix.impl.control.Simulation;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.descriptor.DescriptorEquation;
import org.quadrix.impl.equation.descriptor.Splitting;
import org.quadrix.impl.riccati.Answer;
import org.quadrix.impl.riccati.Riccati;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.ClosedLoopAnalyzer;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.KalmanModel;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.SolverOptions;

/** A design: sample the plant, pose its equation, get the gain, and derive what the user asked for. */
@Component
public final class DesignerService implements Designer {

    private final Engine engine;
    private final ClosedLoopAnalyzer analyzer;
    private final GainSources sources;
    /** The solver or the answer that the user has asked for, if any. */
    private final @Nullable BiFunction<RiccatiCoefficients, SolverOptions, Answer> chosen;

    /** For Declarative Services. */
    @Activate
    public DesignerService(
            @Reference FrameworkEngine framework,
            @Reference SolutionChecker checker,
            @Reference ClosedLoopAnalyzer analyzer) {
        this(framework.engine(), analyzer, new GainSources(framework.engine(), checker, framework::solvers), null);
    }

    /** For {@link java.util.ServiceLoader}. */
    public DesignerService() {
        this(
                ClassPathEngine.ENGINE,
                new ClosedLoopService(),
                new GainSources(ClassPathEngine.ENGINE, new CheckerService(), SolverLookup::onClassPath),
                null);
    }

    private DesignerService(
            Engine engine,
            ClosedLoopAnalyzer analyzer,
            GainSources sources,
            @Nullable BiFunction<RiccatiCoefficients, SolverOptions, Answer> chosen) {
        this.engine = engine;
        this.analyzer = analyzer;
        this.sources = sources;
        this.chosen = chosen;
    }

    @Override
    public Regulator lqr(StateSpace plant, Matrix q, Matrix r, @Nullable Matrix s, SolverOptions options) {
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

    @Override
    public Estimator kalman(StateSpace plant, Matrix w, Matrix v, @Nullable Matrix n, SolverOptions options) {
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
        Discretization own = discretize(plant, Noise.of(plant, w, v, n), options);
        KalmanModel model = own.filterModel();
        RiccatiCoefficients equation = inTimeOf(plant, model.dual());
        Answer answer = plant.names().inFailuresOf(() -> model.solveDual(matrices -> answer(equation, options)));
        Estimator filter = estimator(own.plant(), model, answer, options);
        testBehindHold(plant, filter.dual(), true, options);
        if (answer.x() != null || chosen != null) {
            return filter;
        }
        return filter.withCovariancesFrom(() ->
                engine.run(equation, options, settings -> Riccati.reachesSolution(equation))
                        ? estimator(
                                own.plant(),
                                model,
                                model.solveDual(matrices -> sources.withSolution(equation, options)),
                                options)
                        : filter);
    }

    private Estimator estimator(StateSpace plant, KalmanModel model, Answer answer, SolverOptions options) {
        RiccatiCoefficients equation = inTimeOf(plant, model.dual());
        StateSpace dual = plantOf(model.dual(), plant);
        if (!plant.isDiscrete() || !MeasurementUpdate.isPractical(equation)) {
            Answer noted = plant.isDiscrete() ? answer.withNotice(MeasurementUpdate.LEFT_OUT) : answer;
            return Estimator.of(plant, regulator(dual, equation, noted, options), null, null);
        }
        MeasurementUpdate update = engine.run(equation, options, settings -> MeasurementUpdate.of(equation, answer));
        return Estimator.of(plant, regulator(dual, equation, answer, options), update.gain(), update.posterior());
    }

    @Override
    public Regulator lqr(StateSpace plant, Weights weights, SolverOptions options) {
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

    @Override
    public Controller lqg(StateSpace plant, Weights weights, Noises noises, OptionalInt order, SolverOptions options) {
        Lqg.requireOrder(
                order, plant.states(), requireFit(plant, weights, options).size());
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
            Designs held = from(sources::withSolution).designs(small.plant(), small.weights(), small.noises(), options);
            return engine.run(plant.states(), options, settings -> new Lqg(held, settings).designFor(projected, order));
        } catch (NoSolutionException | NotConvergedException failure) {
            throw new NotConvergedException(
                    "The design behind a hold has failed on the plant's projection. Sample faster, or by Tustin's rule"
                            + " (--tustin). The cause on the projection: " + failure.getMessage(),
                    Double.NaN);
        }
    }

    private Designs designs(StateSpace plant, Weights weights, Noises noises, SolverOptions options) {
        Discretization own = discretize(plant, Noise.of(plant, noises.w(), noises.v(), noises.n()), options);
        Objective posed = engine.run(plant.states(), options, settings -> Objective.of(plant, own.plant(), weights));
        RiccatiCoefficients equation = inTimeOf(plant, matrices(posed.plant(), posed.q(), posed.r(), posed.s()));
        Answer gain = posed.plant().names().inFailuresOf(() -> answer(equation, options));
        KalmanModel model = own.filterModel();
        Answer dual = plant.names()
                .inFailuresOf(() -> model.solveDual(matrices -> answer(inTimeOf(plant, matrices), options)));
        return new Designs(
                regulator(posed.plant(), equation, gain, options),
                gain,
                estimator(own.plant(), model, dual, options),
                dual,
                posed.tracked());
    }

    @Override
    public ReducedModel reduce(StateSpace plant, int order, SolverOptions options) {
        StateSpace own = sample(plant, options);
        return engine.run(plant.states(), options, settings -> Reduction.toOrder(own, order, settings));
    }

    @Override
    public ReducedModel reduceWithin(StateSpace plant, double error, SolverOptions options) {
        StateSpace own = sample(plant, options);
        return engine.run(plant.states(), options, settings -> Reduction.within(own, error, settings));
    }

    private List<Integer> requireFit(StateSpace plant, Weights weights, SolverOptions options) {
        matrices(plant.unsampled(), weights.q(), weights.r(), weights.s());
        return engine.run(plant.inputs(), options, settings -> Objective.requireFit(plant, weights));
    }

    @Override
    public StateSpace sample(StateSpace plant, SolverOptions options) {
        return discretize(plant, null, options).plant();
    }

    @Override
    public Response response(
            StateSpace plant, Matrix gain, double[] start, double duration, Matrix signals, SolverOptions options) {
        StateSpace own = sample(plant, options);
        return engine.run(plant.states(), options, settings -> Simulation.of(own, gain, start, duration, signals));
    }

    @Override
    public Designer using(String solver) {
        return from((equation, options) -> sources.named(solver, equation, options));
    }

    @Override
    public Designer onLowestModes(int count) {
        return from((equation, options) -> {
            var modes = engine.run(equation, options, settings -> new ModalTruncation(equation, count));
            Answer small = answer(engine.run(equation.states(), options, settings -> modes.equation()), options);
            return engine.run(equation.states(), options, settings -> modes.extend(small, settings));
        });
    }

    @Override
    public Designer checkingSolution(Matrix x) {
        return from((equation, options) -> sources.givenSolution(x, equation, options));
    }

    @Override
    public Designer checkingGain(Matrix gain) {
        return from((equation, options) -> sources.givenGain(gain, equation, options));
    }

    private DesignerService from(BiFunction<RiccatiCoefficients, SolverOptions, Answer> other) {
        return new DesignerService(engine, analyzer, sources, other);
    }

    private Discretization discretize(StateSpace plant, @Nullable Noise noise, SolverOptions options) {
        return plant.sampling().isEmpty()
                ? new Discretization(plant, noise)
                : engine.run(plant.states(), options, settings -> {
                    settings.progress().progress("sampling", 0);
                    return Discretization.of(plant, noise);
                });
    }

    /** Only X shows whether a game has a value. */
    private Answer answer(RiccatiCoefficients equation, SolverOptions options) {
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

    private Regulator regulator(StateSpace plant, RiccatiCoefficients equation, Answer answer, SolverOptions options) {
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

    private void testBehindHold(StateSpace plant, Regulator design, boolean filter, SolverOptions options) {
        if (plant.sampling().equals(Optional.of(Sampling.TUSTIN))) {
            engine.run(plant.states(), options, settings -> {
                settings.progress().progress("test behind the hold", 0);
                HeldLoop.requireStable(plant, design, filter);
                return design;
            });
        }
    }

    private static RiccatiEquation matrices(StateSpace plant, Matrix q, Matrix r, @Nullable Matrix s) {
        RiccatiEquation matrices =
                RiccatiEquation.of(plant.a(), plant.b()).stateWeight(q).inputWeight(r);
        matrices = plant.e().map(matrices::massMatrix).orElse(matrices);
        return s == null ? matrices : matrices.crossWeight(s);
    }

    /** The plant of an equation, in the time of another. */
    private static StateSpace plantOf(RiccatiEquation matrices, StateSpace clock) {
        StateSpace plant = clock.isDiscrete()
                ? StateSpace.discrete(matrices.a(), matrices.b(), clock.period())
                : StateSpace.continuous(matrices.a(), matrices.b());
        return matrices.e().map(plant::massMatrix).orElse(plant);
    }

    private static RiccatiCoefficients inTimeOf(StateSpace plant, RiccatiEquation matrices) {
        return plant.isDiscrete() ? DiscreteRiccatiEquation.withMatricesOf(matrices) : matrices;
    }
}
