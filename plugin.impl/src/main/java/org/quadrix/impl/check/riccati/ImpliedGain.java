package org.quadrix.impl.check.riccati;

import java.util.Optional;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.equation.Feedback;
import org.quadrix.impl.equation.StructuredEquation;
import org.quadrix.impl.hodlr.Nested;
import org.quadrix.impl.hodlr.NestedInverse;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.NestedMatrices;
import org.quadrix.impl.structure.Nesting;
import org.quadrix.impl.structure.SparseInputs;
import org.quadrix.impl.structure.SymmetricTrees;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.Matrix;

/**
 * The gain that an X gives. With few inputs it is dense, and with many it stays a product of structured factors.
 *
 * @param gain K = W⁻¹(BᵀXN + Sᵀ), where W = R + τBᵀXB
 * @param reach B·W⁻¹
 */
record ImpliedGain(Matrix gain, Operator reach) {
    /**
     * The gain of X.
     *
     * @throws SingularException if W is singular
     */
    static ImpliedGain of(StructuredEquation plant, Matrix x, Operator product) {
        return plant.manyInputs().map(inputs -> structured(plant, inputs, x)).orElseGet(() -> dense(plant, product));
    }

    private static ImpliedGain dense(StructuredEquation plant, Operator x) {
        Feedback feedback =
                plant.feedback(x.times(Matrices.toDense(plant.form().matrices().b())));
        return new ImpliedGain(
                Matrices.toMatrix(feedback.gain().transpose()),
                Lu.of(feedback.weight()).solveRight(feedback.b()));
    }

    /** With D = I + τBR⁻¹BᵀX, B·W⁻¹ is D⁻¹BR⁻¹, and K = R⁻¹(BᵀX·D⁻¹(N − τBR⁻¹Sᵀ) + Sᵀ). */
    private static ImpliedGain structured(StructuredEquation plant, SparseInputs inputs, Matrix x) {
        SymmetricTrees trees = new SymmetricTrees();
        Ordering ordering = BalancedLoop.orderFor(plant, x);
        SparseInputs.Folded folded = inputs.fold(ordering);
        Matrix b = Matrices.toMatrix(inputs.b());
        Matrix cross = Matrices.toMatrix(inputs.s().transpose());
        boolean crossed = inputs.s().nonzeros() > 0;
        Matrix reach = b.times(folded.inverse());
        Matrix weighted = x;
        Optional<Matrix> transition = plant.transition().map(ImpliedGain::kept);
        if (plant.step() != 0) {
            Nested denominator = new Nesting()
                    .combine(
                            Coefficient.identity(x.rows()),
                            folded.f(),
                            trees.toNested(x, ordering).toNested());
            Matrix division =
                    Matrices.inOriginalOrder(new NestedMatrices().toMatrix(NestedInverse.of(denominator)), ordering);
            if (crossed) {
                transition = Optional.of(transition.orElseThrow().minus(reach.times(cross)));
            }
            reach = division.times(reach);
            weighted = x.times(division);
        }
        Matrix rows = b.transpose().times(transition.map(weighted::times).orElse(weighted));
        Matrix gain = folded.inverse().times(crossed ? rows.plus(cross) : rows);
        return new ImpliedGain(gain, new NestedMatrices().operator(reach));
    }

    /** A dense factor would have the product computed at once. */
    private static Matrix kept(Matrix factor) {
        return factor instanceof DenseMatrix ? Matrices.toMatrix(Matrices.toCoefficient(factor)) : factor;
    }
}
