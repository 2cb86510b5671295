package org.quadrix.impl.quadratic.dense;

import java.util.Optional;
import java.util.function.Predicate;
import org.quadrix.impl.check.quadratic.QuadraticCheck;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.solve.NoSolutionException;

/**
 * Finds the minimal solution of a dense equation: by cyclic reduction, and by an ordered QZ form
 * where that breaks down. Newton's method removes what an ill-conditioned step or a narrow gap has left.
 */
public final class DenseSolver {

    /** Across a narrower gap, cyclic reduction may have mixed the roots. */
    private static final double NARROW = 1e-6;

    private DenseSolver() {}

    /**
     * Solves an equation as the caller has scaled it.
     *
     * @throws NoSolutionException if it has no minimal solution
     */
    public static DenseSolution solve(DenseQuadratic equation) {
        DenseQuadratic even = equation.equilibrated();
        DenseSolution solution = solveGeneral(even);
        // A residual becomes an error by about the condition of AX + B over the gap.
        double damping = Math.min(1, solution.gap().width())
                * Lu.overwriting(even.leftFactor(solution.x())).reciprocalCondition();
        return damping > NARROW ? solution : solution.refined(even);
    }

    /** Solves an equation that is known to be a queue's: the iterates rise to G, unless the level is frozen in some phases. */
    public static DenseSolution solveQueue(DenseQuadratic equation) {
        return CyclicReduction.solve(equation)
                .filter(solution -> solution.x().isFinite())
                .orElseThrow(SingularException::new);
    }

    /** Solves an equation of which nothing is known. */
    public static DenseSolution solveGeneral(DenseQuadratic equation) {
        Predicate<DenseSolution> solves = solution -> equation.isSolvedBy(solution.x());
        return CyclicReduction.solve(equation)
                .flatMap(found -> Optional.of(found)
                        .filter(solves)
                        .or(() -> Optional.of(found.refined(equation)).filter(solves)))
                .filter(solution -> solution.gap().width() > NARROW
                        || QuadraticCheck.hasSmallestRoots(
                                equation.a(), equation.leftFactor(solution.x()), solution.x()))
                .orElseGet(() -> OrderedQz.solve(equation).refined(equation));
    }
}
