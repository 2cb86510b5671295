package org.quadrix.quadratic;

import java.util.Optional;
import java.util.OptionalInt;
import org.hipparchus.complex.Complex;

/**
 * Whether the model A·Eₜx(t+1) + B·x(t) + C·x(t−1) = 0 of n variables has exactly one stable solution. A root of
 * det(λ²A + λB + C) is stable if its modulus is at most 1 + 1e-6, so that unit roots pass.
 *
 * @param kind the verdict
 * @param stableRoots how many of the 2n roots are stable. It is absent for a large model that misses n by many.
 * @param unitRoots how many of these lie within 1e-6 of the unit circle, if they were counted
 * @param rootAtFault the largest of the n smallest roots if it is unstable, or the smallest of the others if it is stable
 * @param explanation the finding as a sentence. The words are for people, and may change.
 */
public record Determinacy(
        Kind kind, OptionalInt stableRoots, OptionalInt unitRoots, Optional<Complex> rootAtFault, String explanation) {
    /** The verdicts. */
    public enum Kind {
        /** Exactly n roots are stable, and the minimal solution X is the one stable law of motion. */
        DETERMINATE,
        /** More than n roots are stable, so stable solutions abound. */
        INDETERMINATE,
        /** No solution is stable from every start: fewer than n roots are stable, or their eigenvectors are dependent. */
        EXPLOSIVE
    }
}
