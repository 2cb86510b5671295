package org.quadrix.impl.services;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.quadrix.check.SolutionChecker;
import org.quadrix.check.Verdict;
import org.quadrix.control.GainSolution;
import org.quadrix.control.GainSolver;
import org.quadrix.discovery.QuadrixSolver;
import org.quadrix.impl.check.riccati.DenseGainCheck;
import org.quadrix.impl.check.riccati.GainCheck;
import org.quadrix.impl.check.riccati.RiccatiForm;
import org.quadrix.impl.riccati.gain.GainMethod;
import org.quadrix.impl.services.GainSource.Answer;
import org.quadrix.impl.services.GainSource.Need;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.DiscreteRiccatiSolution;
import org.quadrix.riccati.DiscreteRiccatiSolver;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.Attempt;
import org.quadrix.solve.CancelledException;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.LimitExceededException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.SolverOptions;

/** The ways to a checked gain: the best solver, one by its name, or an answer that the user brings. */
final class GainSources {
    private static final String BY_WAY_OF_X = "The gain could not be found without X, so the solvers for X take over.";

    private final Engine engine;
    private final SolutionChecker checker;
    private final Supplier<SolverLookup> lookups;

    GainSources(Engine engine, SolutionChecker checker, Supplier<SolverLookup> lookups) {
        this.engine = engine;
        this.checker = checker;
        this.lookups = lookups;
    }

    /** A solver that was ranked above {@code auto} is meant to run. Only {@code auto} gives way to a gain solver. */
    Answer best(RiccatiCoefficients equation, Need need, SolverOptions options) {
        try (SolverLookup lookup = lookups.get()) {
            Object solver = first(lookup.ranked(solverType(equation)));
            Map<String, Supplier<GainSolver>> gainSolvers = lookup.ranked(GainSolver.class);
            boolean gainOnly = isAuto(solver)
                    && !gainSolvers.isEmpty()
                    && engine.run(
                            equation.states(),
                            options,
                            settings -> need == Need.GAIN
                                    ? GainMethod.isFastest(equation)
                                    : GainMethod.isOutOfReach(equation));
            if (!gainOnly) {
                return solve(solver, equation, options);
            }
            long start = System.nanoTime();
            try {
                return solve(first(gainSolvers), equation, options);
            } catch (NotConvergedException stalled) {
                // Poles near the boundary stall the sweeps of a gain solver, and do not trouble divide and conquer.
                String name = gainSolvers.keySet().iterator().next();
                Attempt failed =
                        new Attempt(name, String.valueOf(stalled.getMessage()), (System.nanoTime() - start) / 1e9);
                options.progress().notice(BY_WAY_OF_X);
                return after(failed, () -> solve(solver, equation, options));
            }
        }
    }

    Answer named(String name, RiccatiCoefficients equation, SolverOptions options) {
        try (SolverLookup lookup = lookups.get()) {
            Map<String, Supplier<?>> solvers = new LinkedHashMap<>(lookup.ranked(solverType(equation)));
            lookup.ranked(GainSolver.class).forEach(solvers::putIfAbsent);
            Supplier<?> solver = solvers.get(name);
            if (solver == null) {
                throw new InvalidInputException("There is no solver named '" + name
                        + "' for this equation. Choose from " + String.join(", ", solvers.keySet()) + ".");
            }
            return solve(solver.get(), equation, options);
        }
    }

    Answer givenSolution(Matrix x, RiccatiCoefficients equation, SolverOptions options) {
        Verdict verdict = checker.check(equation, x, options);
        return new Answer(verdict.requirePassed().gain().orElseThrow(), x, verdict.report());
    }

    Answer givenGain(Matrix gain, RiccatiCoefficients equation, SolverOptions options) {
        return new Answer(
                gain, null, checkGain(equation, gain, options).requirePassed().report());
    }

