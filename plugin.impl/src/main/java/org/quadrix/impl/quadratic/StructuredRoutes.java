package org.quadrix.impl.quadratic;

import java.util.List;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.hodlr.Limit;
import org.quadrix.impl.hodlr.Nested;
import org.quadrix.impl.markov.QueueBlocks;
import org.quadrix.impl.quadratic.cr.HodlrReduction;
import org.quadrix.impl.quadratic.dac.BlockSolver;
import org.quadrix.impl.quadratic.dac.Tolerances;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.polynomial.Polynomial;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;

/** Prepares and runs the methods that keep X compressed. */
record StructuredRoutes(OrderedEquation equation, Settings settings) {
    /**
     * A queue loses this share of the tolerance from each phase's level changes. That parts the roots which rounding cannot
     * tell from 1, so that no error can carry one across the circle, and G is approached from below.
     */
    private static final double LEAK = 0.15;

    Answer divideAndConquer() {
        Polynomial prepared = prepared();
        BlockSolver.Solved solved = BlockSolver.solve(
                prepared, Tolerances.of(prepared, equation.queue().isPresent(), settings.tolerance()), settings);
        return answer(solved.x(), solved.history());
    }

    Answer cyclicReduction() {
        Polynomial prepared = prepared();
        Limit limit = HodlrReduction.solve(prepared.a(), prepared.b(), prepared.c(), settings);
        return answer(limit.x().toNested(), limit.history());
    }

    private Polynomial prepared() {
        return equation.queue()
                .map(rates -> leaking(rates, LEAK * settings.tolerance()))
                .orElse(equation.polynomial())
                .balanced();
    }

    private Answer answer(Nested solved, List<Double> history) {
        LowRank repair = equation.conservation(() -> solved, settings.tolerance());
        Matrix x = Matrices.toMatrix(solved);
        return equation.answer(
                repair.rank() == 0 ? x : x.plus(Matrices.toMatrix(repair)),
                Math.max(solved.rank(), solved.storedTerm().rank() + repair.rank()),
                history);
    }

    private static Polynomial leaking(QueueBlocks queue, double share) {
        Dense rates = Dense.zeros(queue.up().rows(), 1).fill(-share);
        Sparse leaks = Sparse.diagonal(
                queue.up().times(rates).add(1, queue.down().times(rates)).toArray());
        return new Polynomial(queue.up(), queue.withoutExcess().plus(leaks), queue.down());
    }
}
