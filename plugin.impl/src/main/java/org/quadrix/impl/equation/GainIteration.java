package org.quadrix.impl.equation;

import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.iterate.LowRankSweep;
import org.quadrix.impl.iterate.Sweeps;
import org.quadrix.impl.structure.CompensatedProduct;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Coordinates;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.LinearSystem;
import org.quadrix.impl.system.ModalSpace;
import org.quadrix.impl.system.Projection;
import org.quadrix.impl.work.Heap;

/**
 * Newton's method on the gain, after Kleinman (1968) and Hewer (1971). The cost X of a stabilizing gain K solves the Lyapunov
 * equation of A − BK with the weight W = Q + KᵀRK − SK − KᵀSᵀ. The next gain is that of X, and needs only X·B.
 *
 * <p>Gains are held transposed, with a column for each input, and in the user's order and units.
 */
public final class GainIteration {
    /** A step is this much less accurate than the tolerance, which is a bound on residuals and not on errors. */
    private static final double ERROR_PER_TOLERANCE = 100;

    /** A sweep keeps a block like B for each of its some tens of steps, and a few for each shift. */
    private static final int BLOCKS = 80;

    /** The matrices themselves, their orderings, and the blocks of one step, in columns. */
    private static final int WORKING_COLUMNS = 100;

    /** The Krylov basis that gives a first gain, which on a stiff or unstable plant outgrows a sweep. */
    private static final double STARTING_COLUMNS = 250;

    /** Java's collectors keep up to a third of the heap for new objects. */
    private static final double USABLE = 0.62;

    /** A structure whose lightly damped modes lie this far below the fastest has a K that is singular to half the digits. */
    private static final double STIFF = 1e-6;

    private final StructuredEquation equation;
    private final Coordinates coordinates;
    private final Dynamics open;
    private final Dense b;
    private final Dense r;
    private final Optional<Dense> s;
    private final Operator stateWeight;
    private final Optional<ModalSpace> modes;

    /**
     * Prepares any number of steps, which share their factorizations.
     *
     * @throws org.quadrix.solve.LimitExceededException if the heap cannot hold a sweep and a factorization
     */
    public GainIteration(StructuredEquation equation, LinearSystem system) {
        this.equation = equation;
        coordinates = system.coordinates();
        int states = equation.b().rows();
        int inputs = equation.b().columns();
        double factors = system.dynamics().factorSize();
        double vectors = (WORKING_COLUMNS + (double) BLOCKS * inputs) * states;
        double least = (vectors + 2 * factors) / USABLE;
        Heap.require(
                least,
                least + STARTING_COLUMNS * states,
                "The gain for " + states + " states and " + inputs + " inputs",
                "use a coarser model or fewer inputs");
        open = system.dynamics().keeping(USABLE * Heap.capacity() - vectors - factors);
        b = coordinates.fromEquations(
                Matrices.toDense(equation.form().matrices().b()));
        r = equation.form().inputWeight();
        s = equation.s().map(cross -> coordinates.fromOutputs(cross.toDense()));
        Operator q = coordinates.ofWeight(equation.q());
        modes = system.modalSpace(open, b, q);
        // An energy holds the stiffness, whose product with a slow mode cancels as many digits as a solve loses.
        stateWeight = modes.filter(
                        space -> space.cutoff() < STIFF * open.fastShift().real())
                .map(space -> new CompensatedProduct(equation.q()))
                .map(exact -> coordinates.ofWeight(Operator.symmetric(states, exact::times)))
                .orElse(q);
    }

    /** The projection on the lightly damped modes of a structure, if it has any. */
    public Optional<Projection> modalProjection() {
        return modes.map(ModalSpace::projection);
    }

    /** The eigenvalues of the closed loop on that projection, or none without one. */
    public List<Complex> modalPoles(Dense gain) {
        return modes.map(space -> space.poles(b, coordinates.fromOutputs(gain))).orElse(List.of());
    }

    /** The relative error of a gain that a method should aim for at a tolerance, and that a step must resolve. */
    public static double aim(double tolerance) {
        return Math.min(ERROR_PER_TOLERANCE * tolerance, Math.sqrt(tolerance) / 2);
    }

    /** B in the coordinates of the system, which must not be changed. */
    public Dense inputs() {
        return b;
    }

    /** The pencil (A, E) in those coordinates. */
    public Dynamics openLoop() {
        return open;
    }

    /** The pencil (A − BK, E) in those coordinates. */
    public Dynamics closedLoop(Dense gain) {
        Dense own = coordinates.fromOutputs(gain);
        Dynamics closed = open.plus(new LowRank(b, own.scaled(-1)));
        return modes.map(space -> space.plan(closed, b, own)).orElse(closed);
    }

    /** The step from a gain, to a relative accuracy; empty if the closed loop is unstable or too lightly damped. */
    public Optional<GainStep> step(Dense gain, double accuracy) {
        Dense own = coordinates.fromOutputs(gain);
        Operator weight = Operator.symmetric(b.rows(), block -> weigh(own, block));
        return Sweeps.run(closedLoop(gain), weight, b, accuracy)
                .map(sweeps -> stepTo(gain, coordinates.toCostates(sweeps.product()), sweeps));
    }

    /**
     * The step after another, by the fall in the cost. That solves a Lyapunov equation with the weight δKᵀ(R + τBᵀXB)δK of low
     * rank, so it takes one sweep, and only to the few digits that a short step needs. It keeps the other's error.
     */
    public Optional<GainStep> stepAfter(GainStep last, double accuracy) {
        Dense moved = coordinates.fromOutputs(last.next().minus(last.gain()));
        Dense price = equation.feedback(last.cost()).weight();
        return LowRankSweep.run(closedLoop(last.next()), moved, price, b, last.sweeps(), accuracy / last.nextError())
                .map(fall -> stepTo(last.next(), last.cost().minus(coordinates.toCostates(fall.product())), fall));
    }

    private GainStep stepTo(Dense gain, Dense cost, Sweeps.Result sweeps) {
        return new GainStep(gain, equation.feedback(cost).gain(), cost, sweeps, coordinates.toStates(sweeps.reached()));
    }

    private Dense weigh(Dense gain, Dense block) {
        Dense inputs = gain.transposeTimes(block);
        Dense image = stateWeight.times(block);
        Dense priced = r.times(inputs);
        s.ifPresent(cross -> {
            image.addProduct(-1, cross, inputs);
            priced.add(-1, cross.transposeTimes(block));
        });
        return image.addProduct(1, gain, priced);
    }
}
