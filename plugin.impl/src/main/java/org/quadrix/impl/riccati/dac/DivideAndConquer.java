package org.quadrix.impl.riccati.dac;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.check.Diagnosis;
import org.quadrix.impl.riccati.correction.Accuracy;
import org.quadrix.impl.riccati.correction.Correction;
import org.quadrix.impl.riccati.correction.CorrectionEquation;
import org.quadrix.impl.riccati.dac.Plan.Node;
import org.quadrix.impl.riccati.plant.Candidate;
import org.quadrix.impl.riccati.plant.FewInputs;
import org.quadrix.impl.riccati.plant.Memory;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.work.Settings;
import org.quadrix.impl.work.Workers;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;

/**
 * Solves AᵀXE + EᵀXA − EᵀXFXE + Q = 0 for its stabilizing solution when the coefficients have off-diagonal blocks of low
 * rank. It solves the diagonal blocks, then corrects for the coupling between them, level by level from the leaves up.
 */
public final class DivideAndConquer {
    private static final int LEAF_SIZE = 64;

    /** A block up to this order whose halves or correction fail is solved densely instead. */
    private static final int MERGED_UP_TO = 1024;

    /** The least that a solve stores for each state of each distinct block, and works with for each state. */
    private static final int STORED_COLUMNS = 16;

    private static final int WORKING_COLUMNS = 100;

    /** A forecast of the norm that cost more than this factor in accuracy is dropped, and the solve repeated. */
    private static final double OVERSHOOT = 8;

    /** A block's solution, with about its norm and how it was found. */
    private record Part(SymmetricNested x, double norm, String method, List<Double> history) {}

    private final Problem problem;
    private final Settings settings;
    private final Plan plan;
    private final long work;
    private final AtomicLong done = new AtomicLong();
    private double forecast;

    private DivideAndConquer(Problem problem, Settings settings) {
        this.problem = problem;
        this.settings = settings;
        int order = problem.plant().order();
        Memory.require("dac", order, (double) WORKING_COLUMNS * order);
        int leafSize =
                settings.leafSizeOr(Math.max(LEAF_SIZE, 8 * problem.plant().a().offDiagonalRank()));
        Memory.require("dac", order, 45 * Math.pow(Math.min(leafSize, order), 2));
        plan = Plan.of(problem.plant(), problem.scales(), leafSize);
        work = plan.states();
        Memory.require("dac", order, (double) WORKING_COLUMNS * order + (double) STORED_COLUMNS * work);
    }

    /**
     * Solves a problem.
     *
     * @throws NoSolutionException if a block shows that there is no solution
     * @throws NotConvergedException if a correction fails otherwise
     */
    public static Candidate solve(Problem problem, Settings settings) {
        return new DivideAndConquer(problem, settings).solve();
    }

    private Candidate solve() {
        forecast = NormForecast.of(problem.plant(), problem.scales());
        Part whole = solveLevels();
        double tolerance = settings.tolerance();
        if (problem.scales().aim(tolerance, forecast)
                > OVERSHOOT * problem.scales().aim(tolerance, whole.norm())) {
            forecast = 0;
            whole = solveLevels();
        }
        long blocks = plan.levels().stream().mapToLong(List::size).sum();
        String detail = blocks == 1
                ? "one leaf"
                : blocks + " distinct blocks on " + plan.levels().size() + " levels, the last by " + whole.method();
        return new Candidate(whole.x(), detail, whole.history());
    }

    private Part solveLevels() {
        done.set(0);
        List<Optional<Part>> below = List.of();
        for (int depth = plan.levels().size() - 1; depth >= 0; depth--) {
            below = solveLevel(plan.levels().get(depth), below);
        }
        return below.get(0).orElseThrow(() -> failure(plan.levels().get(0).get(0)));
    }

    private List<Optional<Part>> solveLevel(List<Node> nodes, List<Optional<Part>> below) {
        Part[] parts = new Part[nodes.size()];
        Workers.forEach(parts.length, index -> {
            Node node = nodes.get(index);
            solveNode(node, below).ifPresent(part -> parts[index] = part);
            settings.progress()
                    .progress(
                            "divide and conquer",
                            (double) done.addAndGet(node.block().order()) / work);
        });
        return Arrays.stream(parts).map(Optional::ofNullable).toList();
    }

    /** Empty if the block has no solution that could be found, but its parent is small enough to do without. */
    private Optional<Part> solveNode(Node node, List<Optional<Part>> below) {
        Plant plant = node.block().equation();
        Optional<Part> part = Optional.empty();
        if (!node.isLeaf()) {
            part = below.get(node.first())
                    .flatMap(first -> below.get(node.second()).flatMap(second -> join(node, plant, first, second)));
        }
        if (part.isEmpty() && (node.isLeaf() || plant.order() <= MERGED_UP_TO)) {
            part = plant.solveDense()
                    .map(x -> new Part(SymmetricNested.leaf(x), x.normFrobenius(), "a dense solve", List.of()));
        }
        if (part.isEmpty()) {
            new Diagnosis(problem, plant, node.start()).refuseIfHidden();
            if (plant.order() > MERGED_UP_TO / 2) {
                throw failure(node);
            }
        }
        return part;
    }

    /** Corrects the block diagonal of two solutions for the coupling between their blocks. */
    private Optional<Part> join(Node node, Plant plant, Part first, Part second) {
        SymmetricNested x0 = SymmetricNested.blockDiagonal(first.x(), second.x());
        double norm = Math.max(first.norm(), second.norm());
        Accuracy accuracy = new Accuracy(problem.scales(), settings.tolerance(), Math.max(norm, forecast));
        CorrectionEquation equation = CorrectionEquation.of(
                plant, x0, node.block().divide(node.cut(), problem.scales()).coupling(), accuracy);
        Optional<Correction> correction = equation.solve(() -> new Diagnosis(problem, plant, node.start())
                .refuseIfHidden(equation.loop().dynamics()));
        return correction.map(found -> new Part(
                stored(x0.plus(found.term()), plant), Math.max(norm, found.norm()), found.method(), found.history()));
    }

    /** A small block is kept dense where that takes less room, unless many inputs will have it factored again and again. */
    private static SymmetricNested stored(SymmetricNested x, Plant plant) {
        int flatFrom = plant.inputs() instanceof FewInputs ? x.rows() / 4 : x.rows() / 2;
        return x.rows() <= Correction.DENSE_UP_TO && x.term().rank() >= flatFrom
                ? SymmetricNested.leaf(x.toDense())
                : x;
    }

    private static NotConvergedException failure(Node node) {
        return new NotConvergedException(
                "Divide and conquer found no solution for a block of "
                        + node.block().order()
                        + " states. The plant may be too lightly damped for a solution of low rank, or its weights indefinite.",
                Double.NaN);
    }
}
