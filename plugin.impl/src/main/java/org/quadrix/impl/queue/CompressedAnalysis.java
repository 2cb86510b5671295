package org.quadrix.impl.queue;

import static org.quadrix.impl.markov.Nonnegative.ones;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.hodlr.Nested;
import org.quadrix.impl.hodlr.NestedInverse;
import org.quadrix.impl.markov.QueueBlocks;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.NestedMatrices;
import org.quadrix.impl.structure.Nesting;
import org.quadrix.impl.structure.polynomial.Polynomial;
import org.quadrix.impl.structure.polynomial.StoredSolution;
import org.quadrix.impl.work.Workers;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.quadratic.QueueAnalysis;
import org.quadrix.quadratic.QueueModel;

/** U = Local + Up·G and R = −Up·U⁻¹ over the tree of a compressed G, in the order in which that is stored. */
final class CompressedAnalysis {
    final QueueModel queue;
    final Ordering ordering;
    final Polynomial blocks;
    final QueueBlocks rates;
    final Drift drift;
    final Nested g;

    /** N = −U⁻¹. */
    final Nested sojourn;

    final ErrorOfG error;
    private final QuadraticSolution solution;

    CompressedAnalysis(QueueModel queue, QuadraticSolution solution) {
        StoredSolution stored = StoredSolution.of(solution);
        this.queue = queue;
        this.solution = solution;
        ordering = stored.ordering();
        blocks = stored.polynomial();
        rates = QueueBlocks.recognize(solution.equation(), blocks.a(), blocks.b(), blocks.c(), ordering)
                .orElseThrow(Refusals::neverFalls);
        g = new NestedMatrices().toNested(stored.x());
        var parts = Workers.both(() -> NestedInverse.of(negatedWithReturns(blocks.b())), rates::closedClasses);
        sojourn = parts.first();
        drift = new Drift(parts.second());
        error = new ErrorOfG(rates, drift, g, sojourn);
    }

    QueueAnalysis analysis() {
        Matrix r = queue.up().times(Matrices.inOriginalOrder(Matrices.toMatrix(sojourn), ordering));
        var errors = new QueueAnalysis.Errors(error.largest(), errorOfR(), drift.error(), Double.POSITIVE_INFINITY);
        QueueAnalysis analysis = QueueAnalysis.of(queue, solution, r, drift.value(), drift.recurrence())
                .withErrors(errors);
        return drift.isStable() && queue.local0().isPresent()
                ? analysis.withStationary(new CompressedLevels(this).distribution(r))
                : analysis;
    }

    /** −(block + Up·G). */
    Nested negatedWithReturns(Coefficient block) {
        return new Nesting().combine(block.scaled(-1), blocks.a().scaled(-1), g);
    }

    /** Each column times U, by the caller's blocks. */
    Dense timesU(Dense columns) {
        return blocks.a().times(g.times(columns)).add(1, blocks.b().times(columns));
    }

    /** δR = R·δU·N, and what the inversion has left of U·N + I. */
    private double errorOfR() {
        Dense ones = ones(blocks.order());
        Dense stays = sojourn.times(ones);
        Dense misplaced = blocks.a().times(ones).scale(error.largest() * stays.maxAbs());
        misplaced.add(ErrorOfG.MARGIN, timesU(stays).add(1, ones).abs());
        return blocks.a().times(sojourn.times(misplaced)).maxAbs();
    }
}
