package org.quadrix.host.report;

/** A block of a rank map: its first row and column, counted from 0, and its size. */
record Tile(Kind kind, int row, int column, int height, int width, int rank) {
    /** How a block is held. */
    enum Kind {
        LOW_RANK,
        DENSE,
        SPARSE,
        /** Divided further than the map can show. */
        FINER
    }

    static Tile diagonal(Kind kind, int start, int order) {
        return new Tile(kind, start, start, order, order, 0);
    }
}
