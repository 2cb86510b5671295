package org.quadrix.impl.riccati;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.check.riccati.GainCheck;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.riccati.gain.GainMethod;
import org.quadrix.impl.riccati.plant.HiddenModeSearch;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.work.Settings;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;

/** The way of the method {@code gain} to the user: its check, and the search for a hidden mode where there may be one. */
final class GainRoute {
    /** Rounding moves a mode from the boundary by up to the root of the unit roundoff, of the fastest eigenvalue. */
    private static final double MARGINAL_RESOLUTIONS = 1e7;

    private GainRoute() {}

    /**
     * The checked gain.
     *
     * @param last whether no method follows that would name a hidden mode if this one fails
     * @throws NotConvergedException if the method stalls, or its gain fails the check
     * @throws NoSolutionException if the plant has no stabilizing solution
     */
    static Answer solve(Problem problem, Settings settings, String why, boolean last) {
        var search = new HiddenModeSearch(problem);
        if (problem.system().isStructure()) {
            // A rigid mode that Q does not see would hold up the iteration for long before it failed.
            search.refuseIfHiddenAtRest();
        }
        try {
            GainMethod.Result found = GainMethod.solve(problem.equation(), problem.system(), settings);
            Dynamics open = problem.system().dynamics();
            if (found.slowest().real() < MARGINAL_RESOLUTIONS * open.resolution()) {
                search.refuseIfMarginal(List.of(open.region()
                        .fromHalfPlane(new Complex(0, found.slowest().imaginary()))));
            }
            settings.progress().progress("final check", 0);
            return Answer.of(GainCheck.bySweeps(problem.equation().form(), found.gain(), settings.tolerance()))
                    .by("gain", why + "; Newton's method on the gain alone, which needs no X", found.history());
        } catch (NotConvergedException | SingularException failure) {
            // Each lightly damped mode would cost a search a factorization, and only a rigid one is not damped at all.
            if (last && !(problem.isLargeMesh() && problem.system().isStructure())) {
                settings.progress().progress("search for a hidden mode", 0);
                search.refuseIfHidden();
            }
            throw failure;
        }
    }
}
