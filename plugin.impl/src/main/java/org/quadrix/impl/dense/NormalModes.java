package org.quadrix.impl.dense;

import java.util.Arrays;

/**
 * The modes K·φ = ω²M·φ of a small structure, the slowest first. Of M and K, the symmetric parts count.
 *
 * @param shapes each with φᵀMφ = 1. If M is not positive definite, the identity takes its place
 */
public record NormalModes(Dense shapes, double[] frequencies) {
    /** Finds them. A negative ω² counts by its magnitude. */
    public static NormalModes of(Dense mass, Dense stiffness) {
        Triangular root = Cholesky.of(mass.copy().symmetrize())
                .map(Cholesky::factor)
                .orElseGet(() -> new Triangular(Dense.identity(mass.rows())));
        SymmetricEigen modes = SymmetricEigen.of(root.solveTransposed(root.solveRight(stiffness)));
        return new NormalModes(
                root.solve(modes.vectors()),
                Arrays.stream(modes.values())
                        .map(square -> Math.sqrt(Math.abs(square)))
                        .toArray());
    }
}
