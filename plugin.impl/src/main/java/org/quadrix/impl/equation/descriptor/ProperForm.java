package org.quadrix.impl.equation.descriptor;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.quadrix.control.StateSpace;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.NestedMatrices;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;

/**
 * The pencil that carries a plant's dynamics, with the ways to it and back. That is the plant's own unless E is singular. Then it
 * is the small pencil of the differential states or, where that is large, the sparse one with only its finite part in use.
 *
 * @param residue what stands for the inverse of this E, if it is still singular
 * @param ofInputs takes columns such as those of B to this pencil
 * @param ofOutputs the same for columns such as those of Cᵀ
 * @param toStates the user's states for these
 * @param polynomial for a B, the matrices through which its input and then its derivatives reach the user's states at once
 */
public record ProperForm(
        Matrix a,
        Optional<Matrix> e,
        @Nullable Operator residue,
        UnaryOperator<Dense> ofInputs,
        UnaryOperator<Dense> ofOutputs,
        UnaryOperator<Dense> toStates,
        Function<Dense, List<Dense>> polynomial) {
    /** The form of a plant that has its matrices. */
    public static ProperForm of(StateSpace plant) {
        if (!Splitting.isNeeded(plant.e())) {
            UnaryOperator<Dense> same = UnaryOperator.identity();
            return new ProperForm(plant.a(), plant.e(), null, same, same, same, b -> List.of(b.scaled(0)));
        }
        Matrix mass = plant.e().orElseThrow();
        Splitting splitting = Splitting.of(plant.a(), mass);
        Function<Dense, List<Dense>> polynomial = b -> splitting.polynomial(b, false);
        if (splitting instanceof Expansion sparse
                && sparse.differential() > DenseLimits.QUICK
                && (!plant.isDiscrete() || sparse.index() == 1)) {
            Operator e = new NestedMatrices().operator(mass);
            Operator residue = sparse.residue();
            Alignment alignment = sparse.alignment();
            RiccatiEquation aligned = sparse.alignedPlant(Dense.zeros(plant.states(), 0));
            return new ProperForm(
                    aligned.a(),
                    aligned.e(),
                    sparse.alignedResidue(),
                    b -> alignment.fromEquations(e.times(residue.times(b))),
                    c -> alignment.toStates(e.transposeTimes(residue.transposeTimes(c))),
                    alignment::toStates,
                    polynomial);
        }
        FinitePart finite = splitting.finitePart();
        return new ProperForm(
                Matrices.toMatrix(finite.a()),
                Optional.empty(),
                null,
                finite::ofInputs,
                finite.t()::transposeTimes,
                finite.t()::times,
                polynomial);
    }

    /**
     * What the algebraic states add to the feedthrough from B to C.
     *
     * @throws InvalidInputException if an output follows more than the present input
     */
    public Dense feedthrough(Dense b, Dense c) {
        List<Dense> terms = polynomial.apply(b);
        if (terms.stream()
                .skip(1)
                .anyMatch(term ->
                        Cancellation.product(c, term, Cancellation.CHAINED).maxAbs() > 0)) {
            throw new InvalidInputException(
                    "An output follows the derivative of an input, or in discrete time a later input. No"
                            + " model with A, B, C and D has that response.");
        }
        return Cancellation.product(c, terms.get(0), Cancellation.ROUNDING);
    }
}
