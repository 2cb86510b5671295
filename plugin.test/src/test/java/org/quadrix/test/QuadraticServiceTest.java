package org.quadrix.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.test.common.annotation.InjectService;
import org.osgi.test.junit5.service.ServiceExtension;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticEquationSolver;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.quadratic.QueueAnalyzer;
import org.quadrix.quadratic.QueueModel;
import org.quadrix.quadratic.VibrationAnalyzer;
import org.quadrix.solve.SolverOptions;

@ExtendWith(ServiceExtension.class)
class QuadraticServiceTest {
    private static final int ORDER = 150;

    @InjectService
    QuadraticEquationSolver solver;

    @Test
    void autoRanksHighest() {
        assertSame(Registry.named(QuadraticEquationSolver.class, "auto"), solver);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cr", "dac", "dense"})
    void eachSolverFindsAKnownSolution(String name) {
        QuadraticSolution solution = Registry.named(QuadraticEquationSolver.class, name)
                .solve(Models.factored(ORDER), SolverOptions.defaults().leafSize(40));
        Models.assertClose(Models.tridiagonal(ORDER, 0.2, 0.4, 0.2), solution.x(), 1e-10);
        assertEquals(name, solution.report().solver());
    }

    @Test
    void theAnalyzerGivesTheMeanLengthOfASingleServerQueue(@InjectService QueueAnalyzer analyzer) {
        QueueModel queue = QueueModel.of(Matrix.diagonal(2), Matrix.diagonal(-5), Matrix.diagonal(3))
                .boundary(Matrix.diagonal(-2));
        assertEquals(
                2,
                analyzer.analyze(queue, solver.solve(queue.equation()))
                        .stationary()
                        .meanLevel(),
                1e-12);
    }

    @Test
    void theAnalyzerGivesBothEndsOfTheSpectrum(@InjectService VibrationAnalyzer analyzer) {
        QuadraticSolution solution = solver.solve(Models.factored(9));
        double spread = 0.4 * Math.cos(Math.PI / 10);
        assertEquals(
                0.4 + spread, analyzer.dominantEigenvalues(solution, 1).get(0).getReal(), 1e-12);
        assertEquals(
                0.4 - spread, analyzer.slowestEigenvalues(solution, 1).get(0).getReal(), 1e-12);
    }
}
