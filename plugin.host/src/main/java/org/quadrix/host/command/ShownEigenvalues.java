package org.quadrix.host.command;

import java.util.List;
import java.util.function.IntFunction;
import org.hipparchus.complex.Complex;
import org.quadrix.solve.LimitExceededException;
import org.quadrix.solve.NotConvergedException;

/** The eigenvalues that a report shows when none were asked for. The solution is worth having without them. */
final class ShownEigenvalues {
    private static final int ALL_UP_TO = 200;
    private static final int FEW = 12;

    private ShownEigenvalues() {}

    /** All those of a small matrix, a few of a large one, or none if the search for that count fails. */
    static List<Complex> of(Session session, String what, int order, IntFunction<List<Complex>> search) {
        try {
            return search.apply(order <= ALL_UP_TO ? order : FEW);
        } catch (NotConvergedException | LimitExceededException failure) {
            session.notice("The report shows no " + what + ". " + failure.getMessage());
            return List.of();
        }
    }
}
