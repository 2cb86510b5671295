package org.quadrix.impl.dense;

/** Hager's estimate of ‖A⁻¹‖₁, with Higham's extra test vector. */
public final class InverseNorm {
    /** The estimate is as a rule final after two steps. */
    private static final int STEPS = 4;

    private InverseNorm() {}

    /** An estimate from below, rarely off by more than a factor of 3; infinite if a solve overflows. */
    public static double estimate(Factorization factors, int order) {
        Dense probe = Dense.zeros(order, 1).fill(1.0 / order);
        double estimate = 0;
        for (int step = 0; step < STEPS; step++) {
            Dense image = factors.solve(probe);
            double norm = image.norm1();
            if (!Double.isFinite(norm)) {
                return Double.POSITIVE_INFINITY;
            }
            if (norm <= estimate) {
                break;
            }
            estimate = norm;
            Dense gradient =
                    factors.solveTransposed(Dense.of(order, 1, (row, column) -> image.get(row, 0) < 0 ? -1 : 1));
            int steepest = 0;
            for (int row = 1; row < order; row++) {
                if (Math.abs(gradient.get(row, 0)) > Math.abs(gradient.get(steepest, 0))) {
                    steepest = row;
                }
            }
            probe.fill(0).set(steepest, 0, 1);
        }
        Dense alternating = Dense.of(order, 1, (row, column) -> (row % 2 == 0 ? 1 : -1) * (1 + (double) row / order));
        double extra = factors.solve(alternating).norm1() / alternating.norm1();
        return Double.isFinite(extra) ? Math.max(estimate, extra) : Double.POSITIVE_INFINITY;
    }
}
