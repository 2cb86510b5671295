package org.quadrix.impl.equation.descriptor;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.Balancing;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.sparse.SecondOrderForm;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.sparse.SparseBuilder;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.EnergyUnits;
import org.quadrix.impl.structure.Equilibration;
import org.quadrix.impl.structure.Units;

/**
 * Puts each equation of a sparse pencil in the row of its own state, and finds units, since orderings, pivots and Galerkin's
 * projection all rely on both. A constraint's own state is its multiplier, which the shortest loop through A leads back to.
 * Only speed depends on the result.
 *
 * @param rows the user's row at each place
 * @param units those of the pencil with its rows in that order
 */
record Alignment(int[] rows, Balancing units) {
    /** From a mechanism's multiplier, the loop passes a velocity, a position and the constraint. */
    private static final int LONGEST_LOOP = 3;

    private static final int NONE = Matching.NONE;

    /** The equations of a structure are in their places, and its units must keep M and K symmetric. */
    static Alignment of(Sparse a, Sparse e) {
        return SecondOrderForm.of(a, e)
                .filter(SecondOrderForm::lacksMasses)
                .flatMap(EnergyUnits::of)
                .map(units -> new Alignment(
                        IntStream.range(0, a.rows()).toArray(), new Balancing(units.equations(), units.states())))
                .orElseGet(() -> matched(a, e));
    }

    private static Alignment matched(Sparse a, Sparse e) {
        int order = a.rows();
        int[] all = IntStream.range(0, order).toArray();
        int[] rows = new int[order];
        Arrays.fill(rows, NONE);
        double[] masses = new double[order];
        Matching.extend(magnitudes(e), rows, masses);

        var inverse = new SparseBuilder(order, order, order);
        int[] states = new int[order];
        Arrays.fill(states, NONE);
        IntStream.range(0, order).filter(state -> rows[state] != NONE).forEach(state -> states[rows[state]] = state);
        for (int state : states) {
            if (state != NONE) {
                inverse.add(state, 1 / masses[state]);
            }
            inverse.endColumn();
        }
        Sparse sizes = magnitudes(a);
        Sparse rates = inverse.build().times(sizes);
        double normRatio = normRatio(rates);

        // The gain of the loop stands in for the mass that an algebraic state lacks.
        double[] standIns = new double[order];
        Sparse loops = Sparse.diagonal(Arrays.stream(states)
                        .mapToDouble(state -> state == NONE ? 1 : 0)
                        .toArray())
                .times(sizes);
        Matching.extend(loops.scaled(1 / normRatio), rows, standIns);
        for (int length = 2; length <= LONGEST_LOOP && Arrays.stream(rows).anyMatch(row -> row == NONE); length++) {
            loops = loops.times(rates).scaled(1 / normRatio);
            Matching.extend(loops.scaled(1 / normRatio), rows, standIns);
        }
        BitSet taken = new BitSet();
        Arrays.stream(rows).filter(row -> row != NONE).forEach(taken::set);
        for (int state = 0, row = NONE; state < order; state++) {
            if (rows[state] == NONE) {
                row = taken.nextClearBit(row + 1);
                rows[state] = row;
                standIns[state] = 1;
            }
        }
        Coefficient none = Coefficient.zero(order);
        Units units = Equilibration.of(
                0,
                Coefficient.of(a.select(rows, all)),
                Coefficient.of(e.select(rows, all).plus(Sparse.diagonal(standIns))),
                none,
                none);
        return new Alignment(
                rows,
                units.areGiven() ? Balancing.ofMass(order, null) : new Balancing(units.equations(), units.states()));
    }

    /** A or E with its rows in this order, and in these units. */
    Sparse apply(Sparse matrix) {
        return Sparse.diagonal(units.equations())
                .times(Ordering.of(rows).applyToRows(matrix))
                .times(Sparse.diagonal(units.states()));
    }

    /** Right-hand sides of the user's equations, as those of these. */
    Dense fromEquations(Dense block) {
        return block.selectRows(rows).scaleRows(units.equations());
    }

    /** The transpose of {@link #fromEquations}. */
    Dense toCostates(Dense block) {
        return Ordering.of(rows).restoreRows(block.copy().scaleRows(units.equations()));
    }

    /** The user's states, and also the way of outputs from the user's states to these. */
    Dense toStates(Dense block) {
        return block.copy().scaleRows(units.states());
    }

    /** The fastest rate of a loop through one or two differential states, which no units change. */
    private static double normRatio(Sparse rates) {
        double fastest = 0;
        for (int column = 0; column < rates.columns(); column++) {
            for (int entry = rates.start(column); entry < rates.start(column + 1); entry++) {
                fastest = Math.max(fastest, Math.sqrt(rates.value(entry) * rates.get(column, rates.row(entry))));
            }
        }
        return fastest > 0 ? fastest : 1;
    }

    private static Sparse magnitudes(Sparse matrix) {
        var sizes = new SparseBuilder(matrix.rows(), matrix.columns(), matrix.nonzeros());
        for (int column = 0; column < matrix.columns(); column++) {
            for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
                sizes.add(matrix.row(entry), Math.abs(matrix.value(entry)));
            }
            sizes.endColumn();
        }
        return sizes.build();
    }
}
