package org.quadrix.impl.riccati;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Kernels;
import org.quadrix.impl.work.Settings;
import org.quadrix.impl.work.Workers;
import org.quadrix.kernel.Kernel;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.NotConvergedException;

/** Poles against closed forms. Each digit that is returned must be right. */
@ParameterizedClass
@MethodSource(Kernels.ALL)
class PolesTest {
    private final Kernel kernel;

    PolesTest(Kernel kernel) {
        this.kernel = kernel;
    }

    private List<Complex> poles(RiccatiCoefficients equation, Dense gain) {
        return Workers.run(
                kernel,
                1,
                () -> false,
                () -> Poles.dominant(equation, Matrices.toMatrix(gain), null, equation.states(), Settings.DEFAULT));
    }

    private static RiccatiEquation plant(Dense a, Dense b) {
        return RiccatiEquation.of(Matrices.toMatrix(a), Matrices.toMatrix(b));
    }

    /** Sylvester's Hadamard matrix, whose products with powers of two are exact. */
    private static Dense hadamard(int order) {
        return Dense.of(order, order, (row, column) -> Integer.bitCount(row & column) % 2 == 0 ? 1 : -1);
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 32})
    void slowPolesKeepTheirDigitsBesideFastOnes(int order) {
        double[] rates = IntStream.range(0, order)
                .mapToDouble(at -> -Math.scalb(3.0, 40 * at / (order - 1)))
                .toArray();
        Dense a = hadamard(order)
                .times(Dense.diagonal(rates))
                .times(hadamard(order))
                .scale(1.0 / order);

        List<Complex> poles = poles(plant(a, Dense.zeros(order, 1)), Dense.zeros(1, order));

        for (int at = 0; at < order; at++) {
            assertEquals(0, poles.get(at).subtract(rates[at]).norm(), -1e-9 * rates[at], poles.toString());
        }
    }

    /** With M = m·T and K = k·T, each mode has s² + 2s·10³ + 10¹² = 0, whatever T is. */
    @Test
    void aMassMatrixInSiUnitsSpoilsNoPole() {
        Dense shape = Dense.of(4, 4, (row, column) -> row == column ? 4 : Math.abs(row - column) == 1 ? 1 : 0);
        Dense none = Dense.zeros(4, 4);
        Dense a = Dense.stacked(Dense.beside(none, Dense.identity(4)), Dense.beside(shape.scaled(-1e15), none));
        RiccatiEquation plant = plant(a, Dense.stacked(none, shape))
                .massMatrix(Matrices.toMatrix(Dense.blockDiagonal(Dense.identity(4), shape.scaled(1e3))));

        for (Complex pole : poles(plant, Dense.beside(none, Dense.identity(4).scale(2e6)))) {
            assertEquals(-1e3, pole.getReal(), 1e-7);
            assertEquals(Math.sqrt(1e12 - 1e6), Math.abs(pole.getImaginary()), 1e-4);
        }
    }

    /** The gain places a multiple pole at −1 exactly, which rounding would scatter by up to a hundredth. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5, 8})
    void aMultiplePoleIsNotScattered(int order) {
        Dense chain = Dense.of(order, order, (row, column) -> column == row + 1 ? 1 : 0);
        Dense gain = Dense.of(1, order, (row, column) -> CombinatoricsUtils.binomialCoefficient(order, column));

        for (Complex pole : poles(plant(chain, Dense.identity(order).columnRange(order - 1, order)), gain)) {
            assertEquals(0, pole.add(1).norm(), 1e-10);
        }
    }

    @Test
    void aDelayHasItsPolesAtZero() {
        Dense delay = Dense.of(6, 6, (row, column) -> column == row + 1 ? 1 : 0);
        RiccatiCoefficients plant = DiscreteRiccatiEquation.withMatricesOf(plant(delay, Dense.zeros(6, 1)));

        assertEquals(
                Collections.nCopies(6, 0.0),
                poles(plant, Dense.zeros(1, 6)).stream().map(Complex::norm).toList());
    }

    /** All poles are −1, but in this basis rounding spreads them over a circle that reaches into the right half-plane. */
    @Test
    void polesWithoutARightDigitAreRefused() {
        Dense chain = Dense.of(32, 32, (row, column) -> column == row + 1 ? 4 : column == row ? -1 : 0);
        Dense a = hadamard(32).times(chain).times(hadamard(32)).scale(1.0 / 32);

        assertThrows(NotConvergedException.class, () -> poles(plant(a, Dense.zeros(32, 1)), Dense.zeros(1, 32)));
    }

    /** Resonators of high frequency, all but one of them better damped than the slowest modes of a rod beside them. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aSearchMissesNoLightlyDampedPole(long seed) {
        Random random = new Random(seed);
        int light = random.nextInt(20);
        Matrix resonators = Models.entries(
                40,
                40,
                (row, column) -> row == column
                        ? (row / 2 == light ? -0.9 : -1.2 - row / 2 * 0.01)
                        : row / 2 == column / 2 ? (column - row) * 500.0 * (1 + row / 2) : 0);
        Matrix a = Matrix.blockDiagonal(Models.tridiagonal(700, 1e4, -2e4 - 1, 1e4), resonators);
        RiccatiEquation plant = RiccatiEquation.of(a, Matrix.zero(740, 1));
        List<Complex> poles = Kernels.fast(() -> Poles.dominant(plant, Matrix.zero(1, 740), null, 2, Settings.DEFAULT));
        assertEquals(-0.9, poles.get(0).getReal(), 1e-6);
        assertEquals(500.0 * (1 + light), poles.get(0).getImaginary(), 1e-6);
    }

    /** The slow pole stands apart from the cloud that rounding makes of the 32 poles at −8. */
    @Test
    void aKnownPoleSurvivesBesideUnknownOnes() {
        Dense chain = Dense.of(32, 32, (row, column) -> column == row + 1 ? 16 : column == row ? -8 : 0);
        Dense a = Dense.blockDiagonal(
                hadamard(32).times(chain).times(hadamard(32)).scale(1.0 / 32), Dense.diagonal(-0.25));
        List<Complex> poles = Workers.run(
                kernel,
                1,
                () -> false,
                () -> Poles.dominant(plant(a, Dense.zeros(33, 1)), Matrix.zero(1, 33), null, 1, Settings.DEFAULT));
        assertEquals(-0.25, poles.get(0).getReal(), 1e-11);
    }
}
