package org.quadrix.impl.control;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrix.control.Controller;
import org.quadrix.control.Estimator;
import org.quadrix.control.Margins;
import org.quadrix.control.Names;
import org.quadrix.control.Regulator;
import org.quadrix.control.StateSpace;
import org.quadrix.control.Weights;
import org.quadrix.impl.control.OrderSearch.Choice;
import org.quadrix.impl.control.model.Bases;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.solve.Chain;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Settings;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.Report;

/**
 * The LQG controller of a regulator and a filter, at the order that is asked for or that is enough.
 */
public final class Lqg {
    /** Up to this many states, a controller is not reduced unasked. */
    private static final int EXACT = 50;

    /** The share by which two small models of one plant may differ in the peak of the sensitivity. */
    private static final double AGREEMENT = 1e-4;

    private final Chain chain = new Chain();
    private final Settings settings;
    private final Regulator regulator;
    private final Estimator filter;
    private final List<Integer> tracked;
    private final LqgProblem problem;
    private final Compensator whole;
    private @Nullable ObserverModel model;

    /**
     * A large plant's problem on few states.
     *
     * @param balanced another small model of the continuous plant, whose error has a bound
     * @param states those of the large plant
     */
    public record Projected(ProjectedProblem problem, ObserverModel balanced, int states) {}

    /** Joins two designs. */
    public Lqg(Designs designs, Settings settings) {
        this.settings = settings;
        regulator = designs.regulator();
        filter = designs.filter();
        tracked = designs.tracked();
        problem = new LqgProblem(designs);
        whole = problem.whole();
    }

    /** Throws unless a controller of a plant with these integrals can have this order. */
    public static void requireOrder(OptionalInt order, int states, int integrals) {
        if (order.isPresent() && (order.getAsInt() <= integrals || order.getAsInt() > states + integrals)) {
            throw new InvalidInputException("The order must be from " + (integrals + 1) + " to " + (states + integrals)
                    + (integrals > 0 ? ", since it counts the integrals" : "") + ", but is " + order.getAsInt() + ".");
        }
    }

    /**
     * The checked controller.
     *
     * @param tustin whether the plant is Tustin's model of one behind a hold
     */
    public Controller design(OptionalInt order, boolean tustin) {
        Choice choice = choose(order, whole.plant().order());
        OutputLoop loop = tustin ? loop(choice).fromTustin().held(1) : loop(choice);
        Margins margins = loop.margins(filter.plant().period())
                .orElseThrow(() -> tustin
                        ? new NotConvergedException(
                                "The controller from Tustin's rule destabilizes the plant behind a hold. Sample faster, or"
                                        + " by a zero-order hold (without --tustin).",
                                Double.NaN)
                        : OrderSearch.unstable("The loop of the plant's small model"));
        if (model != null) {
            model.requireResponse(margins, filter.plant().period(), settings.tolerance());
        }
        return described(
                choice,
                order,
                loop,
                margins,
                "the stability and the cost of the loop with all "
                        + filter.plant().states() + " states of the plant");
    }

    /** For this continuous design: the problem of its plant behind a hold, on few states. */
    public Projected projected(StateSpace sampled, Weights weights, Noise noise) {
        return new Projected(
                ProjectedProblem.of(sampled, weights, noise, whole.plant(), model().space()),
                model(),
                sampled.states());
    }

    /**
     * The checked controller, where this design is that of another's {@link #projected} problem. That projection has no bound on
     * its error, so the loop is judged on the other's balanced model, which drops only stable states that no signal shows.
     */
    public Controller designFor(Projected projected, OptionalInt order) {
        int states = projected.states();
        double period = filter.plant().period();
        Choice choice = choose(order, states);
        ObserverModel balanced = projected.balanced();
        OutputLoop loop = new OutputLoop(balanced.small().plant(), choice.controller()).held(period);
        double designed =
                loop(choice).margins(period).map(Margins::sensitivityPeak).orElse(Double.NaN);
        Margins margins = loop.margins(period)
                .filter(found -> Math.abs(found.sensitivityPeak() - designed) <= AGREEMENT * designed)
                .orElseThrow(() -> new NotConvergedException(
                        "The projected plant has another loop than the whole one.", Double.NaN));
        balanced.requireResponse(margins, period, settings.tolerance());
        return described(
                choice,
                order,
                loop,
                margins,
                "the loop behind an exact hold, on a balanced model with the response of all " + states
                        + " states of the plant");
    }

    private ObserverModel model() {
        if (model == null) {
            settings.progress().progress("a small model of the loop", 0);
            model = new ObserverModel(whole, problem.solver());
        }
        return model;
    }

    private Choice choose(OptionalInt order, int givenStates) {
        int asked = order.isPresent() ? order.getAsInt() - tracked.size() : 0;
        boolean exact =
                (asked >= givenStates && givenStates <= DenseLimits.QUICK) || (asked == 0 && givenStates <= EXACT);
        Bases bases = exact || givenStates <= EXACT ? whole.plant().allStates() : model().bases();
        Compensator small = model == null ? whole.on(bases) : model.small();
        return exact
                ? OrderSearch.exact(problem, small)
                : truncated(new OrderSearch(problem, small, bases, settings), asked);
    }

    private Choice truncated(OrderSearch search, int asked) {
        if (asked > search.highest()) {
            chain.notice(
                    "The controller has the order " + (search.highest() + tracked.size())
                            + ", since further states would add only rounding errors.",
                    settings);
        }
        return asked == 0 ? search.least() : search.of(Math.min(asked, search.highest()));
    }

    private static OutputLoop loop(Choice choice) {
        return new OutputLoop(choice.model(), choice.controller());
    }

    private Controller described(Choice choice, OptionalInt order, OutputLoop loop, Margins margins, String check) {
        boolean exact = choice.hankelValues().isEmpty();
        double period = filter.plant().period();
        int kept = choice.controller().order() - tracked.size();
        Dense references = Dense.stacked(
                Dense.zeros(kept, tracked.size()),
                Dense.identity(tracked.size()).scale(Objective.rate(filter.plant())));
        Names names = filter.plant().names();
        return new Controller(
                choice.controller()
                        .toStateSpace(period)
                        .names(new Names(
                                List.of(),
                                filter.plant().c().isPresent() ? names.outputs() : List.of(),
                                names.inputs())),
                Matrices.toMatrix(references),
                tracked,
                exact ? 1 : choice.cost().ratio(),
                margins,
                choice.hankelValues(),
                loop.steps(references, period),
                regulator,
                filter,
                report(
                        exact
                                ? "the exact controller"
                                : order.isPresent()
                                        ? "the order was asked for"
                                        : "the least order within 1% of the optimal cost",
                        check));
    }

    private Report report(String why, String check) {
        Stream.of(regulator.report(), filter.report())
                .flatMap(part -> part.notices().stream())
                .forEach(notice -> chain.notice(notice, settings));
        return chain.complete(Report.builder("lqg", Double.NaN, check)
                .reason(why + "; K by " + regulator.report().solver() + " and L by "
                        + filter.report().solver())
                .gainError(
                        Math.max(regulator.report().gainError(), filter.report().gainError()))
                .build());
    }
}
