package org.quadrix.impl.dense;

/** A = V·diag(values)·Vᵀ for a symmetric A, with ascending values. Of any other A, the symmetric part is taken. */
public final class SymmetricEigen {
    private final double[] values;
    private final Dense vectors;

    private SymmetricEigen(Dense matrix, boolean withVectors) {
        values = new double[matrix.rows()];
        vectors = matrix.copy().symmetrize();
        Iterations.run(
                "the eigenvalues", kernel -> kernel.symmetricEigen(vectors.storage(), values, withVectors), vectors);
    }

    /** Decomposes a matrix, which is left as it was. */
    public static SymmetricEigen of(Dense matrix) {
        return new SymmetricEigen(matrix, true);
    }

    /** The ascending eigenvalues alone. */
    public static double[] valuesOf(Dense matrix) {
        return new SymmetricEigen(matrix, false).values;
    }

    /** The eigenvalues, not copied. */
    public double[] values() {
        return values;
    }

    /** The orthogonal V. */
    public Dense vectors() {
        return vectors;
    }
}
