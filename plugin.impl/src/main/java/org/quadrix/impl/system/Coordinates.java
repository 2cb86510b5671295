package org.quadrix.impl.system;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Units;

/**
 * The order and the units in which a {@link LinearSystem} holds a plant. With the permutation P, its pencil is L·P·(A, E)·Pᵀ·D.
 * Each map of a block returns a new one.
 */
public record Coordinates(Ordering ordering, Units units) {
    /** L·P·B, for right-hand sides of the user's equations. */
    public Dense fromEquations(Dense block) {
        return units.timesEquations(ordered(block));
    }

    /** The transpose of {@link #fromEquations}, which takes X·B back to the user. */
    public Dense toCostates(Dense block) {
        return ordering.restoreRows(units.timesEquations(block.copy()));
    }

    /** Pᵀ·D·x, the user's states. */
    public Dense toStates(Dense block) {
        return ordering.restoreRows(units.timesStates(block.copy()));
    }

    /** The inverse of {@link #toStates}. */
    public Dense fromStates(Dense block) {
        return dividedBy(units::timesStates, block);
    }

    /** The inverse of {@link #toCostates}. */
    public Dense fromCostates(Dense block) {
        return dividedBy(units::timesEquations, block);
    }

    private Dense dividedBy(UnaryOperator<Dense> scaling, Dense block) {
        double[] factors = scaling.apply(Dense.zeros(block.rows(), 1).fill(1)).data();
        return ordered(block)
                .scaleRows(Arrays.stream(factors).map(unit -> 1 / unit).toArray());
    }

    /** The transpose of {@link #toStates}, for columns such as those of Kᵀ and Cᵀ that act on the user's states. */
    public Dense fromOutputs(Dense block) {
        return units.timesStates(ordered(block));
    }

    /** A symmetric weight on the user's states, as one on these. A sparse one is permuted once, and any other in each product. */
    public Operator ofWeight(Operator weight) {
        return weight instanceof Coefficient matrix && matrix.isSparse()
                ? units.ofWeight(matrix.reordered(ordering))
                : Operator.symmetric(weight.rows(), block -> fromOutputs(weight.times(toStates(block))));
    }

    private Dense ordered(Dense block) {
        return ordering.isIdentity() ? block.copy() : ordering.applyToRows(block);
    }
}
