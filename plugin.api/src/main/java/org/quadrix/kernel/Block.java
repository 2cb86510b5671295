package org.quadrix.kernel;

/**
 * A column-major matrix inside a heap array, which it shares with its caller. Entry (i, j) is {@code data[offset + i +
 * j * stride]}. A block always lies within its array, so a kernel need not check that.
 */
public final class Block {
    private final double[] data;
    private final int offset;
    private final int rows;
    private final int columns;
    private final int stride;

    private Block(double[] data, int offset, int rows, int columns, int stride) {
        this.data = data;
        this.offset = offset;
        this.rows = rows;
        this.columns = columns;
        this.stride = stride;
    }

    /**
     * A view of part of an array.
     *
     * @param stride the leading dimension: at least the number of rows, and at least 1
     * @throws IllegalArgumentException if the view does not fit in the array
     */
    public static Block of(double[] data, int offset, int rows, int columns, int stride) {
        boolean empty = rows == 0 || columns == 0;
        if ((offset | rows | columns) < 0
                || stride < Math.max(rows, 1)
                || (!empty && offset + (columns - 1L) * stride + rows > data.length)) {
            throw new IllegalArgumentException("a " + rows + "x" + columns + " block at offset " + offset
                    + " with stride " + stride + " does not fit in " + data.length + " entries");
        }
        return new Block(data, offset, rows, columns, stride);
    }

    /** A new block of zeros. */
    public static Block zeros(int rows, int columns) {
        if ((rows | columns) < 0) {
            throw new IllegalArgumentException("there is no " + rows + "x" + columns + " block");
        }
        return new Block(new double[Math.multiplyExact(rows, columns)], 0, rows, columns, Math.max(rows, 1));
    }

    /** The view of {@code height} rows and {@code width} columns whose first entry is (row, column). */
    public Block part(int row, int column, int height, int width) {
        if ((row | column | height | width) < 0 || height > rows - row || width > columns - column) {
            throw new IllegalArgumentException("a " + height + "x" + width + " part at (" + row + ", " + column
                    + ") does not fit in " + rows + "x" + columns);
        }
        return new Block(data, height == 0 || width == 0 ? offset : index(row, column), height, width, stride);
    }

    /** The shared array. */
    public double[] data() {
        return data;
    }

    /** Where entry (0, 0) lies in the array. */
    public int offset() {
        return offset;
    }

    /** The number of rows. */
    public int rows() {
        return rows;
    }

    /** The number of columns. */
    public int columns() {
        return columns;
    }

    /** The distance in the array from one column to the next. */
    public int stride() {
        return stride;
    }

    /** Where an entry lies in the array. */
    public int index(int row, int column) {
        return offset + row + column * stride;
    }
}
