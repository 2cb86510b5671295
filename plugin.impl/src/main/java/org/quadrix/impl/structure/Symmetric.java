package org.quadrix.impl.structure;

import java.util.stream.IntStream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.hodlr.Hodlr;
import org.quadrix.impl.hodlr.Memo;
import org.quadrix.impl.hodlr.Split;
import org.quadrix.impl.hodlr.SymmetricNested;

/** Brings symmetric matrices into the forms that store their symmetry. */
public final class Symmetric {
    private Symmetric() {}

    /** M + Mᵀ. Each pair of columns is balanced first, since uvᵀ + vuᵀ is half of (u + v)(u + v)ᵀ − (u − v)(u − v)ᵀ. */
    public static SymmetricLowRank plusTranspose(LowRank m) {
        int[] kept = IntStream.range(0, m.rank())
                .filter(column ->
                        length(m.u(), column) > Double.MIN_NORMAL && length(m.v(), column) > Double.MIN_NORMAL)
                .toArray();
        Dense factor = Dense.zeros(m.rows(), 2 * kept.length);
        double[] weights = new double[2 * kept.length];
        for (int pair = 0; pair < kept.length; pair++) {
            int column = kept[pair];
            double left = length(m.u(), column);
            double right = length(m.v(), column);
            for (int side = 0; side < 2; side++) {
                int sign = 1 - 2 * side;
                factor.columnRange(2 * pair + side, 2 * pair + side + 1)
                        .add(1 / left, m.u().columnRange(column, column + 1))
                        .add(sign / right, m.v().columnRange(column, column + 1));
                weights[2 * pair + side] = sign * left * right / 2;
            }
        }
        return new SymmetricLowRank(factor, weights);
    }

    /** The matrix [0, upper; upperᵀ, 0]. */
    public static SymmetricLowRank offDiagonal(LowRank upper) {
        return plusTranspose(new LowRank(
                Dense.stacked(upper.u(), Dense.zeros(upper.columns(), upper.rank())),
                Dense.stacked(Dense.zeros(upper.rows(), upper.rank()), upper.v())));
    }

    /** A symmetric coefficient as a nested matrix whose subtrees are its diagonal blocks. */
    public static SymmetricNested nested(Coefficient matrix) {
        return nested(matrix, new Memo<>());
    }

    private static SymmetricNested nested(Coefficient matrix, Memo<Coefficient, SymmetricNested> done) {
        return done.get(matrix, () -> {
            if (matrix.rows() <= Hodlr.LEAF_SIZE) {
                return SymmetricNested.leaf(matrix.toDense().symmetrize());
            }
            Split<Coefficient> parts = matrix.split();
            return SymmetricNested.blockDiagonal(nested(parts.first(), done), nested(parts.second(), done))
                    .plus(offDiagonal(parts.upper()));
        });
    }

    private static double length(Dense factor, int column) {
        return factor.columnRange(column, column + 1).normFrobenius();
    }
}
