package org.quadrix.impl.riccati;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.dense.Close.assertClose;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Kernels;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiChange;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;

/** Runs the solvers with small leaves, so that small plants have several levels, and judges them by dense means. */
public final class Solves {
    public static final Settings SMALL_LEAVES = Settings.DEFAULT.withLeafSize(24);

    private Solves() {}

    public static RiccatiSolution solve(RiccatiMethod method, RiccatiCoefficients equation) {
        return Kernels.fast(() -> Riccati.solve(method, equation, SMALL_LEAVES));
    }

    static RiccatiSolution update(RiccatiCoefficients equation, RiccatiSolution earlier, RiccatiChange change) {
        return Kernels.fast(
                () -> Riccati.update(RiccatiMethod.DAC, equation, earlier.x(), earlier.report(), change, SMALL_LEAVES));
    }

    public static void assertSame(Matrix expected, Matrix actual, double tolerance) {
        assertClose(Matrices.toDense(expected), Matrices.toDense(actual), tolerance);
    }

    static void assertMatchesDense(RiccatiSolution solution, double tolerance) {
        assertMatchesDense(solution.equation(), solution, tolerance);
    }

    /** Asserts that X and the gain are those of the dense solver, and that the gain stabilizes the plant. */
    static void assertMatchesDense(RiccatiCoefficients equation, RiccatiSolution solution, double tolerance) {
        RiccatiSolution truth = solve(RiccatiMethod.DENSE, equation);
        assertSame(truth.gain(), solution.gain(), tolerance);
        assertSame(truth.x(), solution.x(), tolerance);
        Dense closed = Matrices.toDense(equation.a())
                .minus(Matrices.toDense(equation.b().times(solution.gain().toDense())));
        Dense e = equation.e().map(Matrices::toDense).orElse(null);
        assertTrue(Kernels.fast(() -> Eigen.valuesOf(closed, e)).stream()
                .allMatch(pole -> equation instanceof RiccatiEquation ? pole.getReal() < 0 : pole.norm() < 1));
    }
}
