package org.quadrix.impl.vibration;

import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;

/**
 * An approximate eigenvalue of X.
 *
 * @param vector as a real and an imaginary column
 * @param resolution the distance within which the search may have missed other eigenvalues
 */
record Location(Complex value, Dense vector, double resolution) {
    /** Whether the search cannot tell another eigenvalue from this one. */
    boolean covers(Location other) {
        return value.subtract(other.value).norm() <= resolution + other.resolution;
    }
}
