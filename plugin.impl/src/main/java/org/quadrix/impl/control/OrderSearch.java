package org.quadrix.impl.control;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrix.impl.control.LqgProblem.Cost;
import org.quadrix.impl.control.model.Bases;
import org.quadrix.impl.control.model.Realization;
import org.quadrix.impl.control.model.Truncation;
import org.quadrix.impl.work.Settings;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NotConvergedException;

/**
 * Tries the truncations of the optimal controller on a small model that has the response of the plant and of its filter. The one
 * that is chosen is then closed around the whole plant, whose Gramian shows the loop to be stable and gives its cost.
 */
final class OrderSearch {
    /** The share by which a controller's cost may exceed the optimum. */
    private static final double ENOUGH = 0.01;

    private final LqgProblem problem;
    private final Compensator small;
    private final Bases bases;
    private final Settings settings;
    private final Truncation truncation;
    private final int rank;
    private final Map<Integer, Optional<Double>> onModel = new HashMap<>();
    private final Map<Integer, Optional<Choice>> onPlant = new HashMap<>();

    /**
     * A controller that stabilizes the whole plant.
     *
     * @param model the small plant that it was found on
     * @param hankelValues those that it is a truncation of, or none if it is exact
     */
    record Choice(Realization controller, Cost cost, Realization model, List<Double> hankelValues) {}

    /** Prepares the search on the model that these bases give. */
    OrderSearch(LqgProblem problem, Compensator small, Bases bases, Settings settings) {
        this.problem = problem;
        this.small = small;
        this.bases = bases;
        this.settings = settings;
        truncation = problem.truncation(small);
        rank = requireStates(truncation);
    }

    /** The optimal controller itself, of a plant that is small. */
    static Choice exact(LqgProblem problem, Compensator plant) {
        Realization controller = plant.controller();
        Cost cost = problem.cost(controller).orElseThrow(() -> unstable("The optimal controller's loop"));
        return new Choice(controller, cost, plant.plant(), List.of());
    }

    static int requireStates(Truncation truncation) {
        if (truncation.rank() == 0) {
            throw new InvalidInputException(
                    "The optimal controller does nothing: no noise that the sensors see has a cost that the inputs can lower.");
        }
        return truncation.rank();
    }

    static NotConvergedException unstable(String loop) {
        return new NotConvergedException(loop + " could not be shown to be stable.", Double.NaN);
    }

    /** The highest order that the Gramians resolve. No order here counts the integrals. */
    int highest() {
        return rank;
    }

    /** The model lacks the cost of states that no gain sees, so the search is repeated with the whole plant's optimum. */
    Choice least() {
        Cost guess = problem.cost(small, bases, controller(rank))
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

    /** The controller of an order up to the highest. */
    Choice of(int order) {
        return proved(order).orElseThrow(() -> {
            int next = IntStream.rangeClosed(order + 1, rank)
                    .filter(higher -> tried(higher).isPresent())
                    .findFirst()
                    .orElse(rank);
            return proved(next).isEmpty()
                    ? unstable("The loop with the whole plant")
                    : new InvalidInputException("The controller of order " + (order + small.integrals())
                            + " does not stabilize the plant. That of order " + (next + small.integrals()) + " does.");
        });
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

    private Realization controller(int order) {
        return small.on(truncation.bases(order)).controller();
    }

    /** The excess of the cost on the small model, if that loop is stable. */
    private Optional<Double> tried(int order) {
        return onModel.computeIfAbsent(order, kept -> problem.excess(small, controller(kept)));
    }

    private Optional<Choice> proved(int order) {
        return tried(order)
                .flatMap(stable -> onPlant.computeIfAbsent(order, kept -> {
                    settings.progress().progress("the loop with the whole plant", 0);
                    Realization controller = controller(kept);
                    return problem.cost(controller)
                            .map(cost -> new Choice(controller, cost, small.plant(), truncation.values()));
                }));
    }
}
