package org.quadrix.hipparchus;

import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RiccatiEquationSolver;
import org.quadrix.discovery.Solvers;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.SolverException;

/**
 * Hipparchus's {@link RiccatiEquationSolver} for AᵀP + PA − PBR⁻¹BᵀP + Q = 0, on Quadrix. Replace {@code new
 * RiccatiEquationSolverImpl(a, b, q, r)} by {@code QuadrixRiccatiSolver.solve(a, b, q, r)}. Failures are {@link
 * SolverException}s. Immutable.
 */
public final class QuadrixRiccatiSolver implements RiccatiEquationSolver {
    private final RiccatiSolution solution;

    private QuadrixRiccatiSolver(RiccatiSolution solution) {
        this.solution = solution;
    }

    /** Solves the equation with the best solver on the class path. */
    public static QuadrixRiccatiSolver solve(RealMatrix a, RealMatrix b, RealMatrix q, RealMatrix r) {
        return solve(Solvers.riccati(), a, b, q, r);
    }

    /** Solves the equation with the given solver, such as one from the OSGi service registry. */
    public static QuadrixRiccatiSolver solve(
            RiccatiSolver solver, RealMatrix a, RealMatrix b, RealMatrix q, RealMatrix r) {
        return new QuadrixRiccatiSolver(
                solver.solve(RiccatiEquation.of(a, b).stateWeight(q).inputWeight(r)));
    }

    /** A new dense copy of the stabilizing solution P. */
    @Override
    public RealMatrix getP() {
        return solution.x().toRealMatrix();
    }

    /** A new dense copy of the gain K = R⁻¹BᵀP. */
    @Override
    public RealMatrix getK() {
        return solution.gain().toRealMatrix();
    }

    /** The solution with its report, in which P stays compressed. */
    public RiccatiSolution solution() {
        return solution;
    }
}
