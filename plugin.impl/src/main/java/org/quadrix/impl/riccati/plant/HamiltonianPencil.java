package org.quadrix.impl.riccati.plant;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.sparse.SparseBuilder;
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
 */
public record HamiltonianPencil(Dynamics dynamics, double unit) {
    /** The pencil of a plant whose inputs are many and whose coefficients are sparse. */
    public static Optional<HamiltonianPencil> of(Plant plant, Scales scales) {
        return plant.inputs() instanceof ManyInputs many
                        && Stream.of(plant.a(), plant.e(), many.f(), plant.q()).allMatch(Coefficient::isSparse)
                ? Optional.of(of(plant, many.f(), scales))
                : Optional.empty();
    }

    private static HamiltonianPencil of(Plant plant, Coefficient f, Scales scales) {
        double unit = scales.f() > 0 ? Math.sqrt(scales.q() / scales.f()) : 1;
        Part weight = new Part(plant.q(), 1 / unit, 1, 0);
        Coefficient m = joined(List.of(
                new Part(plant.a(), 1, 0, 0),
                new Part(f, -unit, 0, 1),
                weight,
                new Part(plant.a().transpose(), 1, 1, 1)));
        Part first = new Part(plant.transition(), -1, 0, 0);
        Part second = new Part(plant.e().transpose(), 1, 1, 1);
        Coefficient l = joined(
                plant.region() == Region.DISCRETE
                        ? List.of(first, second, new Part(plant.q(), -1 / unit, 1, 0))
                        : List.of(first, second));
        return new HamiltonianPencil(Dynamics.of(plant.region(), m, l, scales.speed()), unit);
    }

    /** A multiple of a coefficient, in the rows and the columns of u, for 0, or of v, for 1. */
    private record Part(Coefficient matrix, double factor, int rows, int columns) {}

    private static Coefficient joined(List<Part> parts) {
        int order = 2 * parts.get(0).matrix.rows();
        var entries = new SparseBuilder(
                order,
                order,
                parts.stream().mapToInt(part -> part.matrix.sparse().nonzeros()).sum());
        for (int column = 0; column < order; column++) {
            for (Part part : parts) {
                Sparse block = part.matrix.sparse();
                int end = part.columns == column % 2 ? block.start(column / 2 + 1) : 0;
                for (int entry = block.start(column / 2); entry < end; entry++) {
                    entries.add(2 * block.row(entry) + part.rows, part.factor * block.value(entry));
                }
            }
            entries.endColumn();
        }
        return Coefficient.of(
                entries.build(),
                LowRank.sum(parts.stream()
                        .map(part -> new LowRank(
                                spread(part.matrix.lowRank().u(), part.rows).scale(part.factor),
                                spread(part.matrix.lowRank().v(), part.columns)))
                        .toList()));
    }

    /** The right-hand side with zeros in the first equation, and this block in the second. */
    public Dense driving(Dense block) {
        return spread(block, 1);
    }

    /** The part u of some vectors. */
    public Dense states(Dense vectors) {
        return alternate(vectors, 0);
    }

    /** The part v of some vectors, in its unit. */
    public Dense costates(Dense vectors) {
        return alternate(vectors, 1);
    }

    private static Dense alternate(Dense vectors, int first) {
        return vectors.selectRows(IntStream.range(0, vectors.rows() / 2)
                .map(row -> 2 * row + first)
                .toArray());
    }

    private static Dense spread(Dense block, int first) {
        Dense vectors = Dense.zeros(2 * block.rows(), block.columns());
        double[] from = block.data();
        double[] to = vectors.data();
        for (int column = 0; column < block.columns(); column++) {
            int end = block.index(block.rows(), column);
            for (int source = block.index(0, column), target = vectors.index(first, column);
                    source < end;
                    source++, target += 2) {
                to[target] = from[source];
            }
        }
        return vectors;
    }
}
