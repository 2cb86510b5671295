package org.quadrix.control;

import java.util.List;
import org.quadrix.solve.Report;

/**
 * A balanced truncation of a plant.
 *
 * @param plant the small plant, with A, B, C and D, in the time of the original
 * @param hankelValues the Hankel singular values, the largest first. Of a large plant, those that rounding lets be found
 * @param errorBound the most by which the two frequency responses differ, in the 2-norm
 * @param ofCoprimeFactors whether the plant is not stable, so that the values and the bound are those of its normalized right
 *     coprime factors [N; M], where the plant is N·M⁻¹
 * @param report how the model was found and checked
 */
public record ReducedModel(
        StateSpace plant, List<Double> hankelValues, double errorBound, boolean ofCoprimeFactors, Report report) {
    /** Copies the list. */
    public ReducedModel {
        hankelValues = List.copyOf(hankelValues);
    }

    /** The number of states that are kept. */
    public int order() {
        return plant.states();
    }
}
