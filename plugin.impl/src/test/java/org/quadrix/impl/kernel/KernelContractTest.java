package org.quadrix.impl.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.dense.Close.assertClose;
import static org.quadrix.impl.dense.Close.assertOrthonormal;
import static org.quadrix.impl.dense.Close.product;
import static org.quadrix.impl.dense.Close.randomView;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrix.impl.dense.Cholesky;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Lyapunov;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.dense.Qz;
import org.quadrix.impl.dense.Schur;
import org.quadrix.impl.dense.Svd;
import org.quadrix.impl.dense.SymmetricEigen;
import org.quadrix.impl.work.Kernels;
import org.quadrix.kernel.Kernel;
import org.quadrix.solve.NotConvergedException;

/** The one suite that every kernel passes, through the factorizations that call it. */
@ParameterizedClass
@MethodSource(Kernels.ALL)
class KernelContractTest {
    private static final int[] ORDERS = {0, 1, 2, 3, 7, 16, 33, 64, 75};

    private final Kernel kernel;

    KernelContractTest(Kernel kernel) {
        this.kernel = kernel;
    }

    private void forOrders(IntConsumer check) {
        Kernels.on(kernel, () -> Arrays.stream(ORDERS).forEach(check));
    }

    @Test
    void multipliesInEveryTransposeAndTouchesNothingElse() {
        int[][] shapes = {
            {0, 3, 2},
            {3, 2, 0},
            {1, 1, 1},
            {5, 3, 7},
            {64, 64, 64},
            {37, 1, 300},
            {1, 41, 90},
            {131, 67, 259},
            {9, 11, 20000},
            {20000, 9, 11},
            {11, 20000, 9},
            {600, 30, 3},
            {1203, 7, 131},
            {131, 38, 1203},
            {1024, 2, 50},
            {3, 70, 900},
            {4, 4, 30000},
            {30000, 4, 1},
            {1, 1, 200},
            {2, 3, 400},
            {128, 128, 128},
            {300, 200, 0}
        };
        Kernels.on(kernel, () -> {
            for (int[] shape : shapes) {
                Dense a = randomView(shape[0], shape[2], 1);
                Dense b = randomView(shape[2], shape[1], 2);
                Dense product = product(a, b);
                for (int form = 0; form < 4; form++) {
                    boolean transposeA = form % 2 == 1;
                    boolean transposeB = form > 1;
                    Dense left = transposeA ? a.transpose() : a;
                    Dense right = transposeB ? b.transpose() : b;
                    Dense frame = Dense.random(shape[0] + 2, shape[1] + 2, 3);
                    Dense expected = frame.copy();
                    expected.block(1, 1, shape[0], shape[1]).scale(0.5).add(-2, product);
                    frame.block(1, 1, shape[0], shape[1]).gemm(-2, left, transposeA, right, transposeB, 0.5);
                    assertClose(expected, frame, 1e-13);
                    assertClose(
                            product,
                            product.copy().fill(Double.NaN).gemm(1, left, transposeA, right, transposeB, 0),
                            1e-13);
                }
            }
        });
    }

    @Test
    void formsGramMatrices() {
        forOrders(order -> {
            Dense a = randomView(order % 2 == 0 ? order : 1500, order, 1);
            assertClose(product(a.transpose(), a), a.gram(), 1e-14);
        });
    }

    @Test
    void solvesByLu() {
        forOrders(order -> {
            Dense a = randomView(order, order, order);
            Lu lu = Lu.of(a);
            assertFalse(lu.isSingular());
            for (int width : new int[] {0, 1, 5, 7, 70}) {
                Dense b = randomView(order, width, 5);
                assertClose(b, product(a, lu.solve(b)), 1e-11);
                assertClose(b, product(a.transpose(), lu.solveTransposed(b)), 1e-11);
                assertClose(b.transpose(), product(lu.solveRight(b.transpose()), a), 1e-11);
            }
            assertClose(Dense.identity(order), product(a, lu.inverse()), 1e-11);
            if (order > 0) {
                double ratio =
                        lu.reciprocalCondition() * a.norm1() * lu.inverse().norm1();
                assertTrue(ratio > 0.999 && ratio < 4, "estimate off by " + ratio);
            }
        });
    }

