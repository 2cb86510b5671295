package org.quadrix.impl.structure;

import java.util.Arrays;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.PowersOfTwo;
import org.quadrix.impl.hodlr.NestedScaling;
import org.quadrix.impl.hodlr.SymmetricNested;

/**
 * An exact change of units by diagonal matrices L and D of powers of two. It turns A, E, F and Q into LAD, LED, LFL and
 * DQD, whose solution is L⁻¹XL⁻¹. Truncation is relative to norms, so it needs units in which no part is negligible.
 */
public final class Units {
    /** The units that a plant came in. */
    public static final Units GIVEN = new Units(new double[0], new double[0]);

    /** Units that differ by less than this factor cost at most two digits, and are left alone. */
    public static final double UNEVEN = 100;

    private final double[] equations;
    private final double[] states;

    private Units(double[] equations, double[] states) {
        this.equations = equations;
        this.states = states;
    }

    /** The units nearest to these diagonals of L and D. */
    public static Units of(double[] equations, double[] states) {
        return new Units(rounded(equations), rounded(states));
    }

    /** Whether these are the units that the plant came in. */
    public boolean areGiven() {
        return states.length == 0;
    }

    /** These units, with each state multiplied by a factor, and its equation too. */
    public Units times(double[] factors) {
        double[] exact = rounded(factors);
        double[] left = new double[exact.length];
        double[] right = new double[exact.length];
        Arrays.setAll(left, at -> (areGiven() ? 1 : equations[at]) * exact[at]);
        Arrays.setAll(right, at -> (areGiven() ? 1 : states[at]) / exact[at]);
        return new Units(left, right);
    }

    /** The diagonal of L, unless the units are the given ones. */
    public double[] equations() {
        return equations;
    }

    /** The diagonal of D, unless the units are the given ones. */
    public double[] states() {
        return states;
    }

    /** L·M·D for a matrix of the pencil. */
    public Coefficient ofPencil(Coefficient matrix) {
        return areGiven() ? matrix : matrix.scaled(equations, states);
    }

    /** L·F·L. */
    public Coefficient ofInputs(Coefficient f) {
        return areGiven() ? f : f.scaled(equations, equations);
    }

    /** D·Q·D. */
    public Coefficient ofWeight(Coefficient q) {
        return areGiven() ? q : q.scaled(states, states);
    }

    /** Overwrites a block with L times it. */
    public Dense timesEquations(Dense block) {
        return areGiven() ? block : block.scaleRows(equations);
    }

    /** Overwrites a block with D times it. */
    public Dense timesStates(Dense block) {
        return areGiven() ? block : block.scaleRows(states);
    }

    /** A solution in these units, from one in the given units. */
    public SymmetricNested apply(SymmetricNested x) {
        return areGiven()
                ? x
                : NestedScaling.scaled(
                        x, Arrays.stream(equations).map(factor -> 1 / factor).toArray());
    }

    /** A solution in the given units, from one in these. */
    public SymmetricNested restore(SymmetricNested x) {
        return areGiven() ? x : NestedScaling.scaled(x, equations);
    }

    private static double[] rounded(double[] factors) {
        return Arrays.stream(factors).map(PowersOfTwo::nearest).toArray();
    }
}
