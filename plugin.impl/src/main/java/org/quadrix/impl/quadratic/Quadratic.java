package org.quadrix.impl.quadratic;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.quadratic.vibration.Modes;
import org.quadrix.impl.work.Settings;
import org.quadrix.quadratic.QuadraticChange;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.quadratic.QuadraticSolution;

/** What the quadratic services do. Call it inside {@code Workers.run}. */
public final class Quadratic {
    /** Below this tolerance rounding rules, and above the other a minimal solution cannot be told from the rest. */
    private static final double FINEST = 1e-14;

    private static final double COARSEST = 1e-4;

    private Quadratic() {}

    /** The checked minimal solution. */
    public static QuadraticSolution solve(QuadraticMethod method, QuadraticEquation equation, Settings settings) {
        return MethodChain.solve(method, equation, clipped(settings));
    }

    /** The checked minimal solution of the changed equation: by a low-rank correction, or else by the method afresh. */
    public static QuadraticSolution update(
            QuadraticMethod method, QuadraticSolution solution, QuadraticChange change, Settings settings) {
        return Update.apply(method, solution, change.applyTo(solution.equation()), clipped(settings));
    }

    /** The eigenvalues of X of largest modulus. */
    public static List<Complex> dominantEigenvalues(QuadraticSolution solution, int count, Settings settings) {
        return eigenvalues(Modes.DOMINANT, solution, count, settings);
    }

    /** The eigenvalues of X of smallest modulus. */
    public static List<Complex> slowestEigenvalues(QuadraticSolution solution, int count, Settings settings) {
        return eigenvalues(Modes.SLOWEST, solution, count, settings);
    }

    private static List<Complex> eigenvalues(Modes modes, QuadraticSolution solution, int count, Settings settings) {
        settings.progress().progress("eigenvalues", 0);
        List<Complex> values = modes.find(solution, count);
        settings.progress().progress("eigenvalues", 1);
        return values;
    }

    private static Settings clipped(Settings settings) {
        return settings.withTolerance(Math.min(COARSEST, Math.max(FINEST, settings.tolerance())));
    }
}
