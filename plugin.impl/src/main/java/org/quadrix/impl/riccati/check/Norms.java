package org.quadrix.impl.riccati.check;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.krylov.GrowingColumns;
import org.quadrix.impl.krylov.KrylovBasis;
import org.quadrix.impl.riccati.plant.Plant;

/**
 * Estimates from below of ‖Res‖ and ‖X‖ in the 2-norm, each over a Krylov space of seeded random vectors. A product with
 * X costs far more than anything else here, so one pass over X serves both.
 */
record Norms(double residual, double solution) {
    private static final int WIDTH = 2;
    private static final int PASSES = 5;
    private static final long SEED = 0xc4ec;

    static Norms of(Plant plant, SymmetricNested x, Operator inputCost) {
        Space residual = new Space(Dense.random(plant.order(), WIDTH, SEED));
        Space solution = new Space(Dense.random(plant.order(), 1, SEED + 1));
        for (int pass = 0; pass < PASSES; pass++) {
            Dense block = residual.newest;
            int width = block.columns();
            Dense images =
                    x.times(Dense.beside(plant.e().times(block), plant.a().times(block), solution.newest));
            if (!images.isFinite()) {
                return new Norms(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
            }
            residual.add(plant.a()
                    .transposeTimes(images.columnRange(0, width))
                    .add(1, plant.e().transposeTimes(images.columnRange(width, 2 * width)))
                    .add(-1, inputCost.times(block))
                    .add(1, plant.q().times(block)));
            solution.add(images.columnRange(2 * width, images.columns()));
        }
        return new Norms(residual.norm(), solution.norm());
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
            newest = image.isFinite() ? basis.extend(image) : image.columnRange(0, 0);
        }

        double norm() {
            return images.all().norm2();
        }
    }
}
