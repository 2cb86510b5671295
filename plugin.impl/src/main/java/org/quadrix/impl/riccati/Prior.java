package org.quadrix.impl.riccati;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.PermutedMatrix;
import org.quadrix.riccati.RiccatiEquation;

/**
 * The X of an earlier solution, from any solver, beside an equation in the same order of states.
 *
 * @param trees knows the subtrees of X as the earlier solution holds them, so that a later one can share them
 */
record Prior(Problem problem, SymmetricNested x, Trees trees) {
    static Prior of(RiccatiEquation equation, Matrix x) {
        Trees trees = new Trees();
        if (x instanceof PermutedMatrix permuted) {
            return new Prior(
                    Problem.of(equation, Ordering.of(permuted.order())), trees.toNested(permuted.inner()), trees);
        }
        SymmetricNested nested = trees.toNested(x);
        if (!nested.blocks().isEmpty()) {
            return new Prior(Problem.of(equation, Ordering.identity(x.rows())), nested, trees);
        }
        // A matrix without blocks can take whichever order suits the equation.
        Problem problem = Problem.of(equation);
        int[] order = problem.ordering().indices();
        Dense entries = nested.leafBlock();
        return new Prior(
                problem,
                entries == null
                        ? SymmetricNested.of(new SymmetricLowRank(
                                nested.term().u().selectRows(order),
                                nested.term().d()))
                        : SymmetricNested.leaf(entries.selectRows(order).selectColumns(order)),
                trees);
    }
}
