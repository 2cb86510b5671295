package org.quadrix.impl.control;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.PowersOfTwo;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.dense.DenseEquation;
import org.quadrix.impl.equation.descriptor.DescriptorEquation;
import org.quadrix.impl.hodlr.SymmetricNestedRoot;
import org.quadrix.impl.riccati.Answer;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.NestedMatrices;
import org.quadrix.impl.structure.Symmetric;
import org.quadrix.impl.structure.SymmetricTrees;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;

/**
 * An input of negative weight is an opponent, who makes the cost as large as it can. The gain of the stabilizing X is then
 * the saddle point of that game only if X is positive semidefinite: Başar and Bernhard, <i>H∞-Optimal Control and Related
 * Minimax Design Problems</i>.
 */
public final class Game {
    /** Half the digits. A negative eigenvalue below this share of the largest may be an error of X, or of typing R. */
    private static final double NEGLIGIBLE = 1e-8;

    private Game() {}

    /** {@link #requireValue} for an answer. Where E is singular, the weights of algebraic states count towards those of the inputs. */
    public static void requireValueOf(RiccatiCoefficients equation, Answer answer) {
        Matrix x = answer.x();
        if (answer.report().index() == 0 || x == null) {
            requireValue(equation, x);
        } else {
            DescriptorEquation singular =
                    DescriptorEquation.of(RiccatiForm.of(equation)).orElseThrow();
            RiccatiEquation weighted =
                    singular.form().matrices().inputWeight(Matrices.toMatrix(singular.inputWeight()));
            if (!isMinimum(new RiccatiForm(singular.form().region(), weighted).coefficients(), x)) {
                requireValue(singular.reduced().coefficients(), singular.toReducedSolution(x));
            }
        }
    }

    /** Throws if a design is a game without a value, or cannot be told from one. */
    public static void requireValue(RiccatiCoefficients equation, @Nullable Matrix x) {
        if (isMinimum(equation, x)) {
            return;
        }
        if (x == null) {
            throw new NotConvergedException(
                    "The design is a game, and a gain without X does not show that it has a value.", Double.NaN);
        }
        boolean dense = equation.states() <= (x instanceof DenseMatrix ? DenseLimits.PRACTICAL : DenseLimits.QUICK);
        if (!isSemidefinite(
                dense
                        ? Matrices.toMatrix(DenseEquation.of(RiccatiForm.of(equation))
                                .units()
                                .solution(Matrices.toDense(x)))
                        : x)) {
            boolean discrete = equation instanceof DiscreteRiccatiEquation;
            throw new NoSolutionException(
                    NoSolutionException.Reason.INDEFINITE_WEIGHTS,
                    "No gain is optimal: " + (discrete ? "R + B'XB" : "R")
                            + " is indefinite and X is not semidefinite, so the"
                            + " game has no value. Make the negative weights in R larger in magnitude. The command "
                            + (discrete ? "dare" : "care") + ", or a Riccati solver, still gives the stabilizing X.");
        }
    }

    /** Whether the cost is convex in the inputs. Their weight, R + BᵀXB in discrete time, is scaled to a unit diagonal. */
    public static boolean isMinimum(RiccatiCoefficients equation, @Nullable Matrix x) {
        Matrix weight = equation.r();
        if (x != null && equation instanceof DiscreteRiccatiEquation && equation.inputs() <= DenseLimits.QUICK) {
            Dense b = Matrices.toDense(equation.b());
            weight = Matrices.toMatrix(
                    b.transposeTimes(new NestedMatrices().operator(x).times(b)).add(1, Matrices.toDense(weight)));
        }
        Coefficient given = Matrices.toCoefficient(weight);
        double[] scales = new double[weight.rows()];
        for (int input = 0; input < scales.length; input++) {
            scales[input] = PowersOfTwo.inverseRoot(Math.abs(weight.entry(input, input)));
        }
        Coefficient scaled = given.scaled(scales, scales);
        return scales.length == 0
                || SymmetricNestedRoot.exists(
                        Symmetric.nested(scaled.reordered(Coefficient.commonOrdering(List.of(scaled)))), NEGLIGIBLE);
    }

    private static boolean isSemidefinite(Matrix x) {
        SymmetricTrees trees = new SymmetricTrees();
        double norm = new NestedMatrices().operator(x).normEstimate();
        return norm == 0
                || SymmetricNestedRoot.exists(
                        trees.toNested(x, trees.storedOrder(x).orElseGet(() -> Ordering.identity(x.rows()))),
                        NEGLIGIBLE * norm);
    }
}
