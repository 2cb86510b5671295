package org.quadrix.impl.solve;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.solve.Plan.Node;
import org.quadrix.impl.work.Workers;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.ProgressListener;

/**
 * Algorithms 4 and 6 of Kressner, Kürschner and Massei, <i>Low-rank updates and divide-and-conquer methods for quadratic
 * matrix equations</i>: solves each diagonal block, then corrects for their coupling.
 *
 * <p>It departs from the paper in three ways. It goes level by level from the leaves up, so that equal blocks are solved
 * once and the others side by side. It does not recompress X. And a block may fail, which the paper rules out by
 * assumption: its parent then does without it.
 */
public final class DivideAndConquer<B, C, S> {
    private final Divisible<B, C, S> equation;
    private final Plan<B, C> plan;
    private final int blocks;

    /** The blocks that are solved, until their parents are. */
    private final Map<Node<B, C>, Outcome<S>> outcomes = Collections.synchronizedMap(new IdentityHashMap<>());

    /** The solution of a block, or else its failure. */
    private record Outcome<S>(
            @Nullable S solution, @Nullable NotConvergedException failure) {
        S get() {
            if (failure != null) {
                throw failure;
            }
            return Objects.requireNonNull(solution);
        }
    }

    /** Divides an equation down to leaves of at most this order. */
    public DivideAndConquer(Divisible<B, C, S> equation, B whole, int leafSize) {
        this.equation = equation;
        this.plan = Plan.of(equation, whole, leafSize);
        blocks = plan.levels().stream().mapToInt(List::size).sum();
    }

    /**
     * Solves the whole equation, once.
     *
     * @param trial the largest order of one block that is solved before all others, so that a hopeless equation ends soon
     * @throws NotConvergedException if a block fails, and no block above it recovers
     */
    public S solve(int trial, ProgressListener progress) {
        MemoryForecast memory = new MemoryForecast(plan, equation.workspace());
        plan.firstSubtree(trial).forEach(level -> Workers.map(level, this::outcome));
        double work = (double) plan.rowsAbove(plan.levels().size());
        AtomicLong done = new AtomicLong();
        for (int depth = plan.levels().size() - 1; depth >= 0; depth--) {
            List<Node<B, C>> level = plan.levels().get(depth);

            List<Outcome<S>> solved = Workers.map(level, node -> {
                Outcome<S> outcome = outcome(node);

                progress.progress("divide and conquer", done.addAndGet(node.order()) / work);
                return outcome;
            });
            level.forEach(node -> plan.halves(node).forEach(outcomes::remove));
            plan.forgetBelow(depth);
            memory.add(
                    depth,
                    solved.stream()
                            .flatMap(outcome -> Stream.ofNullable(outcome.solution()))
                            .map(equation::footprint)
                            .toList());
        }
        return outcome(plan.levels().get(0).get(0)).get();
    }

    private S solve(Node<B, C> node) {
        var division = node.division();
        if (division == null) {
            return equation.solveDensely(node.block(), node.start());
        }
        Outcome<S> first = outcome(plan.halves(node).get(0));
        Outcome<S> second = outcome(plan.halves(node).get(1));
        NotConvergedException failure = first.failure() != null ? first.failure() : second.failure();
        return failure == null
                ? equation.correct(node.block(), node.start(), division, first.get(), second.get())
                : equation.recover(node.block(), node.start(), failure);
    }

    private Outcome<S> outcome(Node<B, C> node) {
        Outcome<S> outcome = outcomes.get(node);
        if (outcome == null) {
            outcome = attempt(node);
            outcomes.put(node, outcome);
        }
        return outcome;
    }

    private Outcome<S> attempt(Node<B, C> node) {
        try {
            return new Outcome<>(solve(node), null);
        } catch (NotConvergedException failure) {
            if (2L * node.order() > equation.largestRecovered()) {
                throw failure;
            }
            return new Outcome<>(null, failure);
        }
    }

    /** How many distinct blocks there are on how many levels, in words. */
    public String describe() {
        return blocks == 1
                ? "one leaf"
                : blocks + " distinct blocks on " + plan.levels().size() + " levels";
    }
}
