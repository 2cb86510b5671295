package org.quadrix.impl.dense;

import java.util.function.BiConsumer;

/**
 * A factored matrix M = A − σE, where σ is real or complex. Transposes are never conjugated. The methods of
 * {@link Factorization} serve a real M only. Any number of threads may solve at once.
 */
public interface ShiftedFactorization extends Factorization {
    /** Whether M is complex. */
    boolean isComplex();

    /** Overwrites a block, which must be complex if M is, with M⁻¹ or M⁻ᵀ times it. */
    void solveInPlace(ComplexDense block, boolean transposed);

    /** M⁻¹ or M⁻ᵀ times a block, as a new matrix. */
    default ComplexDense solve(ComplexDense block, boolean transposed) {
        ComplexDense solution = block.copy(isComplex());
        solveInPlace(solution, transposed);
        return solution;
    }

    /** M⁻¹ or M⁻ᵀ times a real block, as a new matrix. */
    default ComplexDense solve(Dense block, boolean transposed) {
        return solve(ComplexDense.of(block), transposed);
    }

    @Override
    default Dense solve(Dense block) {
        return solveReal(block, false);
    }

    @Override
    default Dense solveTransposed(Dense block) {
        return solveReal(block, true);
    }

    private Dense solveReal(Dense block, boolean transposed) {
        if (isComplex()) {
            throw new IllegalStateException("a complex shift has a complex solution");
        }
        return solve(block, transposed).real();
    }

    /** The factorization whose {@link #solveInPlace} is this. */
    static ShiftedFactorization of(boolean complex, BiConsumer<ComplexDense, Boolean> solve) {
        return new ShiftedFactorization() {
            @Override
            public boolean isComplex() {
                return complex;
            }

            @Override
            public void solveInPlace(ComplexDense block, boolean transposed) {
                solve.accept(block, transposed);
            }
        };
    }
}
