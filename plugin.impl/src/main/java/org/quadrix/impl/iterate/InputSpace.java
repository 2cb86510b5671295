package org.quadrix.impl.iterate;

import java.util.ArrayList;
import java.util.List;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.LinearSystem;
import org.quadrix.impl.system.Projection;

/**
 * The rational Krylov space of (E⁻¹A, E⁻¹B), which is the space that the inputs reach, and the plant's projection on it.
 *
 * <p>Feedback does not change that space. So it is built by Cayley transforms of B under any closed loop, whose shifts mirror
 * the modes that hold most of what is left of B.
 */
public final class InputSpace {
    /** More inputs would fill the space before its shifts reach the slow modes. Mixtures of them reach the same modes. */
    private static final int WIDEST = 23;

    /** Plants with many lightly damped modes need a shift for each, and have no small projection. */
    private static final int MOST_STEPS = 200;

    /** A random vector that is this short has lost each of its modes. */
    private static final double SEEN = 0.1;

    private final Projection projection;
    private final int width;
    private final Dense rest;
    private final Adi adi;

    /** An empty space, for the user's B and a weight on the user's states, that takes so many steps with each shift. */
    public InputSpace(LinearSystem system, Operator b, Operator weight, int repeats) {
        adi = new Adi(repeats);
        projection = system.projection(system.coordinates().ofWeight(weight));
        width = Math.min(b.columns(), WIDEST);
        Dense inputs = width == b.columns() ? b.toDense() : b.times(Dense.random(b.columns(), width, 1));
        rest = system.dynamics()
                .consistentSides(Adi.withProbes(system.coordinates().fromEquations(inputs)));
    }

    /** Takes a few steps under a closed loop, and returns false once they have stalled or exploded. */
    public boolean grow(Dynamics loop) {
        List<Dense> blocks = new ArrayList<>();
        adi.shrink(loop, rest, (resolvent, solved) -> {
            for (int first = 0; first < solved.columns(); first += rest.columns()) {
                blocks.add(solved.columnRange(first, first + width).copy());
            }
        });
        if (!adi.continues(left(), MOST_STEPS)) {
            return false;
        }
        projection.extend(Dense.beside(blocks));
        return true;
    }

    /** Takes the growth so far for no stall, since it was that of loops which are out of date. */
    public void forgetProgress() {
        adi.forgetProgress();
    }

    /** The length that the transforms have left of the unit columns of B and of a standard normal vector. */
    public double left() {
        return rest.normFrobenius();
    }

    /** Whether the shifts have met every time scale of the plant. */
    public boolean hasSeenAll() {
        return left() <= SEEN;
    }

    /** The plant on the space so far. */
    public Projection projection() {
        return projection;
    }
}
