package org.quadrix.impl.sparse;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.dense.Close.assertClose;
import static org.quadrix.impl.structure.Samples.assertSolves;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.structure.Samples;
import org.quadrix.impl.work.Kernels;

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
        return new FrontalPencil(a, e, new Dissection(Graph.of(a.rows(), List.of(a, e))));
    }

    @Test
    void solvesOnOneMeshAndOnSeparateOnes() {
        for (Sparse a : List.of(grids(1, 17, -7), grids(5, 7, -7), Sparse.identity(130))) {
            Sparse e = a.transpose().plus(20, Sparse.identity(a.rows()));
            for (double imaginary : new double[] {0, 0.8}) {
                Kernels.on(
                        Kernels.fastest(),
                        () -> assertSolves(
                                dissected(a, e).factor(0.3, imaginary).orElseThrow(),
                                a.toDense(),
                                e.toDense(),
                                0.3,
                                imaginary));
            }
        }
    }

    @Test
    void theCostOnAMeshIsFarBelowThatOfItsBand() {
        int side = 150;
        double cost = new Dissection(Graph.of(side * side, List.of(grids(1, side, 1)))).root.cost();
        assertTrue(cost < 0.15 * 2 * Math.pow(side, 4), "cost " + cost);
    }

    @Test
    void singularFrontsAreLeftToTheBand() {
        Sparse bipartite = grids(1, 40, 0);
        Sparse identity = Sparse.identity(bipartite.rows());
        Dense given = Dense.random(bipartite.rows(), 2, 1);
        Kernels.on(Kernels.fastest(), () -> {
            assertTrue(dissected(bipartite, identity).factor(0, 0).isEmpty());
            assertClose(
                    given,
                    bipartite.times(
                            new SparsePencil(bipartite, identity).factor(0, 0).solve(given)),
                    1e-8);
        });
    }
}
