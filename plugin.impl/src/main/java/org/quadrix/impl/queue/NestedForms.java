package org.quadrix.impl.queue;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.hodlr.Memo;
import org.quadrix.impl.hodlr.Nested;
import org.quadrix.impl.hodlr.Split;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Workers;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.HodlrMatrix;
import org.quadrix.matrix.LowRankMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.SumMatrix;

/** Reads a solution as a nested matrix and inverts such matrices, both without recompression and with equal subtrees shared. */
final class NestedForms {
    private NestedForms() {}

    static Nested of(Matrix matrix) {
        return of(matrix, new IdentityHashMap<>());
    }

    private static Nested of(Matrix matrix, IdentityHashMap<Matrix, Nested> done) {
        Nested nested = done.get(matrix);
        if (nested == null) {
            nested = convert(matrix, done);
            done.put(matrix, nested);
        }
        return nested;
    }

    private static Nested convert(Matrix matrix, IdentityHashMap<Matrix, Nested> done) {
        if (matrix instanceof DenseMatrix) {
            return Nested.leaf(Matrices.toDense(matrix));
        }
        if (matrix instanceof HodlrMatrix node
                && node.first().rows() > 0
                && node.second().rows() > 0) {
            var blocks = new Split<>(
                    of(node.first(), done),
                    Matrices.toLowRank(node.upper()),
                    Matrices.toLowRank(node.lower()),
                    of(node.second(), done));
            return Nested.node(blocks.first(), blocks.second(), blocks.coupling());
        }
        if (matrix instanceof SumMatrix sum) {
            List<LowRank> thin = new ArrayList<>();
            List<Matrix> others = new ArrayList<>();
            sum.terms().forEach(term -> asLowRank(term).ifPresentOrElse(thin::add, () -> others.add(term)));
            if (others.size() == 1) {
                return of(others.get(0), done).plus(LowRank.sum(thin));
            }
        }
        return Matrices.toCoefficient(matrix).toHodlr().toNested();
    }

    /** The factors of a low-rank matrix, or of a block diagonal of such. */
    private static Optional<LowRank> asLowRank(Matrix matrix) {
        if (matrix instanceof HodlrMatrix node
                && node.upper().rank() + node.lower().rank() == 0) {
            return asLowRank(node.first())
                    .flatMap(first -> asLowRank(node.second())
                            .map(second -> new LowRank(
                                    Dense.blockDiagonal(first.u(), second.u()),
                                    Dense.blockDiagonal(first.v(), second.v()))));
        }
        return matrix instanceof LowRankMatrix lowRank ? Optional.of(Matrices.toLowRank(lowRank)) : Optional.empty();
    }

    /** The inverse, by the Woodbury formula at each node. */
    static Nested inverse(Nested matrix) {
        return inverse(matrix, new Memo<>());
    }

    private static Nested inverse(Nested matrix, Memo<Nested, Nested> done) {
        return done.get(matrix, () -> {
            if (matrix.isLeaf()) {
                return Nested.leaf(factor(matrix.block().copy()).inverse());
            }
            Nested diagonal;
            if (matrix.first().equals(matrix.second())) {
                diagonal = Nested.blockDiagonal(inverse(matrix.first(), done), inverse(matrix.first(), done));
            } else {
                var halves = Workers.both(() -> inverse(matrix.first(), done), () -> inverse(matrix.second(), done));
                diagonal = Nested.blockDiagonal(halves.first(), halves.second());
            }
            LowRank term = matrix.term();
            Dense left = diagonal.times(term.u());
            Lu capacitance = factor(term.v().transposeTimes(left).addToDiagonal(1));
            return diagonal.plus(
                    new LowRank(left.times(capacitance.inverse().scale(-1)), diagonal.transposeTimes(term.v())));
        });
    }

    private static Lu factor(Dense matrix) {
        Lu factors = Lu.overwriting(matrix);
        if (factors.isSingular()) {
            throw new SingularException();
        }
        return factors;
    }
}
