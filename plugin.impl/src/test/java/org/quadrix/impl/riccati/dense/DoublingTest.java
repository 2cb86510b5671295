package org.quadrix.impl.riccati.dense;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.dense.Close.assertClose;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Householder;
import org.quadrix.impl.dense.SymmetricLowRank;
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
        return Doubling.solve(a, e, b, Weights.ones(b.columns()), q);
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
                assertClose(x, Doubling.solve(a, e, b, signs, q).orElseThrow(), 1e-12);
                assertClose(x, Doubling.solveWithF(a, e, f, q).orElseThrow(), 1e-12);
            }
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
