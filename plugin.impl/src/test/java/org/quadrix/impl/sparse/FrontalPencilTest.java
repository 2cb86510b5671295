package org.quadrix.impl.sparse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.dense.Close.assertClose;
import static org.quadrix.impl.structure.Samples.assertSolves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.structure.Samples;
import org.quadrix.impl.work.Kernels;
import org.quadrix.impl.work.Workers;

class FrontalPencilTest {
    /** Random couplings on square grids that do not touch each other, in a random order. */
    static Sparse grids(int count, int side, double diagonal) {
        int size = count * side * side;
        var random = new Random(side);
        var builder = new SparseBuilder(size, size, 5 * size);
        for (int vertex = 0; vertex < size; vertex++) {
            builder.add(vertex, diagonal);
            for (int step : new int[] {1, side}) {
                int place = vertex / step % side;
                builder.add(place > 0 ? vertex - step : vertex, place > 0 ? 1 + random.nextDouble() : 0);
                builder.add(place < side - 1 ? vertex + step : vertex, place < side - 1 ? 1 + random.nextDouble() : 0);
            }
            builder.endColumn();
        }
        return Samples.shuffle(size, 1).apply(builder.build());
    }

    private static FrontalPencil dissected(Sparse a, Sparse e) {
        return new FrontalPencil(new Terms(List.of(a, e)), Dissection.order(Graph.of(a.rows(), List.of(a, e))));
    }

    @Test
    void solvesOnOneMeshAndOnSeparateOnes() {
        for (Sparse a : List.of(grids(1, 17, -7), grids(5, 7, -7), Sparse.identity(130))) {
            Sparse e = a.transpose().plus(20, Sparse.identity(a.rows()));
            for (double imaginary : new double[] {0, 0.8}) {
                Kernels.on(
                        Kernels.fastest(),
                        () -> assertSolves(
                                dissected(a, e)
                                        .factor(new Complex(0.3, imaginary))
                                        .orElseThrow(),
                                a.toDense(),
                                e.toDense(),
                                0.3,
                                imaginary));
            }
        }
    }

    /** A graph Laplacian with conductances spread over this many decades, whose two directions differ by a skew. */
    private static Sparse laplacian(int size, List<int[]> edges, double decades, double skew) {
        var random = new Random(size);
        Dense matrix = Dense.zeros(size, size);
        for (int[] edge : edges) {
            double conductance = Math.pow(10, decades * random.nextDouble());
            for (int side = 0; side < 2 && edge[0] != edge[1]; side++) {
                int from = edge[side];
                int to = edge[1 - side];
                matrix.set(from, to, matrix.get(from, to) + conductance * (1 + side * skew));
                matrix.set(from, from, matrix.get(from, from) - conductance * (1 + side * skew));
            }
        }
        return Sparse.of(matrix);
    }

    private static List<int[]> edges(String kind, int size) {
        var random = new Random(1);
        List<int[]> edges = new ArrayList<>();
        for (int vertex = 1; vertex < size; vertex++) {
            int[] others = switch (kind) {
                case "tree" -> new int[] {random.nextInt(vertex)};
                case "expander" -> random.ints(3, 0, size).toArray();
                case "hubs" -> new int[] {0, vertex % 2, vertex - 1};
                default -> new int[] {vertex - 1, vertex - 11, vertex - 121};
            };
            for (int other : others) {
                edges.add(new int[] {vertex, other < 0 ? vertex : other});
            }
        }
        return edges;
    }

    @ParameterizedTest
    @ValueSource(strings = {"tree", "expander", "hubs", "cube"})
    void solvesBlocksOfAnyWidthOnAnyGraph(String kind) {
        int size = 1300;
        Sparse e = Sparse.identity(size);
        for (double skew : new double[] {0, 0.5}) {
            Sparse a = laplacian(size, edges(kind, size), skew == 0 ? 8 : 1, skew);
            Kernels.on(Kernels.fastest(), () -> {
                FrontalPencil pencil = dissected(a, e);
                for (double imaginary : new double[] {0, 3}) {
                    var factors = pencil.factor(new Complex(0.01, imaginary)).orElseThrow();
                    for (int width : new int[] {1, 6, 37}) {
                        boolean transposed = width != 6;
                        Dense given = Dense.random(size, width, width);
                        ComplexDense x = factors.solve(given, transposed);
                        ComplexDense residual = x.map(transposed ? a::transposeTimes : a::times)
                                .add(-0.01, -imaginary, x)
                                .add(-1, 0, ComplexDense.of(given));
                        assertTrue(residual.maxAbs() < 1e-14 * a.normBound() * x.maxAbs());
                    }
                }
            });
        }
    }

    @Test
    void theNumberOfThreadsChangesNoDigit() {
        Sparse a = grids(1, 70, -7);
        Dense given = Dense.random(a.rows(), 3, 1);
        IntFunction<Dense> solve = threads -> Workers.run(
                Kernels.fastest(),
                threads,
                () -> false,
                () -> new SparsePencil(a, Sparse.identity(a.rows()))
                        .factor(1, 0)
                        .solve(given));
        assertEquals(solve.apply(1), solve.apply(3));
    }

    @Test
    void aTreeHasNoFill() {
        Sparse a = laplacian(900, edges("tree", 900), 1, 0);
        Supernodes tree = MinimumDegree.order(Graph.of(900, List.of(a)), new int[900]);
        assertTrue(Arrays.stream(tree.boundaries()).allMatch(boundary -> boundary.length <= 1));
    }

    @Test
    void shiftsInsideTheSpectrumStayWithTheFronts() {
        Sparse a = grids(1, 90, -7);
        Kernels.on(Kernels.fastest(), () -> {
            FrontalPencil pencil = dissected(a.plus(a.transpose()), Sparse.identity(a.rows()));
            for (double shift : new double[] {-2.1, -2.5, -4, -9, -13, -13.9}) {
                for (double imaginary : new double[] {0, 1e-4}) {
                    assertTrue(pencil.factor(new Complex(shift, imaginary)).isPresent());
                }
            }
        });
    }

    @Test
    void theCostOnAMeshIsFarBelowThatOfItsBand() {
        int side = 150;
        double cost = Dissection.order(Graph.of(side * side, List.of(grids(1, side, 1))))
                .cost();
        assertTrue(cost < 0.15 * 2 * Math.pow(side, 4), "cost " + cost);
    }

    @Test
    void singularFrontsAreLeftToTheBand() {
        Sparse bipartite = grids(1, 40, 0);
        Sparse identity = Sparse.identity(bipartite.rows());
        Dense given = Dense.random(bipartite.rows(), 2, 1);
        Kernels.on(Kernels.fastest(), () -> {
            assertTrue(dissected(bipartite, identity).factor(new Complex(0, 0)).isEmpty());
            assertClose(
                    given,
                    bipartite.times(
                            new SparsePencil(bipartite, identity).factor(0, 0).solve(given)),
                    1e-8);
        });
    }
}
