package org.quadrix.impl.dense;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The eigenvalues and right eigenvectors of a matrix A or a pencil (A, E). Complex pairs are adjacent, and an infinite
 * eigenvalue is +∞. The arguments are left as they were.
 */
public final class Eigen {
    private final Spectrum spectrum;
    private final Dense vectors;

    private Eigen(Spectrum spectrum, Dense vectors) {
        this.spectrum = spectrum;
        this.vectors = vectors;
    }

    /** The eigenvalues and vectors of A. */
    public static Eigen of(Dense a) {
        return of(a, null);
    }

    /** The eigenvalues and vectors of (A, E), where null stands for E = I. */
    public static Eigen of(Dense a, @Nullable Dense e) {
        Dense vectors = Dense.zeros(a.rows(), a.rows());
        return new Eigen(compute(a, e, vectors), vectors);
    }

    /** The eigenvalues of A alone. */
    public static List<Complex> valuesOf(Dense a) {
        return valuesOf(a, null);
    }

    /** The eigenvalues of (A, E) alone, where null stands for E = I. */
    public static List<Complex> valuesOf(Dense a, @Nullable Dense e) {
        return compute(a, e, null).values();
    }

    /** The eigenvalues. */
    public List<Complex> values() {
        return spectrum.values();
    }

    /** The real basis: a complex pair has two columns, the real and the imaginary part of its first vector. */
    public Dense vectors() {
        return vectors;
    }

    /** The eigenvector of one eigenvalue, of length 1, as two columns: its real and its imaginary part. */
    public Dense vector(int index) {
        double imaginary = spectrum.table().get(index, 1);
        int first = imaginary < 0 ? index - 1 : index;
        Dense vector = vectors.selectColumns(first, imaginary == 0 ? first : first + 1);
        vector.scaleColumns(new double[] {1, Math.signum(imaginary)});
        return vector.scale(1 / vector.normFrobenius());
    }

    private static Spectrum compute(Dense a, @Nullable Dense e, @Nullable Dense vectors) {
        Layout.requireSquare(a);
        var target = vectors == null ? null : vectors.storage();
        Spectrum spectrum = e == null ? Spectrum.ofMatrix(a.rows()) : Spectrum.ofPencil(a.rows());
        var values = spectrum.table().storage();
        if (e == null) {
            Iterations.run("the eigenvalues", kernel -> kernel.eigen(a.copy().storage(), values, target), a);
        } else {
            Layout.requireSameShape(a, e);
            Iterations.run(
                    "the eigenvalues",
                    kernel ->
                            kernel.generalizedEigen(a.copy().storage(), e.copy().storage(), values, target),
                    a,
                    e);
        }
        return spectrum;
    }
}
