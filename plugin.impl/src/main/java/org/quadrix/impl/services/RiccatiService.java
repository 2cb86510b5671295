package org.quadrix.impl.services;

import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.quadrix.discovery.QuadrixSolver;
import org.quadrix.impl.riccati.Riccati;
import org.quadrix.impl.riccati.RiccatiMethod;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.DiscreteRiccatiSolution;
import org.quadrix.riccati.DiscreteRiccatiSolver;
import org.quadrix.riccati.RiccatiChange;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.Report;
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
        return solved(equation, options);
    }

    @Override
    public final RiccatiSolution update(RiccatiSolution solution, RiccatiChange change, SolverOptions options) {
        return updated(solution.equation(), solution.x(), solution.report(), change, options);
    }

    final RiccatiSolution solved(RiccatiCoefficients equation, SolverOptions options) {
        return engine.run(equation, options, settings -> Riccati.solve(method, equation, settings));
    }

    final RiccatiSolution updated(
            RiccatiCoefficients equation, Matrix x, Report report, RiccatiChange change, SolverOptions options) {
        return engine.run(equation, options, settings -> Riccati.update(method, equation, x, report, change, settings));
    }

    final RiccatiMethod method() {
        return method;
    }

    /** A method that solves discrete equations too. */
    public abstract static class EitherTime extends RiccatiService implements DiscreteRiccatiSolver {
        private EitherTime(RiccatiMethod method, Engine engine) {
            super(method, engine);
        }

        @Override
        public final DiscreteRiccatiSolution solve(DiscreteRiccatiEquation equation, SolverOptions options) {
            return discrete(equation, solved(equation, options));
        }

        @Override
        public final DiscreteRiccatiSolution update(
                DiscreteRiccatiSolution solution, RiccatiChange change, SolverOptions options) {
            RiccatiSolution found = updated(solution.equation(), solution.x(), solution.report(), change, options);
            return discrete(DiscreteRiccatiEquation.withMatricesOf(found.equation()), found);
        }

        private static DiscreteRiccatiSolution discrete(DiscreteRiccatiEquation equation, RiccatiSolution found) {
            return DiscreteRiccatiSolution.of(equation, found.x(), found.gain(), found.report());
        }
    }

    /** Chooses the method by structure and cost. */
    @Component(
            service = {RiccatiSolver.class, DiscreteRiccatiSolver.class},
            property = {Traits.DENSE, Traits.SPARSE, Traits.HODLR, Traits.BEST})
    @QuadrixSolver("auto")
    public static final class Auto extends EitherTime {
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
            service = {RiccatiSolver.class, DiscreteRiccatiSolver.class},
            property = {Traits.SPARSE, Traits.HODLR})
    @QuadrixSolver("dac")
    public static final class Dac extends EitherTime {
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
            service = {RiccatiSolver.class, DiscreteRiccatiSolver.class},
            property = {Traits.DENSE})
    @QuadrixSolver("dense")
    public static final class Dense extends EitherTime {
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
            service = {RiccatiSolver.class, DiscreteRiccatiSolver.class},
            property = {Traits.SPARSE})
    @QuadrixSolver("lowrank")
    public static final class LowRank extends EitherTime {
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
