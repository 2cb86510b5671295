package org.quadrix.impl.dense;

import java.util.ArrayList;
import java.util.List;
import org.quadrix.impl.work.SpareArrays;

/** Room for matrices that all end together. Their entries start undefined, and must not be used after {@link #close}. */
public final class Arena implements AutoCloseable {
    private final SpareArrays spares = SpareArrays.current();
    private final List<double[]> taken = new ArrayList<>();
    private int used = SpareArrays.LENGTH;

    /** An array for loops of the caller's own, with at least this length. */
    public double[] array(int length) {
        if (length > SpareArrays.LENGTH) {
            return new double[length];
        }
        return matrix(SpareArrays.LENGTH, 1).data();
    }

    /** A packed matrix. */
    public Dense matrix(int rows, int columns) {
        long entries = (long) rows * columns;
        if (entries == 0 || entries > SpareArrays.LENGTH) {
            return Dense.zeros(rows, columns);
        }
        if (used + entries > SpareArrays.LENGTH) {
            taken.add(spares.take());
            used = 0;
        }
        Dense matrix = Dense.view(taken.get(taken.size() - 1), used, rows, columns, rows);
        used += (int) entries;
        return matrix;
    }

    /** Ends all matrices so far. The arena can then give new ones. */
    @Override
    public void close() {
        taken.forEach(spares::giveBack);
        taken.clear();
        used = SpareArrays.LENGTH;
    }
}
