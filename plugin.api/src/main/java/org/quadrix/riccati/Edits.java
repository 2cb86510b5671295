package org.quadrix.riccati;

import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.SparseMatrix;

/** Rebuilds an equation with another state matrix or other inputs. */
final class Edits {
    private Edits() {}

    static RiccatiEquation withA(RiccatiEquation equation, Matrix a) {
        RiccatiEquation changed = rebuilt(equation, a, equation.b(), equation.r());
        return equation.s().map(changed::crossWeight).orElse(changed);
    }

    static RiccatiEquation withInputs(RiccatiEquation equation, Matrix columns, Matrix weight) {
        int states = equation.states();
        int before = equation.inputs();
        int after = before + columns.columns();
        Shapes.require("The added part of B", columns, states, columns.columns(), "it needs a row for each state");
        IntUnaryOperator same = IntUnaryOperator.identity();
        IntUnaryOperator appended = index -> before + index;
        Matrix b = new Entries()
                .add(equation.b(), same, same)
                .add(columns, same, appended)
                .build(states, after);
        Matrix r = new Entries()
                .add(equation.r(), same, same)
                .add(weight, appended, appended)
                .build(after, after);
        RiccatiEquation changed = rebuilt(equation, equation.a(), b, r);
        return equation.s()
                .map(s -> changed.crossWeight(new Entries().add(s, same, same).build(states, after)))
                .orElse(changed);
    }

    static RiccatiEquation withoutInput(RiccatiEquation equation, int input) {
        int states = equation.states();
        int after = equation.inputs() - 1;
        IntUnaryOperator same = IntUnaryOperator.identity();
        IntUnaryOperator closed = index -> index == input ? Entries.DROPPED : index > input ? index - 1 : index;
        Matrix b = new Entries().add(equation.b(), same, closed).build(states, after);
        Matrix r = new Entries().add(equation.r(), closed, closed).build(after, after);
        RiccatiEquation changed = rebuilt(equation, equation.a(), b, r);
        return equation.s()
                .map(s -> changed.crossWeight(new Entries().add(s, same, closed).build(states, after)))
                .orElse(changed);
    }

    static RiccatiEquation reweighted(RiccatiEquation equation, int input, double weight) {
        IntUnaryOperator same = IntUnaryOperator.identity();
        // Subtracting the old entry first leaves exactly the new one, however small it is.
        return equation.inputWeight(new Entries()
                .add(equation.r(), same, same)
                .add(input, input, -equation.r().entry(input, input))
                .add(input, input, weight)
                .build(equation.inputs(), equation.inputs()));
    }

    private static RiccatiEquation rebuilt(RiccatiEquation equation, Matrix a, Matrix b, Matrix r) {
        RiccatiEquation changed =
                RiccatiEquation.of(a, b).stateWeight(equation.q()).inputWeight(r);
        return equation.e().map(changed::massMatrix).orElse(changed);
    }

    /** Collects the entries of matrices under new indices. */
    private static final class Entries {
        static final int DROPPED = -1;

        private final IntStream.Builder rows = IntStream.builder();
        private final IntStream.Builder columns = IntStream.builder();
        private final DoubleStream.Builder values = DoubleStream.builder();

        Entries add(int row, int column, double value) {
            if (row != DROPPED && column != DROPPED && value != 0) {
                rows.add(row);
                columns.add(column);
                values.add(value);
            }
            return this;
        }

        Entries add(Matrix matrix, IntUnaryOperator newRow, IntUnaryOperator newColumn) {
            if (matrix instanceof SparseMatrix sparse) {
                int[] starts = sparse.columnStarts();
                int[] indices = sparse.rowIndices();
                double[] stored = sparse.values();
                for (int column = 0; column < matrix.columns(); column++) {
                    for (int position = starts[column]; position < starts[column + 1]; position++) {
                        add(newRow.applyAsInt(indices[position]), newColumn.applyAsInt(column), stored[position]);
                    }
                }
            } else {
                Matrix dense = matrix.toDense();
                for (int column = 0; column < matrix.columns(); column++) {
                    for (int row = 0; row < matrix.rows(); row++) {
                        add(newRow.applyAsInt(row), newColumn.applyAsInt(column), dense.entry(row, column));
                    }
                }
            }
            return this;
        }

        Matrix build(int height, int width) {
            return Matrix.sparse(
                    height,
                    width,
                    rows.build().toArray(),
                    columns.build().toArray(),
                    values.build().toArray());
        }
    }
}
