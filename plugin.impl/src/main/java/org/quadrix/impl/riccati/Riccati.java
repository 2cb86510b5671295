package org.quadrix.impl.riccati;

import java.util.Optional;
import org.quadrix.impl.check.riccati.RiccatiForm;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.solve.Chain;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiChange;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.solve.Report;

/**
 * The entry to the Riccati solvers, in either time, and the one place that decides what is tried. An equation travels one
 * way: validate, analyse its structure, attempt, check, return.
 */
public final class Riccati {
    private final RiccatiForm form;
    private final Settings settings;
    private final Chain chain = new Chain();

    private Riccati(RiccatiForm form, Settings settings) {
        this.form = form;
        this.settings = settings;
    }

    /** The checked stabilizing solution. Its equation only holds the matrices, whichever time they are of. */
    public static RiccatiSolution solve(RiccatiMethod method, RiccatiCoefficients equation, Settings settings) {
        Riccati solve = new Riccati(RiccatiForm.of(equation), settings);
        return solve.complete(solve.afresh(method));
    }

    /** The checked solution of the changed equation: by a low-rank correction where that pays, and otherwise afresh. */
    public static RiccatiSolution update(
            RiccatiMethod method,
            RiccatiCoefficients equation,
            Matrix x,
            Report report,
            RiccatiChange change,
            Settings settings) {
        RiccatiForm earlier = RiccatiForm.of(equation);
        Riccati solve = new Riccati(new RiccatiForm(earlier.region(), change.applyTo(earlier.matrices())), settings);
        Optional<RiccatiSolution> corrected = solve.isDense(method)
                ? Optional.empty()
                : solve.chain.attempt("update", () -> Update.of(earlier, x, report, solve.form, settings));
        return solve.complete(corrected.or(() -> solve.afresh(method)));
    }

    private boolean isDense(RiccatiMethod method) {
        return method == RiccatiMethod.DENSE || (method == RiccatiMethod.AUTO && form.states() <= DenseLimits.FASTEST);
    }

    private Optional<RiccatiSolution> afresh(RiccatiMethod method) {
        String asked = "asked for";
        if (isDense(method)) {
            return DenseRoute.solve(
                    form, settings, chain, method == RiccatiMethod.DENSE ? asked : "the plant is small");
        }
        if (method != RiccatiMethod.AUTO) {
            return new StructuredRoute(method, Problem.of(form), settings, chain, false).solve(asked);
        }
        return Ranking.isUnstructured(form.matrices())
                ? DenseRoute.solve(form, settings, chain, "A has no structure")
                : cheapest(Problem.of(form));
    }

    private Optional<RiccatiSolution> cheapest(Problem problem) {
        Ranking ranking = Ranking.of(problem);
        boolean denseFollows = ranking.methods().contains(RiccatiMethod.DENSE) && DenseRoute.fits(form.matrices());
        for (RiccatiMethod method : ranking.methods()) {
            String why = chain.failures().isEmpty()
                    ? "the cheapest for " + ranking.structure()
                    : "a fallback after: " + chain.causes();
            Optional<RiccatiSolution> solution = method == RiccatiMethod.DENSE
                    ? DenseRoute.solve(form, settings, chain, why)
                    : new StructuredRoute(method, problem, settings, chain, denseFollows).solve(why);
            if (solution.isPresent()) {
                return solution;
            }
        }
        return Optional.empty();
    }

    private RiccatiSolution complete(Optional<RiccatiSolution> found) {
        RiccatiSolution solution = found.orElseThrow(chain::failure);
        return RiccatiSolution.of(
                solution.equation(), solution.x(), solution.gain(), chain.complete(solution.report()));
    }
}