    /** A class may be a solver of several kinds, and is then asked for X. */
    private Answer solve(Object solver, RiccatiCoefficients equation, SolverOptions options) {
        Answer answer;
        if (equation instanceof RiccatiEquation continuous && solver instanceof RiccatiSolver service) {
            RiccatiSolution solution = service.solve(continuous, options);
            answer = new Answer(solution.gain(), solution.x(), solution.report());
        } else if (equation instanceof DiscreteRiccatiEquation discrete
                && solver instanceof DiscreteRiccatiSolver service) {
            DiscreteRiccatiSolution solution = service.solve(discrete, options);
            answer = new Answer(solution.gain(), solution.x(), solution.report());
        } else {
            GainSolution solution = equation instanceof DiscreteRiccatiEquation discrete
                    ? ((GainSolver) solver).solve(discrete, options)
                    : ((GainSolver) solver).solve((RiccatiEquation) equation, options);
            answer = new Answer(solution.gain(), null, solution.report());
        }
        return SolverLookup.isOwn(solver)
                ? answer
                : answer.with(check(equation, answer, options).confirm(answer.report()));
    }

    private Verdict check(RiccatiCoefficients equation, Answer answer, SolverOptions options) {
        Matrix x = answer.x();
        return x == null
                ? checkGain(equation, answer.gain(), options)
                : checker.check(equation, x, answer.gain(), options);
    }

    private Verdict checkGain(RiccatiCoefficients equation, Matrix gain, SolverOptions options) {
        if (gain.rows() != equation.inputs() || gain.columns() != equation.states()) {
            throw new InvalidInputException("The gain is " + gain.rows() + "x" + gain.columns() + ", but must be "
                    + equation.inputs() + "x" + equation.states() + ".");
        }
        gain.requireFinite("The gain");
        return engine.run(equation.states(), options, settings -> judge(equation, gain, settings));
    }

    /** Sweeps are quicker where they suit the plant, but give no estimate for a loop that is lightly damped. */
    private static Verdict judge(RiccatiCoefficients equation, Matrix gain, Settings settings) {
        boolean large = equation.states() > DenseLimits.PRACTICAL;
        if (large || GainMethod.isFastest(equation)) {
            Verdict verdict = GainCheck.of(equation, gain, settings);
            if (large || !Double.isNaN(verdict.report().gainError())) {
                return verdict;
            }
        }
        return DenseGainCheck.of(RiccatiForm.of(equation), gain, settings.tolerance());
    }

    /** The answer of a solve, or its failure, with an earlier attempt in front. */
    private static Answer after(Attempt failed, Supplier<Answer> solve) {
        String earlier = "[" + failed.method() + "] " + failed.outcome() + " Then, by way of X: ";
        Answer answer;
        try {
            answer = solve.get();
        } catch (NotConvergedException | LimitExceededException failure) {
            throw new NotConvergedException(earlier + failure.getMessage(), Double.NaN);
        }
        List<Attempt> attempts = new ArrayList<>(List.of(failed));
        attempts.addAll(answer.report().attempts());
        List<String> notices = new ArrayList<>(List.of(BY_WAY_OF_X));
        notices.addAll(answer.report().notices());
        return answer.with(answer.report().toBuilder()
                .attempts(attempts)
                .notices(notices)
                .seconds(failed.seconds() + answer.report().seconds())
                .build());
    }

    private static Class<?> solverType(RiccatiCoefficients equation) {
        return equation instanceof DiscreteRiccatiEquation ? DiscreteRiccatiSolver.class : RiccatiSolver.class;
    }

    private static boolean isAuto(Object solver) {
        QuadrixSolver name = solver.getClass().getAnnotation(QuadrixSolver.class);
        return SolverLookup.isOwn(solver) && name != null && name.value().equals("auto");
    }

    private static Object first(Map<String, ? extends Supplier<?>> ranked) {
        return ranked.values().stream()
                .findFirst()
                .orElseThrow(() -> new CancelledException("No solver for this equation is registered at the moment."))
                .get();
    }
}
