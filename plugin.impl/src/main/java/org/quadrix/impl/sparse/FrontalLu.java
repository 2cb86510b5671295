package org.quadrix.impl.sparse;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.sparse.Fronts.Task;
import org.quadrix.impl.work.Workers;

/**
 * The multifrontal factorization of a real or complex matrix, after Duff and Reid (1983). Each front sums its own entries and the
 * Schur complements of its children, and eliminates its pivots. Any number of threads may solve at once.
 */
final class FrontalLu implements ShiftedFactorization {
    /** Columns that are solved in one pass. More would gain no speed, and only fill the cache. */
    static final int WIDEST = 32;

    private static final double[] RELEASED = {};

    private final Fronts fronts;
    private final boolean symmetric;

    /** The real numbers in an entry. */
    private final int parts;

    /** For each task, the two factors of {@link FrontalElimination}. They are one array if the matrix is symmetric. */
    private final double[][] right;

    private final double[][] left;

    /**
     * Factors the matrix whose entries a source adds to each front.
     *
     * @throws SingularException if a front is singular
     */
    FrontalLu(Fronts fronts, boolean symmetric, boolean complex, ObjIntConsumer<double[]> source) {
        this.fronts = fronts;
        this.symmetric = symmetric;
        parts = complex ? 2 : 1;
        right = new double[fronts.tasks().size()][];
        left = symmetric ? right : new double[right.length][];
        double[][] complements = new double[fronts.tree.count()][];
        for (List<Task> round : fronts.rounds) {
            Workers.forEach(round.size(), index -> factor(round.get(index), source, complements));
        }
    }

    private void factor(Task task, ObjIntConsumer<double[]> source, double[][] complements) {
        right[task.index()] = new double[Math.toIntExact(parts * task.entries())];
        if (!symmetric) {
            left[task.index()] = new double[Math.toIntExact(parts * task.entries())];
        }
        for (int front : task.fronts()) {
            Workers.checkpoint();
            int size = fronts.tree.size(front);
            double[] matrix = new double[parts * size * size];
            source.accept(matrix, front);
            for (int child = fronts.children.first[front];
                    child != Supernodes.ROOT;
                    child = fronts.children.next[child]) {
                addComplement(complements[child], child, matrix, size);
                complements[child] = RELEASED;
            }
            new FrontalElimination(matrix, size, parts, symmetric)
                    .eliminate(
                            fronts.tree.pivots(front), right[task.index()], left[task.index()], fronts.offsets[front]);
            complements[front] = matrix;
        }
    }

    /** Adds the trailing block of a child's matrix to its parent's. */
    private void addComplement(double[] source, int child, double[] target, int size) {
        int[] places = fronts.places[child];
        int pivots = fronts.tree.pivots(child);
        int step = parts;
        for (int column = 0; column < places.length; column++) {
            for (int part = 0; part < step; part++) {
                int from = step * (pivots + (pivots + column) * (pivots + places.length)) + part;
                int to = step * places[column] * size + part;
                for (int row = symmetric ? column : 0; row < places.length; row++) {
                    target[to + step * places[row]] += source[from + step * row];
                }
            }
        }
    }

    @Override
    public boolean isComplex() {
        return parts == 2;
    }

    @Override
    public void solveInPlace(ComplexDense block, boolean transposed) {
        Workers.forRanges(
                block.real().columns(),
                WIDEST / parts,
                (from, to) -> solvePass(block.map(part -> part.columnRange(from, to)), transposed));
    }

    private void solvePass(ComplexDense block, boolean transposed) {
        var rows = new FrontalRows(fronts, parts, block);
        double[][] forward = transposed ? right : left;
        double[][] backward = transposed ? left : right;
        for (List<Task> round : fronts.rounds) {
            Workers.forEach(
                    round.size(),
                    at -> rows.forward(round.get(at), forward[round.get(at).index()]));
            round.forEach(rows::addCopies);
        }
        for (int index = fronts.rounds.size() - 1; index >= 0; index--) {
            List<Task> round = fronts.rounds.get(index);
            Workers.forEach(
                    round.size(),
                    at -> rows.backward(round.get(at), backward[round.get(at).index()]));
        }
        rows.store();
    }
}
