package org.quadrix.impl.dense;

/** A tall matrix to which columns are appended, at a constant cost for each on average. */
public final class GrowingColumns {
    private Dense storage;
    private int used;

    /** No columns yet, of this length. */
    public GrowingColumns(int rows) {
        this(rows, 0);
    }

    /** The same with room for as many as are expected. */
    public GrowingColumns(int rows, int expected) {
        storage = Dense.zeros(rows, expected);
    }

    /** A view of the columns so far. */
    public Dense all() {
        return storage.columnRange(0, used);
    }

    /** Copies a block to the end, and returns the view of it there. */
    public Dense append(Dense block) {
        int needed = used + block.columns();
        if (needed > storage.columns()) {
            Dense larger = Dense.zeros(storage.rows(), Math.max(needed + needed / 2, 16));
            larger.columnRange(0, used).set(all());
            storage = larger;
        }
        Dense added = storage.columnRange(used, needed).set(block);
        used = needed;
        return added;
    }
}