    @Test
    void noticesSingularAndIndefiniteMatrices() {
        Kernels.on(kernel, () -> {
            Dense singular = Dense.random(40, 40, 1);
            singular.columnRange(17, 18).fill(0);
            assertTrue(Lu.of(singular).isSingular());
            assertEquals(0, Lu.of(singular).reciprocalCondition());
            assertTrue(Lu.of(Dense.diagonal(1, Double.NaN)).isSingular());
            assertTrue(Cholesky.of(Dense.diagonal(1, 2, -1e-9)).isEmpty());
            for (int order : new int[] {2, 16, 40}) {
                assertTrue(Cholesky.of(Dense.zeros(order, order).fill(1)).isEmpty(), "singular");
                assertTrue(
                        Cholesky.of(Dense.identity(order)
                                        .scale(-1e-3)
                                        .add(1, Dense.zeros(order, order).fill(1)))
                                .isEmpty(),
                        "indefinite");
            }
            assertTrue(BandLu.overwriting(Dense.zeros(4, 5), 1, 1).isSingular());
            assertTrue(Lyapunov.solve(Schur.of(Dense.diagonal(2, -2)), Dense.identity(2))
                    .isEmpty());
            assertThrows(NotConvergedException.class, () -> Svd.of(Dense.diagonal(1, Double.NaN)));
            assertThrows(NotConvergedException.class, () -> Schur.of(Dense.diagonal(1, Double.POSITIVE_INFINITY)));
        });
    }

    @Test
    void findsATinyEigenvalueOfADecoupledStateExactly() {
        Dense a = Dense.random(6, 6, 2);
        a.rowRange(2, 3).fill(0).set(0, 2, -1e-20);
        Kernels.on(kernel, () -> {
            Schur schur = Schur.of(a);
            assertTrue(
                    schur.values().contains(new Complex(-1e-20)), schur.values().toString());
            assertClose(a, schur.u().times(schur.t()).timesTranspose(schur.u()), 1e-14);
        });
    }

    @Test
    void solvesBands() {
        Kernels.on(kernel, () -> {
            for (int[] widths : new int[][] {{0, 0}, {1, 1}, {3, 2}, {70, 66}}) {
                int lower = widths[0];
                int upper = widths[1];
                Dense full = Dense.random(150, 150, 8);
                Dense a = Dense.of(
                        150,
                        150,
                        (row, column) -> row - column <= lower && column - row <= upper ? full.get(row, column) : 0);
                Dense band = Dense.of(2 * lower + upper + 1, 150, (place, column) -> {
                    int row = place + column - lower - upper;
                    return row >= 0 && row < 150 ? a.get(row, column) : 0;
                });
                BandLu lu = BandLu.overwriting(band, lower, upper);
                Dense b = product(a, randomView(150, 3, 9));
                Dense c = product(a.transpose(), randomView(150, 3, 9));
                assertClose(b, product(a, lu.solve(b)), 1e-13);
                assertClose(c, product(a.transpose(), lu.solveTransposed(c)), 1e-13);
            }
        });
    }

    @Test
    void factorsByCholesky() {
        forOrders(order -> {
            Dense root = Dense.random(order, order, 4);
            Dense a = root.timesTranspose(root).addToDiagonal(1);
            Cholesky cholesky = Cholesky.of(a).orElseThrow();
            assertClose(
                    a,
                    product(cholesky.factor().r().transpose(), cholesky.factor().r()),
                    1e-14);
            for (int width : new int[] {3, 40, 70}) {
                Dense b = randomView(order, width, 5);
                assertClose(b, product(a, cholesky.solve(b)), 1e-12);
            }
        });
    }

    @Test
    void factorsByQrWhateverTheShapeRankAndScale() {
        Kernels.on(kernel, () -> {
            for (int[] shape : new int[][] {
                {0, 3}, {3, 0}, {1, 1}, {1, 5}, {5, 1}, {40, 75}, {75, 75}, {300, 37}, {5001, 40}, {70001, 3}
            }) {
                for (double scale : new double[] {1, 1e-200, 1e200}) {
                    Dense a = randomView(shape[0], shape[1], 6).scale(scale);
                    if (shape[1] > 2) {
                        a.columnRange(0, 1).set(a.columnRange(2, 3));
                        a.columnRange(1, 2).fill(0);
                        a.rowRange(shape[0] / 4, shape[0] / 4 * 3).fill(0);
                    }
                    Qr qr = Qr.of(a);
                    assertOrthonormal(qr.q());
                    assertClose(a, product(qr.q(), qr.r()), 1e-14);
                    assertClose(qr.r(), qr.qTransposeTimes(a), 1e-14);
                }
            }
        });
    }

    @Test
    void findsSingularValues() {
        Kernels.on(kernel, () -> {
            for (int[] shape : new int[][] {{0, 2}, {1, 1}, {2, 2}, {9, 5}, {5, 9}, {60, 60}, {90, 50}, {200, 20}}) {
                for (double decay : new double[] {1, 0.9, 0.01, 0}) {
                    int count = Math.min(shape[0], shape[1]);
                    double[] values = new double[count];
                    Arrays.setAll(values, at -> Math.pow(decay, at));
                    Dense a = orthonormal(shape[0], count, 1)
                            .scaleColumns(values)
                            .timesTranspose(orthonormal(shape[1], count, 2));
                    Svd svd = Svd.of(a);
                    assertArrayEquals(values, svd.values(), 1e-14);
                    assertOrthonormal(svd.u());
                    assertOrthonormal(svd.v());
                    assertClose(
                            a,
                            product(
                                    svd.u().copy().scaleColumns(svd.values()),
                                    svd.v().transpose()),
                            1e-13);
                }
            }
        });
    }

