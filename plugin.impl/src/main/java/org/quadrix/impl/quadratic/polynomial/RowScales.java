package org.quadrix.impl.quadratic.polynomial;

import java.util.Arrays;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;

/** The size of each row of a polynomial. Scaling the rows leaves X as it is, and lets one tolerance serve them all. */
public final class RowScales {
    private static final double HARMLESS_SPREAD = 32;

    private final Polynomial polynomial;
    private final double[] sizes;

    private RowScales(Polynomial polynomial, double[] sizes) {
        this.polynomial = polynomial;
        this.sizes = sizes;
    }

    /** The largest entry in each row of B, if that is sparse with no empty row, and otherwise its norm for all rows. */
    public static RowScales of(Polynomial polynomial) {
        Sparse b = polynomial.b().sparse();
        double[] sizes = new double[b.rows()];
        for (int entry = 0; entry < b.nonzeros(); entry++) {
            sizes[b.row(entry)] = Math.max(sizes[b.row(entry)], Math.abs(b.value(entry)));
        }
        boolean known = polynomial.b().isSparse();
        for (double size : sizes) {
            known &= size > 0;
        }
        if (!known) {
            Arrays.fill(sizes, polynomial.b().normBound());
        }
        return new RowScales(polynomial, sizes);
    }

    /** The polynomial with this share of each row's size taken from the diagonal of B. */
    public Polynomial leaking(double share) {
        Sparse leak = Sparse.diagonal(sizes).scaled(-share);
        return new Polynomial(polynomial.a(), polynomial.b().plus(leak), polynomial.c());
    }

    /** A polynomial with rows of these sizes, scaled by powers of two if they differ much. */
    public Polynomial balance(Polynomial similar) {
        double smallest = Double.POSITIVE_INFINITY;
        double largest = 0;
        for (double size : sizes) {
            smallest = Math.min(smallest, size);
            largest = Math.max(largest, size);
        }
        if (largest <= HARMLESS_SPREAD * smallest) {
            return similar;
        }
        double[] factors = new double[sizes.length];
        Arrays.setAll(factors, row -> Math.scalb(1.0, -Math.getExponent(sizes[row])));
        return similar.map(Coefficient.of(Sparse.diagonal(factors))::times);
    }
}
