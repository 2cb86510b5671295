package org.quadrix.impl.structure.polynomial;

import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.structure.NestedMatrices;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.PermutedMatrix;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.quadratic.QuadraticSolution;

/**
 * A solution of any solver, in the order in which it is stored, since that is where its blocks have low rank.
 *
 * @param ordering that order
 * @param x the solution in that order
 * @param polynomial the coefficients in that order
 */
public record StoredSolution(Ordering ordering, Matrix x, Polynomial polynomial) {
    /** Opens a solution. */
    public static StoredSolution of(QuadraticSolution solution) {
        return of(solution.equation(), solution.x());
    }

    /** Opens any X for an equation. */
    public static StoredSolution of(QuadraticEquation equation, Matrix x) {
        Polynomial polynomial = Polynomial.of(equation);
        if (x instanceof PermutedMatrix permuted) {
            Ordering ordering = Ordering.of(permuted.order());
            return new StoredSolution(ordering, permuted.inner(), polynomial.reordered(ordering));
        }
        return new StoredSolution(Ordering.identity(polynomial.order()), x, polynomial.withLocalTermsAsEntries());
    }

    /** The linear factors, over a copy of X that the kernel can multiply by. */
    public Factors factors() {
        return new Factors(polynomial, new NestedMatrices().operator(x));
    }
}
