package org.quadrix.impl.quadratic.dense;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.SolverException;

/** The errors that say that an equation has no minimal solution. */
public final class Refusals {
    private static final String ADVICE =
            " Check the coefficients; a vibrating structure needs enough damping to have one.";

    private Refusals() {}

    /** For a cause that the roots prove. */
    public static NoSolutionException proven(String cause, @Nullable Complex root) {
        return refusal("The equation has no minimal solution: " + cause + ADVICE, root);
    }

    /** For a finding that only suggests it. A small equation is left to the dense solver, which sees all roots. */
    public static SolverException byEvidence(int order, String finding, @Nullable Complex root) {
        return order <= DenseLimits.QUICK
                ? new NotConvergedException("It found no gap: " + finding + ".", Double.NaN)
                : refusal(
                        "By all evidence the equation has no minimal solution, since no gap parts its " + order
                                + " smallest roots from the others (" + finding + ")." + ADVICE
                                + " The solver dense decides from all roots.",
                        root);
    }

    private static NoSolutionException refusal(String message, @Nullable Complex root) {
        return new NoSolutionException(NoSolutionException.Reason.NO_MINIMAL_SOLUTION, message, root, List.of());
    }
}
