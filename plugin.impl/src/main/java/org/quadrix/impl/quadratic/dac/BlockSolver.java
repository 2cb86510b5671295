package org.quadrix.impl.quadratic.dac;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrix.impl.hodlr.Cuts;
import org.quadrix.impl.hodlr.Nested;
import org.quadrix.impl.hodlr.Term;
import org.quadrix.impl.quadratic.dense.DenseQuadratic;
import org.quadrix.impl.quadratic.dense.DenseSolution;
import org.quadrix.impl.quadratic.dense.DenseSolver;
import org.quadrix.impl.quadratic.dense.Refusals;
import org.quadrix.impl.solve.DivideAndConquer;
import org.quadrix.impl.solve.Divisible;
import org.quadrix.impl.solve.Workspace;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.spectrum.Annulus;
import org.quadrix.impl.structure.polynomial.Polynomial;
import org.quadrix.impl.work.Settings;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.SolverException;

/**
 * Algorithm 6 of Kressner, Kürschner and Massei: what {@link DivideAndConquer} does with a block of a quadratic equation.
 *
 * <p>It departs from the paper in three ways. It inverts no A. It moves a cut that would leave a singular block. And for
 * a band it confines each correction to the {@link Window} in which that matters.
 */
public final class BlockSolver implements Divisible<Polynomial, Integer, BlockSolver.Solved> {
    /** Below this order, a dense solve is faster than a correction of rank one. */
    public static final int SMALLEST_LEAF = 96;

    /** A correction's spaces have about this many vectors for each unit of rank, and a smaller block would not hold them. */
    private static final int LEAF_ROWS_PER_RANK = 24;

    /** Numbers that a correction holds at its peak, for each row of its window and unit of rank of the coupling. */
    private static final int WORKSPACE = 300;

    /** The rows of a usual window for each unit of bandwidth, for the forecast of memory. */
    private static final int FORESEEN_WINDOW = 2048;

    private final Polynomial whole;
    private final Tolerances tolerances;
    private final int rank;
    private final int leafSize;

    /**
     * The solution of a block.
     *
     * @param x the solution
     * @param gap the ring that splits the block's roots
     * @param history the residuals of its last iteration
     */
    public record Solved(Nested x, Annulus gap, List<Double> history) {}

    private BlockSolver(Polynomial whole, Tolerances tolerances, Settings settings) {
        this.whole = whole;
        this.tolerances = tolerances;
        rank = Math.max(1, whole.offDiagonalRank());
        leafSize = settings.leafSizeOr(Math.max(SMALLEST_LEAF, LEAF_ROWS_PER_RANK * rank));
    }

    /** Solves the whole equation. */
    public static Solved solve(Polynomial equation, Tolerances tolerances, Settings settings) {
        var blocks = new BlockSolver(equation, tolerances, settings);
        return new DivideAndConquer<>(blocks, equation, blocks.leafSize).solve(0, settings.progress());
    }

    @Override
    public int order(Polynomial block) {
        return block.order();
    }

    /** Cuts near the middle, but not between a row and its largest entry of B, without which it may be empty. */
    @Override
    public Division<Polynomial, Integer> divide(Polynomial block) {
        int middle = Cuts.of(block.order());
        int cut = IntStream.of(middle, middle + 1, middle - 1)
                .filter(row ->
                        row > 0 && row < block.order() && !severs(block.b().sparse(), row))
                .findFirst()
                .orElse(middle);
        return new Division<>(block.block(0, cut), block.block(cut, block.order()), cut);
    }

    private static boolean severs(Sparse b, int cut) {
        double across = Math.min(Math.abs(b.get(cut - 1, cut)), Math.abs(b.get(cut, cut - 1)));
        return across > Math.min(Math.abs(b.get(cut - 1, cut - 1)), Math.abs(b.get(cut, cut)));
    }

    @Override
    public Solved solveDensely(Polynomial block, int start) {
        try {
            DenseSolution solution = solveDensely(block);
            return new Solved(
                    Nested.leaf(solution.x()),
                    tolerances.queue() ? Annulus.UNIT_CIRCLE : solution.gap(),
                    solution.history());
        } catch (NoSolutionException refusal) {
            throw refusal.eigenvalue().isPresent()
                    ? blame(start, start + block.order())
                    : new NotConvergedException(
                            "A diagonal block of order " + block.order() + " is singular.", Double.NaN);
        }
    }

    private DenseSolution solveDensely(Polynomial block) {
        DenseQuadratic equation = DenseQuadratic.of(block);
        return tolerances.queue() ? DenseSolver.solveQueue(equation) : DenseSolver.solveGeneral(equation);
    }

    /** Rows whose roots have no gap owe that to their cuts, unless it stays so when both cuts move an odd way out. */
    private SolverException blame(int from, int to) {
        int margin = (to - from) / 4 | 1;
        String rows = "a diagonal block of order " + (to - from) + " has no minimal solution";
        try {
            solveDensely(whole.block(Math.max(0, from - margin), Math.min(whole.order(), to + margin)));
            return new NotConvergedException("Where it is cut, " + rows + ".", Double.NaN);
        } catch (NoSolutionException refusal) {
            return Refusals.likely(rows + ", wherever it is cut");
        }
    }

    @Override
    public Solved correct(
            Polynomial block, int start, Division<Polynomial, Integer> division, Solved top, Solved bottom) {
        Annulus gap = top.gap().intersect(bottom.gap());
        Window window = whole.isPlainSparse()
                ? Window.around(block, division.coupling(), rank, gap.radius(), tolerances)
                : Window.whole(block, division.coupling());
        for (; ; window = window.widened()) {
            Optional<Correction.Result> found = window.correct(top.x(), bottom.x(), gap, tolerances);
            if (found.isPresent() && window.holds(found.get().term(), rank, tolerances.negligible(gap.radius()))) {
                Nested x = Nested.node(
                        top.x(), bottom.x(), Term.of(window.from(), found.get().term()));
                return new Solved(
                        x,
                        tolerances.queue() ? gap : gap.intersect(found.get().gap()),
                        found.get().history());
            }
            if (window.isWhole()) {
                throw new NotConvergedException(
                        "The correction of a block of order " + block.order() + " did not converge.", Double.NaN);
            }
        }
    }

    @Override
    public Solved recover(Polynomial block, int start, NotConvergedException failure) {
        throw failure;
    }

    /** None: the cuts are chosen with care, and an equation without a gap is refused at its first leaf. */
    @Override
    public int largestRecovered() {
        return 0;
    }

    @Override
    public Footprint footprint(Solved solution) {
        Nested x = solution.x();
        return new Footprint(
                x.isLeaf() ? (double) x.rows() * x.rows() : 0,
                2.0 * x.storedTerm().u().rows() * x.storedTerm().rank());
    }

    @Override
    public double workspace() {
        double leaf = Math.min(whole.order(), leafSize);
        double window =
                Math.min(whole.order(), whole.isPlainSparse() ? (double) FORESEEN_WINDOW * rank : whole.order());
        return Math.max(Workspace.QUADRATIC.numbers(leaf), whole.order() > leafSize ? WORKSPACE * window * rank : 0);
    }
}
