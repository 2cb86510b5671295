package org.quadrix.impl.riccati.check;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.krylov.GrowingColumns;
import org.quadrix.impl.krylov.KrylovBasis;
import org.quadrix.impl.riccati.plant.ClosedLoop;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Residual;

/**
 * The 2-norms by which a solution is judged, each estimated from below over a Krylov space of seeded random vectors.
 *
 * @param weight ‖Q‖
 * @param loop the closed loop of the solution
 */
public record Measures(double residual, double solution, double weight, ClosedLoop loop) {
    private static final int WIDTH = 2;
    private static final int PASSES = 5;
    private static final long SEED = 0xc4ec;

    /** Measures X in a plant. */
    public static Measures of(Plant plant, SymmetricNested x, ClosedLoop loop) {
        double weight = plant.q().normEstimate();
        Residual matrix = new Residual(plant, x, loop);
        Space residual = new Space(Dense.random(plant.order(), WIDTH, SEED));
        Space solution = new Space(Dense.random(plant.order(), 1, SEED + 1));
        for (int pass = 0; pass < PASSES; pass++) {
            Residual.Products images = matrix.times(residual.newest, solution.newest);
            if (!images.ofResidual().isFinite() || !images.ofSolution().isFinite()) {
                return new Measures(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, weight, loop);
            }
            residual.add(images.ofResidual());
            solution.add(images.ofSolution());
        }
        return new Measures(residual.norm(), solution.norm(), weight, loop);
    }

    /** ‖Res‖/‖X‖, and 0 for the exact solution X = 0. */
    public double relativeResidual() {
        return residual == 0 ? 0 : residual / solution;
    }

    /** An orthonormal Krylov basis, and its image under the matrix. */
    private static final class Space {
        private final KrylovBasis basis;
        private final GrowingColumns images;
        private Dense newest;

        Space(Dense start) {
            basis = new KrylovBasis(start.rows());
            images = new GrowingColumns(start.rows());
            newest = basis.extend(start);
        }

        void add(Dense image) {
            images.append(image);
            newest = basis.extend(image);
        }

        double norm() {
            return images.all().norm2();
        }
    }
}
