package org.quadrix.impl.quadratic;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.markov.SparseQueue;
import org.quadrix.impl.quadratic.check.QueueCertificate;
import org.quadrix.impl.quadratic.dense.DenseMinimality;
import org.quadrix.impl.quadratic.dense.DenseQuadratic;
import org.quadrix.impl.quadratic.dense.DenseSolution;
import org.quadrix.impl.quadratic.dense.DenseSolver;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Heap;
import org.quadrix.impl.work.Settings;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.Report;

/** Solves and checks an equation on all its entries. */
final class DenseRoute {
    private static final int LARGEST_EXACT_NORM = 100;

    private DenseRoute() {}

    static boolean fits(int order) {
        return Heap.holds(numbers(order));
    }

    private static double numbers(double order) {
        return DenseSolver.ARRAYS * order * order;
    }

    static QuadraticSolution solve(QuadraticEquation equation, String method, String reason, Settings settings) {
        Heap.require(numbers(equation.order()), "The dense solver at order " + equation.order(), "use the solver dac");
        settings.progress().progress("dense solve", 0);
        Dense a = Matrices.toDense(equation.a());
        Dense b = Matrices.toDense(equation.b());
        Dense c = Matrices.toDense(equation.c());
        if (b.get(0, 0) > 0) {
            a.scale(-1);
            b.scale(-1);
            c.scale(-1);
        }
        DenseQuadratic dense = new DenseQuadratic(a, b, c);
        Optional<SparseQueue> queue = SparseQueue.of(Sparse.of(a), Sparse.of(b), Sparse.of(c));
        DenseSolution solution = DenseSolver.solve(dense, queue);
        settings.progress().progress("dense solve", 1);
        Dense x = solution.x();
        var norms = new FinalCheck.Norms(norm(dense.residual(x)), norm(x), norm(a), norm(b), norm(c));
        Report report = norms.require(
                        method,
                        settings.tolerance(),
                        () -> queue.isPresent()
                                ? certificate(dense, x, settings)
                                        .orElseThrow(() -> FinalCheck.notLeast(norms.residual()))
                                : DenseMinimality.check(dense, x)
                                        .orElseThrow(() -> new NotConvergedException(
                                                "rounding has mixed the smallest roots with the others",
                                                norms.residual())))
                .reason(reason)
                .history(solution.history())
                .build();
        return QuadraticSolution.of(equation, Matrices.toMatrix(x), report);
    }

    private static Optional<String> certificate(DenseQuadratic equation, Dense x, Settings settings) {
        return QueueCertificate.check(
                equation.a(),
                equation.b(),
                x,
                point -> Lu.overwriting(equation.leftFactor(x).add(point, equation.a()))::solve,
                settings.tolerance());
    }

    private static double norm(Dense matrix) {
        return matrix.rows() <= LARGEST_EXACT_NORM ? matrix.norm2() : matrix.normEstimate();
    }
}
