package org.quadrix.impl.services;

import java.util.ArrayList;
import java.util.List;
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
import org.quadrix.control.StateSpace;
import org.quadrix.impl.control.Discretization;
import org.quadrix.impl.control.Game;
import org.quadrix.impl.control.HeldLoop;
import org.quadrix.impl.control.MeasurementUpdate;
import org.quadrix.impl.control.Noise;
import org.quadrix.impl.control.Simulation;
import org.quadrix.impl.services.GainSource.Answer;
import org.quadrix.impl.services.GainSource.Need;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.ClosedLoopAnalyzer;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.Report;
import org.quadrix.solve.SolverOptions;

/** A design: sample the plant, pose its equation, get the gain, and derive what the user asked for. */
@Component
public final class DesignerService implements Designer {
    private static final String NO_COVARIANCE =
            "The filter's gain comes without the covariance X. The solver auto forms"
                    + " X too, which on a large mesh takes far more time and memory.";

    private final Engine engine;
    private final ClosedLoopAnalyzer analyzer;
    private final GainSources sources;
    private final GainSource source;

    /** For Declarative Services. */
    @Activate
    public DesignerService(
            @Reference FrameworkEngine framework,
            @Reference SolutionChecker checker,
            @Reference ClosedLoopAnalyzer analyzer) {
        this(framework.engine(), analyzer, new GainSources(framework.engine(), checker, framework::solvers));
    }

    /** For {@link java.util.ServiceLoader}. */
    public DesignerService() {
        this(
                ClassPathEngine.ENGINE,
                new ClosedLoopService(),
                new GainSources(ClassPathEngine.ENGINE, new CheckerService(), SolverLookup::onClassPath));
    }

    private DesignerService(Engine engine, ClosedLoopAnalyzer analyzer, GainSources sources) {
        this(engine, analyzer, sources, sources::best);
    }

    private DesignerService(Engine engine, ClosedLoopAnalyzer analyzer, GainSources sources, GainSource source) {
        this.engine = engine;
        this.analyzer = analyzer;
        this.sources = sources;
        this.source = source;
    }

    @Override
    public Regulator lqr(StateSpace plant, Matrix q, Matrix r, @Nullable Matrix s, SolverOptions options) {
        // Sampling may take long, so the weights are fitted to the plant before it.
        matrices(plant.unsampled(), q, r, s);
        StateSpace own = sample(plant, options);
        Regulator regulator = regulator(own, matrices(own, q, r, s), Need.GAIN, options);
        if (HeldLoop.applies(plant)) {
            test(plant, options, () -> HeldLoop.requireStableRegulator(plant, regulator.gain()));
        }
        return regulator;
    }

    @Override
    public Estimator kalman(StateSpace plant, Matrix w, Matrix v, @Nullable Matrix n, SolverOptions options) {
        Noise noise = Noise.of(plant, w, v, n);
        Discretization own = discretize(plant, noise, options);
        Regulator solved = own.filterModel()
                .solveDual(matrices -> regulator(plantOf(matrices, plant), matrices, Need.SOLUTION, options));
        if (HeldLoop.applies(plant)) {
            test(
                    plant,
                    options,
                    () -> HeldLoop.requireStableFilter(plant, solved.gain().transpose()));
        }
        Regulator dual = solved.x().isPresent() ? solved : withNotice(solved, NO_COVARIANCE);
        if (!plant.isDiscrete()) {
            return Estimator.of(own.plant(), dual, null, null);
        }
        if (!MeasurementUpdate.isPractical(dual.equation())) {
            return Estimator.of(own.plant(), withNotice(dual, MeasurementUpdate.LEFT_OUT), null, null);
        }
        MeasurementUpdate update = engine.run(plant.states(), options, settings -> MeasurementUpdate.of(dual));
        return Estimator.of(own.plant(), dual, update.gain(), update.posterior());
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
        return from((equation, need, options) -> sources.named(solver, equation, options));
    }

    @Override
    public Designer checkingSolution(Matrix x) {
        return from((equation, need, options) -> sources.givenSolution(x, equation, options));
    }

    @Override
    public Designer checkingGain(Matrix gain) {
        return from((equation, need, options) -> sources.givenGain(gain, equation, options));
    }

    private Designer from(GainSource other) {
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

    private Regulator regulator(StateSpace plant, RiccatiEquation matrices, Need need, SolverOptions options) {
        RiccatiCoefficients equation = plant.isDiscrete() ? DiscreteRiccatiEquation.withMatricesOf(matrices) : matrices;
        Answer answer = source.answer(equation, need, options);
        test(plant, options, () -> Game.requireValue(equation, answer.x()));
        GainSolution solution = GainSolution.of(equation, answer.gain(), answer.report());
        try {
            List<Complex> poles = plant.states() <= DenseLimits.FASTEST
                    ? analyzer.poles(equation, answer.gain(), plant.states(), options)
                    : List.of();
            return Regulator.of(plant, solution, answer.x(), poles);
        } catch (NotConvergedException unresolved) {
            return withNotice(
                    Regulator.of(plant, solution, answer.x(), List.of()),
                    "The poles are left out. " + unresolved.getMessage());
        }
    }

    private void test(StateSpace plant, SolverOptions options, Runnable test) {
        engine.run(plant.states(), options, settings -> {
            test.run();
            return true;
        });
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

    private static Regulator withNotice(Regulator regulator, String sentence) {
        List<String> notices = new ArrayList<>(regulator.report().notices());
        notices.add(sentence);
        Report report = regulator.report().toBuilder().notices(notices).build();
        return Regulator.of(
                regulator.plant(),
                GainSolution.of(regulator.equation(), regulator.gain(), report),
                regulator.x().orElse(null),
                regulator.poles());
    }
}
