package org.quadrix.impl.riccati.dac;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.quadrix.impl.riccati.dac.Plan.Node;
import org.quadrix.impl.riccati.plant.Candidate;
import org.quadrix.impl.riccati.plant.Effort;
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

    /** The least that a solve stores for each state of each distinct block, and works with for each state. */
    private static final int STORED_COLUMNS = 16;

    private static final int WORKING_COLUMNS = 100;

    /** A forecast of the norm that cost more than this factor in accuracy is dropped, and the solve repeated. */
    private static final double OVERSHOOT = 8;

    /** A term of this order or more, whose rank is this share of it, has gained nothing from its form. */
    private static final int COMPRESSED_FROM = 384;

    private static final double FULL_RANK = 0.8;

    private final Problem problem;
    private final Settings settings;
    private final Effort effort;
    private final boolean sparing;
    private final Plan plan;
    private final long work;
    private final AtomicLong done = new AtomicLong();
    private double forecast;

    private DivideAndConquer(Problem problem, Settings settings, Effort effort) {
        this.effort = effort;
        sparing = effort != Effort.CAREFUL && sparesPorts(problem.plant());
        this.problem = problem;
        this.settings = settings;
        int order = problem.plant().order();
        Memory.require("dac", order, (double) WORKING_COLUMNS * order);
        int leafSize =
                settings.leafSizeOr(Math.max(LEAF_SIZE, 8 * problem.plant().a().offDiagonalRank()));
        Memory.require("dac", order, 45 * Math.pow(Math.min(leafSize, order), 2));
        Workers.Both<Plan, Double> ahead = Workers.both(
                () -> Plan.of(problem.plant(), problem.scales(), leafSize),
                () -> NormForecast.of(problem.plant(), problem.scales()));
        plan = ahead.first();
        forecast = ahead.second();
        work = plan.states();
        Memory.require("dac", order, (double) WORKING_COLUMNS * order + (double) STORED_COLUMNS * work);
    }

    /**
     * Solves a problem.
     *
     * @throws NoSolutionException if a block shows that there is no solution
     * @throws NotConvergedException if a correction fails otherwise
     */
    public static Candidate solve(Problem problem, Settings settings, Effort effort) {
        return new DivideAndConquer(problem, settings, effort).solve();
    }

    /** Whether blocks try to do without ports. They don't if Q weighs so few states that it may miss their unstable modes. */
    public static boolean sparesPorts(Plant plant) {
        return !plant.q().isSparse() || plant.q().sparse().occupiedRows().length >= plant.order() / 4;
    }

    private Candidate solve() {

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
        double stored = 0;
        for (int depth = plan.levels().size() - 1; depth >= 0; depth--) {
            below = solveLevel(plan.levels().get(depth), below);
            List<Part> parts = below.stream().flatMap(Optional::stream).toList();
            double terms = parts.stream().mapToDouble(Part::termEntries).sum();
            double dense = parts.stream().mapToDouble(Part::denseEntries).sum();
            // Dense blocks take the place of their halves.
            stored = terms + (terms == 0 ? Math.max(dense, stored) : dense + stored);
            requireRoom(stored, terms / plan.states(depth));
        }
        return below.get(0)
                .orElseThrow(() -> BlockSolver.failure(problem.plant().order()));
    }

    /** Refuses as soon as the ranks so far show that the levels to come will not fit, since theirs are seldom lower. */
    private void requireRoom(double stored, double rank) {
        int order = problem.plant().order();
        long left = work - done.get();
        if (left > 0) {
            Memory.require("dac", order, stored + rank * left + (WORKING_COLUMNS + rank) * order);
        }
    }

    private List<Optional<Part>> solveLevel(List<Node> nodes, List<Optional<Part>> below) {
        Part[] parts = new Part[nodes.size()];
        Workers.forEach(parts.length, index -> {
            Node node = nodes.get(index);
            solveNode(node, below).ifPresent(part -> parts[index] = node.isLeaf() ? part : compressed(part));
            settings.progress()
                    .progress(
                            "divide and conquer",
                            (double) done.addAndGet(node.block().order()) / work);
        });
        return Arrays.stream(parts).map(Optional::ofNullable).toList();
    }

    private Part compressed(Part part) {
        int order = part.x().rows();
        boolean full = part.x().leafBlock() != null || part.x().term().rank() > FULL_RANK * order;
        if (effort == Effort.TENTATIVE
                && full
                && order >= COMPRESSED_FROM
                && order < problem.plant().order()) {
            throw new NotConvergedException(
                    "The solution of a block of " + order + " states has no low rank.", Double.NaN);
        }
        return part;
    }

    private Optional<Part> solveNode(Node node, List<Optional<Part>> below) {
        BlockSolver solver = new BlockSolver(problem, settings, sparing, forecast);
        Block.Division division = node.division();
        if (division == null) {
            return solver.leaf(node);
        }
        Optional<Part> first = below.get(node.first());
        Optional<Part> second = below.get(node.second());
        return first.isPresent() && second.isPresent()
                ? solver.join(node, division, first.get(), second.get())
                : solver.merged(node);
    }
}
