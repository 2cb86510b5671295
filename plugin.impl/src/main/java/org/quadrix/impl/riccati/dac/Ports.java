package org.quadrix.impl.riccati.dac;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.PowersOfTwo;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.dense.SymmetricLowRank;

/**
 * The virtual inputs, or outputs, of a diagonal block: a positive semidefinite addition to its F, or Q, whose range holds
 * the block's coupling with the rest of the plant. Weights on single states are rounded to powers of two, so that blocks
 * in like surroundings come out equal.
 *
 * @param states the weights of the states that a sparse coupling touches
 * @param spread the columns of couplings that touch many states
 */
record Ports(SortedMap<Integer, Double> states, Dense spread) {

    static Ports none(int order) {
        return new Ports(new TreeMap<>(), Dense.zeros(order, 0));
    }

    /** The ports that fall into a range of the states. */
    Ports range(int from, int to) {
        SortedMap<Integer, Double> kept = new TreeMap<>();
        states.subMap(from, to).forEach((state, weight) -> kept.put(state - from, weight));
        return new Ports(kept, spread.rowRange(from, to));
    }

    /** These ports, and new ones for the range of C·Cᵀ with C = [weights₀·couplings₀, weights₁·couplings₁, …]. */
    Ports plus(List<LowRank> couplings, double... weights) {
        Dense columns = Dense.beside(IntStream.range(0, weights.length)
                .mapToObj(index -> leftFactor(couplings.get(index)).scale(weights[index]))
                .toList());
        double[] squares = new double[columns.rows()];
        for (int column = 0; column < columns.columns(); column++) {
            for (int row = 0; row < squares.length; row++) {
                squares[row] += columns.get(row, column) * columns.get(row, column);
            }
        }
        int[] touched = IntStream.range(0, squares.length)
                .filter(row -> squares[row] > 0)
                .toArray();
        if (touched.length > 2 * columns.columns()) {
            return new Ports(states, compressed(Dense.beside(spread, columns)));
        }
        SortedMap<Integer, Double> more = new TreeMap<>(states);
        for (int row : touched) {
            more.merge(row, PowersOfTwo.nearest(squares[row]), Math::max);
        }
        return new Ports(more, spread);
    }

    /** A matrix with the same C·Cᵀ as the coupling C, whichever factor holds its scale. */
    private static Dense leftFactor(LowRank coupling) {
        return coupling.u().timesTranspose(Qr.of(coupling.v()).r());
    }

    private static Dense compressed(Dense columns) {
        return SymmetricLowRank.gram(columns).truncated(0, Rounding.DOZENS).root();
    }

    /** The columns P of the addition P·Pᵀ. */
    Dense columns() {
        return Dense.beside(diagonal(states, spread.rows()).root(), spread);
    }

    /** This addition, less those of the block's two halves. */
    SymmetricLowRank less(Ports first, Ports second) {
        int cut = first.spread.rows();
        SortedMap<Integer, Double> difference = new TreeMap<>(states);
        first.states.forEach((state, weight) -> difference.merge(state, -weight, Double::sum));
        second.states.forEach((state, weight) -> difference.merge(state + cut, -weight, Double::sum));
        difference.values().removeIf(weight -> weight == 0);
        return diagonal(difference, spread.rows())
                .plus(SymmetricLowRank.gram(spread))
                .plus(SymmetricLowRank.gram(Dense.blockDiagonal(first.spread, second.spread))
                        .scaled(-1));
    }

    private static SymmetricLowRank diagonal(SortedMap<Integer, Double> entries, int order) {
        Dense units = Dense.zeros(order, entries.size());
        double[] weights = new double[entries.size()];
        int column = 0;
        for (Map.Entry<Integer, Double> entry : entries.entrySet()) {
            units.set(entry.getKey(), column, 1);
            weights[column++] = entry.getValue();
        }
        return new SymmetricLowRank(units, weights);
    }
}
