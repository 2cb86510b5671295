package org.quadrix.impl.riccati.gain;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.quadrix.impl.check.riccati.RiccatiForm;
import org.quadrix.impl.check.riccati.ThinPlant;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.iterate.ProbedBlock;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Shift;
import org.quadrix.riccati.RiccatiCoefficients;

/** The traits of an equation that decide between the gain-only method and the solvers for X. */
final class Suitability {
    /** The work grows with the square of the inputs, and beyond these a nested closed loop is cheaper. */
    private static final int MOST_INPUTS = 64;

    /** With fewer states for each input, the space of the start is the whole one, and a dense solve gets there sooner. */
    private static final int STATES_PER_INPUT = 50;

    /** A sparse matrix with more entries in a row fills in to a dense one. */
    private static final int SPARSE_ROW = 100;

    /** The rank of Q up to which X has low rank too. */
    private static final int LOW_RANK = 100;

    /** The rank of a cut from which the blocks of X have no low rank. */
    private static final int WIDE_CUT = 48;

    /** About a sixth of a solve's steps. */
    private static final int TRIAL_STEPS = 40;

    /** What the trial leaves of random vectors on a well damped plant, at most. */
    private static final double VANISHED = 3e-3;

    /** The least ratio of frequency to decay rate of a lightly damped mode. */
    private static final double LIGHT = 4;

    /** After this growth the squares of a further round could overflow. */
    private static final double EXPLODED = 1e60;

    private final RiccatiCoefficients equation;
    private final Coefficient a;
    private final Coefficient e;

    Suitability(RiccatiCoefficients equation) {
        this.equation = equation;
        a = Matrices.toCoefficient(equation.a());
        e = RiccatiForm.of(equation).mass();
    }

    /** Whether the plant is large, with few inputs, and cheap to factor. A large mesh has no better way with more inputs. */
    boolean isThinAndSparse() {
        return equation.states() > DenseLimits.FASTEST
                && equation.inputs() <= equation.states() / STATES_PER_INPUT
                && isSparse(a)
                && isSparse(e)
                && (equation.inputs() <= MOST_INPUTS || isLargeMesh());
    }

    private static boolean isSparse(Coefficient matrix) {
        return matrix.isSparse()
                && matrix.lowRank().rank() <= Math.max(MOST_INPUTS, matrix.rows() / STATES_PER_INPUT)
                && matrix.sparse().nonzeros() <= (long) Math.min(SPARSE_ROW, matrix.rows() / 8) * matrix.rows();
    }

    /** Whether Q has low rank, so that X has too. */
    boolean hasLowRankWeight() {
        return weightRank() <= LOW_RANK;
    }

    /**
     * Whether Q is that of so few outputs that the low-rank solver is faster. It solves for each output about 40 times, where
     * the gain-only method solves for each input and a random vector about 200 times, but it must also compress X.
     */
    boolean hasFewOutputs() {
        int rank = weightRank();
        return rank > 0 && rank <= 2 * (equation.inputs() + 1);
    }

    /** An upper bound on the rank of Q, from its form. */
    private int weightRank() {
        Coefficient q = RiccatiForm.of(equation).weight();
        return q.isSparse() ? q.sparse().occupiedRows().length + q.lowRank().rank() : q.rows();
    }

    /** Whether X is too large to be dense, and the plant's cuts too wide for divide and conquer. */
    boolean isLargeMesh() {
        if (equation.states() <= DenseLimits.PRACTICAL) {
            return false;
        }
        Coefficient both = a.plus(e);
        return both.reordered(Coefficient.commonOrdering(List.of(both))).offDiagonalRank() > WIDE_CUT;
    }

    /** Whether the pencil is symmetric with positive masses, as in diffusion, so that no mode oscillates. */
    boolean isSelfAdjoint() {
        return a.lowRank().rank() + e.lowRank().rank() == 0
                && a.sparse().isSymmetric()
                && e.sparse().isSymmetric()
                && IntStream.range(0, e.rows()).allMatch(state -> e.sparse().get(state, state) > 0);
    }

    /**
     * Whether random vectors survive a short trial on the open loop, although it has met several lightly damped modes. So
     * it goes with waves, light structures and transport, which need a shift for nearly every mode.
     */
    boolean isLightlyDamped() {
        Dynamics open = ThinPlant.of(equation).open();
        var probes = new ProbedBlock(Dense.zeros(open.order(), 0), 1);
        double first = probes.length();
        // An unstable mode draws every further step to its own shift, so each shift counts once.
        Set<Shift> shifts = new HashSet<>();
        try {
            while (probes.steps() < TRIAL_STEPS && probes.length() < EXPLODED * first) {
                probes.shrink(open, open::factor, (resolvent, solved) -> shifts.add(resolvent.shift()));
                if (probes.length() < VANISHED * first) {
                    return false;
                }
            }
        } catch (SingularException atEigenvalue) {
            return false;
        }
        return shifts.stream()
                        .filter(shift -> shift.imaginary() >= LIGHT * shift.real())
                        .count()
                > 1;
    }
}
