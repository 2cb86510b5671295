package org.quadrix.impl.services;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.quadrix.check.SolutionChecker;
import org.quadrix.control.Designer;
import org.quadrix.control.Estimator;
import org.quadrix.control.GainSolution;
import org.quadrix.control.Regulator;
import org.quadrix.control.Response;
import org.quadrix.control.Sampling;
import org.quadrix.control.StateSpace;
import org.quadrix.impl.control.Discretization;
import org.quadrix.impl.control.Game;
import org.quadrix.impl.control.HeldLoop;
import org.quadrix.impl.control.MeasurementUpdate;
import org.quadrix.impl.control.Noise;
import org.quadrix.impl.control.Simulation;
import org.quadrix.impl.riccati.Answer;
import org.quadrix.impl.riccati.Riccati;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.ClosedLoopAnalyzer;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.KalmanModel;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;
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
        matrices(plant.unsampled(), q, r, s);
        StateSpace own = sample(plant, options);
        RiccatiCoefficients equation = inTimeOf(own, matrices(own, q, r, s));
        Regulator regulator =
                regulator(own, equation, plant.names().inFailuresOf(() -> answer(equation, options)), options);
        testBehindHold(plant, regulator, false, options);
        return regulator;
    }

    @Override
    public Estimator kalman(StateSpace plant, Matrix w, Matrix v, @Nullable Matrix n, SolverOptions options) {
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
    public Designer checkingSolution(Matrix x) {
        return from((equation, options) -> sources.givenSolution(x, equation, options));
    }

    @Override
    public Designer checkingGain(Matrix gain) {
        return from((equation, options) -> sources.givenGain(gain, equation, options));
    }

    private Designer from(BiFunction<RiccatiCoefficients, SolverOptions, Answer> other) {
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
            Game.requireValue(equation, answer.x());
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
