package org.quadrix.riccati;

import org.quadrix.matrix.Matrix;
import org.quadrix.solve.Report;

/** A checked, stabilizing solution in discrete time, with its gain. It is immutable, and outlives its solver. */
public final class DiscreteRiccatiSolution {
    private final DiscreteRiccatiEquation equation;
    private final Matrix x;
    private final Matrix gain;
    private final Report report;

    private DiscreteRiccatiSolution(DiscreteRiccatiEquation equation, Matrix x, Matrix gain, Report report) {
        this.equation = equation;
        this.x = x;
        this.gain = gain;
        this.report = report;
    }

    /** Wraps what a solver has found and checked. */
    public static DiscreteRiccatiSolution of(DiscreteRiccatiEquation equation, Matrix x, Matrix gain, Report report) {
        Answers.requireFit(equation, x, gain);
        return new DiscreteRiccatiSolution(equation, x, gain, report);
    }

    /** The equation that was solved. */
    public DiscreteRiccatiEquation equation() {
        return equation;
    }

    /** The symmetric n×n solution X, compressed when the equation is large. */
    public Matrix x() {
        return x;
    }

    /** The m×n gain K = (R + BᵀXB)⁻¹(BᵀXA + Sᵀ) of the control law u = −K·x. */
    public Matrix gain() {
        return gain;
    }

    /** How the solution was found and checked. */
    public Report report() {
        return report;
    }

    /** The optimal cost x₀ᵀEᵀXE·x₀ of steering the plant to rest from the state x₀. */
    public double cost(double[] initialState) {
        return Answers.cost(equation, x, initialState);
    }
}
