package org.quadrix.impl.services;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.quadrix.check.SolutionChecker;
import org.quadrix.control.Controller;
import org.quadrix.control.Designer;
import org.quadrix.control.Estimator;
import org.quadrix.control.Noises;
import org.quadrix.control.ReducedModel;
import org.quadrix.control.Regulator;
import org.quadrix.control.Response;
import org.quadrix.control.StateSpace;
import org.quadrix.control.Weights;
import org.quadrix.impl.control.ModalTruncation;
import org.quadrix.impl.control.Reduction;
import org.quadrix.impl.control.Simulation;
import org.quadrix.impl.riccati.Answer;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.ClosedLoopAnalyzer;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.solve.Schedule;
import org.quadrix.solve.SolverOptions;

/** Hands each design to the class that makes it, with the source of gains that the user has chosen. */
@Component
public final class DesignerService implements Designer {

    private final Engine engine;
    private final GainSources sources;
    private final Regulators regulators;

    /** For Declarative Services. */
    @Activate
    public DesignerService(
            @Reference FrameworkEngine framework,
            @Reference SolutionChecker checker,
            @Reference ClosedLoopAnalyzer analyzer) {
        this(new Regulators(
                framework.engine(), analyzer, new GainSources(framework.engine(), checker, framework::solvers), null));
    }

    /** For {@link java.util.ServiceLoader}. */
    public DesignerService() {
        this(new Regulators(
                ClassPathEngine.ENGINE,
                new ClosedLoopService(),
                new GainSources(ClassPathEngine.ENGINE, new CheckerService(), SolverLookup::onClassPath),
                null));
    }

    private DesignerService(Regulators regulators) {
        this.engine = regulators.engine();
        this.sources = regulators.sources();
        this.regulators = regulators;
    }

    @Override
    public Regulator lqr(StateSpace plant, Matrix q, Matrix r, @Nullable Matrix s, SolverOptions options) {
        return regulators.lqr(plant, q, r, s, options);
    }

    @Override
    public Regulator lqr(StateSpace plant, Weights weights, SolverOptions options) {
        return regulators.lqr(plant, weights, options);
    }

    @Override
    public Estimator kalman(StateSpace plant, Matrix w, Matrix v, @Nullable Matrix n, SolverOptions options) {
        return new Filters(regulators).kalman(plant, w, v, n, options);
    }

    @Override
    public Controller lqg(StateSpace plant, Weights weights, Noises noises, OptionalInt order, SolverOptions options) {
        return new Controllers(regulators).lqg(plant, weights, noises, order, options);
    }

    @Override
    public <T> List<T> schedule(int count, SolverOptions options, Schedule.Step<T> step) {
        return Schedule.solve(count, options.threads(engine.threads(options)), step);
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

    @Override
    public StateSpace sample(StateSpace plant, SolverOptions options) {
        return regulators.sample(plant, options);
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
            Answer small =
                    regulators.answer(engine.run(equation.states(), options, settings -> modes.equation()), options);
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
        return new DesignerService(regulators.from(other));
    }
}
