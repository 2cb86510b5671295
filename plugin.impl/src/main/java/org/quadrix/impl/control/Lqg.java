package org.quadrix.impl.control;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrix.control.Controller;
import org.quadrix.control.Estimator;
import org.quadrix.control.Margins;
import org.quadrix.control.Names;
import org.quadrix.control.Regulator;
import org.quadrix.control.StateSpace;
import org.quadrix.control.Weights;
import org.quadrix.impl.control.model.Bases;
import org.quadrix.impl.control.model.Gramians;
import org.quadrix.impl.control.model.HalfPlaneForm;
import org.quadrix.impl.control.model.Realization;
import org.quadrix.impl.control.model.Truncation;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.equation.descriptor.ProperForm;
import org.quadrix.impl.solve.Chain;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.NestedMatrices;
import org.quadrix.impl.system.Shift;
import org.quadrix.impl.work.Settings;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.Report;

/**
 * The LQG controller of a regulator and a filter, at the order that is asked for or that is enough.
 *
 * <p>The orders are tried on a small model that has the response of the plant and of its filter. The one that is chosen is then
 * closed around the whole plant, whose Gramian shows the loop to be stable and gives its cost.
 */
public final class Lqg {
    /** Up to this many states, a controller is not reduced unasked. */
    private static final int EXACT = 50;

    /** The share by which a controller's cost may exceed the optimum. */
    private static final double ENOUGH = 0.01;

    /** The share by which two small models of one plant may differ in the peak of the sensitivity. */
    private static final double AGREEMENT = 1e-4;

    private final Chain chain = new Chain();
    private final Settings settings;
    private final Regulator regulator;
    private final Estimator filter;
    private final List<Integer> tracked;
    private final ProperForm part;
    private final Compensator whole;
    private final Dense noise;
    private final Dense price;

    /** M, where the controller uses the present measurement, and otherwise zero. */
    private final Dense update;

    /** The algebraic states that an input moves at once. */
    private final Dense algebraic;

    private @Nullable ObserverModel model;

    /**
     * The mean cost of a loop, without the part that the filter's error has under any controller.
     *
     * @param optimum that of the optimal controller
     * @param excess what this one adds
     */
    private record Cost(double optimum, double excess) {
        double ratio() {
            return excess == 0 ? 1 : 1 + excess / Math.abs(optimum);
        }
    }

