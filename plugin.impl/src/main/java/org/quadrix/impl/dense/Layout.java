package org.quadrix.impl.dense;

import java.util.List;

/** Moves entries between matrices. */
final class Layout {
    /** The entries in a cache line. */
    static final int TILE = 8;

    private Layout() {}

    static void requireSameShape(Dense first, Dense second) {
        if (first.rows() != second.rows() || first.columns() != second.columns()) {
            throw new IllegalArgumentException("shapes differ: " + first + " and " + second);
        }
    }

    static void requireSquare(Dense matrix) {
        if (matrix.rows() != matrix.columns()) {
            throw new IllegalArgumentException("not square: " + matrix);
        }
    }

    static void requireRows(Dense matrix, int rows) {
        if (matrix.rows() != rows) {
            throw new IllegalArgumentException("expected " + rows + " rows, not " + matrix);
        }
    }

    static void copy(Dense source, Dense target) {
        requireSameShape(source, target);
        int rows = source.rows();
        int joined = source.stride() == rows && target.stride() == rows ? source.columns() : 1;
        for (int column = 0; column < source.columns() && rows > 0; column += joined) {
            System.arraycopy(
                    source.data(), source.index(0, column), target.data(), target.index(0, column), joined * rows);
        }
    }

    /** Places each part below the last, to the right of it, or both. */
    static Dense join(List<Dense> parts, boolean down, boolean right) {
        int rows = down ? 0 : parts.get(0).rows();
        int columns = right ? 0 : parts.get(0).columns();
        for (Dense part : parts) {
            rows += down ? part.rows() : 0;
            columns += right ? part.columns() : 0;
        }
        Dense joined = Dense.zeros(rows, columns);
        int row = 0;
        int column = 0;
        for (Dense part : parts) {
            copy(part, joined.block(row, column, down ? part.rows() : rows, right ? part.columns() : columns));
            row += down ? part.rows() : 0;
            column += right ? part.columns() : 0;
        }
        return joined;
    }

    static Dense transpose(Dense source) {
        Dense target = Dense.zeros(source.columns(), source.rows());
        int rows = source.rows();
        int columns = source.columns();
        int stride = source.stride();
        double[] from = source.data();
        double[] to = target.data();
        for (int first = 0; first < columns; first += TILE) {
            int last = Math.min(columns, first + TILE);
            for (int row = 0, line = target.offset(); row < rows; row++, line += columns) {
                int start = source.offset() + row;
                for (int column = first; column < last; column++) {
                    to[line + column] = from[start + column * stride];
                }
            }
        }
        return target;
    }

    static Dense selectRows(Dense source, int[] indices) {
        double[] from = source.data();
        double[] to = new double[Math.multiplyExact(indices.length, source.columns())];
        for (int column = 0; column < source.columns(); column++) {
            int start = source.index(0, column);
            int target = column * indices.length;
            for (int row = 0; row < indices.length; row++) {
                to[target + row] = from[start + indices[row]];
            }
        }
        return Dense.wrap(to, indices.length, source.columns());
    }

    static void setRows(Dense source, int[] indices, Dense target) {
        requireRows(source, indices.length);
        double[] from = source.data();
        double[] to = target.data();
        for (int column = 0; column < source.columns(); column++) {
            int start = source.index(0, column);
            int own = target.index(0, column);
            for (int row = 0; row < indices.length; row++) {
                to[own + indices[row]] = from[start + row];
            }
        }
    }

    static Dense selectColumns(Dense source, int[] indices) {
        Dense selected = Dense.zeros(source.rows(), indices.length);
        for (int column = 0; column < indices.length; column++) {
            copy(source.columnRange(indices[column], indices[column] + 1), selected.columnRange(column, column + 1));
        }
        return selected;
    }

    /** A copy of the first rows, with zeros below the diagonal. */
    static Dense upperTriangle(Dense source, int rows) {
        Dense upper = Dense.zeros(rows, source.columns());
        for (int column = 0; column < source.columns() && rows > 0; column++) {
            int length = Math.min(rows, column + 1);
            System.arraycopy(source.data(), source.index(0, column), upper.data(), column * rows, length);
        }
        return upper;
    }
}
