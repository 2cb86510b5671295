package org.quadrix.riccati;

import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/** What is the same for a solution in continuous and in discrete time. */
final class Answers {
    private Answers() {}

    static void requireFit(RiccatiCoefficients equation, Matrix x, Matrix gain) {
        int states = equation.states();
        if (x.rows() != states
                || x.columns() != states
                || gain.rows() != equation.inputs()
                || gain.columns() != states) {
            throw new InvalidInputException("X = " + x + " and K = " + gain + " do not fit an equation with " + states
                    + " states and " + equation.inputs() + " inputs.");
        }
    }

    /** x₀ᵀEᵀXE·x₀. */
    static double cost(RiccatiCoefficients equation, Matrix x, double[] initialState) {
        Matrix state = Matrix.dense(initialState.length, 1, initialState);
        Shapes.require("The initial state", state, equation.states(), 1, "it needs an entry for each state");
        Matrix weighted = equation.e().map(e -> e.times(state)).orElse(state);
        return weighted.transpose().times(x.times(weighted)).entry(0, 0);
    }
}
