package org.quadrix.impl.quadratic;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.markov.QueueReduction;
import org.quadrix.impl.markov.SparseQueue;
import org.quadrix.impl.quadratic.dense.DenseQuadratic;
import org.quadrix.impl.quadratic.dense.DenseSolution;
import org.quadrix.impl.quadratic.dense.DenseSolver;
import org.quadrix.impl.solve.Workspace;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Settings;
import org.quadrix.quadratic.QuadraticEquation;

/** Solves an equation on all its entries. */
final class DenseRoute {

    private DenseRoute() {}

    static Answer solve(QuadraticEquation equation, Settings settings) {
        Workspace.QUADRATIC.require(equation.order());
        settings.progress().progress("dense solve", 0);
        Dense a = Matrices.toDense(equation.a());
        Dense b = Matrices.toDense(equation.b());
        Dense c = Matrices.toDense(equation.c());
        Answer answer = SparseQueue.of(Sparse.of(a), Sparse.of(b), Sparse.of(c))
                .flatMap(DenseRoute::withoutSubtraction)
                .orElseGet(() -> general(new DenseQuadratic(a, b, c)));
        settings.progress().progress("dense solve", 1);
        return answer;
    }

    /** Phases in which the level never changes make the equation singular, and the general solver says so. */
    private static Optional<Answer> withoutSubtraction(SparseQueue queue) {
        try {
            QueueReduction.Passage passage = QueueReduction.solve(queue, false);
            return Optional.of(new Answer(Matrices.toMatrix(passage.g()), 0, passage.history()));
        } catch (SingularException frozen) {
            return Optional.empty();
        }
    }

    private static Answer general(DenseQuadratic equation) {
        DenseSolution solution = DenseSolver.solve(equation);
        return new Answer(Matrices.toMatrix(solution.x()), 0, solution.history());
    }
}
