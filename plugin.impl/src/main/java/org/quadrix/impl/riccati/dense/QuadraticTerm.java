package org.quadrix.impl.riccati.dense;

import java.util.Arrays;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.SymmetricLowRank;

/**
 * The symmetric G of the doubling iteration. It starts with the rank of B, which each step doubles, so it is kept in
 * factors for as long as that is cheaper.
 */
sealed interface QuadraticTerm {
    /** Up to this order the calls for a step with factors cost more than the arithmetic that they save. */
    int SMALL_ORDER = 8;

    /** With W = I + G·H: W⁻¹ times a block, and the symmetric W⁻¹G. */
    record Damped(Dense block, QuadraticTerm g) {}

    /** The cheaper form of Z·diag(signs)·Zᵀ. A step with factors costs more once they fill three quarters of G. */
    static QuadraticTerm of(Dense z, double[] signs) {
        Factored factored = new Factored(z, signs);
        return z.rows() > SMALL_ORDER && 4 * z.columns() <= 3 * z.rows() ? factored : new Full(factored.toDense());
    }

    /** Divides a block and G by I + G·H; empty if that is singular. */
    Optional<Damped> damp(Dense h, Dense block);

    /** M·G·Mᵀ. */
    QuadraticTerm mappedBy(Dense m);

    /** The sum. */
    QuadraticTerm plus(QuadraticTerm other);

    /** All entries. */
    Dense toDense();

    /** G = Z·diag(signs)·Zᵀ. */
    final class Factored implements QuadraticTerm {
        private final Dense z;
        private final double[] signs;

        private Factored(Dense z, double[] signs) {
            this.z = z;
            this.signs = signs;
        }

        /** By Woodbury's formula, with the small matrix C = diag(signs) + ZᵀHZ, since W⁻¹G = Z·C⁻¹·Zᵀ. */
        @Override
        public Optional<Damped> damp(Dense h, Dense block) {
            if (signs.length == 0) {
                return Optional.of(new Damped(block, this));
            }
            Dense core = z.transposeTimes(h.times(z)).add(1, Dense.diagonal(signs));
            if (!core.isFinite()) {
                return Optional.empty();
            }
            SymmetricLowRank root = Weights.divided(z, core);
            Factored damped = new Factored(root.u(), root.d());
            Dense weights = h.times(damped.z).transposeTimes(block).scaleRows(damped.signs);
            return Optional.of(new Damped(block.copy().addProduct(-1, damped.z, weights), damped));
        }

        @Override
        public QuadraticTerm mappedBy(Dense m) {
            return QuadraticTerm.of(m.times(z), signs);
        }

        @Override
        public QuadraticTerm plus(QuadraticTerm other) {
            if (other instanceof Factored that) {
                double[] joined = Arrays.copyOf(signs, signs.length + that.signs.length);
                System.arraycopy(that.signs, 0, joined, signs.length, that.signs.length);
                return QuadraticTerm.of(Dense.beside(z, that.z), joined);
            }
            return other.plus(this);
        }

        @Override
        public Dense toDense() {
            return new SymmetricLowRank(z, signs).toDense();
        }
    }

    /** G with all its entries. */
    record Full(Dense g) implements QuadraticTerm {
        @Override
        public Optional<Damped> damp(Dense h, Dense block) {
            Lu lu = Lu.overwriting(g.times(h).addToDiagonal(1));
            if (lu.isSingular()) {
                return Optional.empty();
            }
            int width = block.columns();
            Dense both = Dense.zeros(g.rows(), width + g.columns());
            Dense left = both.columnRange(0, width).set(block);
            Dense right = both.columnRange(width, both.columns()).set(g);
            lu.solveInPlace(both, false);
            return Optional.of(new Damped(left, new Full(right)));
        }

        @Override
        public QuadraticTerm mappedBy(Dense m) {
            return new Full(Dense.zeros(m.rows(), m.rows()).addSymmetricProduct(m.times(g), false, m, true));
        }

        @Override
        public QuadraticTerm plus(QuadraticTerm other) {
            return new Full(g.plus(other.toDense()));
        }

        @Override
        public Dense toDense() {
            return g;
        }
    }
}
