package org.quadrix.impl.riccati;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.structure.SymmetricTrees;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.PermutedMatrix;
import org.quadrix.riccati.RiccatiEquation;

/**
 * The X of an earlier solution, from any solver, beside an equation in the same order and units.
 *
 * @param trees knows the subtrees of X as the earlier solution holds them, so that a later one can share them
 */
record Prior(Problem problem, SymmetricNested x, SymmetricTrees trees) {
    static Prior of(RiccatiEquation equation, Matrix x) {
        SymmetricTrees trees = new SymmetricTrees();
        if (x instanceof PermutedMatrix permuted) {
            return balanced(
                    Problem.of(equation, Ordering.of(permuted.order())), trees.toNested(permuted.inner()), trees);
        }
        SymmetricNested nested = trees.toNested(x);
        if (!nested.blocks().isEmpty()) {
            return balanced(Problem.of(equation, Ordering.identity(x.rows())), nested, trees);
        }
        // A matrix without blocks can take whichever order suits the equation.
        Problem problem = Problem.of(equation);
        return balanced(problem, reordered(nested, problem.ordering().indices()), trees);
    }

    private static SymmetricNested reordered(SymmetricNested x, int[] order) {
        Dense entries = x.leafBlock();
        return entries == null
                ? SymmetricNested.of(new SymmetricLowRank(
                        x.term().u().selectRows(order), x.term().d()))
                : SymmetricNested.leaf(entries.selectRows(order).selectColumns(order));
    }

    private static Prior balanced(Problem problem, SymmetricNested unscaled, SymmetricTrees trees) {
        SymmetricNested x = problem.units().apply(unscaled);
        return problem.levelledFor(x)
                .map(level -> new Prior(level, level.units().apply(unscaled), trees))
                .orElse(new Prior(problem, x, trees));
    }
}
