package org.quadrix.impl.sparse;

import java.util.List;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;

/** An immutable renumbering of the states: position i of the new order holds the original index {@code indices[i]}. */
public final class Ordering {
    /** The given order is kept unless its band is this much wider. */
    private static final double WORTHWHILE = 1.2;

    private final int[] indices;
    private final int[] positions;
    private final boolean identity;

    private Ordering(int[] indices) {
        this.indices = indices;
        positions = new int[indices.length];
        boolean same = true;
        for (int position = 0; position < indices.length; position++) {
            positions[indices[position]] = position;
            same &= indices[position] == position;
        }
        identity = same;
    }

    public static Ordering identity(int size) {
        return new Ordering(IntStream.range(0, size).toArray());
    }

    /** The ordering with these original indices. */
    public static Ordering of(int[] indices) {
        return new Ordering(indices.clone());
    }

    /** An order that gives all these square matrices a narrow band: the given one, or else reverse Cuthill-McKee. */
    public static Ordering narrowing(int size, List<Sparse> patterns) {
        int given = patterns.stream().mapToInt(Sparse::bandwidth).max().orElse(0);
        if (given > 1) {
            var candidate = new Ordering(CuthillMcKee.order(Graph.of(size, patterns)));
            if (given > WORTHWHILE * candidate.bandwidth(patterns) + (given <= 3 ? 1 : 0)) {
                return candidate;
            }
        }
        return identity(size);
    }

    /** The largest bandwidth of these square matrices in this order. */
    public int bandwidth(List<Sparse> patterns) {
        return patterns.stream()
                .mapToInt(pattern -> Math.max(bandwidth(pattern, 1), bandwidth(pattern, -1)))
                .max()
                .orElse(0);
    }

    /** The diagonals of a square matrix in this order: below the main one for side 1, and above it for −1. */
    int bandwidth(Sparse square, int side) {
        int width = 0;
        for (int column = 0; column < positions.length; column++) {
            for (int entry = square.start(column); entry < square.start(column + 1); entry++) {
                width = Math.max(width, side * (positions[square.row(entry)] - positions[column]));
            }
        }
        return width;
    }

    public boolean isIdentity() {
        return identity;
    }

    /** A copy of the original index at each position. */
    public int[] indices() {
        return indices.clone();
    }

    /** The ordering that undoes this one. */
    public Ordering inverse() {
        return identity ? this : new Ordering(positions);
    }

    /** A square matrix with its rows and columns in the new order. */
    public Sparse apply(Sparse square) {
        return identity ? square : square.select(indices, indices);
    }

    /** A square matrix with its rows and columns in the new order. */
    public LowRank apply(LowRank square) {
        return new LowRank(applyToRows(square.u()), applyToRows(square.v()));
    }

    /** A matrix with its rows in the new order. */
    public Sparse applyToRows(Sparse matrix) {
        return identity
                ? matrix
                : matrix.select(indices, IntStream.range(0, matrix.columns()).toArray());
    }

    /** A block with its rows in the new order; the block itself if that changes nothing. */
    public Dense applyToRows(Dense block) {
        return identity ? block : block.selectRows(indices);
    }

    /** A block with its rows back in the original order; the block itself if that changes nothing. */
    public Dense restoreRows(Dense block) {
        return identity ? block : block.selectRows(positions);
    }
}
