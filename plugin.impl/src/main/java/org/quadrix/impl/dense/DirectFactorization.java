package org.quadrix.impl.dense;

/** A factorization of a dense or band matrix A, whose solves overwrite their argument. */
public interface DirectFactorization extends Factorization {
    /** Overwrites a block with A⁻¹ or A⁻ᵀ times it, and returns it. */
    Dense solveInPlace(Dense block, boolean transpose);

    @Override
    default Dense solve(Dense block) {
        return solveInPlace(block.copy(), false);
    }

    @Override
    default Dense solveTransposed(Dense block) {
        return solveInPlace(block.copy(), true);
    }

    /** A block times A⁻¹. */
    default Dense solveRight(Dense block) {
        return solveInPlace(block.transpose(), true).transpose();
    }
}
