package org.quadrix.impl.riccati.dac;

import java.util.List;
import java.util.Optional;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.check.Diagnosis;
import org.quadrix.impl.riccati.correction.Accuracy;
import org.quadrix.impl.riccati.correction.Change;
import org.quadrix.impl.riccati.correction.Correction;
import org.quadrix.impl.riccati.correction.CorrectionEquation;
import org.quadrix.impl.riccati.dac.Plan.Node;
import org.quadrix.impl.riccati.plant.FewInputs;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.riccati.plant.Scales;
import org.quadrix.impl.work.Settings;
import org.quadrix.solve.NotConvergedException;

/**
 * Solves one block from the solutions of its halves. It first does without ports, which halves the rank of the
 * correction. Where that fails, or gives an X so large that a parent would have to cancel it, the block and all above it
 * use their ports.
 *
 * @param sparing whether to try without ports at all
 * @param forecast a guess at the norm of the whole solution, from below
 */
record BlockSolver(Problem problem, Settings settings, boolean sparing, double forecast) {
    /** A block up to this order whose halves or correction fail is solved densely instead. */
    private static final int MERGED_UP_TO = 1024;

    /** Diffusion makes X four times larger on a block of twice the order, and bending sixteen times. */
    private static final double NATURAL_GROWTH = 30;

    /** The same for a leaf, relative to order²·‖Q‖/(‖A‖‖E‖). */
    private static final double NATURAL_LEAF = 30;

    /** Empty if no solution was found, but the parent is small enough to do without. */
    Optional<Part> leaf(Node node) {
        Scales scales = problem.scales();
        double natural = NATURAL_LEAF * Math.pow(node.block().order(), 2) * scales.q() / (scales.a() * scales.e());
        Optional<Part> bare = sparing && !isWhole(node)
                ? dense(node, false).filter(part -> part.norm() <= Math.max(natural, forecast))
                : Optional.empty();
        return bare.or(() -> merged(node));
    }

    /** Corrects the block diagonal of two solutions for the coupling between their blocks. Empty as for a leaf. */
    Optional<Part> join(Node node, Block.Division division, Part first, Part second) {

        double natural = Math.max(NATURAL_GROWTH * Math.max(first.norm(), second.norm()), forecast);
        Optional<Part> bare = isWhole(node) || first.ported() || second.ported()
                ? Optional.empty()
                : corrected(node, division, first, second, false).filter(part -> part.norm() <= natural);
        return bare.or(() -> corrected(node, division, first, second, true)).or(() -> merged(node));
    }

    /** Solves a block with its ports densely, if it is small. Empty as for a leaf. */
    Optional<Part> merged(Node node) {
        int order = node.block().order();
        Optional<Part> part = node.isLeaf() || order <= MERGED_UP_TO ? dense(node, true) : Optional.empty();
        if (part.isEmpty()) {
            new Diagnosis(problem, node.block().equation(), node.start()).refuseIfHidden();
            if (order > MERGED_UP_TO / 2) {
                throw failure(order);
            }
        }
        return part;
    }

    static NotConvergedException failure(int order) {
        return new NotConvergedException(
                "Divide and conquer found no solution for a block of " + order
                        + " states. The plant may be too lightly damped for a solution of low rank, or its weights indefinite.",
                Double.NaN);
    }

    private boolean isWhole(Node node) {
        return node.block().order() == problem.plant().order();
    }

    private static Optional<Part> dense(Node node, boolean ported) {
        return node.block()
                .using(ported)
                .equation()
                .solveDense()
                .map(x -> new Part(SymmetricNested.leaf(x), x.normFrobenius(), ported, "a dense solve", List.of()));
    }

    private Optional<Part> corrected(Node node, Block.Division division, Part first, Part second, boolean ported) {
        Block block = node.block().using(ported);
        Plant plant = block.equation();
        Change change = block.changeFrom(
                division.first().using(first.ported()), division.second().using(second.ported()), division.coupling());
        SymmetricNested x0 = SymmetricNested.blockDiagonal(first.x(), second.x());
        double norm = Math.max(first.norm(), second.norm());
        Accuracy accuracy = new Accuracy(problem.scales(), settings.tolerance(), Math.max(norm, forecast));
        CorrectionEquation equation = CorrectionEquation.of(plant, x0, change, accuracy);
        Optional<Correction> correction = ported
                ? equation.solve(() -> new Diagnosis(problem, plant, node.start())
                        .refuseIfHidden(equation.loop().dynamics()))
                : equation.attempt();
        return correction.map(found -> new Part(
                stored(x0.plus(found.term()), plant),
                Math.max(norm, found.norm()),
                ported,
                found.method(),
                found.history()));
    }

    /** A small block is kept dense where that takes less room, unless many inputs will have it factored again and again. */
    private static SymmetricNested stored(SymmetricNested x, Plant plant) {
        int flatFrom = plant.inputs() instanceof FewInputs ? x.rows() / 4 : x.rows() / 2;
        return x.rows() <= Correction.DENSE_UP_TO && x.term().rank() >= flatFrom
                ? SymmetricNested.leaf(x.toDense())
                : x;
    }
}
