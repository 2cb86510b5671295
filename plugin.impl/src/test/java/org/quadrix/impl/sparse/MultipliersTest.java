package org.quadrix.impl.sparse;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.dense.Close.assertClose;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.work.Kernels;

class MultipliersTest {
    /** The exact entries make every subdomain with all its pressures exactly singular. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 3})
    void theFrontsOfAFlowHaveTheirPivots(double frequency) {
        var grid = new SaddlePoints(30);
        Sparse gradient = grid.gradient(1);
        Sparse a = SaddlePoints.bordered(grid.friction().scaled(-1), gradient, gradient.transpose());
        Sparse e = SaddlePoints.bordered(
                Sparse.identity(grid.faces()),
                gradient.scaled(0),
                gradient.transpose().scaled(0));
        Kernels.on(Kernels.fastest(), () -> {
            Graph graph = Graph.of(a.rows(), List.of(a, e));
            Supernodes plain = Dissection.order(graph);
            Supernodes tree = Multipliers.delayed(plain, graph, List.of(a, e));
            assertTrue(tree.cost() < 2 * plain.cost());
            Dense sides = Dense.random(a.rows(), 2, 1);
            ComplexDense x = new FrontalPencil(new Terms(List.of(a, e)), tree)
                    .factor(new Complex(1, frequency))
                    .orElseThrow()
                    .solve(sides, false);
            assertClose(
                    sides, x.map(a::times).add(-1, -frequency, x.map(e::times)).real(), 1e-9);
        });
    }
}
