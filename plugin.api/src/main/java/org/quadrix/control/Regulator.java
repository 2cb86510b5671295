package org.quadrix.control;

import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.ClosedLoopAnalyzer;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.solve.Report;

/** The optimal control law u = −K·x of a plant. It is immutable, and outlives its designer. */
public final class Regulator {
    private final StateSpace plant;
    private final GainSolution solution;
    private final @Nullable Matrix x;
    private final List<Complex> poles;

    private Regulator(StateSpace plant, GainSolution solution, @Nullable Matrix x, List<Complex> poles) {
        this.plant = plant;
        this.solution = solution;
        this.x = x;
        this.poles = List.copyOf(poles);
    }

    /** Wraps what a designer has found and checked. */
    public static Regulator of(StateSpace plant, GainSolution solution, @Nullable Matrix x, List<Complex> poles) {
        return new Regulator(plant, solution, x, poles);
    }

    /** The plant. If it was sampled, it now holds the discrete matrices. */
    public StateSpace plant() {
        return plant;
    }

    /** The Riccati equation of the plant and the weights. */
    public RiccatiCoefficients equation() {
        return solution.equation();
    }

    /** The m×n gain K. */
    public Matrix gain() {
        return solution.gain();
    }

    /** The solution X of the equation, unless the gain was found without it. The cost of a start x₀ is x₀ᵀEᵀXE·x₀. */
    public Optional<Matrix> x() {
        return Optional.ofNullable(x);
    }

    /**
     * The eigenvalues of the pencil (A − BK, E), the least stable first. There are all of them up to 200 states, and
     * none beyond, where a {@link ClosedLoopAnalyzer} finds as many as are worth their time.
     */
    public List<Complex> poles() {
        return poles;
    }

    /** How the gain was found and checked, with the estimate of its error. */
    public Report report() {
        return solution.report();
    }
}
