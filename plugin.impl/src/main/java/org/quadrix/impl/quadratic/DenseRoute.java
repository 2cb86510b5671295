package org.quadrix.impl.quadratic;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.markov.SparseQueue;
import org.quadrix.impl.quadratic.dense.DenseQuadratic;
import org.quadrix.impl.quadratic.dense.DenseSolution;
import org.quadrix.impl.quadratic.dense.DenseSolver;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Heap;
import org.quadrix.impl.work.Settings;
import org.quadrix.quadratic.QuadraticEquation;

/** Solves an equation on all its entries. */
final class DenseRoute {

    private DenseRoute() {}

    static boolean fits(int order) {
        return Heap.holds(numbers(order));
    }

    private static double numbers(double order) {
        return DenseSolver.ARRAYS * order * order;
    }

    static Answer solve(QuadraticEquation equation, Settings settings) {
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
        return new Answer(Matrices.toMatrix(solution.x()), 0, solution.history());
    }
}
