package org.quadrix.impl.structure.polynomial;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.LocalTerms;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.quadratic.QuadraticEquation;

/** The matrix polynomial φ(z) = z²A + zB + C. Equal content means equal. */
public record Polynomial(Coefficient a, Coefficient b, Coefficient c) {
    /** Rows whose sizes differ by less than this share one tolerance at the loss of a digit or so. */
    private static final double HARMLESS_SPREAD = 32;

    /** The coefficients of an equation, each in its cheapest form. */
    public static Polynomial of(QuadraticEquation equation) {
        return new Polynomial(
                Matrices.toCoefficient(equation.a()),
                Matrices.toCoefficient(equation.b()),
                Matrices.toCoefficient(equation.c()));
    }

    /** The order n. */
    public int order() {
        return a.rows();
    }

    /** The polynomial with the same change made to each coefficient. */
    public Polynomial map(UnaryOperator<Coefficient> change) {
        return new Polynomial(change.apply(a), change.apply(b), change.apply(c));
    }

    /** An order of the rows and columns that gives all coefficients a narrow band. */
    public Ordering narrowingOrder() {
        return Coefficient.commonOrdering(List.of(a, b, c));
    }

    /** This polynomial in another order, and with low-rank parts that lie inside its band made entries of it. */
    public Polynomial reordered(Ordering ordering) {
        return map(coefficient -> coefficient.reordered(ordering)).withLocalTermsAsEntries();
    }

    /** A changed rate or damper comes as a low-rank term, but as entries it keeps all that is known of a band. */
    public Polynomial withLocalTermsAsEntries() {
        if (isPlainSparse()) {
            return this;
        }
        int width = Math.max(
                a.sparse().bandwidth(),
                Math.max(b.sparse().bandwidth(), c.sparse().bandwidth()));
        return map(coefficient -> LocalTerms.asEntries(coefficient, width + 1));
    }

    /** Whether the coefficients consist of their sparse parts alone. */
    public boolean isPlainSparse() {
        return isPlainSparse(a) && isPlainSparse(b) && isPlainSparse(c);
    }

    private static boolean isPlainSparse(Coefficient coefficient) {
        return coefficient.isSparse() && coefficient.lowRank().rank() == 0;
    }

    /** About the largest rank of an off-diagonal block. It is the bandwidth of a plain sparse polynomial. */
    public int offDiagonalRank() {
        return Math.max(b.offDiagonalRank(), Math.max(a.offDiagonalRank(), c.offDiagonalRank()));
    }

    /** The diagonal block from one row, inclusive, to another, exclusive. */
    public Polynomial block(int from, int to) {
        return to - from == order() ? this : map(coefficient -> block(coefficient, from, to));
    }

    private static Coefficient block(Coefficient whole, int from, int to) {
        if (isPlainSparse(whole)) {
            return Coefficient.of(whole.sparse().block(from, from, to - from, to - from));
        }
        Coefficient head = to == whole.rows() ? whole : whole.split(to).first();
        return from == 0 ? head : head.split(from).second();
    }

    /**
     * This polynomial with its rows scaled by powers of two, if those of a sparse B differ much in size. That leaves X as
     * it is, and lets one tolerance serve all rows.
     */
    public Polynomial balanced() {
        Sparse entries = b.sparse();
        double[] sizes = new double[order()];
        for (int entry = 0; entry < entries.nonzeros(); entry++) {
            sizes[entries.row(entry)] = Math.max(sizes[entries.row(entry)], Math.abs(entries.value(entry)));
        }
        double smallest = Double.POSITIVE_INFINITY;
        double largest = 0;
        for (double size : sizes) {
            smallest = Math.min(smallest, size);
            largest = Math.max(largest, size);
        }
        if (!b.isSparse() || smallest == 0 || largest <= HARMLESS_SPREAD * smallest) {
            return this;
        }
        Arrays.setAll(sizes, row -> Math.scalb(1.0, -Math.getExponent(sizes[row])));
        return map(Coefficient.of(Sparse.diagonal(sizes))::times);
    }

    /** Prepares solves with φ(z) at many points. */
    public Resolvent resolvent() {
        return new Resolvent(this);
    }

    /** Written out, since linking a record's generated methods costs a fresh process some 50 ms. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Polynomial that && b.equals(that.b) && a.equals(that.a) && c.equals(that.c);
    }

    @Override
    public int hashCode() {
        return Objects.hash(a, b, c);
    }
}
