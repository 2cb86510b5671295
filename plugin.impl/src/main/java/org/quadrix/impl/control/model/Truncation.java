package org.quadrix.impl.control.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Svd;
import org.quadrix.solve.NotConvergedException;

/**
 * The balanced truncations of a stable system, by the square-root method: Tombs and Postlethwaite, <i>Truncated balanced
 * realization of a stable non-minimal state-space system</i>. With Z_oᵀEZ_c = UΣVᵀ, the bases are Z_oUΣ^(−1/2) and Z_cVΣ^(−1/2).
 */
public final class Truncation {
    private final Gramians gramians;
    private final Svd hankel;

    /** Balances the Gramians of a system. */
    public Truncation(Gramians gramians) {
        this.gramians = gramians;
        Dense product = gramians.seen().against(gramians.mass(), gramians.reached());
        // The factors have many times as many columns as their product has values that count.
        hankel = Svd.leading(product, gramians.resolution() / 100);
    }

    /** The Hankel values, down to those that are resolved. */
    public List<Double> values() {
        return Arrays.stream(hankel.values(), 0, rank()).boxed().toList();
    }

    /** The highest order that the Gramians resolve. */
    public int rank() {
        return hankel.rank(gramians.resolution() * largest());
    }

    /** The largest Hankel value. */
    public double largest() {
        return hankel.values().length == 0 ? 0 : hankel.values()[0];
    }

    /** Twice the Hankel values that an order drops, with one more for what the Gramians have lost. */
    public double bound(int order) {
        return 2 * (Arrays.stream(hankel.values()).skip(order).sum() + gramians.resolution() * largest());
    }

    /** The projection on so many states, which is at most the rank. */
    public Bases bases(int order) {
        double[] scales = Arrays.stream(hankel.values(), 0, order)
                .map(value -> 1 / Math.sqrt(value))
                .toArray();
        return new Bases(
                gramians.seen().times(hankel.u().columnRange(0, order)).scaleColumns(scales),
                gramians.reached().times(hankel.v().columnRange(0, order)).scaleColumns(scales));
    }

    /**
     * Compares a truncation's response with the whole system's, at a finite frequency.
     *
     * @throws NotConvergedException if they differ by more than the bound and the root of the tolerance allow
     */
    public void requireWithinBound(HalfPlaneForm small, double frequency, double tolerance) {
        double error = gramians.response()
                .apply(frequency)
                .minus(small.response(frequency))
                .norm2();
        double bound = bound(small.poles().size());
        if (!(error <= bound + Math.sqrt(tolerance) * largest())) {
            throw new NotConvergedException(
                    String.format(
                            Locale.ROOT,
                            "The reduced model failed its check: its response differs from the plant's by %.1e, where the bound is %.1e.",
                            error,
                            bound),
                    Double.NaN);
        }
    }
}
