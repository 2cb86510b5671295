package org.quadrix.impl.system;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.NormalModes;
import org.quadrix.impl.dense.SymmetricEigen;
import org.quadrix.impl.sparse.SecondOrderForm;

/**
 * The modes of a projected structure that move only unknowns without mass. One that is damped creeps, so its velocity follows from
 * the other states. One that is not stays at rest, which is static condensation: Guyan, <i>Reduction of stiffness and mass
 * matrices</i> (1965).
 */
final class MasslessModes {
    /** Ten times as fast as any mode of the structure, a mode has this share of the mass that {@link #among} gives it. */
    private static final double NO_MASS = 1e-2;

    /** A mode that creeps for less than this share of the shortest period is at rest. */
    private static final double NO_DAMPING = 1e-4;

    private final Dense shapes;

    /** The number of modes with mass, which come first. */
    private final int massive;

    /** The massless modes that are damped. */
    private final int[] creeping;

    /** Sorts the modes that {@link #among} has found, with the small structure's damping. */
    MasslessModes(SecondOrderForm form, NormalModes modes, Dense damping) {
        shapes = modes.shapes().copy();
        int count = shapes.columns();
        double highest = form.highestFrequency();
        massive = form.lacksMasses()
                ? (int) Arrays.stream(modes.frequencies())
                        .filter(frequency -> 1 - Math.pow(frequency / highest, 2) > NO_MASS)
                        .count()
                : count;
        if (massive == count) {
            creeping = new int[0];
            return;
        }
        Dense rest = shapes.columnRange(massive, count);
        SymmetricEigen lags =
                SymmetricEigen.of(rest.transposeTimes(damping.times(rest)).symmetrize());
        rest.set(rest.times(lags.vectors()));
        creeping = IntStream.range(massive, count)
                .filter(mode -> Math.abs(lags.values()[mode - massive]) > NO_DAMPING * highest)
                .toArray();
    }

    /**
     * All modes of a projection of a structure. If that lacks masses, M + K/ω² stands for M, with its highest frequency ω. That
     * changes no shape and hardly a low frequency, and puts the massless modes at ω.
     */
    static NormalModes among(SecondOrderForm form, Dense mass, Dense stiffness) {
        return NormalModes.of(
                form.lacksMasses() ? mass.plus(stiffness.scaled(Math.pow(form.highestFrequency(), -2))) : mass,
                stiffness);
    }

    /** The shapes of all modes, of which each massless one either creeps or rests. */
    Dense shapes() {
        return shapes;
    }

    /** Coordinates of a small A that have a position and a velocity for each of those shapes, without the algebraic ones. */
    Projection.Change eliminated(Dense a, Projection.Change modal) {
        int[] kept = IntStream.concat(
                        IntStream.range(0, 2 * massive), IntStream.of(creeping).map(mode -> 2 * mode))
                .toArray();
        int[] following = IntStream.of(creeping).map(mode -> 2 * mode + 1).toArray();
        Dense states = modal.right().selectColumns(kept);
        if (following.length > 0) {
            Dense balances = modal.left().selectColumns(following).transposeTimes(a);
            Dense velocities = modal.right().selectColumns(following);
            states.addProduct(-1, velocities, Lu.of(balances.times(velocities)).solve(balances.times(states)));
        }
        return new Projection.Change(modal.left().selectColumns(kept), states);
    }
}
