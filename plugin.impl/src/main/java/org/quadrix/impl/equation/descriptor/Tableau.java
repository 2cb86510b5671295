package org.quadrix.impl.equation.descriptor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrix.impl.dense.Balancing;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.work.Workers;

/**
 * The pencil L·(sE − A)·R under Gaussian elimination, which keeps the zeros and the units that a model was written with.
 * Each stage brings E to echelon form. A row that this leaves without a derivative is a constraint, which is solved for one
 * state, and both leave the pencil. This is the staircase of Van Dooren, <i>The computation of Kronecker's canonical form of a
 * singular pencil</i> (1979).
 */
final class Tableau {
    final Line[] e;
    final Line[] a;
    final Line[] left;
    final Line[] right;

    /** The pivots in E of the rows that are left. */
    final List<Pivot> finite = new ArrayList<>();

    /** The pivots in A of the constraints, in the order in which they left. */
    final List<Pivot> infinite = new ArrayList<>();

    int stages;

    private final Balancing units;
    private final BitSet rows = new BitSet();
    private final BitSet columns = new BitSet();

    record Pivot(int row, int column) {}

    /** Starts with L = R = I. The units only choose the pivots. */
    Tableau(Dense a, Dense e, Balancing units) {
        this.a = Line.rowsOf(a, 1, 1);
        this.e = Line.rowsOf(e, 1, 2);
        this.units = units;
        left = Line.rowsOf(Dense.identity(a.rows()), 0, 0);
        right = Line.rowsOf(Dense.identity(a.rows()), 0, 0);
        rows.set(0, a.rows());
        columns.set(0, a.rows());
    }

    /** Removes constraints until E is invertible. Returns no rows, or else the user's rows that make the pencil singular. */
    BitSet deflate() {
        for (BitSet constraints = echelon(); !constraints.isEmpty(); constraints = echelon()) {
            stages++;
            BitSet algebraic = (BitSet) columns.clone();
            finite.forEach(pivot -> algebraic.andNot(support(e[pivot.row])));
            while (!constraints.isEmpty()) {
                // A state without a derivative goes first, so that those which remain are the model's own.
                Pivot pivot = largest(a, constraints, algebraic)
                        .or(largestIn(constraints))
                        .orElse(null);
                if (pivot == null) {
                    return origins(constraints.nextSetBit(0));
                }
                substitute(pivot);
                constraints.clear(pivot.row);
                algebraic.clear(pivot.column);
            }
        }
        return new BitSet();
    }

    private Supplier<Optional<Pivot>> largestIn(BitSet constraints) {
        return () -> largest(a, constraints, columns);
    }

    /** Makes the finite part of E and the infinite part of A diagonal, and clears what couples the two parts. */
    void decouple() {
        for (int at = finite.size() - 1; at >= 0; at--) {
            clearColumn(e, finite.get(at), rows);
        }
        BitSet all = new BitSet();
        all.set(0, a.length);
        for (int at = infinite.size() - 1; at >= 0; at--) {
            int column = infinite.get(at).column;
            for (Pivot mass : finite) {
                Line.Factor factor = e[mass.row].at(column).over(e[mass.row].at(mass.column));
                if (factor.value != 0) {
                    forEachLine(line -> line.subtract(column, factor, line, mass.column));
                }
            }
            clearColumn(a, infinite.get(at), all);
        }
    }

    /** Eliminates in E with complete pivoting, and returns the rows that this leaves zero. */
    BitSet echelon() {
        BitSet rest = (BitSet) rows.clone();
        finite.clear();
        for (var pivot = largest(e, rest, columns); pivot.isPresent(); pivot = largest(e, rest, columns)) {
            rest.clear(pivot.get().row);
            clearColumn(e, pivot.get(), rest);
            finite.add(pivot.get());
        }
        rest.stream().forEach(row -> columns.stream().forEach(e[row]::clear));
        return rest;
    }

    private void substitute(Pivot pivot) {
        rows.clear(pivot.row);
        columns.clear(pivot.column);
        Line ratios = a[pivot.row].over(pivot.column, columns);
        forEachLine(line -> line.subtract(line.at(pivot.column), ratios));
        infinite.add(pivot);
    }

    private void forEachLine(Consumer<Line> columnOperation) {
        Workers.checkpoint();
        Stream.of(e, a, right).flatMap(Arrays::stream).forEach(columnOperation);
    }

    private void clearColumn(Line[] matrix, Pivot pivot, BitSet among) {
        Workers.checkpoint();
        among.stream().filter(row -> row != pivot.row).forEach(row -> {
            Line.Factor factor = matrix[row].at(pivot.column).over(matrix[pivot.row].at(pivot.column));
            for (Line[] lines : List.of(e, a, left)) {
                lines[row].subtract(factor, lines[pivot.row]);
            }
        });
    }

    private Optional<Pivot> largest(Line[] matrix, BitSet inRows, BitSet inColumns) {
        int[] candidates = inColumns.stream().toArray();
        double[] states = units.states();
        Pivot best = null;
        double largest = 0;
        for (int row : inRows.stream().toArray()) {
            double[] values = matrix[row].values();
            double unit = units.equations()[row];
            for (int column : candidates) {
                double size = Math.abs(values[column]) * unit * states[column];
                if (size > largest && matrix[row].isSignificant(column)) {
                    largest = size;
                    best = new Pivot(row, column);
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** The user's rows in a row that says nothing new, and in the constraints that it repeats. */
    private BitSet origins(int row) {
        BitSet found = new BitSet();
        BitSet touched = new BitSet();
        IntConsumer include = member -> {
            found.or(support(left[member]));
            touched.or(support(e[member]));
            touched.or(support(a[member]));
        };
        include.accept(row);
        for (int at = infinite.size() - 1; at >= 0; at--) {
            if (touched.get(infinite.get(at).column)) {
                include.accept(infinite.get(at).row);
            }
        }
        return found;
    }

    private static BitSet support(Line line) {
        BitSet support = new BitSet();
        IntStream.range(0, line.values().length).filter(line::isSignificant).forEach(support::set);
        return support;
    }
}
