package org.quadrix.impl.dense;

/** A square matrix A, factored once to solve often. Each solution is a new matrix; the argument is left as it was. */
public interface Factorization {
    /** A⁻¹ times a block. */
    Dense solve(Dense block);

    /** A⁻ᵀ times a block. */
    Dense solveTransposed(Dense block);
}
