package org.quadrix.impl.control;

import java.util.Objects;
import java.util.Optional;
import org.quadrix.impl.dense.Cholesky;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.descriptor.DescriptorEquation;
import org.quadrix.impl.riccati.Answer;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.NestedMatrices;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.solve.InvalidInputException;

/**
 * What a checked Riccati answer says about its inputs. Any other input u costs (u + Kx)ᵀW(u + Kx) more than the optimal one,
 * with W = R + τBᵀXB. For a filter, W is the covariance of its innovations.
 *
 * @param gain K
 * @param cost X·B in discrete time, and zero in continuous time
 * @param cross S, with what algebraic states add to it
 * @param root the upper Cholesky factor of W
 */
public record Optimum(Dense gain, Dense cost, Dense cross, Dense root) {
    /** The optimum of an answer, whose equation's R has this name for the user. */
    public static Optimum of(RiccatiCoefficients equation, Answer answer, String name) {
        Dense b = Matrices.toDense(equation.b());
        Dense cost = b.scaled(0);
        if (equation instanceof DiscreteRiccatiEquation) {
            Matrix x = answer.x();
            cost = x == null
                    ? Objects.requireNonNull(answer.cost())
                    : new NestedMatrices().operator(x).times(b);
        }
        Optional<DescriptorEquation> descriptor =
                answer.report().index() > 0 ? DescriptorEquation.of(RiccatiForm.of(equation)) : Optional.empty();
        Dense r = descriptor.map(DescriptorEquation::inputWeight).orElseGet(() -> Matrices.toDense(equation.r()));
        Dense cross = descriptor
                .map(DescriptorEquation::crossWeight)
                .or(() -> equation.s().map(Matrices::toDense))
                .orElseGet(() -> b.scaled(0));
        Cholesky weight = Cholesky.of(b.transposeTimes(cost).add(1, r).symmetrize())
                .orElseThrow(() -> new InvalidInputException(name + " must be positive definite for a controller."));
        return new Optimum(
                Matrices.toDense(answer.gain()), cost, cross, weight.factor().r());
    }
}
