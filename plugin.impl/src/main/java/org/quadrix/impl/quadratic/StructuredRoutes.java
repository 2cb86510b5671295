package org.quadrix.impl.quadratic;

import java.util.Arrays;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.hodlr.Limit;
import org.quadrix.impl.quadratic.cr.HodlrReduction;
import org.quadrix.impl.quadratic.dac.DivideAndConquer;
import org.quadrix.impl.quadratic.dac.Targets;
import org.quadrix.impl.quadratic.polynomial.Polynomial;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Settings;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.solve.NotConvergedException;

/** Prepares, runs and checks the methods that keep X compressed. */
final class StructuredRoutes {
    /**
     * A queue loses this share of the tolerance from each phase's level changes. That parts the roots which rounding cannot
     * tell from 1, so that no error can carry one across the circle, and G is approached from below.
     */
    private static final double LEAK = 0.15;

    private StructuredRoutes() {}

    static QuadraticSolution divideAndConquer(Problem problem, String reason, Settings settings) {
        boolean queue = problem.queue().isPresent();
        Polynomial given = problem.polynomial();
        Polynomial prepared = (queue ? leaking(given, LEAK * settings.tolerance()) : given).balanced();
        Targets targets = Targets.of(prepared, queue, settings.tolerance());
        try {
            return accept(problem, DivideAndConquer.solve(prepared, targets, settings, true), reason, settings);
        } catch (NotConvergedException windowTooNarrow) {
            if (!prepared.isPlainSparse()) {
                throw windowTooNarrow;
            }
            String widened = reason + "; corrections near the cuts alone were not enough";
            return accept(problem, DivideAndConquer.solve(prepared, targets, settings, false), widened, settings);
        }
    }

    /** Also takes away what rounded input has left of a positive row sum. */
    private static Polynomial leaking(Polynomial queue, double share) {
        Dense ones = Dense.zeros(queue.order(), 1).fill(1);
        double[] changes = queue.a().times(ones).add(1, queue.c().times(ones)).data();
        double[] local = queue.b().times(ones).data();
        double[] leaks = new double[local.length];
        Arrays.setAll(leaks, row -> -share * changes[row] - Math.max(0, changes[row] + local[row]));
        return new Polynomial(queue.a(), queue.b().plus(Sparse.diagonal(leaks)), queue.c());
    }

    private static QuadraticSolution accept(
            Problem problem, DivideAndConquer.Solved solved, String reason, Settings settings) {
        Candidate candidate = new Candidate(
                QuadraticMethod.DAC.label(),
                solved.x(),
                Matrices.toMatrix(solved.x()),
                solved.x().rank(),
                solved.history());
        return FinalCheck.accept(
                problem, candidate.plus(Candidate.repair(problem, solved.x(), settings.tolerance())), reason, settings);
    }

    static QuadraticSolution cyclicReduction(Problem problem, int mostSteps, String reason, Settings settings) {
        Polynomial prepared = problem.polynomial().balanced();
        Limit limit = HodlrReduction.solve(prepared.a(), prepared.b(), prepared.c(), mostSteps, settings);
        Candidate candidate = new Candidate(
                QuadraticMethod.CR.label(),
                limit.x(),
                Matrices.toMatrix(limit.x()),
                limit.x().rank(),
                limit.history());
        return FinalCheck.accept(problem, candidate, reason, settings);
    }
}
