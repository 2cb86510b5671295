package org.quadrix.impl.quadratic.dense;

import java.util.List;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.spectrum.Annulus;

/**
 * A solution of a dense quadratic equation.
 *
 * @param x the solution
 * @param gap the ring that holds no root
 * @param history the size of each step of the iteration
 */
public record DenseSolution(Dense x, Annulus gap, List<Double> history) {
    DenseSolution refined(DenseQuadratic equation) {
        return new DenseSolution(equation.refined(x), gap, history);
    }
}
