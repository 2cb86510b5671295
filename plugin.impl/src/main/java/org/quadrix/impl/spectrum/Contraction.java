package org.quadrix.impl.spectrum;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.iterate.Adi;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Resolvent;
import org.quadrix.impl.system.Shift;

/**
 * A test of stability that finds no eigenvalue. Cayley transforms shrink every stable mode and no other. So a mode that
 * is not stable has kept its components in some standard normal vectors. That those are shorter than δ in p of them together has
 * a probability below δᵖ/p, and the test makes that 1e-10: it takes four vectors below 0.0045.
 *
 * @param stable whether the vectors have vanished; if not, the dynamics are unstable, or too lightly damped to tell
 * @param left the length that the vectors have kept, which is infinite if they have met an unstable eigenvalue
 * @param shifts the shifts in the order of their use; the last ones mirror the modes that would not vanish
 */
public record Contraction(boolean stable, double left, List<Shift> shifts) {
    private static final int PROBES = 4;
    private static final double RISK = 1e-10;

    /** A second and a third step with a shift still damp its mode's neighbours, and need no factorization. */
    private static final int REPEATS = 3;

    /** A loop that needs more has hundreds of separate, lightly damped modes, and its eigenvalues are the cheaper test. */
    private static final int MOST_STEPS = 2400;

    /** No stable loop whose eigenvalues can be computed amplifies a vector so much on its way to rest. */
    private static final double EXPLODED = 1e14;

    private static final long SEED = 0xca1e;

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
        return of(dynamics, dynamics.consistentSides(probes(dynamics.order())), (resolvent, solved) -> {});
    }

    /**
     * Ends the test that the same loop's transforms have begun on some standard normal vectors. A single one would have far to go,
     * so three fresh ones join it. The probability depends on the product of their scales alone, so all are brought to one length.
     */
    public static Contraction continuing(Dynamics loop, Dense begun) {
        Dense probes = begun;
        if (begun.columns() == 1 && begun.normFrobenius() > RISK) {
            Dense fresh = loop.consistentSides(Dense.random(loop.order(), PROBES - 1, SEED));
            double scale = Math.pow(begun.normFrobenius() / fresh.normFrobenius(), 1.0 / PROBES);
            probes = Dense.beside(begun.scaled(Math.pow(scale, 1 - PROBES)), fresh.scale(scale));
        }
        // What the first steps have left lies mostly in the modes whose shifts come last.
        List<Shift> plan = new ArrayList<>(loop.planned());
        Collections.reverse(plan);
        return of(loop.planning(plan), probes, (resolvent, solved) -> {});
    }

    /** Shrinks these probes in their place, under the eyes of an observer as in {@link Adi#shrink}. */
    public static Contraction of(Dynamics loop, Dense probes, BiConsumer<Resolvent, Dense> observer) {
        Dynamics dynamics = loop.forColumns(probes.columns());
        int count = Math.min(probes.columns(), PROBES);
        double vanished = Math.pow(count * RISK, 1.0 / count);
        Adi adi = new Adi(Math.max(REPEATS, dynamics.stepsPerShift()), () -> probes.normFrobenius() <= vanished);
        try {
            double size = probes.normFrobenius();
            while (size > vanished && adi.continues(size, MOST_STEPS)) {
                adi.shrink(dynamics, probes, observer);
                size = probes.normFrobenius();
            }
            return new Contraction(size <= vanished, size, adi.shifts());
        } catch (SingularException eigenvalueOnTheRight) {
            return new Contraction(false, Double.POSITIVE_INFINITY, adi.shifts());
        }
    }
}
