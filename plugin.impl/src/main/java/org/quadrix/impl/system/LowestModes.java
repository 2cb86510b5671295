package org.quadrix.impl.system;

import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.KrylovBasis;
import org.quadrix.impl.dense.NormalModes;
import org.quadrix.impl.sparse.SecondOrderForm;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.solve.NotConvergedException;

/**
 * A block Krylov space of (K + σD + σ²M)⁻¹M, from the inputs of a structure and a random vector. Its Ritz values converge to
 * the lowest modes first: Ericsson and Ruhe, <i>The spectral transformation Lanczos method</i>.
 */
final class LowestModes {
    /** More vectors give a dense equation that takes longer than all the sweeps, and more shifts a sweep of many minutes. */
    static final int LARGEST = 500;

    /** As a rule, the lowest modes have converged if the space has this many vectors for each. */
    private static final double VECTORS_PER_MODE = 2.5;

    /** The least number of vectors that are added between two looks at the modes. */
    private static final int ROUND = 32;

    private final SecondOrderForm form;
    private final Dynamics open;
    private final Dense inputs;
    private final Sparse inertia;
    private final Resolvent nearRest;
    private final KrylovBasis basis;
    private Dense newest;

    /** The undamped frequencies of the space so far, the lowest first. */
    private double[] frequencies = {};

    /** The decay rate of each of those modes. */
    private double[] decays = {};

    /** Takes a first look at the modes. */
    LowestModes(SecondOrderForm form, Dynamics open, Dense inputs) {
        this.form = form;
        this.open = open;
        this.inputs = inputs;
        inertia = form.inertia();
        basis = new KrylovBasis(inertia.rows());
        // A rigid mode would swamp the others at a smaller shift.
        nearRest = open.factor(open.shiftNear(new Complex(1e-6 * form.highestFrequency())));
        newest = step(nearRest, Dense.beside(inputs, open.consistentSides(Dense.random(inputs.rows(), 1, 1))));
        grow();
    }

    /** The error for a structure whose modes would each need a shift. */
    static NotConvergedException allLight() {
        return new NotConvergedException(
                "Hundreds of the structure's modes are lightly damped, and each would need a factorization. Damping that grows"
                        + " with the frequency, as Rayleigh's does (--rayleigh), would leave only the lowest ones so. Or design on"
                        + " the lowest modes alone (--modes N).",
                Double.NaN);
    }

    /** Whether one of the lowest modes has a damping ratio below a quarter. */
    boolean areLight() {
        return IntStream.range(0, converged()).anyMatch(mode -> 4 * decays[mode] < frequencies[mode]);
    }

    /** Whether faster modes die out clearly sooner, as they do if the material damps them. */
    boolean dampingGrows() {
        return decays[decays.length - 1] > 2 * decays[converged() / 2];
    }

    /** Whether the space can hold all modes, and the fastest is a thousand times the slowest. */
    boolean fitWholeAndSpanDecades() {
        return inertia.rows() <= LARGEST && form.highestFrequency() > 1000 * frequencies[0];
    }

    /** Grows the space until damping makes its modes overlap, and returns the frequency from which it does. */
    double growToOverlap() {
        while (!newest.isEmpty()) {
            int top = converged() - 1;
            double spacing = (frequencies[top] - frequencies[top / 2]) / (top - top / 2);
            if (decays[top] > 2 * spacing) {
                return frequencies[top];
            }
            if (basis.size() >= LARGEST) {
                throw allLight();
            }
            grow();
        }
        return Double.POSITIVE_INFINITY;
    }

    /** The orthonormal basis, after two steps at each larger shift have added the inputs' response in the faster modes. */
    Dense basisWithResponse(double from) {
        for (double shift = from; shift < open.fastShift().real(); shift *= 6) {
            Resolvent resolvent = open.factor(open.shiftNear(new Complex(shift)));
            step(resolvent, momenta(step(resolvent, inputs)));
        }
        return basis.vectors();
    }

    private int converged() {
        return newest.isEmpty() ? basis.size() : (int) (basis.size() / VECTORS_PER_MODE);
    }

    private void grow() {
        int goal = Math.max(basis.size() + ROUND, basis.size() * 4 / 3);
        while (basis.size() < goal && !newest.isEmpty()) {
            newest = step(nearRest, momenta(newest));
        }
        Dense u = basis.vectors();
        NormalModes modes = MasslessModes.among(
                form,
                u.transposeTimes(inertia.times(u)),
                u.transposeTimes(form.springs().times(u)));
        Dense damping = modes.shapes()
                .transposeTimes(u.transposeTimes(form.damping().times(u)))
                .times(modes.shapes());
        frequencies = modes.frequencies();
        decays = IntStream.range(0, u.columns())
                .mapToDouble(mode -> damping.get(mode, mode) / 2)
                .toArray();
    }

    private Dense step(Resolvent resolvent, Dense forces) {
        return basis.extend(resolvent.times(forces).selectRows(form.velocities()));
    }

    /** The right-hand side whose solve has velocities along (K + σD + σ²M)⁻¹M·u. */
    private Dense momenta(Dense u) {
        return form.joined(u.scaled(0), inertia.times(u));
    }
}
