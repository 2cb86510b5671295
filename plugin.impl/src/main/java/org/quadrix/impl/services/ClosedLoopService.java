package org.quadrix.impl.services;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.quadrix.impl.riccati.Poles;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.ClosedLoopAnalyzer;
import org.quadrix.riccati.DiscreteRiccatiSolution;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.solve.SolverOptions;

/** Finds the closed-loop poles of a Riccati solution. */
@Component
public final class ClosedLoopService implements ClosedLoopAnalyzer {
    private final Engine engine;

    /** For Declarative Services. */
    @Activate
    public ClosedLoopService(@Reference FrameworkEngine framework) {
        engine = framework.engine();
    }

    /** For {@link java.util.ServiceLoader}. */
    public ClosedLoopService() {
        engine = ClassPathEngine.ENGINE;
    }

    @Override
    public List<Complex> poles(RiccatiSolution solution, int count, SolverOptions options) {
        return poles(solution.equation(), solution.gain(), solution.x(), count, options);
    }

    @Override
    public List<Complex> poles(DiscreteRiccatiSolution solution, int count, SolverOptions options) {
        return poles(solution.equation(), solution.gain(), solution.x(), count, options);
    }

    @Override
    public List<Complex> poles(RiccatiCoefficients equation, Matrix gain, int count, SolverOptions options) {
        return poles(equation, gain, null, count, options);
    }

    private List<Complex> poles(
            RiccatiCoefficients equation, Matrix gain, @Nullable Matrix x, int count, SolverOptions options) {
        return engine.run(equation.states(), options, settings -> Poles.dominant(equation, gain, x, count, settings));
    }
}
