package org.quadrix.impl.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A pencil A − σE without its rows that hold only two states, as "the rate of a position is its velocity" does in every
 * mechanical plant. This is the null-space method of Benzi, Golub and Liesen, <i>Numerical solution of saddle point
 * problems</i>, with one constraint for each such pair.
 *
 * <p>A row αxᵢ + βxⱼ = bᵢ leaves the one unknown t of (xᵢ, xⱼ) = t·(β, −α). The other rows act on these unknowns by a matrix that
 * is quadratic in σ. For a chain of masses it is σ²M + σD + K: tridiagonal, and of half the order.
 *
 * @param kept the rows that remain, each with the state j of its unknown
 * @param dropped for each unknown the state i, whose row is gone; or j again, if it has no partner
 * @param pairs for each unknown the entries (i, i) of A and of E, and then their entries (i, j)
 * @param a the kept rows of A
 * @param e the kept rows of E
 * @param band the condensed matrix
 */
record Condensation(int[] kept, int[] dropped, double[] pairs, Sparse a, Sparse e, Band band) {
    /** A solve passes twice more over its vectors. Saving a smaller share of the band would not pay for that. */
    private static final double LEAST_SAVING = 0.5;

    /** The row of a tridiagonal band, whose solves are the fastest as they are. */
    private static final int SHORT_ROW = 4;

    private static final int NONE = -1;
    private static final int SEVERAL = -2;

    /** The condensed form of a band, if that is much smaller. */
    static Optional<Condensation> of(Sparse a, Sparse e) {
        int rowLength = Band.rowLength(List.of(a, e));
        if (rowLength <= SHORT_ROW) {
            return Optional.empty();
        }
        int[] partners = partners(a, e);
        int[] all = IntStream.range(0, a.rows()).toArray();
        int[] kept = IntStream.of(all).filter(row -> partners[row] != NONE).toArray();
        // The band narrows by about as much as it shortens.
        if (Math.pow((double) kept.length / all.length, 2) > 1 - LEAST_SAVING) {
            return Optional.empty();
        }
        int[] dropped = IntStream.of(kept).map(row -> partners[row]).toArray();
        double[] pairs = pairs(a, e, kept, dropped);
        Sparse keptA = a.select(kept, all);
        Sparse keptE = e.select(kept, all);
        Sparse constant = nullSpace(a.rows(), kept, dropped, pairs, 0);
        Sparse linear = nullSpace(a.rows(), kept, dropped, pairs, 1);
        List<Sparse> condensed =
                List.of(keptA.times(constant), keptA.times(linear).plus(keptE.times(constant)), keptE.times(linear));
        return (double) Band.rowLength(condensed) * kept.length > (1 - LEAST_SAVING) * rowLength * all.length
                ? Optional.empty()
                : Optional.of(new Condensation(kept, dropped, pairs, keptA, keptE, new Band(condensed)));
    }

    /** For each kept row the dropped one that is paired with it, or else itself. A dropped row has none. */
    private static int[] partners(Sparse a, Sparse e) {
        int[] neighbours = new int[a.rows()];
        Arrays.fill(neighbours, NONE);
        noteNeighbours(a, neighbours);
        noteNeighbours(e, neighbours);
        int[] partners = IntStream.range(0, a.rows()).toArray();
        for (int row = 0; row < partners.length; row++) {
            int other = neighbours[row];
            if (other >= 0 && partners[row] == row && partners[other] == other) {
                partners[other] = row;
                partners[row] = NONE;
            }
        }
        return partners;
    }

    /** Notes for each row the one column beside the diagonal in which it has an entry, or that there are several. */
    private static void noteNeighbours(Sparse matrix, int[] neighbours) {
        for (int column = 0; column < matrix.columns(); column++) {
            for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
                int row = matrix.row(entry);
                if (row != column && neighbours[row] != column) {
                    neighbours[row] = neighbours[row] == NONE ? column : SEVERAL;
                }
            }
        }
    }

    /** A state without a partner is its own unknown, which α = −1 and β = 0 say. */
    private static double[] pairs(Sparse a, Sparse e, int[] kept, int[] dropped) {
        double[] pairs = new double[4 * kept.length];
        for (int unknown = 0; unknown < kept.length; unknown++) {
            int row = dropped[unknown];
            if (row == kept[unknown]) {
                pairs[4 * unknown] = -1;
            } else {
                pairs[4 * unknown] = a.get(row, row);
                pairs[4 * unknown + 1] = e.get(row, row);
                pairs[4 * unknown + 2] = a.get(row, kept[unknown]);
                pairs[4 * unknown + 3] = e.get(row, kept[unknown]);
            }
        }
        return pairs;
    }

    /** The coefficient of a power of −σ in the columns (β, −α). */
    private static Sparse nullSpace(int order, int[] kept, int[] dropped, double[] pairs, int power) {
        var builder = new SparseBuilder(order, kept.length, kept.length);
        for (int unknown = 0; unknown < kept.length; unknown++) {
            builder.add(dropped[unknown], pairs[4 * unknown + 2 + power]);
            builder.add(kept[unknown], -pairs[4 * unknown + power]);
            builder.endColumn();
        }
        return builder.build();
    }
}
