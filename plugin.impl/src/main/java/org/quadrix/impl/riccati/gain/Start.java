package org.quadrix.impl.riccati.gain;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.equation.GainIteration;
import org.quadrix.impl.equation.GainStep;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.StructuredEquation;
import org.quadrix.impl.iterate.InputSpace;
import org.quadrix.impl.riccati.dense.Doubling;
import org.quadrix.impl.system.Coordinates;
import org.quadrix.impl.system.LinearSystem;
import org.quadrix.impl.system.Projection;

/**
 * A stabilizing gain for Newton's method to start from: the optimal one of the plant's projection on the {@link
 * InputSpace}, which holds every mode that feedback can move.
 *
 * <p>The projection of a plant that is not dissipative can have an unstable mode that the plant has not. Its gain then
 * spoils a loop that was good, and the transforms grow. So the gain under which they were shortest is kept in reserve.
 */
public final class Start {
    /** BᵀXB converges faster than geometrically, so after this change Newton's method takes one whole step, and short ones after it. */
    private static final double SETTLED = 0.1;

    /** While BᵀXB changes by this much, vectors grow under gains that are already out of date, which is no stall. */
    private static final double UNSETTLED = 1e-3;

    /** Vectors that grow so much under a settled gain have met an unstable mode. */
    private static final double SPOILED = 100;

    /** A projected equation of this order takes seconds, and Newton's method is the cheaper way on. */
    public static final int LARGEST_ORDER = 800;

    private final StructuredEquation equation;
    private final Coordinates coordinates;
    private final GainIteration newton;
    private final double accuracy;
    private final InputSpace space;
    private final Projection projection;
    private @Nullable Solution latest;

    /** The relative change in BᵀXB that led to the latest solution. */
    private double change = Double.POSITIVE_INFINITY;

    private @Nullable Dense reserve;
    private double shortest = Double.POSITIVE_INFINITY;

    /**
     * The solution of the projected equation.
     *
     * @param gain its gain on all the user's states, with a column for each input
     * @param inputCost BᵀXB
     */
    private record Solution(Dense gain, Dense inputCost) {}

    private Start(StructuredEquation equation, LinearSystem system, GainIteration newton, double accuracy) {
        this.equation = equation;
        this.newton = newton;
        this.accuracy = accuracy;
        coordinates = system.coordinates();
        // A space gains less than a sweep from repeating a shift.
        space = new InputSpace(
                system, equation.b(), equation.q(), newton.openLoop().stepsPerShift() / 2);
        projection = space.projection();
    }

    /** The Newton step from a stabilizing gain, unless the closed loop stays unstable or lightly damped. */
    static Optional<GainStep> firstStep(
            StructuredEquation equation, LinearSystem system, GainIteration newton, double accuracy) {
        // The space is as large as a sweep, and must not outlive the search.
        return new Start(equation, system, newton, accuracy).search().get();
    }

    private Supplier<Optional<GainStep>> search() {
        Optional<Projection> modal = newton.modalProjection();
        if (modal.isPresent()) {
            return stepFrom(solve(modal.get()).map(Solution::gain).orElse(null));
        }
        double before = space.left();
        int solvedAt = 0;
        while (projection.order() < 2 * LARGEST_ORDER
                && space.grow(latest == null ? newton.openLoop() : newton.closedLoop(latest.gain()))) {
            if (latest != null && (change <= UNSETTLED || space.hasSeenAll()) && space.left() < shortest) {
                shortest = space.left();
                reserve = latest.gain();
            }
            if (space.left() > SPOILED * shortest) {
                Optional<GainStep> rescued = stepFrom(reserve).get();
                reserve = null;
                if (rescued.isPresent()) {
                    return () -> rescued;
                }
            }
            // While the transforms get on and the end is not in sight, a gain is good enough for a space a third
            // larger.
            boolean due = space.hasSeenAll() || space.left() > before || 3 * projection.order() >= 4 * solvedAt;
            before = space.left();
            solvedAt = due ? projection.order() : solvedAt;
            Solution solution = due ? solve(projection).orElse(null) : null;
            if (solution != null && isFinal(solution)) {
                return stepFrom(solution.gain(), reserve);
            }
        }
        return stepFrom(reserve);
    }

    /** The step from the first of these gains that has one. */
    private Supplier<Optional<GainStep>> stepFrom(@Nullable Dense... gains) {
        GainIteration iteration = newton;
        double aim = accuracy;
        return () -> Arrays.stream(gains)
                .filter(Objects::nonNull)
                .flatMap(gain -> iteration.step(gain, aim).stream())
                .findFirst();
    }

    private Optional<Solution> solve(Projection projection) {
        Dense b = projection.ofInputs(newton.inputs());
        Dense s = equation.s()
                .map(cross -> projection.ofOutputs(coordinates.fromOutputs(cross.toDense())))
                .orElseGet(() -> b.scaled(0));
        RiccatiForm form = equation.form();
        Optional<Dense> solution = projection.order() == 0
                ? Optional.of(projection.a())
                : Doubling.solve(
                        form.region(), projection.a(), projection.e(), b, projection.q(), form.inputWeight(), s);
        return solution.map(x -> x.times(b))
                .map(z -> new Solution(
                        equation.feedback(coordinates.toCostates(projection.toCostates(z)))
                                .gain(),
                        b.transposeTimes(z)))
                .filter(found -> found.gain().isFinite());
    }

    /** Makes a solution the latest, and tells whether a larger space is worth no more. */
    private boolean isFinal(Solution solution) {
        Dense cost = solution.inputCost();
        double moved = (latest == null ? cost : cost.minus(latest.inputCost())).normFrobenius();
        change = moved == 0 ? 0 : moved / cost.normFrobenius();
        latest = solution;
        if (change > UNSETTLED) {
            space.forgetProgress();
        }
        return (change <= SETTLED && space.hasSeenAll()) || projection.order() >= LARGEST_ORDER;
    }
}
