package org.quadrix.impl.quadratic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.queue.QueueMeasures;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Kernels;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.quadratic.QueueAnalysis;
import org.quadrix.quadratic.QueueModel;

/** Short ways to solve, and comparisons that use only the API's own products. */
final class Solving {
    private Solving() {}

    static QuadraticSolution solve(QuadraticMethod method, QuadraticEquation equation) {
        return solve(method, equation, Settings.DEFAULT);
    }

    static QuadraticSolution solve(QuadraticMethod method, QuadraticEquation equation, Settings settings) {
        return Kernels.fast(() -> Quadratic.solve(method, equation, settings));
    }

    /** Solves by exactly this method, with no fallback. */
    static QuadraticSolution strictly(QuadraticMethod method, QuadraticEquation equation) {
        QuadraticSolution solution = solve(method, equation);
        assertEquals(
                method.label(), solution.report().solver(), solution.report().reason());
        return solution;
    }

    static QueueAnalysis analyze(QuadraticMethod method, QueueModel queue) {
        QuadraticSolution solution = strictly(method, queue.equation());
        return Kernels.fast(() -> QueueMeasures.analyze(queue, solution, Settings.DEFAULT));
    }

    static Matrix probes(int order) {
        return Matrices.toMatrix(Dense.random(order, 3, 7));
    }

    static void assertSameMatrix(Matrix expected, Matrix actual, double tolerance) {
        Matrix probes = probes(expected.rows());
        Dense image = Matrices.toDense(expected.times(probes));
        double error = image.minus(Matrices.toDense(actual.times(probes))).maxAbs();
        assertTrue(error <= tolerance * image.maxAbs(), "relative error " + error / image.maxAbs());
    }

    /** The reported residual is within the bound, and so is each row's, measured independently. */
    static void assertResidual(QuadraticSolution solution, double bound) {
        QuadraticEquation equation = solution.equation();
        Matrix probes = probes(equation.order());
        Matrix once = solution.x().times(probes);
        Matrix residual = equation.a()
                .times(solution.x().times(once))
                .plus(equation.b().times(once))
                .plus(equation.c().times(probes));
        double largest = Matrices.toDense(residual).maxAbs();
        assertTrue(largest <= bound, "residual " + largest);
        assertTrue(solution.report().residual() <= bound, solution.report().toString());
    }
}
