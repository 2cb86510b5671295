package org.quadrix.impl.spectrum;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.quadrix.impl.dense.Arena;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.iterate.ResidualShifts;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Resolvent;
import org.quadrix.impl.system.Shift;
import org.quadrix.impl.work.Stall;

/**
 * A test of stability that finds no eigenvalue. Cayley transforms shrink every stable mode and no other. So if they take
 * four standard normal vectors below 0.005, a mode that is not stable would have had components of that length in all
 * four together, which has a probability below 1e-10.
 *
 * @param left the length that the vectors have kept, which is infinite if they have met an unstable eigenvalue
 * @param shifts the shifts in the order of their use; the last ones mirror the modes that would not vanish
 */
public record Contraction(double left, List<Shift> shifts) {
    private static final int PROBES = 4;
    private static final double VANISHED = 5e-3;

    /** A second and a third step with a shift still damp its mode's neighbours, and need no factorization. */
    private static final int REPEATS = 3;

    /** A loop that needs more has as many separate, lightly damped modes, and its eigenvalues are the cheaper test. */
    private static final int MOST_SHIFTS = 400;

    private static final int PATIENCE = 40;
    /** No stable loop whose eigenvalues can be computed amplifies a vector so much on its way to rest. */
    private static final double EXPLODED = 1e14;

    private static final long SEED = 0xca1e;

    /** Whether the vectors have vanished. If not, the dynamics are unstable, or too lightly damped to tell. */
    public boolean stable() {
        return left <= VANISHED;
    }

    /** Whether the vectors have grown as only an unstable mode makes them. */
    public boolean unstable() {
        return !(left < EXPLODED);
    }

    /** The random vectors of the test. */
    public static Dense probes(int order) {
        return Dense.random(order, PROBES, SEED);
    }

    /** Runs the test, at one shifted solve for each of some tens of steps. */
    public static Contraction of(Dynamics dynamics) {
        return of(dynamics, probes(dynamics.order()), (resolvent, solved) -> {});
    }

    /**
     * Shrinks these probes in their place, and shows each step's resolvent and shifted solve to an observer, who must copy
     * what it keeps.
     */
    public static Contraction of(Dynamics loop, Dense probes, BiConsumer<Resolvent, Dense> observer) {
        Dynamics dynamics = loop.forColumns(probes.columns());
        int repeats = Math.max(REPEATS, dynamics.stepsPerShift());
        ResidualShifts chooser = new ResidualShifts(repeats);
        List<Shift> shifts = new ArrayList<>();
        Stall stall = new Stall(PATIENCE);
        Consumer<Resolvent> shrink = resolvent -> {
            for (int step = 1; step <= repeats; step++) {
                try (Arena room = new Arena()) {
                    Dense solved = resolvent.times(probes, room);
                    observer.accept(resolvent, solved);
                    if (step == repeats) {
                        chooser.remember(solved);
                    }
                    resolvent.transform(probes, dynamics.massTimes(solved));
                }
            }
            shifts.add(resolvent.shift());
        };
        try {
            double size = probes.normFrobenius();
            while (size > VANISHED && shifts.size() < MOST_SHIFTS && stall.continues(shifts.size(), size)) {
                dynamics.forEach(chooser.next(dynamics, probes), shrink);
                size = probes.normFrobenius();
            }
            return new Contraction(size, shifts);
        } catch (SingularException eigenvalueOnTheRight) {
            return new Contraction(Double.POSITIVE_INFINITY, shifts);
        }
    }
}
