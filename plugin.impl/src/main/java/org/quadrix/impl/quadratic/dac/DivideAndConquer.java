package org.quadrix.impl.quadratic.dac;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.quadrix.impl.hodlr.Cuts;
import org.quadrix.impl.hodlr.Memo;
import org.quadrix.impl.hodlr.Nested;
import org.quadrix.impl.hodlr.Term;
import org.quadrix.impl.quadratic.dense.DenseSolution;
import org.quadrix.impl.quadratic.dense.DenseSolver;
import org.quadrix.impl.quadratic.dense.Gap;
import org.quadrix.impl.quadratic.polynomial.Polynomial;
import org.quadrix.impl.work.Heap;
import org.quadrix.impl.work.Settings;
import org.quadrix.impl.work.Workers;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.ProgressListener;

/**
 * Solves each diagonal block, then corrects for the low-rank coupling between them. Equal blocks are solved once. A
 * block that fails is merged into a larger dense one, or avoided by moving the cut at which it ends.
 */
public final class DivideAndConquer {
    private static final int LEAF_ROWS_PER_RANK = 24;
    private static final int SMALLEST_LEAF = 96;
    private static final int LARGEST_MERGED = 200;
    private static final int LARGEST_AVOIDED = 1024;
    private static final int[] CUT_MOVES = {1, -1};

    /** Numbers that a correction holds at its peak, for each row of its window and unit of rank of the coupling. */
    private static final int WORKSPACE = 300;

    private static final int LARGEST_FORESEEN_WINDOW = 2048;

    /** The whole solution and its check need this much more than a subtree does for each row. */
    private static final double HEADROOM = 1.5;

    private final Targets targets;
    private final int order;
    private final int leafSize;
    private final int bandwidth;
    private final ProgressListener progress;
    private final Memo<Polynomial, Solved> done = new Memo<>();
    private final AtomicLong rowsVisited = new AtomicLong();
    private final AtomicLong leafRowsSolved = new AtomicLong();

    /**
     * The solution of a block.
     *
     * @param x the solution
     * @param gap the ring that splits the block's roots
     * @param history the residuals of its last iteration
     */
    public record Solved(Nested x, Gap gap, List<Double> history) {}

    private DivideAndConquer(Polynomial whole, Targets targets, Settings settings, boolean windowed) {
        int rank = whole.offDiagonalRank();
        this.targets = targets;
        order = whole.order();
        leafSize = settings.leafSizeOr(Math.max(SMALLEST_LEAF, LEAF_ROWS_PER_RANK * rank));
        bandwidth = windowed && whole.isPlainSparse() ? Math.max(1, rank) : 0;
        progress = settings.progress();
        double leaf = Math.min(order, leafSize);
        double window = bandwidth > 0 ? Math.min(order, (double) LARGEST_FORESEEN_WINDOW * bandwidth) : order;
        require(Math.max(DenseSolver.ARRAYS * leaf * leaf, order > leafSize ? WORKSPACE * window * rank : 0));
    }

    /**
     * Solves the equation.
     *
     * @param windowed whether corrections of band matrices may be confined to the rows near their cuts
     * @throws BlockFailure if a block fails beyond recovery
     */
    public static Solved solve(Polynomial equation, Targets targets, Settings settings, boolean windowed) {
        return new DivideAndConquer(equation, targets, settings, windowed).solve(equation);
    }

    private Solved solve(Polynomial block) {
        return done.get(block, () -> block.order() <= leafSize ? solveDensely(block) : solveWithRecovery(block));
    }

    private Solved solveWithRecovery(Polynomial block) {
        int middle = Cuts.of(block.order());
        BlockFailure failures;
        try {
            return solve(block, middle);
        } catch (BlockFailure failure) {
            if (block.order() <= LARGEST_MERGED) {
                return solveDensely(block);
            }
            if (!failure.suspects(middle) || failure.order() > LARGEST_AVOIDED) {
                throw failure;
            }
            failures = failure;
        }
        for (int move : CUT_MOVES) {
            try {
                return solve(block, middle + move);
            } catch (BlockFailure failure) {
                failures = failures.and(failure);
            }
        }
        throw failures;
    }

    private Solved solve(Polynomial block, int cut) {
        Polynomial first = block.block(0, cut);
        Polynomial second = block.block(cut, block.order());
        Workers.Both<Solved, Solved> halves = first.equals(second)
                ? new Workers.Both<>(solve(first), solve(first))
                : Workers.both(() -> solve(first), () -> solveAfter(cut, second));
        Solved solved = join(block, halves.first(), halves.second());
        finish(solved);
        return solved;
    }

    private Solved solveAfter(int rows, Polynomial block) {
        try {
            return solve(block);
        } catch (BlockFailure failure) {
            throw failure.shifted(rows);
        }
    }

    private Solved join(Polynomial block, Solved top, Solved bottom) {
        Gap gap = top.gap().intersect(bottom.gap());
        int cut = top.x().rows();
        Window window =
                bandwidth == 0 ? Window.whole(block, cut) : Window.around(block, cut, bandwidth, gap.radius(), targets);
        while (true) {
            Optional<Correction.Result> found = window.correct(top.x(), bottom.x(), gap, targets);
            if (found.isPresent()) {
                Correction.Result correction = found.get();
                Nested x = Nested.node(top.x(), bottom.x(), Term.of(window.from(), correction.term()));
                return new Solved(x, narrowed(gap, correction.gap()), correction.history());
            }
            if (window.isWhole()) {
                throw new BlockFailure(block.order(), null);
            }
            window = window.widened();
        }
    }

    /** The roots that the correction has moved may have left the halves' ring, and then they are the better guide. */
    private Gap narrowed(Gap ofHalves, Gap ofCorrection) {
        Gap common = ofHalves.intersect(ofCorrection);
        return targets.queue() ? Gap.UNIT_CIRCLE : common.width() > 0 ? common : ofCorrection;
    }

    private Solved solveDensely(Polynomial block) {
        try {
            DenseSolution solution = targets.queue()
                    ? DenseSolver.solveQueue(block.toDense())
                    : DenseSolver.solveGeneral(block.toDense());
            leafRowsSolved.addAndGet(block.order());
            Gap gap = targets.queue() ? Gap.UNIT_CIRCLE : solution.gap();
            return new Solved(Nested.leaf(solution.x()), gap, solution.history());
        } catch (NoSolutionException | NotConvergedException failure) {
            throw new BlockFailure(block.order(), failure);
        }
    }

    /** Reports the progress, and gives up early if a subtree without repeats shows that the whole will not fit. */
    private void finish(Solved solved) {
        int rows = solved.x().rows();
        double levels = Math.max(1, Math.ceil(Math.log((double) order / leafSize) / Math.log(2)));
        double visited = rowsVisited.addAndGet(rows) / (levels * order);
        progress.progress("divide and conquer", Math.min(1, Math.max(visited, (double) rows / order)));
        if (rows >= 16 * leafSize && leafRowsSolved.get() >= rows) {
            require(HEADROOM * numbers(solved.x()) * order / rows);
        }
    }

    private static double numbers(Nested x) {
        return x.isLeaf()
                ? (double) x.rows() * x.rows()
                : numbers(x.first())
                        + numbers(x.second())
                        + 2.0 * x.storedTerm().u().rows() * x.storedTerm().rank();
    }

    private void require(double numbers) {
        Heap.require(numbers, "Divide and conquer on this equation of order " + order, "set a larger tolerance");
    }
}
