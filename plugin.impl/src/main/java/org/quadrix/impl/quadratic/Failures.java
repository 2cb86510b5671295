package org.quadrix.impl.quadratic;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.quadratic.dac.BlockFailure;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.SolverException;

/** What the methods that were tried on an equation have failed of, and the error that follows from it. */
final class Failures {
    private final List<String> causes = new ArrayList<>();
    private double residual = Double.NaN;
    private boolean rootsOverlap;
    private @Nullable Complex root;

    void add(QuadraticMethod method, String cause) {
        causes.add(method.label() + " failed: " + cause);
    }

    void add(QuadraticMethod method, BlockFailure failure) {
        root = failure.rootWithoutGap().orElse(null);
        rootsOverlap |= root != null;
        add(method, String.valueOf(failure.getMessage()));
    }

    void add(QuadraticMethod method, FinalCheck.NotMinimal failure) {
        rootsOverlap = true;
        add(method, String.valueOf(failure.getMessage()));
    }

    void add(QuadraticMethod method, NotConvergedException failure) {
        boolean measured = !Double.isNaN(failure.residual());
        if (measured && !(residual <= failure.residual())) {
            residual = failure.residual();
        }
        add(
                method,
                method == QuadraticMethod.CR && !measured
                        ? "its iteration broke down or did not converge"
                        : String.valueOf(failure.getMessage()));
    }

    boolean isEmpty() {
        return causes.isEmpty();
    }

    /** Whether a block, or a solution that was found, has shown roots without a gap. */
    boolean suggestNoSolution() {
        return rootsOverlap;
    }

    /**
     * The error once every method has failed.
     *
     * @param byEvidence whether the equation is too large to be decided from all its roots
     */
    SolverException verdict(int order, boolean byEvidence) {

        if (rootsOverlap && byEvidence) {
            return new NoSolutionException(
                    NoSolutionException.Reason.NO_MINIMAL_SOLUTION,
                    "By all evidence the equation has no minimal solution, since no gap parts its " + order
                            + " smallest roots from the others (" + this + "). Check the coefficients; a vibrating"
                            + " structure needs enough damping to have one. The solver dense decides from all roots.",
                    root,
                    List.of());
        }
        return new NotConvergedException(
                "No method found the minimal solution (" + this + "). Try a larger tolerance, or another solver.",
                residual);
    }

    @Override
    public String toString() {
        return String.join("; ", causes);
    }
}