    /**
     * A controller that stabilizes the whole plant.
     *
     * @param model the small plant that it was found on
     * @param hankelValues those that it is a truncation of, or none if it is exact
     */
    private record Choice(Realization controller, Cost cost, Realization model, List<Double> hankelValues) {}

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
        Optimum inputs = Optimum.of(regulator.equation(), designs.gain(), "R");
        Optimum innovations = Optimum.of(filter.dual().equation(), designs.dualGain(), "V");
        part = ProperForm.of(filter.plant());
        Realization plant = Realization.of(filter.plant(), part);
        int states = filter.plant().states();
        algebraic =
                part.polynomial().apply(Matrices.toDense(filter.plant().b())).get(0);
        noise = innovations.root().transpose();
        price = inputs.root();
        Dense l = innovations.gain().transpose();
        Dense integrands = Objective.selection(tracked, l.columns()).scale(Objective.rate(filter.plant()));
        // With a feedthrough, y depends on the present u, so u cannot wait for it.
        boolean current = filter.plant().isDiscrete() && plant.d().maxAbs() == 0;
        update = current ? Matrices.toDense(filter.measurementUpdateGain().orElseThrow()) : l.scaled(0);
        // F = W⁻¹(BᵀXL + SᵀM), which is K·M if the noises are independent.
        Dense direct = inputs.cost()
                .transposeTimes(Dense.stacked(l, integrands.scaled(-1)))
                .scale(current ? 1 : 0);
        direct.add(1, inputs.cross().rowRange(0, states).transposeTimes(update));
        Dense k = inputs.gain();
        whole = new Compensator(
                plant,
                part.ofOutputs().apply(k.columnRange(0, states).transpose()).transpose(),
                part.ofInputs().apply(l),
                k.columnRange(states, k.columns()),
                integrands,
                Lu.of(price.gram()).solve(direct));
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
                        : unstable("The loop of the plant's small model"));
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
                ProjectedProblem.of(sampled, weights, noise, whole.plant(), model().gramians()),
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
            model = new ObserverModel(whole);
        }
        return model;
    }

    private Choice choose(OptionalInt order, int givenStates) {
        int asked = order.isPresent() ? order.getAsInt() - tracked.size() : 0;
        boolean exact =
                (asked >= givenStates && givenStates <= DenseLimits.QUICK) || (asked == 0 && givenStates <= EXACT);
        Bases bases = exact || givenStates <= EXACT ? whole.plant().allStates() : model().bases();
        Compensator small = model == null ? whole.on(bases) : model.small();
        if (exact) {
            return onWholePlant(small, small.controller(), List.of())
                    .orElseThrow(() -> unstable("The optimal controller's loop"));
        }
        Search search = new Search(small, bases);
        return asked == 0 ? search.least() : search.of(asked);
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

    static int requireStates(Truncation truncation) {
        if (truncation.rank() == 0) {
            throw new InvalidInputException(
                    "The optimal controller does nothing: no noise that the sensors see has a cost that the inputs can lower.");
        }
        return truncation.rank();
    }

    private static NotConvergedException unstable(String loop) {
        return new NotConvergedException(loop + " could not be shown to be stable.", Double.NaN);
    }

    private Optional<Choice> onWholePlant(Compensator small, Realization controller, List<Double> hankelValues) {
        settings.progress().progress("the loop with the whole plant", 0);
        return cost(whole, controller, UnaryOperator.identity(), shifts(small, controller))
                .map(cost -> new Choice(controller, cost, small.plant(), hankelValues));
    }

    /**
     * The cost of a controller on a model; empty unless their loop is stable.
     *
     * @param toPlant the plant's states for the model's
     */
    private Optional<Cost> cost(
            Compensator on, Realization controller, UnaryOperator<Dense> toPlant, List<Shift> shifts) {
        Realization loop = noisyLoop(on, controller);
        return Gramians.of(loop.between(loop.b(), Dense.zeros(0, loop.order())), shifts)
                .map(gramians -> {
                    Dense z = gramians.reached();
                    Dense states = z.rowRange(0, on.plant().order());
                    Dense integrals = z.rowRange(z.rows() - tracked.size(), z.rows());
                    Dense inputs = Dense.beside(controller.d().times(on.plant().c()), controller.c())
                            .times(z);
                    double excess = Math.pow(loop.c().times(z).normFrobenius(), 2);
                    double ofPast = weighed(part.toStates().apply(toPlant.apply(states)), integrals, inputs);
                    double ofPresent = weighed(
                            update.times(noise),
                            Dense.zeros(tracked.size(), update.columns()),
                            controller.d().times(noise));
                    return new Cost(ofPast + ofPresent - excess, excess);
                });
    }

    /** The loop from the innovations to what the input lacks of the optimal one, both at unit weight. */
    private Realization noisyLoop(Compensator on, Realization controller) {
        Realization loop = new OutputLoop(on.plant(), controller).sensitivity();
        Dense driven = Dense.stacked(on.filter(), controller.b()).addProduct(1, loop.b(), controller.d());
        Dense gains = Dense.beside(
                on.gain(), Dense.zeros(on.gain().rows(), controller.order() - tracked.size()), on.integralGain());
        return loop.between(driven.times(noise), price.times(gains.add(1, loop.c())));
    }

    /** For a structure: a shift for each oscillation of the small loop, and the filter's for the modes that it has dropped. */
    private List<Shift> shifts(Compensator small, Realization controller) {
        List<Shift> known = model == null ? List.of() : model.gramians().planned();
        if (known.isEmpty()) {
            return known;
        }
        Stream<Shift> moved = HalfPlaneForm.ifStable(noisyLoop(small, controller)).stream()
                .flatMap(form -> form.poles().stream())
                .filter(pole -> pole.getImaginary() > -pole.getReal())
                .map(pole -> new Shift(-pole.getReal(), pole.getImaginary()));
        return Stream.concat(moved, known.stream()).toList();
    }

    /** The sum of xᵀQx + 2xᵀSu + uᵀRu over the columns. */
    private double weighed(Dense differential, Dense integrals, Dense inputs) {
        Dense states = Dense.stacked(algebraic.times(inputs).add(1, differential), integrals);
        RiccatiCoefficients weights = regulator.equation();
        Dense image = new NestedMatrices().operator(weights.q()).times(states);
        weights.s().ifPresent(s -> image.addProduct(2, Matrices.toDense(s), inputs));
        return states.transposeTimes(image).trace()
                + inputs.transposeTimes(Matrices.toDense(weights.r()).times(inputs))
                        .trace();
    }

    /** The truncations of the small model's controller. */
    private final class Search {
        private final Compensator small;
        private final Bases bases;
        private final Truncation truncation;
        private final int rank;
        private final Map<Integer, Optional<Double>> onModel = new HashMap<>();
        private final Map<Integer, Optional<Choice>> onPlant = new HashMap<>();

        Search(Compensator small, Bases bases) {
            this.small = small;
            this.bases = bases;
            truncation = small.truncation(noise, price);
            rank = requireStates(truncation);
        }

        private Realization controller(int order) {
            return small.on(truncation.bases(order)).controller();
        }

        /** The excess of the cost on the small model, if that loop is stable. */
        private Optional<Double> tried(int order) {
            return onModel.computeIfAbsent(
                    order,
                    kept -> HalfPlaneForm.ifStable(noisyLoop(small, controller(kept)))
                            .map(HalfPlaneForm::meanSquare));
        }

        private Optional<Choice> proved(int order) {
            return tried(order)
                    .flatMap(stable -> onPlant.computeIfAbsent(
                            order, kept -> onWholePlant(small, controller(kept), truncation.values())));
        }

        /** The model lacks the cost of states that no gain sees, so the search is repeated with the whole plant's optimum. */
        Choice least() {
            Cost guess = cost(small, controller(rank), bases.right()::times, List.of())
                    .orElseThrow(() -> unstable("The loop of the plant's small model"));
            int first = within(guess.optimum()).findFirst().orElse(rank);
            Cost measured = proved(first)
                    .orElseThrow(() -> unstable("The loop with the whole plant"))
                    .cost();
            return within(measured.optimum())
                    .mapToObj(order -> proved(order).orElseThrow(() -> unstable("The loop with the whole plant")))
                    .filter(choice -> choice.cost().ratio() <= 1 + ENOUGH)
                    .findFirst()
                    .orElseThrow(() -> new NotConvergedException(
                            "No truncation of the controller comes near enough to the optimal cost.", Double.NaN));
        }

        /** Each order is tried at first, and from 20 on they are a tenth apart. */
        private IntStream within(double optimum) {
            return IntStream.concat(
                            IntStream.iterate(1, order -> order < rank, order -> order + Math.max(1, order / 10)),
                            IntStream.of(rank))
                    .filter(order -> tried(order)
                            .filter(excess -> excess <= ENOUGH * Math.abs(optimum))
                            .isPresent());
        }

        Choice of(int order) {
            if (order > rank) {
                chain.notice(
                        "The controller has the order " + (rank + tracked.size())
                                + ", since further states would add only rounding errors.",
                        settings);
            }
            return proved(Math.min(order, rank)).orElseThrow(() -> {
                int next = IntStream.rangeClosed(order + 1, rank)
                        .filter(higher -> tried(higher).isPresent())
                        .findFirst()
                        .orElse(rank);
                return proved(next).isEmpty()
                        ? unstable("The loop with the whole plant")
                        : new InvalidInputException("The controller of order " + (order + tracked.size())
                                + " does not stabilize the plant. That of order " + (next + tracked.size()) + " does.");
            });
        }
    }
}
