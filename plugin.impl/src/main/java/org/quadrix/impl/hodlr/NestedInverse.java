package org.quadrix.impl.hodlr;

import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.RealForm;

/** Inverts a nested matrix exactly and over its own tree, by the Woodbury formula at each node. */
public final class NestedInverse {
    private final Memo<Nested, Nested> done = new Memo<>();

    private NestedInverse() {}

    /**
     * The inverse, whose terms have the ranks of those of the matrix.
     *
     * @throws SingularException if the matrix or one of its subtrees is singular
     */
    public static Nested of(Nested matrix) {
        return new NestedInverse().invert(matrix);
    }

    /** With D the block diagonal and U·Vᵀ the term, the inverse is D⁻¹ − D⁻¹U·(I + VᵀD⁻¹U)⁻¹·VᵀD⁻¹. */
    private Nested invert(Nested matrix) {
        return done.get(matrix, () -> {
            if (matrix.isLeaf()) {
                return Nested.leaf(solve(matrix.block().copy(), Dense.identity(matrix.rows())));
            }
            var halves = Halves.both(matrix.hasTwins(), () -> invert(matrix.first()), () -> invert(matrix.second()));
            Nested diagonal = Nested.blockDiagonal(halves.first(), halves.second());
            LowRank term = matrix.term();
            Dense left = diagonal.times(term.u());
            Dense capacitance = term.v().transposeTimes(left).addToDiagonal(1);
            Dense right = solve(capacitance, diagonal.transposeTimes(term.v()).transpose())
                    .transpose();
            return diagonal.plus(new LowRank(left, right.scale(-1)));
        });
    }

    private static Dense solve(Dense matrix, Dense block) {
        RealForm.overwriting(ComplexDense.of(matrix)).solveInPlace(ComplexDense.of(block), false);
        return block;
    }
}
