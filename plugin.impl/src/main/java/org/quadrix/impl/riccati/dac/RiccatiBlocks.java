package org.quadrix.impl.riccati.dac;

import java.util.List;
import java.util.Optional;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.correction.Accuracy;
import org.quadrix.impl.riccati.correction.Change;
import org.quadrix.impl.riccati.correction.Correction;
import org.quadrix.impl.riccati.correction.CorrectionEquation;
import org.quadrix.impl.riccati.plant.HiddenModeSearch;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.riccati.plant.Scales;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.solve.Divisible;
import org.quadrix.solve.NotConvergedException;

/**
 * The Riccati equation's share of Algorithm 4 of Kressner, Kürschner and Massei: what is solved at a leaf, and what joins
 * two halves. The paper assumes that every diagonal block has a stabilizing solution, which ordinary plants break. Here a
 * block can use its {@link Ports}. It first does without, which halves the rank of the correction. Where that fails, or
 * gives an X so large that a parent would have to cancel it, the block and all above it use theirs.
 */
final class RiccatiBlocks implements Divisible<Block, Change, Part> {

    /** Diffusion makes X four times larger on a block of twice the order, and bending sixteen times. */
    private static final double NATURAL_GROWTH = 30;

    private final Problem problem;
    private final Accuracy accuracy;
    private final boolean sparing;
    private final RankWatch watch;

    /**
     * Prepares the blocks of a problem.
     *
     * @param accuracy with a guess at the norm of the whole solution, from below
     * @param sparing whether to try without ports at all
     */
    RiccatiBlocks(Problem problem, Accuracy accuracy, boolean sparing, RankWatch watch) {
        this.problem = problem;
        this.accuracy = accuracy;
        this.sparing = sparing;
        this.watch = watch;
    }

    @Override
    public int order(Block block) {
        return block.order();
    }

    @Override
    public Division<Block, Change> divide(Block block) {
        return block.divide(problem.scales(), problem.isTreeLike());
    }

    @Override
    public Part solveDensely(Block block, int start) {
        Scales scales = problem.scales();
        // Diffusion gives a leaf an X of about order²·‖Q‖/(‖A‖‖E‖).
        double natural = NATURAL_GROWTH * Math.pow(block.order(), 2) * scales.q() / (scales.a() * scales.e());
        Optional<Part> bare = sparing && !isWhole(block)
                ? dense(block, false).filter(part -> part.norm() <= Math.max(natural, accuracy.solutionNorm()))
                : Optional.empty();
        return bare.or(() -> dense(block, true)).orElseThrow(() -> failure(block, start));
    }

    @Override
    public Part correct(Block block, int start, Division<Block, Change> division, Part first, Part second) {
        double natural = Math.max(NATURAL_GROWTH * Math.max(first.norm(), second.norm()), accuracy.solutionNorm());
        Optional<Part> bare = isWhole(block) || first.ported() || second.ported()
                ? Optional.empty()
                : corrected(block, start, division, first, second, false).filter(part -> part.norm() <= natural);
        Part part = bare.or(() -> corrected(block, start, division, first, second, true))
                .orElseGet(() -> merged(block, start));
        if (!isWhole(block)) {
            watch.solved(part.x());
        }
        return part;
    }

    @Override
    public Part recover(Block block, int start, NotConvergedException failure) {
        return merged(block, start);
    }

    @Override
    public int largestRecovered() {
        return DenseLimits.SECONDS;
    }

    @Override
    public Footprint footprint(Part part) {
        double order = part.x().rows();

        return new Footprint(
                part.x().leafBlock() == null ? 0 : order * order,
                order * part.x().term().rank());
    }

    @Override
    public double workspace() {
        return (double) Correction.WORKING_COLUMNS * problem.plant().order();
    }

    private Part merged(Block block, int start) {
        Optional<Part> part = block.order() <= DenseLimits.SECONDS ? dense(block, true) : Optional.empty();
        return part.orElseThrow(() -> failure(block, start));
    }

    /** The error for a block that has failed with its ports, unless it shows that the plant has no solution. */
    private NotConvergedException failure(Block block, int start) {
        new HiddenModeSearch(problem, block.equation(), start).refuseIfHidden();
        return new NotConvergedException(
                "Divide and conquer found no solution for a block of " + block.order()
                        + " states. The plant may be too lightly damped for a solution of low rank, or its weights indefinite.",
                Double.NaN);
    }

    private boolean isWhole(Block block) {
        return block.order() == problem.plant().order();
    }

    private static Optional<Part> dense(Block block, boolean ported) {
        return block.using(ported)
                .equation()
                .solveDense()
                .map(x ->
                        new Part(SymmetricNested.leaf(x), x.normFrobenius(), ported, true, "a dense solve", List.of()));
    }

    private Optional<Part> corrected(
            Block whole, int start, Division<Block, Change> division, Part first, Part second, boolean ported) {
        Block block = whole.using(ported);
        Plant plant = block.equation();
        Change change = block.changeFrom(
                division.first().using(first.ported()), division.second().using(second.ported()), division.coupling());
        SymmetricNested x0 = SymmetricNested.blockDiagonal(first.x(), second.x());
        double norm = Math.max(first.norm(), second.norm());
        CorrectionEquation equation = CorrectionEquation.of(plant, x0, change, accuracy.withNormAtLeast(norm));
        Optional<Correction> direct = first.simple() || second.simple() ? equation.solveAtOnce(x0) : Optional.empty();
        // Where RADI stalls, RKSM tends to fill the whole space, so a block that can be merged is left to that.
        Optional<Correction> correction = direct.or(() -> ported && block.order() > DenseLimits.SECONDS
                ? equation.solvePersistently(() -> new HiddenModeSearch(problem, plant, start)
                        .refuseIfHidden(equation.loop().dynamics()))
                : equation.solve());
        return correction.map(found -> new Part(
                stored(x0.plus(found.term())),
                Math.max(norm, found.norm()),
                ported,
                direct.isPresent(),
                found.method(),
                found.history()));
    }

    /** A small block is kept dense where that takes less room. */
    private static SymmetricNested stored(SymmetricNested x) {
        return x.rows() <= Correction.UNCOMPRESSED_UP_TO && x.term().rank() >= x.rows() / 4
                ? SymmetricNested.leaf(x.toDense())
                : x;
    }
}
