package org.quadrix.impl.check.riccati;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.structure.Asymmetry;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Equilibration;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.structure.Masses;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.NestedMatrices;
import org.quadrix.impl.structure.Units;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.work.Heap;
import org.quadrix.riccati.RiccatiCoefficients;

/**
 * A user's equation with few inputs, ready for any number of {@link GainStep}s. Gains are held transposed, with a column
 * for each input, and in the user's units.
 *
 * @param open the pencil (A, E) in delta form and in balanced units, which keeps its factorizations
 * @param units those units
 */
public record ThinPlant(UserPlant user, Dense b, Dense r, Dynamics open, Units units) {
    /** A sweep keeps a block like B for each of its some tens of steps, and a few for each shift. */
    private static final int BLOCKS = 80;

    /** The matrices themselves, their orderings, and the blocks of one step, in columns. */
    private static final int WORKING_COLUMNS = 100;

    /** The Krylov basis that gives a first gain, which on a stiff or unstable plant outgrows a sweep. */
    private static final double STARTING_COLUMNS = 250;

    /** Java's collectors keep up to a third of the heap for new objects. */
    private static final double USABLE = 0.62;

    /**
     * Validates and prepares an equation.
     *
     * @throws org.quadrix.solve.InvalidInputException if Q or R is not symmetric, or E or a continuous R is singular
     * @throws org.quadrix.solve.LimitExceededException if the heap cannot hold a sweep and a factorization
     */
    public static ThinPlant of(RiccatiCoefficients equation) {
        RiccatiForm form = RiccatiForm.of(equation);
        UserPlant user = UserPlant.of(form);
        Units units = Equilibration.congruent(user.step(), user.a(), user.e());
        Coefficient a = units.ofPencil(user.a());
        Coefficient e = units.ofPencil(user.e());
        double speed = a.normBound() / Masses.norm(user.step(), a, e);
        Dynamics open = Dynamics.of(form.region(), a, e, speed > 0 && Double.isFinite(speed) ? speed : 1);
        double vectors = (WORKING_COLUMNS + (double) BLOCKS * equation.inputs()) * equation.states();
        double least = (vectors + 2 * open.factorSize()) / USABLE;
        Heap.require(
                least,
                least + STARTING_COLUMNS * equation.states(),
                "The gain for " + equation.states() + " states and " + equation.inputs() + " inputs",
                "use a coarser model or fewer inputs");
        Dense r = Matrices.toDense(equation.r());
        Asymmetry.check("R", r);
        if (user.step() == 0) {
            Invertibility.require("R", r);
        }
        Invertibility.require("E", e);
        return new ThinPlant(
                user,
                Matrices.toDense(equation.b()),
                r.symmetrize(),
                open.keeping(USABLE * Heap.capacity() - vectors - open.factorSize()),
                units);
    }

    /** B in balanced units, as a new matrix. */
    public Dense balancedInputs() {
        return units.timesEquations(b.copy());
    }

    /** The pencil (A − BK, E) in balanced units. */
    public Dynamics closedLoop(Dense gain) {
        return open.plus(new LowRank(balancedInputs(), units.timesStates(gain.scaled(-1))));
    }

    /** The gain (R + τBᵀz)⁻¹(zᵀ(E + τA) + Sᵀ) of an X with z = XB. */
    public Dense gainOf(Dense z) {
        Dense coupling = user.transition()
                .map(matrix -> new NestedMatrices().operator(matrix).transposeTimes(z))
                .orElseGet(z::copy);
        user.s().ifPresent(cross -> coupling.add(1, cross.toDense()));
        Dense weight = r.copy().gemm(user.step(), b, true, z, false, 1);
        return Lu.overwriting(weight.symmetrize()).solveRight(coupling);
    }
}
