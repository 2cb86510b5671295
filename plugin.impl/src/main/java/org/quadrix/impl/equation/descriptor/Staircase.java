package org.quadrix.impl.equation.descriptor;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.Balancing;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.matrix.Matrix;

/**
 * The splitting of any regular pencil, from all its entries. With the infinite part Lᵢ·(sE − A)·Rᵢ = I − sN, where N is
 * nilpotent, Mₖ = Rᵢ·Nᵏ·Lᵢ.
 */
record Staircase(FinitePart finitePart, int index, Balancing units, Dense left, Dense nilpotent, Dense right)
        implements Splitting {
    /** The tableau with its sizes and drifts, and what is read from it. */
    static final double MATRICES_HELD = 28;

    /** A singular E that was multiplied out in other coordinates keeps a condition of at least this, despite its rounding. */
    private static final double ROUNDED_SINGULAR = 1e14;

    /** Whether an E of this condition is singular. Where the condition leaves that open, a row must cancel in its elimination. */
    static boolean isSingular(Matrix mass, double condition) {
        if (condition < ROUNDED_SINGULAR) {
            return false;
        }
        Dense e = Matrices.toDense(mass);
        return !(condition < Invertibility.SINGULAR_FROM)
                || !new Tableau(e, e, Balancing.ofMass(e.rows(), e)).echelon().isEmpty();
    }

    static Staircase of(Dense a, Dense e) {
        Balancing units = balancing(a, e, balancing(a, e, Balancing.ofMass(a.rows(), null)));
        Tableau tableau = new Tableau(a, e, units);
        BitSet repeated = tableau.deflate();
        if (!repeated.isEmpty()) {
            if (isRegular(units.apply(a), units.apply(e))) {
                throw Refusals.tooStiff();
            }
            BitSet open = new Tableau(a.transpose(), e.transpose(), new Balancing(units.states(), units.equations()))
                    .deflate();
            throw Refusals.singular(repeated.stream().toArray(), open.stream().toArray());
        }
        tableau.decouple();
        for (Tableau.Pivot pivot : tableau.infinite) {
            Line row = tableau.e[pivot.row()];
            IntStream.range(0, a.rows())
                    .filter(column -> !row.isSignificant(column))
                    .forEach(row::clear);
        }
        List<Tableau.Pivot> finite = tableau.finite.stream()
                .sorted(Comparator.comparingInt(Tableau.Pivot::column))
                .toList();
        int[] all = IntStream.range(0, a.rows()).toArray();
        int[] states = finite.stream().mapToInt(Tableau.Pivot::column).toArray();
        int[] others = tableau.infinite.stream().mapToInt(Tableau.Pivot::column).toArray();
        Dense right = Dense.of(
                all.length, all.length, (row, column) -> tableau.right[row].values()[column]);
        return new Staircase(
                finite.isEmpty()
                        ? FinitePart.idle(all.length)
                        : new FinitePart(
                                states,
                                right.selectColumns(states),
                                divided(tableau.left, all, tableau.e, finite).transpose(),
                                divided(tableau.a, states, tableau.e, finite)),
                tableau.stages,
                units,
                divided(tableau.left, all, tableau.a, tableau.infinite).scale(-1),
                divided(tableau.e, others, tableau.a, tableau.infinite),
                right.selectColumns(others));
    }

    /** Whether sE − A is invertible beyond its rounding on some time scale, from the fastest down to where E no longer counts. */
    private static boolean isRegular(Dense a, Dense e) {
        double fastest = e.maxAbs() > 0 ? a.maxAbs() / e.maxAbs() : 0;
        return DoubleStream.iterate(1, share -> share * ROUNDED_SINGULAR > 1, share -> share / 100)
                .mapToObj(share -> a.minus(e.scaled(Math.E * share * fastest)))
                .anyMatch(shifted -> Invertibility.condition(shifted, () -> Lu.of(shifted)) < ROUNDED_SINGULAR);
    }

    /** Units that even out A and E together, each relative to its size in some earlier units. */
    private static Balancing balancing(Dense a, Dense e, Balancing earlier) {
        Dense sum = Dense.zeros(a.rows(), a.rows());
        for (Dense matrix : List.of(a, e)) {
            double size = earlier.apply(matrix).maxAbs();
            sum.add(size > 0 ? 1 / size : 0, matrix.abs());
        }
        return Balancing.ofMass(a.rows(), sum);
    }

    /** Some columns of the pivots' rows, each over its pivot. */
    private static Dense divided(Line[] matrix, int[] columns, Line[] divisors, List<Tableau.Pivot> pivots) {
        return Dense.of(pivots.size(), columns.length, (at, column) -> {
            Tableau.Pivot pivot = pivots.get(at);
            return matrix[pivot.row()].values()[columns[column]]
                    / divisors[pivot.row()].values()[pivot.column()];
        });
    }

    @Override
    public int differential() {
        return finitePart.states().length;
    }

    @Override
    public Operator residue() {
        return new LowRank(finitePart.t(), finitePart.w());
    }

    @Override
    public List<Dense> polynomial(Dense block, boolean transposed) {
        Operator first = transposed ? right.transposed() : left;
        Operator last = transposed ? left.transposed() : right;
        List<Dense> terms = new ArrayList<>(List.of(Cancellation.product(
                last, Cancellation.product(first, block, Cancellation.ROUNDING), Cancellation.ROUNDING)));
        Dense power = Cancellation.product(first, block, Cancellation.CHAINED);
        while (terms.size() < index) {
            power = Cancellation.product(transposed ? nilpotent.transposed() : nilpotent, power, Cancellation.CHAINED);
            terms.add(Cancellation.product(last, power, Cancellation.CHAINED));
        }
        return terms;
    }
}
