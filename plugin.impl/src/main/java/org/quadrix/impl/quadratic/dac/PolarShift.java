package org.quadrix.impl.quadratic.dac;

import org.hipparchus.complex.Complex;
import org.hipparchus.complex.ComplexUtils;

/**
 * A shift of a rational Krylov space, which stands for its conjugate too.
 *
 * @param angle its angle, between 0 and π
 * @param depth how far it lies from the splitting circle, as the logarithm of a ratio: inside the circle for the space
 *     of columns, and outside it for the space of rows
 * @param weight the length to which its vectors are scaled before the short remainders are dropped
 */
record PolarShift(double angle, double depth, double weight) {
    Complex point(double radius, boolean outside) {
        return ComplexUtils.polar2Complex(radius * Math.exp(outside ? depth : -depth), angle);
    }

    PolarShift atDepth(double value) {
        return new PolarShift(angle, value, weight);
    }
}
