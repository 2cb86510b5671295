package org.quadrix.impl.riccati;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.descriptor.DescriptorEquation;
import org.quadrix.impl.equation.descriptor.Splitting;
import org.quadrix.impl.riccati.Planner.Goal;
import org.quadrix.impl.riccati.Planner.Route;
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
 * The entry to the Riccati solvers, in either time. An equation travels one way: it is analysed, the {@link Planner} lists
 * the methods, and each is attempted until an answer passes its check.
 */
public final class Riccati {
    private final RiccatiForm form;
    private final Settings settings;
    private final @Nullable Guest guest;
    private final Chain chain = new Chain();
    private @Nullable Problem analysed;

    /** Another party's solver that takes the place of the method {@code gain}, with its checked answer. */
    public record Guest(String name, Supplier<Answer> answer) {}

    private Riccati(RiccatiForm form, Settings settings, @Nullable Guest guest) {
        this.form = form;
        this.settings = settings;
        this.guest = guest;
    }

    /** The checked stabilizing solution. Its equation only holds the matrices, whichever time they are of. */
    public static RiccatiSolution solve(RiccatiMethod method, RiccatiCoefficients equation, Settings settings) {
        return answer(method, equation, settings).toSolution(RiccatiForm.of(equation));
    }

    /** The checked answer of a method. That of {@code AUTO} has an X. */
    public static Answer answer(RiccatiMethod method, RiccatiCoefficients equation, Settings settings) {
        Riccati solve = new Riccati(RiccatiForm.of(equation), settings, null);
        return solve.complete(solve.afresh(method, Goal.SOLUTION));
    }

    /** The checked gain, by the fastest way. */
    public static Answer gain(RiccatiCoefficients equation, Settings settings, @Nullable Guest guest) {
        Riccati solve = new Riccati(RiccatiForm.of(equation), settings, guest);
        return solve.complete(solve.afresh(RiccatiMethod.AUTO, Goal.GAIN));
    }

    /** Whether the dense method is the first that {@code AUTO} tries. */
    public static boolean startsDensely(RiccatiCoefficients equation) {
        RiccatiForm form = RiccatiForm.of(equation);
        Route route =
                Planner.withoutAnalysis(form.matrices()).orElseGet(() -> Planner.of(Problem.of(form), Goal.SOLUTION));
        return route.methods().get(0) == RiccatiMethod.DENSE;
    }

    /** Whether some method can form X in a reasonable time. */
    public static boolean reachesSolution(RiccatiCoefficients equation) {
        DescriptorEquation singular =
                DescriptorEquation.of(RiccatiForm.of(equation)).orElse(null);
        if (singular != null) {
            return singular.splitting().differential() <= DenseLimits.PRACTICAL;
        }
        Problem problem = Problem.of(RiccatiForm.of(equation));
        return problem.outputs() <= Problem.FEW_OUTPUTS || Planner.mayFollow(RiccatiMethod.DAC, problem);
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
        RiccatiForm changed = new RiccatiForm(earlier.region(), change.applyTo(earlier.matrices()));
        Riccati solve = new Riccati(changed, settings, null);
        boolean dense = method == RiccatiMethod.DENSE
                || report.index() > 0
                || Splitting.isNeeded(changed.matrices().e())
                || (method == RiccatiMethod.AUTO && changed.states() <= DenseLimits.FASTEST);
        Optional<Answer> corrected = dense
                ? Optional.empty()
                : solve.chain.attempt("update", () -> Update.of(earlier, x, report, changed, settings));
        return solve.complete(corrected.or(() -> solve.afresh(method, Goal.SOLUTION)))
                .toSolution(changed);
    }

    private Optional<Answer> afresh(RiccatiMethod asked, Goal goal) {
        DescriptorEquation singular = DescriptorEquation.of(form).orElse(null);
        if (singular != null) {
            return new DescriptorRoute(singular, settings, chain).solve(asked, goal);
        }
        Route route = asked != RiccatiMethod.AUTO
                ? new Route(List.of(asked), "asked for")
                : Planner.withoutAnalysis(form.matrices()).orElseGet(() -> Planner.of(problem(), goal));
        Optional<Answer> answer = attempt(route.methods().get(0), route, route.reason());
        for (RiccatiMethod next : route.methods().subList(1, route.methods().size())) {
            if (answer.isEmpty() && Planner.mayFollow(next, problem())) {
                answer = attempt(next, route, "a fallback after: " + chain.causes());
            }
        }
        return answer;
    }

    private Optional<Answer> attempt(RiccatiMethod method, Route route, String why) {
        boolean denseFollows = route.methods().contains(RiccatiMethod.DENSE) && DenseRoute.fits(form.matrices());
        return switch (method) {
            case DENSE -> DenseRoute.solve(form, settings, chain, why);
            case GAIN ->
                guest == null
                        ? chain.attempt(
                                method.label(),
                                () -> GainRoute.solve(problem(), settings, why, !isFollowedByDac(route)))
                        : chain.attempt(guest.name(), guest.answer());
            default -> new StructuredRoute(method, problem(), settings, chain, denseFollows).solve(why);
        };
    }

    private boolean isFollowedByDac(Route route) {
        return route.methods().indexOf(RiccatiMethod.DAC) == route.methods().indexOf(RiccatiMethod.GAIN) + 1
                && !problem().isLargeMesh();
    }

    private Problem problem() {
        if (analysed == null) {
            analysed = Problem.of(form);
        }
        return analysed;
    }

    private Answer complete(Optional<Answer> found) {
        Answer answer = found.orElseThrow(chain::failure);
        return answer.with(chain.complete(answer.report()));
    }
}
