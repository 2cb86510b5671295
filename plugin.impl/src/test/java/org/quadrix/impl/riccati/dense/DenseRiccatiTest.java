package org.quadrix.impl.riccati.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.quadrix.impl.dense.Close.assertClose;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.equation.dense.DeltaForm;
import org.quadrix.impl.riccati.dense.DenseSolves.Solution;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.work.Kernels;
import org.quadrix.impl.work.Workers;
import org.quadrix.kernel.Kernel;
import org.quadrix.solve.NotConvergedException;

@ParameterizedClass
@MethodSource(Kernels.ALL)
class DenseRiccatiTest {
    private final Kernel kernel;

    DenseRiccatiTest(Kernel kernel) {
        this.kernel = kernel;
    }

    private Solution solve(Dense a, Dense b, Dense q, Dense r, Dense e, Dense s) {
        return Workers.run(kernel, 2, () -> false, () -> DenseSolves.solve(Region.CONTINUOUS, a, b, q, r, e, s));
    }

    @Test
    void matchesTheScalarFormulaAtEveryScale() {
        for (double a : new double[] {-1e9, -1, 0, 1e-9, 1, 1e9}) {
            for (double b : new double[] {1e-12, 1, 1e12}) {
                for (double q : new double[] {0, 1e-20, 1, 1e20}) {
                    if (a != 0 || q != 0) {
                        double root = Math.sqrt(a * a + b * b * q);
                        double x = a < 0 ? q / (root - a) : (a + root) / (b * b);
                        Solution solution = solve(
                                Dense.diagonal(a), Dense.diagonal(b), Dense.diagonal(q), Dense.identity(1), null, null);
                        assertClose(Dense.diagonal(x), solution.x(), 1e-14);
                        assertEquals(-root, a - b * solution.gain().get(0, 0), 1e-9 * root);
                    }
                }
            }
        }
    }

    /** Picks X, K and a stable closed loop first, and derives A, S and Q, so Q and R are indefinite as a rule. */
    @Test
    void recoversAPlantedSolutionWhateverTheUnits() {
        for (int seed = 0; seed < 40; seed++) {
            int order = 1 + seed % 13 + (seed % 10 == 0 ? 30 : 0);
            int inputs = seed % 5;
            Dense e = seed % 2 == 0
                    ? Dense.identity(order)
                    : Dense.random(order, order, seed).addToDiagonal(order + 2);
            Dense x = Dense.random(order, order, seed + 100).symmetrize();
            Dense b = Dense.random(order, inputs, seed + 200);
            Dense k = Dense.random(inputs, order, seed + 300);
            Dense r = Dense.random(inputs, inputs, seed + 400).symmetrize().addToDiagonal(seed % 3 == 0 ? 0 : 5);
            Dense a = e.times(Dense.random(order, order, seed + 500).addToDiagonal(-order - 3))
                    .addProduct(1, b, k);
            Dense s = k.transposeTimes(r).addProduct(-1, e.transposeTimes(x), b);
            Dense q = k.transposeTimes(r)
                    .times(k)
                    .addProduct(-2, a.transposeTimes(x), e)
                    .symmetrize();
            double[] states = units(order, seed % 4 * 8, seed);
            double[] equations = seed % 2 == 0 ? reciprocals(states) : units(order, seed % 4 * 8, seed + 1);
            Solution solution = solve(
                    a.scaleRows(equations).scaleColumns(states),
                    b.scaleRows(equations),
                    q.scaleRows(states).scaleColumns(states),
                    r,
                    e.scaleRows(equations).scaleColumns(states),
                    s.scaleRows(states));
            assertClose(x, solution.x().scaleRows(equations).scaleColumns(equations), 1e-10);
            assertClose(k, solution.gain().scaleColumns(reciprocals(states)), 1e-10);
        }
    }

    @Test
    void mirrorsUnstablePolesWhenStatesCostNothing() {
        Dense a = Dense.random(6, 6, 3);
        double[] mirrored = Eigen.valuesOf(a).stream()
                .mapToDouble(pole -> -Math.abs(pole.getReal()))
                .sorted()
                .toArray();
        for (double reach : new double[] {1e-15, 1, 1e15}) {
            Dense b = Dense.random(6, 2, 4).scale(reach);
            Solution solution = solve(a, b, Dense.zeros(6, 6), Dense.identity(2), null, null);
            assertArrayEquals(
                    mirrored,
                    Eigen.valuesOf(a.minus(b.times(solution.gain()))).stream()
                            .mapToDouble(pole -> pole.getReal())
                            .sorted()
                            .toArray(),
                    1e-9);
        }
    }

