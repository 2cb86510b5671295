package org.quadrix.impl.structure;

import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.dense.SingularException;

/** An inexact factorization, with a fixed number of steps of iterative refinement after each solve. */
record Refinement(ShiftedFactorization inexact, Pencil.ShiftedProduct matrix, int steps)
        implements ShiftedFactorization {
    private static final int MOST_STEPS = 8;
    private static final double SETTLED = 1e-13;
    private static final double USABLE = 1e-6;

    /**
     * Takes as many steps as a random right-hand side needs.
     *
     * @throws SingularException if its corrections do not die out
     */
    static Refinement untilConverged(ShiftedFactorization inexact, Pencil.ShiftedProduct matrix, int size) {
        var refinement = new Refinement(inexact, matrix, 0);
        ComplexDense probe = ComplexDense.of(Dense.random(size, 1, 1));
        ComplexDense solution = inexact.solve(probe, false);
        double change = Double.POSITIVE_INFINITY;
        int steps = 0;
        while (steps < MOST_STEPS && change > SETTLED) {
            double previous = change;
            change = refinement.improve(solution, probe, false).maxAbs() / solution.maxAbs();
            steps++;
            if (change > previous / 2) {
                break;
            }
        }
        if (!(change < USABLE)) {
            throw new SingularException();
        }
        return new Refinement(inexact, matrix, steps);
    }

    @Override
    public boolean isComplex() {
        return inexact.isComplex();
    }

    @Override
    public void solveInPlace(ComplexDense block, boolean transposed) {
        ComplexDense given = block.copy(false);
        inexact.solveInPlace(block, transposed);
        for (int step = 0; step < steps; step++) {
            improve(block, given, transposed);
        }
    }

    /** Corrects a solution in its place, and returns what was subtracted. */
    private ComplexDense improve(ComplexDense solution, ComplexDense given, boolean transposed) {
        ComplexDense error = matrix.apply(solution, transposed).add(-1, 0, given);
        inexact.solveInPlace(error, transposed);
        solution.add(-1, 0, error);
        return error;
    }
}
