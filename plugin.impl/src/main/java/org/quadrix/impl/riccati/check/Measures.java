package org.quadrix.impl.riccati.check;

import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.plant.ClosedLoop;
import org.quadrix.impl.riccati.plant.Plant;

/**
 * The 2-norms by which a solution is judged, each estimated from below.
 *
 * @param weight ‖Q‖
 * @param loop the closed loop of the solution
 */
public record Measures(double residual, double solution, double weight, ClosedLoop loop) {
    /** Measures X in a plant. */
    public static Measures of(Plant plant, SymmetricNested x, ClosedLoop loop) {
        Norms norms = Norms.of(plant, x, loop.inputCost());
        return new Measures(norms.residual(), norms.solution(), plant.q().normEstimate(), loop);
    }

    /** ‖Res‖/‖X‖, and 0 for the exact solution X = 0. */
    public double relativeResidual() {
        return residual == 0 ? 0 : residual / solution;
    }
}
