package org.quadrix.impl.quadratic.cr;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.hodlr.Hodlr;
import org.quadrix.impl.hodlr.Limit;
import org.quadrix.impl.hodlr.Precision;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.work.Settings;
import org.quadrix.solve.NotConvergedException;

/**
 * Cyclic reduction, Algorithm 5 of Kressner, Kürschner and Massei, with every iterate in HODLR form. From B̂ = B,
 * each step sets
 *
 * <pre>B ← B − CB⁻¹A − AB⁻¹C,   B̂ ← B̂ − AB⁻¹C,   A ← AB⁻¹A,   C ← CB⁻¹C</pre>
 *
 * <p>and in the limit X = −B̂⁻¹C with the original C. The listing misprints that line and the step of B̂. Its signs of A
 * and C cancel wherever they reach B, and are left out.
 */
public final class HodlrReduction {

    /** Iterates that grow by this factor have lost the digits that the limit needs. */
    private static final double DIVERGED = 1e5;

    private static final String STAGE = "cyclic reduction";

    private final Precision precision;
    private Hodlr a;
    private Hodlr b;
    private Hodlr c;
    private Hodlr accumulated;

    private HodlrReduction(Hodlr a, Hodlr b, Hodlr c, Precision precision) {
        // Only the product of the scales of A and C matters. Keeping them level lets one threshold serve both.
        double ratio = Math.sqrt(c.normEstimate()) / Math.sqrt(a.normEstimate());
        double balance = ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
        this.a = a.scaled(balance);
        this.b = b;
        this.c = c.scaled(1 / balance);
        this.accumulated = b;
        this.precision = precision;
    }

    /**
     * The limit of the iteration.
     *
     * @throws NotConvergedException if an iterate of B or one of its diagonal blocks is singular, or the roots have no gap
     */
    public static Limit solve(Coefficient a, Coefficient b, Coefficient c, Settings settings) {
        return iterate(a, b, c, settings)
                .orElseThrow(() -> new NotConvergedException(
                        "Cyclic reduction in HODLR arithmetic did not converge: it met a singular block of B, or the n"
                                + " smallest roots are not apart from the others. Try the solver dac or dense.",
                        Double.NaN));
    }

    private static Optional<Limit> iterate(Coefficient a, Coefficient b, Coefficient c, Settings settings) {
        int leafSize = settings.leafSizeOr(Precision.LEAF_SIZE);
        Precision precision = Precision.forTolerance(settings.tolerance());
        Hodlr constant = c.toHodlr(leafSize);
        var reduction = new HodlrReduction(a.toHodlr(leafSize), b.toHodlr(leafSize), constant, precision);
        List<Double> history = new ArrayList<>();
        try {
            for (int step = 0; step < Rounding.BITS; step++) {
                // The number of steps is not known, but eight are usual.
                settings.progress().progress(STAGE, step / (step + 8.0));
                double change = reduction.step();
                history.add(change);
                if (change > DIVERGED * Math.max(1, history.get(0))) {
                    break;
                }
                if (reduction.isLast(change)) {
                    Hodlr x = precision
                            .product(precision.inverse(reduction.accumulated), constant)
                            .scaled(-1);
                    settings.progress().progress(STAGE, 1);
                    return Optional.of(new Limit(x, history));
                }
            }
            return Optional.empty();
        } catch (SingularException | NotConvergedException breakdown) {
            return Optional.empty();
        }
    }

    /** Takes a step, and returns ‖B⁻¹A‖·‖B⁻¹C‖, whose square bounds the next step's relative change. */
    private double step() {
        Precision.requireRoom(b, "Cyclic reduction");
        Hodlr inverse = precision.inverse(b);
        Hodlr solvedA = precision.product(inverse, a, 1);
        Hodlr solvedC = precision.product(inverse, c, 1);
        double change = solvedA.normEstimate() * solvedC.normEstimate();
        if (!Double.isFinite(change)) {
            throw new SingularException();
        }
        double norm = b.normEstimate();
        Hodlr mixed = precision.product(a, solvedC, norm);
        accumulated = precision.sum(accumulated, -1, mixed);
        if (!isLast(change)) {
            b = precision.sum(precision.sum(b, -1, mixed), -1, precision.product(c, solvedA, norm));
            double balance = solvedC.normEstimate() / solvedA.normEstimate();
            a = precision.product(a, solvedA.scaled(balance), norm);
            c = precision.product(c, solvedC.scaled(1 / balance), norm);
        }
        return change;
    }

    private boolean isLast(double change) {
        return change * change <= precision.relative();
    }
}
