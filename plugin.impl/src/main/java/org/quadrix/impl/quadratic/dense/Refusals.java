package org.quadrix.impl.quadratic.dense;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.SolverException;

/** The errors that say that an equation has no minimal solution. */
public final class Refusals {
    private static final String ADVICE =
            " Check the coefficients; a vibrating structure needs enough damping to have one.";

    private static final String LIKELY = "The equation seems to have no minimal solution, though that is not proven: ";

    private Refusals() {}

    /** For a cause that the roots prove. */
    public static NoSolutionException proven(String cause, @Nullable Complex root) {
        return new NoSolutionException(
                NoSolutionException.Reason.NO_MINIMAL_SOLUTION,
                "The equation has no minimal solution: " + cause + ADVICE,
                root,
                List.of());
    }

    /** For a finding that only suggests it. */
    public static NotConvergedException likely(String finding) {
        return new NotConvergedException(
                LIKELY + finding + "." + ADVICE + " The solver dense decides from all roots.", Double.NaN);
    }

    /** Whether a failure is of that kind, so that other compressed methods would fare no better. */
    public static boolean isLikely(SolverException failure) {
        return String.valueOf(failure.getMessage()).startsWith(LIKELY);
    }
}
