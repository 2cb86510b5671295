package org.quadrix.lyapunov;

import java.util.Optional;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.Report;

/**
 * The solution of a {@link LyapunovEquation}.
 *
 * @param x the symmetric X
 * @param factor a Z with X = Z·Zᵀ, where Q has low rank and X is semidefinite
 * @param report how X was found and checked
 */
public record LyapunovSolution(Matrix x, Optional<Matrix> factor, Report report) {}
