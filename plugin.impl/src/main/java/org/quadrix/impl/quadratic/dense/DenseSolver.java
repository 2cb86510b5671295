package org.quadrix.impl.quadratic.dense;

import java.util.Optional;
import org.quadrix.impl.check.quadratic.QuadraticCheck;
import org.quadrix.impl.markov.SparseQueue;
import org.quadrix.solve.NoSolutionException;

/**
 * Finds the minimal solution of a dense equation: by cyclic reduction, shifted for a queue, and by an ordered QZ form
 * where that breaks down. Newton's method removes what an ill-conditioned step has left.
 */
public final class DenseSolver {
    /** The most n×n arrays that are alive at once, unless the QZ form is needed. */
    public static final int ARRAYS = 20;

    /** Across a narrower gap, cyclic reduction may have mixed the roots. */
    private static final double NARROW = 1e-6;

    private DenseSolver() {}

    /**
     * Solves the equation, which may have been recognized as a queue's.
     *
     * @throws NoSolutionException if it has no minimal solution
     */
    public static DenseSolution solve(DenseQuadratic equation, Optional<SparseQueue> queue) {
        if (queue.isEmpty()) {
            return solveGeneral(equation.equilibrated());
        }
        return QueueShift.solve(equation, queue.get())
                .filter(solution -> equation.isSolvedBy(solution.x()))
                .orElseGet(() -> solveQueue(equation.equilibrated()));
    }

    /** Solves an equation that is known to be a queue's, without a shift: the iterates rise to G. */
    public static DenseSolution solveQueue(DenseQuadratic equation) {
        return CyclicReduction.solve(equation)
                .filter(solution -> solution.x().isFinite())
                .orElseGet(() -> refined(equation, OrderedQz.solve(equation)));
    }

    /** Solves an equation of which nothing is known. */
    public static DenseSolution solveGeneral(DenseQuadratic equation) {
        return CyclicReduction.solve(equation)
                .map(solution -> refined(equation, solution))
                .filter(solution -> equation.isSolvedBy(solution.x()))
                .filter(solution -> solution.gap().width() > NARROW
                        || QuadraticCheck.hasSmallestRoots(
                                equation.a(), equation.leftFactor(solution.x()), solution.x()))
                .orElseGet(() -> refined(equation, OrderedQz.solve(equation)));
    }

    private static DenseSolution refined(DenseQuadratic equation, DenseSolution solution) {
        return new DenseSolution(NewtonRefinement.refine(equation, solution.x()), solution.gap(), solution.history());
    }
}
