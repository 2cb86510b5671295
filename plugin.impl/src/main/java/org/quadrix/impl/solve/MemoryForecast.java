package org.quadrix.impl.solve;

import java.util.List;
import org.quadrix.impl.solve.Divisible.Footprint;
import org.quadrix.impl.work.Heap;

/** Refuses a recursion as soon as its ranks show that the levels to come will not fit, since theirs are seldom lower. */
public final class MemoryForecast {
    /** Ranks rise with the order, and the check holds factorizations of its own. The gallery takes up to this multiple. */
    private static final double GROWTH = 2;

    /** The numbers for each row and level that are expected before any rank is known. */
    private static final int USUAL_RANK = 80;

    private final Plan<?, ?> plan;
    private final double workspace;
    private double stored;

    MemoryForecast(Plan<?, ?> plan, double workspace) {
        this.plan = plan;
        this.workspace = workspace;
        requireStart(plan.rows(0), plan.levels().size(), workspace, "set a larger tolerance");
    }

    /** Refuses a recursion of this many levels unless its workspace fits, before any rank is known. */
    public static void requireStart(long order, double levels, double workspace, String advice) {
        require(order, workspace, usual(order, levels, workspace), advice);
    }

    private static double usual(long order, double levels, double workspace) {
        return workspace + USUAL_RANK * levels * order;
    }

    /** Takes in the solutions at one depth. */
    void add(int depth, List<Footprint> solutions) {
        double factors = solutions.stream().mapToDouble(Footprint::factors).sum();
        double entries = solutions.stream().mapToDouble(Footprint::entries).sum();
        stored = factors == 0 ? Math.max(entries, stored) : stored + entries + factors;
        if (depth > 0 && factors > 0) {
            // The last term is held twice while it is compressed.
            double least = stored + factors / plan.rows(depth) * (plan.rowsAbove(depth) + plan.rows(0)) + workspace;
            // The lowest levels have the lowest ranks, and know nothing of the workspace that higher ones bring.
            double expected = Math.max(least, usual(plan.rows(0), plan.levels().size(), workspace));
            require(plan.rows(0), least, expected, "set a larger tolerance");
        }
    }

    private static void require(long order, double least, double expected, String advice) {
        Heap.require(least, GROWTH * expected, "At order " + order + ", divide and conquer", advice);
    }
}
