package org.quadrix.impl.services;

import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.quadrix.control.GainSolution;
import org.quadrix.control.GainSolver;
import org.quadrix.discovery.QuadrixSolver;
import org.quadrix.impl.riccati.Answer;
import org.quadrix.impl.riccati.Riccati;
import org.quadrix.impl.riccati.RiccatiMethod;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.SolverOptions;

/** The gain-only method, for either time. */
@Component(service = GainSolver.class, property = Traits.SPARSE)
@QuadrixSolver("gain")
public final class GainService implements GainSolver {
    private final Engine engine;

    /** For Declarative Services. */
    @Activate
    public GainService(@Reference FrameworkEngine framework) {
        engine = framework.engine();
    }

    /** For {@link java.util.ServiceLoader}. */
    public GainService() {
        engine = ClassPathEngine.ENGINE;
    }

    @Override
    public GainSolution solve(RiccatiEquation equation, SolverOptions options) {
        return run(equation, options);
    }

    @Override
    public GainSolution solve(DiscreteRiccatiEquation equation, SolverOptions options) {
        return run(equation, options);
    }

    private GainSolution run(RiccatiCoefficients equation, SolverOptions options) {
        Answer answer =
                engine.run(equation, options, settings -> Riccati.answer(RiccatiMethod.GAIN, equation, settings));
        return GainSolution.of(equation, answer.gain(), answer.report());
    }
}