    /** With A = 0 and B = Q = I, XE = R^½, however ill-conditioned E and R are. */
    @Test
    void extendedPencilInvertsNeitherMassNorInputWeight() {
        Dense e = Dense.diagonal(1, 1e-5);
        DeltaForm plant = new DeltaForm(
                Region.CONTINUOUS,
                Dense.zeros(2, 2),
                Dense.identity(2),
                Dense.identity(2),
                Dense.diagonal(4, 1e-10),
                e,
                Dense.zeros(2, 2));
        Kernels.on(
                kernel,
                () -> assertClose(
                        Dense.diagonal(2, 1), ExtendedPencil.solve(plant).orElseThrow(), 1e-6));
    }

    /** With Q = 0, one input mirrors the poles λ, so its gain is kᵢ = 2λᵢ·∏ⱼ (λᵢ + λⱼ)/(λᵢ − λⱼ) over j ≠ i. */
    @Test
    void resolvesPolesThatOneInputCanHardlyTellApart() {
        for (double[] poles : new double[][] {{1, 1 + 1e-6}, {1, 1 + 1e-7}, {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}}) {
            int order = poles.length;
            Dense expected = Dense.of(
                    1,
                    order,
                    (input, state) -> Arrays.stream(poles)
                            .map(pole -> (poles[state] + pole) / (pole == poles[state] ? 1 : poles[state] - pole))
                            .reduce(1, (first, second) -> first * second));
            Solution solution = solve(
                    Dense.diagonal(poles),
                    Dense.zeros(order, 1).fill(1),
                    Dense.zeros(order, order),
                    Dense.identity(1),
                    null,
                    null);
            assertClose(expected, solution.gain(), 1e-11);
        }
    }

    /** With A = 0, B = Q = R = I and a definite E, X = E⁻¹ and the gain is I. */
    @Test
    void findsTheGainThoughTheMassMatrixIsNearlySingular() {
        for (int bits : new int[] {20, 40, 46}) {
            Dense e = Dense.ofRows(new double[] {1, 1}, new double[] {1, 1 + Math.scalb(1.0, -bits)});
            Solution solution =
                    solve(Dense.zeros(2, 2), Dense.identity(2), Dense.identity(2), Dense.identity(2), e, null);
            assertClose(Dense.identity(2), solution.gain(), 1e-9);
        }
    }

    /** With A = 0, B = Q = I and R = M², X = M and the gain is M⁻¹. */
    @Test
    void findsTheGainThoughTheInputWeightIsNearlySingular() {
        for (int bits : new int[] {10, 16, 21}) {
            double gap = Math.scalb(1.0, -bits);
            Dense m = Dense.ofRows(new double[] {1, 1}, new double[] {1, 1 + gap});
            Dense inverse = Dense.ofRows(new double[] {1 + gap, -1}, new double[] {-1, 1});
            Solution solution = solve(Dense.zeros(2, 2), Dense.identity(2), Dense.identity(2), m.times(m), null, null);
            assertClose(inverse.scale(1 / gap), solution.gain(), 1e-8);
        }
    }

    @Test
    void takesAVerySlowModeForStableThoughItHasNoInput() {
        Dense b = Dense.ofRows(new double[] {0}, new double[] {1});
        Solution solution = solve(Dense.diagonal(-1e-9, -1e7), b, Dense.identity(2), Dense.identity(1), null, null);
        assertClose(Dense.diagonal(5e8, 5e-8), solution.x(), 1e-12);
        assertEquals(5e-8, solution.gain().get(0, 1), 1e-20);
    }

    @Test
    void saysSoWhenDoublePrecisionCannotHoldTheAnswer() {
        double[] rates = new double[24];
        Arrays.setAll(rates, at -> at + 1);
        assertThrows(
                NotConvergedException.class,
                () -> solve(
                        Dense.diagonal(rates),
                        Dense.zeros(24, 1).fill(1),
                        Dense.identity(24),
                        Dense.identity(1),
                        null,
                        null));
    }

    private static double[] units(int order, int bits, long seed) {
        return Arrays.stream(Dense.random(order, 1, seed).data())
                .map(value -> Math.scalb(1.0, (int) (bits * Math.tanh(value))))
                .toArray();
    }

    private static double[] reciprocals(double[] values) {
        return Arrays.stream(values).map(value -> 1 / value).toArray();
    }
}