    @Test
    void findsSymmetricEigenvalues() {
        forOrders(order -> {
            for (double scale : new double[] {1, 1e-200, 1e200, 0}) {
                double[] values = new double[order];
                Arrays.setAll(values, at -> scale * (at % 3 == 0 ? -1 : 1) * Math.pow(0.3, Math.floorDiv(at, 2)));
                Dense basis = orthonormal(order, order, 3);
                Dense a =
                        basis.copy().scaleColumns(values).timesTranspose(basis).symmetrize();
                SymmetricEigen eigen = SymmetricEigen.of(a);
                Arrays.sort(values);
                assertArrayEquals(values, eigen.values(), 1e-14 * scale + Double.MIN_VALUE);
                assertArrayEquals(values, SymmetricEigen.valuesOf(a), 1e-14 * scale + Double.MIN_VALUE);
                assertOrthonormal(eigen.vectors());
                assertClose(product(a, eigen.vectors()), eigen.vectors().copy().scaleColumns(eigen.values()), 1e-13);
            }
        });
    }

    @Test
    void findsEigenvectorsOfMatricesAndPencils() {
        forOrders(order -> {
            Dense a = randomView(order, order, 7);
            for (Dense e : Arrays.asList(null, randomView(order, order, 8).addToDiagonal(order))) {
                Eigen eigen = Eigen.of(a, e);
                List<Complex> values = eigen.values();
                List<Complex> alone = Eigen.valuesOf(a, e);
                for (int at = 0; at < order; at++) {
                    Complex value = values.get(at);
                    Dense vector = eigen.vector(at);
                    Dense rotation = Dense.ofRows(
                            new double[] {value.getReal(), value.getImaginary()},
                            new double[] {-value.getImaginary(), value.getReal()});
                    assertClose(product(a, vector), product(e == null ? vector : product(e, vector), rotation), 1e-11);
                    assertTrue(alone.stream()
                            .anyMatch(other -> other.subtract(value).norm() < 1e-11));
                }
            }
        });
    }

    @Test
    void ordersSchurForms() {
        forOrders(order -> {
            Dense cycle = Dense.of(order, order, (row, column) -> row == (column + 1) % order ? 1 : 0);
            for (Dense a : List.of(randomView(order, order, 9), cycle, Dense.zeros(order, order))) {
                Schur schur = Schur.of(a);
                int count = schur.moveToFront(value -> value.getReal() < 0.01).orElseThrow();
                assertOrthonormal(schur.u());
                assertClose(a, product(product(schur.u(), schur.t()), schur.u().transpose()), 1e-13);
                assertEquals(0, schur.t().block(count, 0, order - count, count).maxAbs());
                assertSplit(schur.values(), count);
            }
        });
    }

    @Test
    void ordersQzFormsWithInfiniteEigenvalues() {
        forOrders(order -> {
            Dense a = randomView(order, order, 10);
            Dense b = randomView(order, order, 11);
            b.columnRange(0, order / 4).fill(0);
            Qz qz = Qz.of(a, b);
            assertEquals(
                    order / 4,
                    qz.values().stream().filter(value -> value.norm() > 1e12).count());
            int count = qz.moveToFront(value -> value.norm() < 1).orElseThrow();
            assertClose(a, product(product(qz.q(), qz.s()), qz.z().transpose()), 1e-13);
            assertClose(b, product(product(qz.q(), qz.t()), qz.z().transpose()), 1e-13);
            for (int at = 0; at < order; at++) {
                assertEquals(at < count, qz.values().get(at).norm() < 1);
            }
        });
    }

    @Test
    void solvesLyapunovEquations() {
        forOrders(order -> {
            Dense a = randomView(order, order, 12).addToDiagonal(-20);
            Dense q = Dense.random(order, order, 15).symmetrize();
            Dense y = Lyapunov.solve(Schur.of(a), q).orElseThrow();
            assertClose(q, product(y, a).symmetrize().scale(-2), 1e-12);
        });
    }

    private static void assertSplit(List<Complex> values, int count) {
        for (int at = 0; at < values.size(); at++) {
            assertEquals(at < count, values.get(at).getReal() < 0.01);
        }
    }

    private static Dense orthonormal(int rows, int columns, long seed) {
        return Qr.of(Dense.random(rows, columns, seed)).q();
    }
}
