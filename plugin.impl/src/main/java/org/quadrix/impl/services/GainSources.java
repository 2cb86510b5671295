package org.quadrix.impl.services;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quadrix.check.SolutionChecker;
import org.quadrix.check.Verdict;
import org.quadrix.control.GainSolution;
import org.quadrix.control.GainSolver;
import org.quadrix.impl.check.riccati.GainCheck;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.riccati.Answer;
import org.quadrix.impl.riccati.Riccati;
import org.quadrix.impl.riccati.RiccatiMethod;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.DiscreteRiccatiSolution;
import org.quadrix.riccati.DiscreteRiccatiSolver;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.CancelledException;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.Report;
import org.quadrix.solve.SolverOptions;

/** The ways to a checked gain: the best solver, one by its name, or an answer that the user brings. */
final class GainSources {
    private final Engine engine;
    private final SolutionChecker checker;
    private final Supplier<SolverLookup> lookups;

    GainSources(Engine engine, SolutionChecker checker, Supplier<SolverLookup> lookups) {
        this.engine = engine;
        this.checker = checker;
        this.lookups = lookups;
    }

    /** A solver that was ranked above {@code auto} is meant to run. Only {@code auto} gives way to a gain solver. */
    Answer best(RiccatiCoefficients equation, SolverOptions options) {
        try (SolverLookup lookup = lookups.get()) {
            Object solver = first(lookup.ranked(solverType(equation)));
            Map<String, Supplier<GainSolver>> gainSolvers = lookup.ranked(GainSolver.class);
            if (ownMethod(solver) != RiccatiMethod.AUTO || gainSolvers.isEmpty()) {
                return solve(solver, equation, options);
            }
            Object gainSolver = first(gainSolvers);
            Riccati.Guest guest = ownMethod(gainSolver) != null
                    ? null
                    : new Riccati.Guest(
                            gainSolvers.keySet().iterator().next(), () -> solve(gainSolver, equation, options));
            return engine.run(equation, options, settings -> Riccati.gain(equation, settings, guest));
        }
    }

    /** The answer of the best solver that forms X. */
    Answer withSolution(RiccatiCoefficients equation, SolverOptions options) {
        try (SolverLookup lookup = lookups.get()) {
            return solve(first(lookup.ranked(solverType(equation))), equation, options);
        }
    }

    Answer named(String name, RiccatiCoefficients equation, SolverOptions options) {
        try (SolverLookup lookup = lookups.get()) {
            Map<String, Supplier<?>> solvers = new LinkedHashMap<>(lookup.ranked(solverType(equation)));
            if (!solvers.containsKey(name)) {
                lookup.ranked(GainSolver.class).forEach(solvers::putIfAbsent);
            }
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
        return Answer.of(verdict.requirePassed().gain().orElseThrow(), x, verdict.report());
    }

    Answer givenGain(Matrix gain, RiccatiCoefficients equation, SolverOptions options) {
        return Answer.of(checkGain(equation, gain, options));
    }

    /** Another party's answer is checked here. Its class may be a solver of several kinds, and is then asked for X. */
    private Answer solve(Object solver, RiccatiCoefficients equation, SolverOptions options) {
        RiccatiMethod own = ownMethod(solver);
        if (own != null) {
            return engine.run(equation, options, settings -> Riccati.answer(own, equation, settings));
        }
        if (equation instanceof RiccatiEquation continuous && solver instanceof RiccatiSolver service) {
            RiccatiSolution found = service.solve(continuous, options);
            return confirmed(equation, found.x(), found.gain(), found.report(), options);
        }
        if (equation instanceof DiscreteRiccatiEquation discrete && solver instanceof DiscreteRiccatiSolver service) {
            DiscreteRiccatiSolution found = service.solve(discrete, options);
            return confirmed(equation, found.x(), found.gain(), found.report(), options);
        }
        GainSolution found = equation instanceof DiscreteRiccatiEquation discrete
                ? ((GainSolver) solver).solve(discrete, options)
                : ((GainSolver) solver).solve((RiccatiEquation) equation, options);
        GainCheck.Findings findings = checkGain(equation, found.gain(), options);
        return new Answer(
                found.gain(), null, findings.cost(), findings.verdict().confirm(found.report()));
    }

    private Answer confirmed(
            RiccatiCoefficients equation, Matrix x, Matrix gain, Report claimed, SolverOptions options) {
        return Answer.of(gain, x, checker.check(equation, x, gain, options).confirm(claimed));
    }

    private GainCheck.Findings checkGain(RiccatiCoefficients equation, Matrix gain, SolverOptions options) {
        return engine.run(
                equation, options, settings -> GainCheck.of(RiccatiForm.of(equation), gain, settings.tolerance()));
    }

    private static Class<?> solverType(RiccatiCoefficients equation) {
        return equation instanceof DiscreteRiccatiEquation ? DiscreteRiccatiSolver.class : RiccatiSolver.class;
    }

    /** The method of a solver of this bundle. */
    private static @Nullable RiccatiMethod ownMethod(Object solver) {
        if (solver instanceof RiccatiService service) {
            return service.method();
        }
        return solver instanceof GainService ? RiccatiMethod.GAIN : null;
    }

    private static Object first(Map<String, ? extends Supplier<?>> ranked) {
        if (ranked.isEmpty()) {
            throw new CancelledException("No solver for this equation is registered at the moment.");
        }
        return ranked.values().iterator().next().get();
    }
}
