package org.quadrix.impl.spectrum;

import java.util.List;
import java.util.function.BiConsumer;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.iterate.Adi;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Resolvent;
import org.quadrix.impl.system.Shift;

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

    /** A loop that needs more has hundreds of separate, lightly damped modes, and its eigenvalues are the cheaper test. */
    private static final int MOST_STEPS = 2400;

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
        return of(dynamics, dynamics.consistentSides(probes(dynamics.order())), (resolvent, solved) -> {});
    }

    /** Shrinks these probes in their place, under the eyes of an observer as in {@link Adi#shrink}. */
    public static Contraction of(Dynamics loop, Dense probes, BiConsumer<Resolvent, Dense> observer) {
        Dynamics dynamics = loop.forColumns(probes.columns());
        Adi adi = new Adi(Math.max(REPEATS, dynamics.stepsPerShift()));
        try {
            double size = probes.normFrobenius();
            while (size > VANISHED && adi.continues(size, MOST_STEPS)) {
                adi.shrink(dynamics, probes, observer);
                size = probes.normFrobenius();
            }
            return new Contraction(size, adi.shifts());
        } catch (SingularException eigenvalueOnTheRight) {
            return new Contraction(Double.POSITIVE_INFINITY, adi.shifts());
        }
    }
}
