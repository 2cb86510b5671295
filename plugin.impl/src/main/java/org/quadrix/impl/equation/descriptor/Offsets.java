package org.quadrix.impl.equation.descriptor;

import java.util.Arrays;
import java.util.List;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.sparse.SparseBuilder;
import org.quadrix.impl.work.Workers;

/**
 * How often each equation of a sparse pencil must be differentiated, so that each can be solved for the highest derivative
 * of a state of its own. Only the places of the entries count. See Pantelides, <i>The consistent initialization of
 * differential-algebraic systems</i> (1988), and Pryce, <i>A simple structural analysis method for DAEs</i> (2001).
 */
final class Offsets {
    /** A mechanism's constraints are differentiated twice, which makes the index 3. */
    private static final int MOST = 2;

    private static final int NONE = -1;

    /** The differentiations of each equation. */
    final int[] equations;

    /** The highest derivative of each state in the differentiated equations. */
    final int[] states;

    /** The rows of A and of E, as columns. The place in this list is the order of the derivative. */
    private final List<Sparse> rows;

    private final int[] rowOfState;
    private final int[] stateOfRow;
    private final int[] reachedFrom;
    private final int[] queue;
    private int queued;

    Offsets(Sparse a, Sparse e) {
        int order = a.rows();
        rows = List.of(a.transpose(), e.transpose());
        equations = new int[order];
        states = new int[order];
        Arrays.stream(e.occupiedColumns()).forEach(state -> states[state] = 1);
        rowOfState = new int[order];
        Arrays.setAll(rowOfState, state -> (states[state] == 1 ? e : a).get(state, state) != 0 ? state : NONE);
        stateOfRow = rowOfState.clone();
        reachedFrom = new int[order];
        Arrays.fill(reachedFrom, NONE);
        queue = new int[order];
    }

    /** Finds the offsets. Returns no rows, or else rows that have too few states among them, however they are differentiated. */
    int[] find() {
        for (int row = 0; row < equations.length; row++) {
            while (stateOfRow[row] == NONE) {
                Workers.checkpoint();
                int free = search(row);
                boolean exceeded = false;
                for (int at = 0; at < queued; at++) {
                    int member = queue[at];
                    exceeded |= free == NONE && ++equations[member] > MOST;
                    if (free == NONE && at > 0) {
                        states[stateOfRow[member]]++;
                    }
                }
                if (exceeded) {
                    return Arrays.copyOf(queue, queued);
                }
                reassign(free);
                for (int at = 0; at < queued; at++) {
                    if (stateOfRow[queue[at]] != NONE) {
                        reachedFrom[stateOfRow[queue[at]]] = NONE;
                    }
                }
            }
        }
        return new int[0];
    }

    /** The nearest state without an equation, along highest derivatives and back through the equations that own them. */
    private int search(int start) {
        queue[0] = start;
        queued = 1;
        for (int at = 0; at < queued; at++) {
            int row = queue[at];
            for (int derivative = 0; derivative < rows.size(); derivative++) {
                Sparse matrix = rows.get(derivative);
                for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
                    int state = matrix.row(entry);
                    if (reachedFrom[state] == NONE && states[state] == equations[row] + derivative) {
                        reachedFrom[state] = row;
                        if (rowOfState[state] == NONE) {
                            return state;
                        }
                        queue[queued++] = rowOfState[state];
                    }
                }
            }
        }
        return NONE;
    }

    private void reassign(int free) {
        int state = free;
        while (state != NONE) {
            int row = reachedFrom[state];
            int former = stateOfRow[row];
            stateOfRow[row] = state;
            rowOfState[state] = row;
            state = former;
        }
    }

    /** The entries of a matrix, which multiply this derivative, that lie so many orders below the highest of their state. */
    Sparse part(Sparse matrix, int derivative, int below) {
        var part = new SparseBuilder(matrix.rows(), matrix.columns(), matrix.rows());
        for (int state = 0; state < states.length; state++) {
            for (int entry = matrix.start(state); entry < matrix.start(state + 1); entry++) {
                if (states[state] - equations[matrix.row(entry)] - derivative == below) {
                    part.add(matrix.row(entry), matrix.value(entry));
                }
            }
            part.endColumn();
        }
        return part.build();
    }
}
