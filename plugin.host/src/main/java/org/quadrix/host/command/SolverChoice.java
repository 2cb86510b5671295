package org.quadrix.host.command;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quadrix.check.SolutionChecker;
import org.quadrix.check.Verdict;
import org.quadrix.control.Designer;
import org.quadrix.lyapunov.LyapunovSolution;
import org.quadrix.lyapunov.LyapunovSolver;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticEquationSolver;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.quadratic.QueueAnalysis;
import org.quadrix.quadratic.QueueAnalyzer;
import org.quadrix.quadratic.QueueModel;
import org.quadrix.riccati.DiscreteRiccatiSolution;
import org.quadrix.riccati.DiscreteRiccatiSolver;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.Report;
import org.quadrix.solve.SolverOptions;

/**
 * The solver that a command's options ask for, whose every answer has been through the check once. With {@code --check}
 * it solves nothing, and gives the user's own answer back if that passes.
 */
final class SolverChoice {
    private final Session session;
    private final @Nullable String name;
    private final @Nullable AnswerFile answer;

    SolverChoice(Session session, @Nullable String name, @Nullable AnswerFile answer) {
        this.session = session;
        this.name = name;
        this.answer = answer;
    }

    RiccatiSolver continuous() {
        if (answer != null) {
            Matrix x = answer.solution();
            return (equation, options) -> {
                Verdict verdict = checker().check(equation, x, options).requirePassed();
                return RiccatiSolution.of(equation, x, verdict.gain().orElseThrow(), verdict.report());
            };
        }
        RiccatiSolver solver = session.registry().solver(RiccatiSolver.class, name);
        SolutionChecker checker = checker();
        return (equation, options) -> {
            RiccatiSolution found = solver.solve(equation, options);
            Report report = checked(
                    solver, checker, found.report(), () -> checker.check(equation, found.x(), found.gain(), options));
            return RiccatiSolution.of(equation, found.x(), found.gain(), report);
        };
    }

    DiscreteRiccatiSolver discrete() {
        if (answer != null) {
            Matrix x = answer.solution();
            return (equation, options) -> {
                Verdict verdict = checker().check(equation, x, options).requirePassed();
                return DiscreteRiccatiSolution.of(equation, x, verdict.gain().orElseThrow(), verdict.report());
            };
        }
        DiscreteRiccatiSolver solver = session.registry().solver(DiscreteRiccatiSolver.class, name);
        SolutionChecker checker = checker();
        return (equation, options) -> {
            DiscreteRiccatiSolution found = solver.solve(equation, options);
            Report report = checked(
                    solver, checker, found.report(), () -> checker.check(equation, found.x(), found.gain(), options));
            return DiscreteRiccatiSolution.of(equation, found.x(), found.gain(), report);
        };
    }

    LyapunovSolver lyapunov() {
        if (answer != null) {
            Matrix x = answer.solution();
            return (equation, options) -> new LyapunovSolution(
                    x,
                    Optional.empty(),
                    checker().check(equation, x, options).requirePassed().report());
        }
        LyapunovSolver solver = session.registry().solver(LyapunovSolver.class, name);
        SolutionChecker checker = checker();
        return (equation, options) -> {
            LyapunovSolution found = solver.solve(equation, options);
            Report report = checked(solver, checker, found.report(), () -> checker.check(equation, found.x(), options));
            // Another party's factor is passed on only if it solves the equation too.
            found.factor()
                    .ifPresent(z -> checked(
                            solver, checker, report, () -> checker.check(equation, Matrix.lowRank(z, z), options)));
            return new LyapunovSolution(found.x(), found.factor(), report);
        };
    }

    QuadraticEquationSolver quadratic() {
        if (answer != null) {
            Matrix x = answer.solution();
            return (equation, options) -> QuadraticSolution.of(
                    equation,
                    x,
                    checker().check(equation, x, options).requirePassed().report());
        }
        QuadraticEquationSolver solver = session.registry().solver(QuadraticEquationSolver.class, name);
        SolutionChecker checker = checker();
        return (equation, options) -> {
            QuadraticSolution found = solver.solve(equation, options);
            Report report = checked(solver, checker, found.report(), () -> checker.check(equation, found.x(), options));
            return QuadraticSolution.of(equation, found.x(), report);
        };
    }

    /** Where the choice falls on the analyzer's own {@code auto}, the analyzer chooses, since it sees the measures. */
    QueueAnalysis analyze(QueueModel queue, int levels, SolverOptions options) {
        QueueAnalyzer analyzer = session.registry().best(QueueAnalyzer.class);
        if (answer == null) {
            QuadraticEquationSolver solver = session.registry().solver(QuadraticEquationSolver.class, name);
            String chosen = name == null
                    ? Registry.name(session.registry()
                            .ranked(QuadraticEquationSolver.class)
                            .get(0))
                    : name;
            if (chosen.equals("auto")
                    && solver.getClass().getClassLoader() == analyzer.getClass().getClassLoader()) {
                return analyzer.analyze(queue, levels, options);
            }
        }
        return analyzer.analyze(queue, quadratic().solve(queue.equation(), options), options);
    }

    /** The designer checks other parties' answers itself. It can judge a gain that comes without X: K, or a filter's L. */
    Designer designer(String gain) {
        Designer designer = session.registry().best(Designer.class);
        if (answer == null) {
            return name == null ? designer : designer.using(name);
        }
        return answer.gainAlone(gain)
                .map(matrix -> designer.checkingGain(gain.equals("L") ? matrix.transpose() : matrix))
                .orElseGet(() -> designer.checkingSolution(answer.solution()));
    }

    /** The solvers in the checker's own bundle end with its check. Any other's answer gets it here. */
    private static Report checked(Object solver, SolutionChecker checker, Report claimed, Supplier<Verdict> check) {
        return solver.getClass().getClassLoader() == checker.getClass().getClassLoader()
                ? claimed
                : check.get().confirm(claimed);
    }

    private SolutionChecker checker() {
        return session.registry().best(SolutionChecker.class);
    }
}
