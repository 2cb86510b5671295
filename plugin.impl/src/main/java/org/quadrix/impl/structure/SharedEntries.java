package org.quadrix.impl.structure;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.quadrix.impl.dense.Dense;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.Matrix;

/** Hands the large parts of a solution to the API, and takes them back for an update, without a copy either way. */
public final class SharedEntries {
    /** An API matrix does not reveal its array, so the arrays are remembered for as long as their matrices live. */
    private static final Map<DenseMatrix, Dense> LENT = Collections.synchronizedMap(new WeakHashMap<>());

    private SharedEntries() {}

    /** The API's form of a matrix that will never change again. */
    public static DenseMatrix toMatrix(Dense fixed) {
        int entries = fixed.rows() * fixed.columns();
        Dense packed = fixed.offset() == 0 && fixed.stride() == fixed.rows() && fixed.data().length == entries
                ? fixed
                : fixed.copy();
        DenseMatrix matrix = Matrix.adopt(packed.rows(), packed.columns(), packed.data());
        LENT.put(matrix, packed);
        return matrix;
    }

    /** The entries of a matrix, which must not be changed. */
    public static Dense toDense(DenseMatrix matrix) {
        Dense lent = LENT.get(matrix);
        return lent == null ? Matrices.toDense(matrix) : lent;
    }
}
