package org.quadrix.impl.riccati.dense;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.dense.Close.assertClose;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Householder;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.work.Kernels;
import org.quadrix.kernel.Kernel;

@ParameterizedClass
@MethodSource(Kernels.ALL)
class DoublingTest {
    private final Kernel kernel;

    DoublingTest(Kernel kernel) {
        this.kernel = kernel;
    }

    private static Optional<Dense> solve(Dense a, Dense e, Dense b, Dense q) {
        return Doubling.solve(Region.CONTINUOUS, a, e, b, ones(b.columns()), q);
    }

    private static double[] ones(int count) {
        return Dense.zeros(count, 1).fill(1).data();
    }

    @Test
    void recoversAPlantedSolution() {
        Kernels.on(kernel, () -> {
            for (int seed = 0; seed < 24; seed++) {
                int order = 1 + 3 * seed;
                int inputs = seed % 6 == 5 ? order : seed % 6;
                double[] signs = Dense.of(inputs, 1, (row, column) -> row % 3 == 2 ? -1 : 1)
                        .data();
                Dense e = Dense.random(order, order, seed)
                        .addToDiagonal(order + 2)
                        .scale(1.0 / order);
                Dense x = Dense.random(order, order, seed + 100).symmetrize();
                Dense b = Dense.random(order, inputs, seed + 200).scale(1.0 / order);
                Dense f = new SymmetricLowRank(b, signs).toDense();
                Dense xe = x.times(e);
                Dense a = e.times(Dense.random(order, order, seed + 300).addToDiagonal(-3 - 2 * Math.sqrt(order)))
                        .addProduct(1, f, xe);
                Dense q = xe.transposeTimes(f)
                        .times(xe)
                        .gemm(-2, a, true, xe, false, 1)
                        .symmetrize();
                assertClose(
                        x, Doubling.solve(Region.CONTINUOUS, a, e, b, signs, q).orElseThrow(), 1e-12);
                assertClose(
                        x, Doubling.solveWithF(Region.CONTINUOUS, a, e, f, q).orElseThrow(), 1e-12);
            }
        });
    }

    /** Picks X and a closed loop, for a step from fast sampling to deadbeat, and derives A and an indefinite Q. */
    @Test
    void recoversAPlantedDiscreteSolutionAtAnySamplingRate() {
        Kernels.on(kernel, () -> {
            for (int seed = 0; seed < 24; seed++) {
                int order = 1 + 2 * seed;
                int inputs = seed % 5 == 4 ? order : seed % 5;
                double period = new double[] {1, 1e-3, 1e-9}[seed % 3];
                double[] signs = Dense.of(inputs, 1, (row, column) -> row % 3 == 2 ? -1 : 1)
                        .data();
                Dense e = Dense.random(order, order, seed)
                        .addToDiagonal(order + 2)
                        .scale(1.0 / order);
                Dense x = Dense.random(order, order, seed + 100).symmetrize();
                Dense b = Dense.random(order, inputs, seed + 200).scale(Math.sqrt(period) / (order + 2));
                Dense loop = e.times(Dense.random(order, order, seed + 300)
                        .scale(seed % 4 == 0 ? 0 : 0.3 / Math.sqrt(order))
                        .addToDiagonal(-1)
                        .scale(period));
                Dense gain = b.transposeTimes(x).times(e.plus(loop)).scaleRows(signs);
                Dense a = loop.copy().addProduct(1, b, gain);
                Dense q = gain.transposeTimes(gain.copy().scaleRows(signs))
                        .gemm(2, loop, true, x.times(e.copy().add(0.5, loop)), false, 1)
                        .scale(-1)
                        .symmetrize();
                Dense f = new SymmetricLowRank(b, signs).toDense();
                assertClose(
                        x, Doubling.solve(Region.DISCRETE, a, e, b, signs, q).orElseThrow(), 1e-12);
                assertClose(x, Doubling.solveWithF(Region.DISCRETE, a, e, f, q).orElseThrow(), 1e-12);
            }
        });
    }

