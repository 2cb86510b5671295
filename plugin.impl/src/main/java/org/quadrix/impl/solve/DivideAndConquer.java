package org.quadrix.impl.solve;

import java.util.List;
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
    }

    /**
     * Solves the whole equation.
     *
     * @throws NotConvergedException if a block fails, and no block above it recovers
     */
    public S solve(ProgressListener progress) {
        MemoryForecast memory = new MemoryForecast(plan, equation.workspace());
        double work = (double) plan.rowsAbove(plan.levels().size());
        AtomicLong done = new AtomicLong();
        List<Outcome<S>> level = List.of();
        for (int depth = plan.levels().size() - 1; depth >= 0; depth--) {
            List<Outcome<S>> below = level;
            level = Workers.map(plan.levels().get(depth), node -> {
                Outcome<S> outcome = attempt(node, below);
                progress.progress("divide and conquer", done.addAndGet(node.order()) / work);
                return outcome;
            });
            memory.add(
                    depth,
                    level.stream()
                            .flatMap(outcome -> Stream.ofNullable(outcome.solution()))
                            .map(equation::footprint)
                            .toList());
        }
        return level.get(0).get();
    }

    private S solve(Node<B, C> node, List<Outcome<S>> below) {
        var division = node.division();
        if (division == null) {
            return equation.solveDensely(node.block(), node.start());
        }
        Outcome<S> first = below.get(node.first());
        Outcome<S> second = below.get(node.second());
        NotConvergedException failure = first.failure() != null ? first.failure() : second.failure();
        return failure == null
                ? equation.correct(node.block(), node.start(), division, first.get(), second.get())
                : equation.recover(node.block(), node.start(), failure);
    }

    private Outcome<S> attempt(Node<B, C> node, List<Outcome<S>> below) {
        try {
            return new Outcome<>(solve(node, below), null);
        } catch (NotConvergedException failure) {
            if (2L * node.order() > equation.largestRecovered()) {
                throw failure;
            }
            return new Outcome<>(null, failure);
        }
    }

    /** How many distinct blocks there are on how many levels, in words. */
    public String describe() {
        int blocks = plan.levels().stream().mapToInt(List::size).sum();
        return blocks == 1
                ? "one leaf"
                : blocks + " distinct blocks on " + plan.levels().size() + " levels";
    }
}
