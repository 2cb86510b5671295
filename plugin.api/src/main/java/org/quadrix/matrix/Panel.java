package org.quadrix.matrix;

import org.quadrix.solve.LimitExceededException;

/** A window on a column-major array: the vectors that go into a product, or come out of it. */
final class Panel {
    private final double[] values;
    private final int offset;
    private final int stride;
    private final int width;

    Panel(double[] values, int offset, int stride, int width) {
        this.values = values;
        this.offset = offset;
        this.stride = stride;
        this.width = width;
    }

    static Panel zeros(int rows, int width) {
        long entries = (long) rows * width;
        long available = Math.min(Runtime.getRuntime().maxMemory() / Double.BYTES, Integer.MAX_VALUE - 8L);
        if (entries > available) {
            throw new LimitExceededException("A dense " + rows + "x" + width + " matrix needs " + (entries >> 17)
                    + " MB, and at most " + (available >> 17) + " MB fit. Multiply it by vectors instead.");
        }
        return new Panel(new double[(int) entries], 0, rows, width);
    }

    double[] values() {
        return values;
    }

    int width() {
        return width;
    }

    /** Where a column starts in {@link #values()}. */
    int start(int column) {
        return offset + column * stride;
    }

    Panel fromRow(int row) {
        return new Panel(values, offset + row, stride, width);
    }

    Panel columns(int first, int count) {
        return new Panel(values, start(first), stride, count);
    }
}
