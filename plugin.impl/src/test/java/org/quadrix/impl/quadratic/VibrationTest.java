package org.quadrix.impl.quadratic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.quadratic.QuadraticMethod.AUTO;
import static org.quadrix.impl.quadratic.Solving.solve;

import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.Samples;
import org.quadrix.impl.vibration.Modes;
import org.quadrix.impl.work.Kernels;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.Eigenvalue;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.solve.InvalidInputException;

class VibrationTest {
    private static List<Complex> dominant(QuadraticSolution solution, int count) {
        return Kernels.fast(() -> Modes.DOMINANT.find(solution, count, Settings.DEFAULT)).stream()
                .map(Eigenvalue::value)
                .toList();
    }

    @Test
    void factorsMultiplyToThePolynomial() {
        QuadraticEquation equation = Models.spring(900, 10);
        QuadraticSolution solution = solve(AUTO, equation);
        Matrix value = equation.a().scaledBy(4).plus(equation.b().scaledBy(-2)).plus(equation.c());
        Solving.assertSameMatrix(
                value, solution.leftFactor().at(-2).times(solution.rightFactor().at(-2)), 1e-11);
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 3000})
    void resolvesCrowdedEigenvaluesAtBothEnds(int order) {
        QuadraticSolution solution = solve(AUTO, Models.uniformSpring(order));
        List<Complex> dominant = dominant(solution, 6);
        List<Complex> slowest = Kernels.fast(() -> Modes.SLOWEST.find(solution, 6, Settings.DEFAULT)).stream()
                .map(Eigenvalue::value)
                .toList();
        for (int index = 0; index < 6; index++) {
            assertEquals(
                    0,
                    dominant.get(index)
                            .subtract(Models.uniformSpringRoot(order, index + 1))
                            .norm(),
                    1e-10);
            assertEquals(
                    0,
                    slowest.get(index)
                            .subtract(Models.uniformSpringRoot(order, order - index))
                            .norm(),
                    1e-10);
        }
    }

    @Test
    void findsComplexAndDoubleEigenvalues() {
        for (QuadraticEquation equation :
                List.of(Models.planted(520, 1, 1000, 4).equation(), Models.spring(520, 10))) {
            QuadraticSolution solution = solve(AUTO, equation);
            List<Complex> all = Kernels.fast(() -> Eigen.valuesOf(Matrices.toDense(solution.x()))).stream()
                    .sorted(Comparator.comparingDouble(value -> -value.norm()))
                    .toList();
            List<Complex> found = dominant(solution, 12);
            for (int index = 0; index < 12; index++) {
                assertEquals(all.get(index).getReal(), found.get(index).getReal(), 1e-8);
                assertEquals(all.get(index).norm(), found.get(index).norm(), 1e-8);
            }
        }
    }

    /** So near to the root 0 of a free structure, φ rounds to its singular stiffness. */
    @Test
    void boundsTheRootOfARigidMode() {
        Sparse springs = Samples.tridiagonal(2, -2, 2, -2);
        QuadraticSolution solution = solve(
                AUTO, Models.equation(Sparse.identity(2), Sparse.identity(2).scaled(5), springs));
        Eigenvalue root = Kernels.fast(() -> Modes.SLOWEST.find(solution, 1, Settings.DEFAULT))
                .get(0);
        assertTrue(root.value().equals(Complex.ZERO) && root.bound() < 1e-14, root.toString());
    }

    @Test
    void givesAllWhenThereAreFewer() {
        QuadraticSolution solution = solve(AUTO, Models.spring(3, 10));
        assertEquals(3, dominant(solution, 10).size());
        assertThrows(InvalidInputException.class, () -> dominant(solution, -1));
    }

    /** Each of the equal chains has the roots of λ² + 5λ + 2 − 2·cos(kπ/(n + 1)) = 0. */
    @ParameterizedTest
    @ValueSource(ints = {4, 9, 20})
    void findsEveryCopyOfAMultipleRoot(int chains) {
        int length = 800 / chains;
        int order = chains * length;
        Sparse stiffness =
                Models.band(order, 1, (row, column) -> row == column ? 2 : row / length == column / length ? -1 : 0);
        Sparse one = Sparse.identity(order);
        var solution = Solving.solve(QuadraticMethod.AUTO, Models.equation(one, one.scaled(5), stiffness));
        List<Eigenvalue> roots = Kernels.fast(() -> Modes.SLOWEST.find(solution, chains + 3, Settings.DEFAULT));
        for (int at = 0; at < roots.size(); at++) {
            double square = 4 * Math.pow(Math.sin((1 + at / chains) * Math.PI / (2 * length + 2)), 2);
            assertEquals(
                    -2 * square / (5 + Math.sqrt(25 - 4 * square)),
                    roots.get(at).value().getReal(),
                    1e-10 * square);
        }
    }
}
