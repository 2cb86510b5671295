package org.quadrix.impl.services;

import java.util.function.Function;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.quadrix.discovery.QuadrixSolver;
import org.quadrix.impl.riccati.Riccati;
import org.quadrix.impl.riccati.RiccatiMethod;
import org.quadrix.impl.work.Settings;
import org.quadrix.riccati.RiccatiChange;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.SolverOptions;

/** The Riccati solvers. Each has one constructor for Declarative Services and one for {@link java.util.ServiceLoader}. */
public abstract class RiccatiService implements RiccatiSolver {
    private final RiccatiMethod method;
    private final Engine engine;

    private RiccatiService(RiccatiMethod method, Engine engine) {
        this.method = method;
        this.engine = engine;
    }

    @Override
    public final RiccatiSolution solve(RiccatiEquation equation, SolverOptions options) {
        return run(equation, options, settings -> Riccati.solve(method, equation, settings));
    }

    @Override
    public final RiccatiSolution update(RiccatiSolution solution, RiccatiChange change, SolverOptions options) {
        return run(solution.equation(), options, settings -> Riccati.update(method, solution, change, settings));
    }

    private RiccatiSolution run(
            RiccatiEquation equation, SolverOptions options, Function<Settings, RiccatiSolution> work) {
        return engine.run(Math.max(equation.states(), equation.inputs()), options, settings -> {
            Stamp stamp = new Stamp();
            RiccatiSolution solution = work.apply(settings);
            return RiccatiSolution.of(solution.equation(), solution.x(), solution.gain(), stamp.on(solution.report()));
        });
    }

    /** Chooses the method by structure and cost. */
    @Component(
            service = RiccatiSolver.class,
            property = {Traits.DENSE, Traits.SPARSE, Traits.HODLR, Traits.BEST})
    @QuadrixSolver("auto")
    public static final class Auto extends RiccatiService {
        @Activate
        public Auto(@Reference FrameworkEngine framework) {
            super(RiccatiMethod.AUTO, framework.engine());
        }

        public Auto() {
            super(RiccatiMethod.AUTO, ClassPathEngine.ENGINE);
        }
    }

    /** Divide and conquer. */
    @Component(
            service = RiccatiSolver.class,
            property = {Traits.SPARSE, Traits.HODLR})
    @QuadrixSolver("dac")
    public static final class Dac extends RiccatiService {
        @Activate
        public Dac(@Reference FrameworkEngine framework) {
            super(RiccatiMethod.DAC, framework.engine());
        }

        public Dac() {
            super(RiccatiMethod.DAC, ClassPathEngine.ENGINE);
        }
    }

    /** The dense solver. */
    @Component(
            service = RiccatiSolver.class,
            property = {Traits.DENSE})
    @QuadrixSolver("dense")
    public static final class Dense extends RiccatiService {
        @Activate
        public Dense(@Reference FrameworkEngine framework) {
            super(RiccatiMethod.DENSE, framework.engine());
        }

        public Dense() {
            super(RiccatiMethod.DENSE, ClassPathEngine.ENGINE);
        }
    }

    /** Krylov methods, for a state weight of low rank. */
    @Component(
            service = RiccatiSolver.class,
            property = {Traits.SPARSE})
    @QuadrixSolver("lowrank")
    public static final class LowRank extends RiccatiService {
        @Activate
        public LowRank(@Reference FrameworkEngine framework) {
            super(RiccatiMethod.LOWRANK, framework.engine());
        }

        public LowRank() {
            super(RiccatiMethod.LOWRANK, ClassPathEngine.ENGINE);
        }
    }

    /** Doubling in HODLR arithmetic. */
    @Component(
            service = RiccatiSolver.class,
            property = {Traits.SPARSE, Traits.HODLR})
    @QuadrixSolver("sda")
    public static final class Sda extends RiccatiService {
        @Activate
        public Sda(@Reference FrameworkEngine framework) {
            super(RiccatiMethod.SDA, framework.engine());
        }

        public Sda() {
            super(RiccatiMethod.SDA, ClassPathEngine.ENGINE);
        }
    }
}
