package org.quadrix.impl.quadratic;

import java.util.List;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.markov.Conservation;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.matrix.Matrix;

/**
 * What a structured method has found, in the order of its {@link Problem}, before the final check.
 *
 * @param method the method's name
 * @param x the solution, for products
 * @param stored the same, for the caller
 * @param rank the largest rank of its blocks and terms
 * @param history the residuals of the last iteration
 */
record Candidate(String method, Operator x, Matrix stored, int rank, List<Double> history) {
    /** What restoring a queue's conservation law may add to the residual, in units of the tolerance times ‖B‖. */
    private static final double REPAIR_BUDGET = 100;

    /** The term that restores a queue's conservation law in a solution; zero for other equations. */
    static LowRank repair(Problem problem, Operator x, double tolerance) {
        return problem.queue().isEmpty()
                ? LowRank.zero(x.rows(), x.rows())
                : Conservation.repair(
                        problem.queue().get(),
                        x,
                        REPAIR_BUDGET * tolerance * problem.polynomial().b().normBound());
    }

    Candidate plus(LowRank term) {
        return term.rank() == 0
                ? this
                : new Candidate(
                        method,
                        sum(x, term),
                        stored.plus(Matrices.toMatrix(term)),
                        Math.max(rank, term.rank()),
                        history);
    }

    static Operator sum(Operator x, LowRank term) {
        return Operator.of(
                x.rows(),
                x.rows(),
                block -> x.times(block).addProduct(1, term.u(), term.v().transposeTimes(block)),
                block ->
                        x.transposeTimes(block).addProduct(1, term.v(), term.u().transposeTimes(block)));
    }
}
