package org.quadrix.impl.iterate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.quadrix.impl.dense.Arena;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.KrylovBasis;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Resolvent;
import org.quadrix.impl.system.Shift;
import org.quadrix.impl.work.Stall;

/**
 * The loop of every ADI iteration: choose a few shifts for the residual, factor at each, and take its steps. See Benner,
 * Kürschner and Saak, <i>Self-generating and efficient shift parameters in ADI methods for large Lyapunov and Sylvester
 * equations</i>.
 */
public final class Adi {
    /** Shifts that may pass without progress. Far-from-normal loops grow for some tens before they shrink. */
    private static final int PATIENCE = 50;

    /** Solves take four real columns for the price of one, or two complex ones. */
    private static final int LANES = 4;

    /** A plan that has not done its work after this many passes has missed some mode. */
    private static final int CYCLES = 4;

    /** The planned shifts between two looks at the residual. */
    private static final int PLANNED_BATCH = 8;

    private static final long SEED = 0x5eed;

    private final int repeats;
    private final BooleanSupplier finished;
    private final ResidualShifts chooser;
    private final List<Shift> shifts = new ArrayList<>();
    private Stall stall = new Stall(PATIENCE);
    private int steps;
    private int planned;

    /** What an iteration does with a shift. */
    @FunctionalInterface
    public interface Step {
        /** Takes one step, and returns the result of its shifted solve, which may lie in the arena. */
        Dense take(Resolvent resolvent, Arena room);
    }

    /** An iteration that takes this many steps with each shift. */
    public Adi(int repeats) {
        this(repeats, () -> false);
    }

    /** The same for one that may leave a round after any of its shifts. */
    public Adi(int repeats, BooleanSupplier finished) {
        this.repeats = repeats;
        this.finished = finished;
        chooser = new ResidualShifts(repeats);
    }

    /**
     * The columns of B at length 1, and behind them at least one standard normal vector. That holds every mode, so the shifts
     * which remove it also reach the slow modes that are slight in B but heavy in its cost, and unstable ones that B misses.
     */
    public static Dense withProbes(Dense b) {
        return Dense.beside(
                KrylovBasis.normalized(b),
                Dense.random(b.rows(), b.columns() % 2 == 0 ? 2 : LANES - b.columns() % LANES, SEED));
    }

    /**
     * Takes the steps of a few shifts. Those that are planned for the loop come first, and are gone through again if rounding
     * has left them beside their modes. Others are chosen for the residual with this factor.
     */
    public void round(Dynamics loop, Dense residual, Step step) {
        List<Shift> plan = loop.planned();
        if (planned < CYCLES * plan.size()) {

            int from = planned % plan.size();
            List<Shift> batch = plan.subList(from, Math.min(from + PLANNED_BATCH, plan.size()));
            take(loop, batch, 1, step);
            planned += batch.size();
            steps = 0;
            forgetProgress();
        } else {
            take(loop, chooser.next(loop, residual), repeats, step);
        }
    }

    private void take(Dynamics loop, List<Shift> batch, int times, Step step) {
        loop.forEachWhile(batch, resolvent -> {
            for (int repeat = 1; repeat <= times; repeat++) {
                try (Arena room = new Arena()) {
                    Dense solved = step.take(resolvent, room);
                    if (repeat == times) {
                        chooser.remember(solved);
                    }
                }
            }
            shifts.add(resolvent.shift());
            steps += times * resolvent.shift().count();
            return !finished.getAsBoolean();
        });
    }

    /**
     * A round that overwrites a block with its Cayley transforms. It shows each step's resolvent and shifted solve to an
     * observer, who must copy what it keeps.
     */
    public void shrink(Dynamics loop, Dense block, BiConsumer<Resolvent, Dense> observer) {
        round(loop, block, (resolvent, room) -> {
            Dense solved = resolvent.times(block, room);
            observer.accept(resolvent, solved);
            resolvent.transform(block, solved, loop::massTimes);
            return solved;
        });
    }

    /** Whether another round is worth it, with a residual of this size and so many steps allowed in all. */
    public boolean continues(double residual, int mostSteps) {
        return steps < mostSteps && stall.continues(shifts.size(), residual);
    }

    /** Forgets the residuals so far, which were those of another loop. */
    public void forgetProgress() {
        stall = new Stall(PATIENCE);
    }

    /** The steps since the planned ones, with a complex pair as two. */
    public int steps() {
        return steps;
    }

    /** The shifts in the order of their use. The last ones mirror the modes that were hardest to damp. */
    public List<Shift> shifts() {
        return shifts;
    }
}
