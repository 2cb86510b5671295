package org.quadrix.impl.structure;

import java.util.ArrayList;
import java.util.List;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.work.Stall;

/** An inexact factorization, with a fixed number of steps of iterative refinement after each solve. */
record Refinement(ShiftedFactorization inexact, Pencil.ShiftedProduct matrix, int steps)
        implements ShiftedFactorization {
    private static final int MOST_STEPS = 12;
    private static final double SETTLED = 1e-13;
    private static final double USABLE = 1e-6;

    /** Refinement costs several times a plain solve, so one with this relative error is left as it is. */
    private static final double GOOD_ENOUGH = 1e-8;

    /**
     * Takes as many steps as a random right-hand side needs.
     *
     * @throws SingularException if its corrections do not die out
     */
    static Refinement untilConverged(ShiftedFactorization inexact, Pencil.ShiftedProduct matrix, int size) {
        List<Double> changes = new Refinement(inexact, matrix, 0).changes(size, SETTLED);
        if (!(changes.get(changes.size() - 1) < USABLE)) {
            throw new SingularException();
        }
        return new Refinement(inexact, matrix, changes.size());
    }

    /**
     * Gives the solves with an ill-conditioned matrix their digits back, as far as they can be had. That needs a product in
     * more than the working precision: Moler, <i>Iterative refinement in floating point</i>.
     */
    static ShiftedFactorization ifInaccurate(ShiftedFactorization inexact, Pencil.ShiftedProduct matrix, int size) {
        var plain = new Refinement(inexact, matrix, 0);
        return plain.changes(size, GOOD_ENOUGH).size() == 1
                ? inexact
                : new Refinement(inexact, matrix, plain.changes(size, SETTLED).size() - 1);
    }

    /** The relative change that each step makes in the solution for a random right-hand side, until it is small or stalls. */
    private List<Double> changes(int size, double aim) {
        ComplexDense probe = ComplexDense.of(Dense.random(size, 1, 1));
        ComplexDense solution = inexact.solve(probe, false);
        List<Double> changes = new ArrayList<>();
        Stall stall = new Stall(0);
        double change;
        do {
            change = improve(solution, probe, false).maxAbs() / solution.maxAbs();
            changes.add(change);
        } while (change > aim && changes.size() < MOST_STEPS && stall.continues(change));
        return changes;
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
