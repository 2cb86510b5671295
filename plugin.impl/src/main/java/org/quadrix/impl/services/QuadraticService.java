package org.quadrix.impl.services;

import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.quadrix.discovery.QuadrixSolver;
import org.quadrix.impl.quadratic.Quadratic;
import org.quadrix.impl.quadratic.QuadraticMethod;
import org.quadrix.quadratic.QuadraticChange;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.quadratic.QuadraticEquationSolver;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.solve.SolverOptions;

/** The quadratic solvers. Each has one constructor for Declarative Services and one for {@link java.util.ServiceLoader}. */
public abstract class QuadraticService implements QuadraticEquationSolver {
    private final QuadraticMethod method;
    private final Engine engine;

    private QuadraticService(QuadraticMethod method, Engine engine) {
        this.method = method;
        this.engine = engine;
    }

    @Override
    public final QuadraticSolution solve(QuadraticEquation equation, SolverOptions options) {
        return engine.run(equation.order(), options, settings -> Quadratic.solve(method, equation, settings));
    }

    @Override
    public final QuadraticSolution update(QuadraticSolution solution, QuadraticChange change, SolverOptions options) {
        return engine.run(
                solution.equation().order(), options, settings -> Quadratic.update(method, solution, change, settings));
    }

    /** Chooses the method by structure and cost. */
    @Component(
            service = QuadraticEquationSolver.class,
            property = {Traits.DENSE, Traits.SPARSE, Traits.HODLR, Traits.BEST})
    @QuadrixSolver("auto")
    public static final class Auto extends QuadraticService {
        @Activate
        public Auto(@Reference FrameworkEngine framework) {
            super(QuadraticMethod.AUTO, framework.engine());
        }

        public Auto() {
            super(QuadraticMethod.AUTO, ClassPathEngine.ENGINE);
        }
    }

    /** Divide and conquer. */
    @Component(
            service = QuadraticEquationSolver.class,
            property = {Traits.SPARSE, Traits.HODLR})
    @QuadrixSolver("dac")
    public static final class Dac extends QuadraticService {
        @Activate
        public Dac(@Reference FrameworkEngine framework) {
            super(QuadraticMethod.DAC, framework.engine());
        }

        public Dac() {
            super(QuadraticMethod.DAC, ClassPathEngine.ENGINE);
        }
    }

    /** The dense solver. */
    @Component(
            service = QuadraticEquationSolver.class,
            property = {Traits.DENSE})
    @QuadrixSolver("dense")
    public static final class Dense extends QuadraticService {
        @Activate
        public Dense(@Reference FrameworkEngine framework) {
            super(QuadraticMethod.DENSE, framework.engine());
        }

        public Dense() {
            super(QuadraticMethod.DENSE, ClassPathEngine.ENGINE);
        }
    }

    /** Cyclic reduction in HODLR arithmetic. */
    @Component(
            service = QuadraticEquationSolver.class,
            property = {Traits.SPARSE, Traits.HODLR})
    @QuadrixSolver("cr")
    public static final class Cr extends QuadraticService {
        @Activate
        public Cr(@Reference FrameworkEngine framework) {
            super(QuadraticMethod.CR, framework.engine());
        }

        public Cr() {
            super(QuadraticMethod.CR, ClassPathEngine.ENGINE);
        }
    }
}
