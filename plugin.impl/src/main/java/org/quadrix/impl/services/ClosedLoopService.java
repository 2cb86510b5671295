package org.quadrix.impl.services;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.quadrix.impl.riccati.Riccati;
import org.quadrix.riccati.ClosedLoopAnalyzer;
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
        return engine.run(solution.equation().states(), options, settings -> Riccati.poles(solution, count, settings));
    }
}
