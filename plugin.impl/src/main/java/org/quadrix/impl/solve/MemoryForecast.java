package org.quadrix.impl.solve;

import java.util.List;
import org.quadrix.impl.solve.Divisible.Footprint;
import org.quadrix.impl.work.Heap;

/** Refuses a recursion as soon as its ranks show that the levels to come will not fit, since theirs are seldom lower. */
final class MemoryForecast {
    private final Plan<?, ?> plan;
    private final double workspace;
    private double stored;

    MemoryForecast(Plan<?, ?> plan, double workspace) {
        this.plan = plan;
        this.workspace = workspace;
        require(workspace);
    }

    /** Takes in the solutions at one depth. */
    void add(int depth, List<Footprint> solutions) {
        double factors = solutions.stream().mapToDouble(Footprint::factors).sum();
        double entries = solutions.stream().mapToDouble(Footprint::entries).sum();
        stored = factors == 0 ? Math.max(entries, stored) : stored + entries + factors;
        if (depth > 0) {
            // The last term is held twice while it is compressed.
            require(stored + factors / plan.rows(depth) * (plan.rowsAbove(depth) + plan.rows(0)) + workspace);
        }
    }

    private void require(double numbers) {
        Heap.require(numbers, "At order " + plan.rows(0) + ", divide and conquer", "set a larger tolerance");
    }
}
