package org.quadrix.impl.quadratic;

import java.util.Optional;
import java.util.function.Supplier;
import org.quadrix.check.Verdict;
import org.quadrix.impl.check.quadratic.QuadraticCheck;
import org.quadrix.impl.markov.QueueBlocks;
import org.quadrix.impl.markov.QueueReduction;
import org.quadrix.impl.markov.SparseQueue;
import org.quadrix.impl.quadratic.dac.BlockSolver;
import org.quadrix.impl.quadratic.dense.Refusals;
import org.quadrix.impl.solve.Chain;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.solve.Workspace;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.quadratic.QuadraticSolution;

/** Decides what to try: the method that was asked for or that suits the equation, and where it fails, the others. */
record Routes(QuadraticEquation equation, Settings settings, Chain chain) {
    /** With an off-diagonal rank above one in this many rows, compression saves nothing. */
    private static final int ROWS_PER_RANK = 40;

    static final String ASKED = "it was asked for";

    Optional<QuadraticSolution> solve(QuadraticMethod method) {
        return switch (method) {
            case AUTO -> automatically();
            case DENSE -> densely(method, ASKED);
            case DAC ->
                equation.order() <= settings.leafSizeOr(BlockSolver.SMALLEST_LEAF)
                        ? densely(method, ASKED + ", and the equation is a single leaf")
                        : compressed(method, OrderedEquation.of(equation), ASKED);
            case CR -> compressed(method, OrderedEquation.of(equation), ASKED);
        };
    }

    private Optional<QuadraticSolution> automatically() {
        int order = equation.order();
        if (order <= DenseLimits.FASTEST) {
            return densely(QuadraticMethod.DENSE, "the equation is small");
        }
        OrderedEquation ordered = OrderedEquation.of(equation);

        if (ordered.queue().filter(Routes::needsEntrywiseAccuracy).isPresent() && Workspace.QUADRATIC.fits(order)) {
            return densely(
                    QuadraticMethod.DENSE,
                    "it solves a queue without subtraction, so small probabilities keep their digits");
        }
        int rank = ordered.polynomial().offDiagonalRank();
        if (rank > 1 && order > DenseLimits.QUICK) {
            // With a wider band, the search costs little beside an attempt that is bound to fail.
            refuseBy(
                    OscillatingMode.find(ordered.polynomial()).filter(mode -> mode.isConclusive(ordered.polynomial())));
        }
        String reason = "the coefficients have off-diagonal blocks of rank " + rank + " at order " + order;
        return (long) rank * ROWS_PER_RANK > order && Workspace.QUADRATIC.fits(order)
                ? densely(QuadraticMethod.DENSE, reason)
                : compressed(QuadraticMethod.DAC, ordered, reason);
    }

    /** A queue gets that accuracy where it is practical, if a compressed G would lose many digits. */
    private static boolean needsEntrywiseAccuracy(QueueBlocks queue) {
        return queue.up().rows() <= QueueReduction.AFFORDABLE
                && queue.entries().filter(SparseQueue::isStiff).isPresent();
    }

    /**
     * Cyclic reduction follows divide and conquer, which needs a minimal solution of each diagonal block. The dense solver
     * comes last, since it alone needs no diagonal block to be invertible.
     */
    private Optional<QuadraticSolution> compressed(QuadraticMethod method, OrderedEquation ordered, String reason) {
        Optional<QuadraticSolution> solution = attempt(method, ordered, reason);
        if (solution.isPresent() || chain.lackedMemory()) {
            return solution;
        }
        EmptyLines.requireNone(ordered.polynomial(), ordered.ordering());
        int order = equation.order();
        if (order > DenseLimits.QUICK) {
            refuseBy(OscillatingMode.find(ordered.polynomial()));
            if (chain.failures().stream().anyMatch(Refusals::isLikely)) {
                return Optional.empty();
            }
        }
        // Cyclic reduction truncates more than divide and conquer, and cannot mend what that has left inaccurate.
        if (method == QuadraticMethod.DAC
                && order > DenseLimits.QUICK
                && chain.failures().stream().noneMatch(QuadraticCheck::isInaccurate)) {
            solution = attempt(QuadraticMethod.CR, ordered, "it comes next");
        }
        return solution.isEmpty() && order <= DenseLimits.PRACTICAL
                ? densely(QuadraticMethod.DENSE, "it comes next")
                : solution;
    }

    private void refuseBy(Optional<OscillatingMode> mode) {
        if (mode.isPresent()) {
            throw mode.get().refusal();
        }
    }

    private Optional<QuadraticSolution> attempt(QuadraticMethod method, OrderedEquation ordered, String reason) {
        var routes = new StructuredRoutes(ordered, settings);
        return attempt(
                method, reason, method == QuadraticMethod.CR ? routes::cyclicReduction : routes::divideAndConquer);
    }

    private Optional<QuadraticSolution> densely(QuadraticMethod name, String reason) {
        return attempt(name, reason, () -> DenseRoute.solve(equation, settings));
    }

    /** Runs one method and checks its answer. */
    private Optional<QuadraticSolution> attempt(QuadraticMethod name, String reason, Supplier<Answer> method) {
        String why = chain.failures().isEmpty() ? reason : reason + ", after " + chain.causes();
        return chain.attempt(name.label(), () -> {
            Answer answer = method.get();
            Verdict verdict = QuadraticCheck.of(equation, answer.x(), settings);
            if (QuadraticCheck.isOtherSolution(verdict) && !(answer.x() instanceof DenseMatrix)) {
                throw Refusals.likely(verdict.cause().orElseThrow());
            }
            return answer.accepted(equation, verdict, name.label(), why);
        });
    }
}
