package org.quadrix.impl.control.model;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.quadrix.impl.dense.Dense;

/**
 * The factors of a stable system's Gramians.
 *
 * @param reached that of the controllability Gramian
 * @param seen that of the observability Gramian
 * @param mass the product with E, in the coordinates that the factors are held in
 * @param resolution about the share of each that is lost
 * @param response the system's own response at a frequency, as {@link HalfPlaneForm#response} gives it
 */
public record Gramians(
        GramianFactor reached,
        GramianFactor seen,
        UnaryOperator<Dense> mass,
        double resolution,
        DoubleFunction<Dense> response) {
    /** The Gramians, unless the system is unstable, or large and too lightly damped to tell. */
    public static Optional<Gramians> of(Realization system) {
        return new GramianSolver(system.order()).of(system);
    }
}
