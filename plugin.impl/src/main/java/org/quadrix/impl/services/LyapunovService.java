package org.quadrix.impl.services;

import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.quadrix.discovery.QuadrixSolver;
import org.quadrix.impl.lyapunov.LyapunovMethods;
import org.quadrix.impl.riccati.RiccatiMethod;
import org.quadrix.lyapunov.LyapunovEquation;
import org.quadrix.lyapunov.LyapunovSolution;
import org.quadrix.lyapunov.LyapunovSolver;
import org.quadrix.solve.SolverOptions;

/** The Lyapunov solvers. Each has one constructor for Declarative Services and one for {@link java.util.ServiceLoader}. */
public abstract class LyapunovService implements LyapunovSolver {
    private final RiccatiMethod method;
    private final Engine engine;

    private LyapunovService(RiccatiMethod method, Engine engine) {
        this.method = method;
        this.engine = engine;
    }

    @Override
    public final LyapunovSolution solve(LyapunovEquation equation, SolverOptions options) {
        return engine.run(equation.order(), options, settings -> LyapunovMethods.solve(method, equation, settings));
    }

    /** Chooses the method by structure and cost. */
    @Component(
            service = LyapunovSolver.class,
            property = {Traits.DENSE, Traits.SPARSE, Traits.HODLR, Traits.BEST})
    @QuadrixSolver("auto")
    public static final class Auto extends LyapunovService {
        @Activate
        public Auto(@Reference FrameworkEngine framework) {
            super(RiccatiMethod.AUTO, framework.engine());
        }

        public Auto() {
            super(RiccatiMethod.AUTO, ClassPathEngine.ENGINE);
        }
    }

    /** Divide and conquer, for a stable banded plant. */
    @Component(
            service = LyapunovSolver.class,
            property = {Traits.SPARSE, Traits.HODLR})
    @QuadrixSolver("dac")
    public static final class Dac extends LyapunovService {
        @Activate
        public Dac(@Reference FrameworkEngine framework) {
            super(RiccatiMethod.DAC, framework.engine());
        }

        public Dac() {
            super(RiccatiMethod.DAC, ClassPathEngine.ENGINE);
        }
    }

    /** The dense solver, for any A. */
    @Component(
            service = LyapunovSolver.class,
            property = {Traits.DENSE})
    @QuadrixSolver("dense")
    public static final class Dense extends LyapunovService {
        @Activate
        public Dense(@Reference FrameworkEngine framework) {
            super(RiccatiMethod.DENSE, framework.engine());
        }

        public Dense() {
            super(RiccatiMethod.DENSE, ClassPathEngine.ENGINE);
        }
    }

    /** ADI, for a stable plant and a Q of low rank. */
    @Component(
            service = LyapunovSolver.class,
            property = {Traits.SPARSE})
    @QuadrixSolver("lowrank")
    public static final class LowRank extends LyapunovService {
        @Activate
        public LowRank(@Reference FrameworkEngine framework) {
            super(RiccatiMethod.LOWRANK, framework.engine());
        }

        public LowRank() {
            super(RiccatiMethod.LOWRANK, ClassPathEngine.ENGINE);
        }
    }
}