    /** With B = Q = R = I, the modes of a symmetric plant are scalar equations. The rotation of order 4 is exact. */
    @Test
    void keepsTheGainOfStiffImplicitPlants() {
        Dense rotation = Dense.identity(4).add(-0.5, Dense.zeros(4, 4).fill(1));
        double[] rates = {0x1p-10, 1, 0x1p10, 0x1p20};
        Kernels.on(kernel, () -> {
            for (double implicit : new double[] {1, 0.5}) {
                double[] gains = new double[4];
                for (int mode = 0; mode < 4; mode++) {
                    double e = 1 + implicit * rates[mode];
                    double a = e - rates[mode];
                    double half = (rates[mode] * (e + a) - 1) / 2;
                    double x = 1 / (half + Math.hypot(half, e));
                    gains[mode] = x * a / (1 + x);
                }
                Dense a = rotation.times(Dense.diagonal(rates)).times(rotation).scale(-1);
                Dense e = a.scaled(-implicit).addToDiagonal(1);
                Dense one = Dense.identity(4);
                Dense x =
                        Doubling.solve(Region.DISCRETE, a, e, one, ones(4), one).orElseThrow();
                assertClose(
                        rotation.times(Dense.diagonal(gains)).times(rotation),
                        Lu.of(x.plus(one)).solve(x.times(a.plus(e))),
                        1e-9);
            }
        });
    }

    /** A delay line has a nilpotent A, and X = diag(1, …, n). */
    @Test
    void solvesADelayLine() {
        int order = 40;
        Dense a = Dense.of(order, order, (row, column) -> column == row + 1 ? 1 : 0)
                .addToDiagonal(-1);
        Dense one = Dense.identity(order);
        Kernels.on(
                kernel,
                () -> assertClose(
                        Dense.of(order, order, (row, column) -> row == column ? row + 1 : 0),
                        Doubling.solve(Region.DISCRETE, a, null, one.columnRange(order - 1, order), ones(1), one)
                                .orElseThrow(),
                        1e-13));
    }

    @Test
    void mirrorsUnseenModesInTheUnitCircleButNotThoseOnIt() {
        Dense one = Dense.identity(3);
        Dense none = Dense.zeros(3, 3);
        Kernels.on(kernel, () -> {
            assertClose(
                    Dense.diagonal(8, 3, 0),
                    Doubling.solve(Region.DISCRETE, Dense.diagonal(2, -3, -1), null, one, ones(3), none)
                            .orElseThrow(),
                    1e-14);
            assertTrue(Doubling.solve(
                            Region.DISCRETE, Dense.diagonal(2, 0, -1), null, one, ones(3), Dense.diagonal(1, 0, 1))
                    .isEmpty());
        });
    }

    @Test
    void staysAtRoundingLevelWhenTheSolutionIsHuge() {
        Kernels.on(kernel, () -> {
            int order = 80;
            Dense rates =
                    Dense.of(order, order, (row, column) -> row == column ? -Math.pow(1e-9, row / (order - 1.0)) : 0);
            Dense a = Householder.of(Dense.random(order, order, 1)).rotate(rates, false);
            Dense b = Dense.random(order, 2, 2);
            Dense x = solve(a, null, b, Dense.identity(order)).orElseThrow();
            Dense gain = b.transposeTimes(x);
            Dense residual = x.times(a)
                    .scale(2)
                    .gemm(-1, gain, true, gain, false, 1)
                    .symmetrize()
                    .addToDiagonal(1);
            assertTrue(x.norm2() > 1e8);
            assertTrue(residual.norm2() < 1e-13 * x.norm2(), () -> "residual " + residual.norm2());
        });
    }

    @Test
    void stabilizesWhatTheStateWeightDoesNotSee() {
        Kernels.on(
                kernel,
                () -> assertClose(
                        Dense.diagonal(6, 0),
                        solve(Dense.diagonal(3, -1), null, Dense.identity(2), Dense.zeros(2, 2))
                                .orElseThrow(),
                        1e-14));
    }

    @Test
    void isEmptyWithoutAStabilizingSolution() {
        Dense one = Dense.identity(1);
        Kernels.on(kernel, () -> {
            assertTrue(solve(one, null, Dense.zeros(1, 0), one).isEmpty());
            assertTrue(solve(Dense.diagonal(0), null, Dense.zeros(1, 1), one).isEmpty());
            assertTrue(solve(Dense.diagonal(-1), null, one, Dense.diagonal(-5)).isEmpty());
            assertTrue(solve(one, Dense.diagonal(0), one, one).isEmpty());
            assertTrue(solve(Dense.diagonal(Double.NaN), null, one, one).isEmpty());
            assertTrue(solve(Dense.diagonal(-1, 2), null, Dense.identity(2).columnRange(0, 1), Dense.identity(2))
                    .isEmpty());
        });
    }
}
