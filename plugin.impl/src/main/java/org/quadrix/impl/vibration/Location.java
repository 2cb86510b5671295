package org.quadrix.impl.vibration;

import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;

/**
 * An approximate eigenvalue of X.
 *
 * @param vector as a real and an imaginary column
 * @param resolution the distance within which the search may have missed other eigenvalues
 */
record Location(Complex value, Dense vector, double resolution) {}
