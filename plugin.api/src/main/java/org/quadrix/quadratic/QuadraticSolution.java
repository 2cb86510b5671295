package org.quadrix.quadratic;

import org.quadrix.matrix.Matrix;
import org.quadrix.solve.Report;

/**
 * A checked, minimal solution X, which factors λ²A + λB + C = (λA + AX + B)(λI − X). It is immutable, holds no native
 * memory, and outlives its solver.
 */
public final class QuadraticSolution {
    private final QuadraticEquation equation;
    private final Matrix x;
    private final Report report;

    private QuadraticSolution(QuadraticEquation equation, Matrix x, Report report) {
        this.equation = equation;
        this.x = x;
        this.report = report;
    }

    /** Wraps what a solver has found and checked. */
    public static QuadraticSolution of(QuadraticEquation equation, Matrix x, Report report) {
        Orders.requireShape("X", x, "A", equation.a());
        return new QuadraticSolution(equation, x, report);
    }

    /** The equation that was solved. */
    public QuadraticEquation equation() {
        return equation;
    }

    /** The n×n solution X, compressed when the equation is large. */
    public Matrix x() {
        return x;
    }

    /** How the solution was found and checked. */
    public Report report() {
        return report;
    }

    /** The factor λA + AX + B, which holds the n roots of largest modulus. */
    public LinearFactor leftFactor() {
        return new LinearFactor(equation.a(), equation.a().times(x).plus(equation.b()));
    }

    /** The factor λI − X, which holds the n roots of smallest modulus. */
    public LinearFactor rightFactor() {
        Matrix identity = Matrix.identity(equation.order());
        return new LinearFactor(identity, identity.scaledBy(-1).times(x));
    }
}
