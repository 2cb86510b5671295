package org.quadrix.test;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.hipparchus.linear.RealMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;

/** Equations that are built around their solutions. */
final class Models {
    private Models() {}

    /** The double integrator with Q = I and R = 1, whose gain is [1, √3]. */
    static RiccatiEquation doubleIntegrator() {
        return RiccatiEquation.of(Matrix.dense(new double[][] {{0, 1}, {0, 0}}), Matrix.dense(new double[][] {{0}, {1}
                }))
                .stateWeight(Matrix.identity(2));
    }

    static Matrix tridiagonal(int order, double below, double on, double above) {
        return Matrix.banded(
                order, new int[] {-1, 0, 1}, new double[] {below}, new double[] {on}, new double[] {above});
    }

    static Matrix random(int rows, int columns, long seed) {
        return Matrix.dense(
                rows,
                columns,
                new Random(seed).doubles((long) rows * columns, -1, 1).toArray());
    }

    /** A stable banded plant with Q = BBᵀ − A − Aᵀ, so that X = I and K = Bᵀ. */
    static RiccatiEquation banded(int states) {
        Matrix b = random(states, 2, states).scaledBy(1 / Math.sqrt(states));
        return RiccatiEquation.of(tridiagonal(states, 1, -2, 0.5), b)
                .stateWeight(tridiagonal(states, -1.5, 4, -1.5).plus(Matrix.symmetricLowRank(b, new double[] {1, 1})));
    }

    static void assertSolvesBanded(RiccatiSolution solution) {
        assertClose(solution.equation().b().transpose(), solution.gain(), 1e-8);
    }

    /** The equation with λ²A + λB + C = (λI − 3I)(λI − X), where X = T(0.2, 0.4, 0.2). */
    static QuadraticEquation factored(int order) {
        return QuadraticEquation.of(
                Matrix.identity(order), tridiagonal(order, -0.2, -3.4, -0.2), tridiagonal(order, 0.6, 1.2, 0.6));
    }

    static void assertClose(Matrix expected, Matrix actual, double tolerance) {
        RealMatrix truth = expected.toRealMatrix();
        assertEquals(0, actual.toRealMatrix().subtract(truth).getFrobeniusNorm() / truth.getFrobeniusNorm(), tolerance);
    }
}
