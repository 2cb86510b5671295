package org.quadrix.impl.riccati.plant;

import java.util.Arrays;
import org.quadrix.impl.hodlr.NestedScaling;
import org.quadrix.impl.hodlr.SymmetricNested;

/**
 * An exact change of units by diagonal matrices L and D of powers of two. It turns A, E, F and Q into LAD, LED, LFL and
 * DQD, whose solution is L⁻¹XL⁻¹. Truncation is relative to norms, so it needs units in which no part is negligible.
 */
public final class Units {
    /** The units that a plant came in. */
    static final Units GIVEN = new Units(new double[0], new double[0]);

    private final double[] equations;
    private final double[] states;

    private Units(double[] equations, double[] states) {
        this.equations = equations;
        this.states = states;
    }

    /** The units nearest to these diagonals of L and D. */
    static Units of(double[] equations, double[] states) {
        return new Units(rounded(equations), rounded(states));
    }

    /** Whether these are the units that the plant came in. */
    public boolean areGiven() {
        return states.length == 0;
    }

    /** These units, with each state multiplied by a factor, and its equation too. */
    Units times(double[] factors) {
        double[] exact = rounded(factors);
        double[] left = new double[exact.length];
        double[] right = new double[exact.length];
        Arrays.setAll(left, at -> (areGiven() ? 1 : equations[at]) * exact[at]);
        Arrays.setAll(right, at -> (areGiven() ? 1 : states[at]) / exact[at]);
        return new Units(left, right);
    }

    Plant apply(Plant plant) {
        return areGiven()
                ? plant
                : new Plant(
                        plant.a().scaled(equations, states),
                        plant.e().scaled(equations, states),
                        plant.inputs().scaled(equations),
                        plant.q().scaled(states, states));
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

    /** A power of two near a value. The factor keeps exact powers, the commonest values, away from the rounding's step. */
    public static double powerOfTwo(double value) {
        return Math.scalb(1.0, Math.getExponent(1.37 * value));
    }

    private static double[] rounded(double[] factors) {
        return Arrays.stream(factors).map(Units::powerOfTwo).toArray();
    }
}
