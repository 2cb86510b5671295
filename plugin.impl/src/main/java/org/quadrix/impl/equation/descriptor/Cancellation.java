package org.quadrix.impl.equation.descriptor;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;

/**
 * Tells a zero from a small number. An entry is zero if the terms that it was summed from have cancelled to their rounding.
 * That rule is the same in all units, and never takes a tiny mass for none.
 */
final class Cancellation {
    /** What some hundred roundings leave of the largest term. */
    static final double ROUNDING = 1e-13;

    /** The same after a chain of products, for entries of which it only matters whether they are zero. */
    static final double CHAINED = 1e-9;

    /** A weight that leaves this share of a state costs its square, which no tolerance sees. */
    static final double UNWEIGHED = 1e-6;

    private static final int PROBES = 3;

    private Cancellation() {}

    /** A product, with zeros where less than a share is left of what the same terms give with random signs. */
    static Dense product(Operator matrix, Dense block, double share) {
        Dense product = matrix.times(block);
        Dense sizes = Dense.zeros(product.rows(), product.columns());
        for (int probe = 0; probe < PROBES; probe++) {
            sizes.add(
                    1,
                    matrix.times(block.copy()
                                    .scaleRows(
                                            Dense.random(block.rows(), 1, probe).data()))
                            .abs());
        }
        return Dense.of(
                product.rows(),
                product.columns(),
                (row, column) -> Math.abs(product.get(row, column)) <= share * sizes.get(row, column)
                        ? 0
                        : product.get(row, column));
    }
}
