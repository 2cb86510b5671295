package org.quadrix.control;

import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.Report;

/** The checked, optimal gain of a Riccati equation, without its X. It is immutable, and outlives its solver. */
public final class GainSolution {
    private final RiccatiCoefficients equation;
    private final Matrix gain;
    private final Report report;

    private GainSolution(RiccatiCoefficients equation, Matrix gain, Report report) {
        this.equation = equation;
        this.gain = gain;
        this.report = report;
    }

    /** Wraps what a solver has found and checked. */
    public static GainSolution of(RiccatiCoefficients equation, Matrix gain, Report report) {
        if (gain.rows() != equation.inputs() || gain.columns() != equation.states()) {
            throw new InvalidInputException("K = " + gain + " does not fit an equation with " + equation.states()
                    + " states and " + equation.inputs() + " inputs.");
        }
        return new GainSolution(equation, gain, report);
    }

    /** The equation that was solved. */
    public RiccatiCoefficients equation() {
        return equation;
    }

    /** The m×n gain K of the control law u = −K·x. */
    public Matrix gain() {
        return gain;
    }

    /** How the gain was found and checked. */
    public Report report() {
        return report;
    }
}
