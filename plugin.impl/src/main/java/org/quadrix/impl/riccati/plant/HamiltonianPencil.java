package org.quadrix.impl.riccati.plant;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Region;

/**
 * The Hamiltonian or symplectic pencil of a plant, which holds no X. With N = E + τA, it maps a state u and a costate v to
 *
 * <pre>(A + δN)·u − F·v,     (1 + τδ)·Qu + (A − δE)ᵀv</pre>
 *
 * <p>Where δ mirrors a shift of the optimal loop, both vanish for its mode u and v = XEu. The entries of u and v alternate, so
 * that the band stays narrow.
 *
 * @param unit the unit of v, in which both couplings have the same norm
 * @param u the columns of the identity at the entries of u
 * @param v those at the entries of v
 */
public record HamiltonianPencil(Dynamics dynamics, double unit, Sparse u, Sparse v) {
    /** The pencil of a plant whose inputs are many and whose coefficients are sparse. */
    public static Optional<HamiltonianPencil> of(Plant plant, Scales scales) {
        return plant.inputs() instanceof ManyInputs many
                        && Stream.of(plant.a(), plant.e(), many.f(), plant.q()).allMatch(Coefficient::isSparse)
                ? Optional.of(of(plant, many.f(), scales))
                : Optional.empty();
    }

    private static HamiltonianPencil of(Plant plant, Coefficient f, Scales scales) {
        double unit = scales.f() > 0 ? Math.sqrt(scales.q() / scales.f()) : 1;
        Sparse u = everyOther(plant.order(), 0);
        Sparse v = everyOther(plant.order(), 1);
        Coefficient weight = placed(v, plant.q().scaled(1 / unit), u);
        Coefficient m = placed(u, plant.a(), u)
                .plus(placed(u, f.scaled(-unit), v))
                .plus(weight)
                .plus(placed(v, plant.a().transpose(), v));
        Coefficient l = placed(u, plant.transition().scaled(-1), u)
                .plus(placed(v, plant.e().transpose(), v));
        l = plant.region() == Region.DISCRETE ? l.plus(weight.scaled(-1)) : l;
        return new HamiltonianPencil(Dynamics.of(plant.region(), m, l, scales.normRatio()), unit, u, v);
    }

    private static Sparse everyOther(int count, int first) {
        return Sparse.identity(2 * count)
                .select(
                        IntStream.range(0, 2 * count).toArray(),
                        IntStream.range(0, count).map(at -> 2 * at + first).toArray());
    }

    /** rows·block·columnsᵀ. */
    private static Coefficient placed(Sparse rows, Coefficient block, Sparse columns) {
        return Coefficient.of(
                rows.times(block.sparse()).times(columns.transpose()),
                new LowRank(
                        rows.times(block.lowRank().u()),
                        columns.times(block.lowRank().v())));
    }
}
