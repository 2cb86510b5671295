package org.quadrix.impl.riccati;

import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.structure.SymmetricTrees;
import org.quadrix.matrix.Matrix;

/**
 * The X of an earlier solution, from any solver, beside an equation in the same order and units.
 *
 * @param trees knows the subtrees of X as the earlier solution holds them, so that a later one can share them
 */
record WarmStart(Problem problem, SymmetricNested x, SymmetricTrees trees) {
    static WarmStart of(RiccatiForm form, Matrix earlier) {
        SymmetricTrees trees = new SymmetricTrees();
        Problem problem = trees.storedOrder(earlier)
                .map(order -> Problem.of(form, order))
                .orElseGet(() -> Problem.of(form).forCuts());
        SymmetricNested unscaled = trees.toNested(earlier, problem.ordering());
        SymmetricNested x = problem.units().apply(unscaled);
        return problem.rescaledFor(x)
                .map(rescaled -> new WarmStart(rescaled, rescaled.units().apply(unscaled), trees))
                .orElse(new WarmStart(problem, x, trees));
    }
}
