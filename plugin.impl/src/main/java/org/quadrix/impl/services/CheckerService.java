package org.quadrix.impl.services;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.quadrix.check.SolutionChecker;
import org.quadrix.check.Verdict;
import org.quadrix.impl.check.lyapunov.LyapunovCheck;
import org.quadrix.impl.check.quadratic.QuadraticCheck;
import org.quadrix.impl.check.riccati.RiccatiCheck;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.solve.Chain;
import org.quadrix.impl.work.Settings;
import org.quadrix.lyapunov.LyapunovEquation;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.solve.Report;
import org.quadrix.solve.SolverOptions;

/** Judges an answer from anywhere, by the check with which every solve ends. */
@Component
public final class CheckerService implements SolutionChecker {
    private final Engine engine;

    /** For Declarative Services. */
    @Activate
    public CheckerService(@Reference FrameworkEngine framework) {
        engine = framework.engine();
    }

    /** For {@link java.util.ServiceLoader}. */
    public CheckerService() {
        engine = ClassPathEngine.ENGINE;
    }

    @Override
    public Verdict check(RiccatiCoefficients equation, Matrix x, SolverOptions options) {
        return riccati(equation, x, null, options);
    }

    @Override
    public Verdict check(RiccatiCoefficients equation, Matrix x, Matrix gain, SolverOptions options) {
        return riccati(equation, x, gain, options);
    }

    @Override
    public Verdict check(LyapunovEquation equation, Matrix x, SolverOptions options) {
        return run(
                equation.order(),
                options,
                settings -> LyapunovCheck.of(RiccatiForm.of(equation.asRiccati()), x, settings.tolerance()));
    }

    @Override
    public Verdict check(QuadraticEquation equation, Matrix x, SolverOptions options) {
        return run(equation.order(), options, settings -> QuadraticCheck.of(equation, x, settings));
    }

    private Verdict riccati(RiccatiCoefficients equation, Matrix x, @Nullable Matrix gain, SolverOptions options) {
        return run(
                Math.max(equation.states(), equation.inputs()),
                options,
                settings -> RiccatiCheck.of(RiccatiForm.of(equation), x, gain, settings.tolerance()));
    }

    private Verdict run(int order, SolverOptions options, Function<Settings, Verdict> check) {
        return engine.run(order, options, settings -> {
            Chain timer = new Chain();
            Verdict found = check.apply(settings);
            Report report = timer.complete(found.report());
            Verdict verdict =
                    found.cause().map(cause -> Verdict.fail(report, cause)).orElseGet(() -> Verdict.pass(report));
            return found.gain()
                    .map(gain -> verdict.withGain(gain, found.gainMismatch()))
                    .orElse(verdict);
        });
    }
}
