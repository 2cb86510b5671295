package org.quadrix.impl.riccati.gain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.check.riccati.GainStep;
import org.quadrix.impl.check.riccati.ThinPlant;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.iterate.ProbedBlock;
import org.quadrix.impl.riccati.gain.ProjectedPlant.Solution;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.work.Stall;

/**
 * A stabilizing gain for Newton's method to start from: the optimal one of the plant's projection on a rational Krylov
 * space of (E⁻¹A, E⁻¹B). That is the space which the inputs reach, so it holds every mode that feedback can move.
 *
 * <p>Feedback does not change that space. So it is built by Cayley transforms of B under the latest closed loop, whose
 * shifts mirror the modes that hold most of what is left of B.
 *
 * <p>The projection of a plant that is not dissipative can have an unstable mode that the plant has not. Its gain then
 * spoils a loop that was good, and the transforms grow. So the gain under which they were shortest is kept in reserve.
 */
final class Start {
    /** BᵀXB converges faster than geometrically, so after this change it is nearly exact, and Newton's method takes two steps. */
    private static final double SETTLED = 1e-5;

    /** While BᵀXB changes by this much, vectors grow under gains that are already out of date, which is no stall. */
    private static final double UNSETTLED = 1e-3;

    /** A random vector that is this short has lost each of its modes, so the space has seen every time scale. */
    private static final double SEEN = 0.1;

    /** Vectors that grow so much under a settled gain have met an unstable mode. */
    private static final double SPOILED = 100;

    /** Plants with many lightly damped modes need a shift for each, and are left to other methods. */
    private static final int MOST_STEPS = 200;

    /** Steps that may pass without progress. Far-from-normal loops grow for some tens before they shrink. */
    private static final int PATIENCE = 40;

    /** A projected equation of this order takes seconds, and Newton's method is the cheaper way on. */
    private static final int LARGEST_ORDER = 800;

    /** More inputs would fill the space before its shifts reach the slow modes. Mixtures of them reach the same modes. */
    private static final int WIDEST = 23;

    private final ThinPlant plant;
    private final double accuracy;
    private final int width;
    private final ProjectedPlant projection;
    private final ProbedBlock rest;
    private Stall stall = new Stall(PATIENCE);
    private @Nullable Solution latest;

    /** The relative change in BᵀXB that led to the latest solution. */
    private double change = Double.POSITIVE_INFINITY;

    private @Nullable Dense reserve;
    private double shortest = Double.POSITIVE_INFINITY;

    Start(ThinPlant plant, double accuracy) {
        this.plant = plant;
        this.accuracy = accuracy;
        Dense b = plant.balancedInputs();
        width = Math.min(b.columns(), WIDEST);
        projection = new ProjectedPlant(plant);
        rest = new ProbedBlock(width == b.columns() ? b : b.times(Dense.random(b.columns(), width, 1)), 1);
    }

    /** The Newton step from a stabilizing gain, unless the closed loop stays unstable or lightly damped. */
    Optional<GainStep> firstStep() {
        while (rest.steps() < MOST_STEPS
                && projection.order() < 2 * LARGEST_ORDER
                && stall.continues(rest.steps(), rest.length())) {
            Dense fresh = transform();
            if (!Double.isFinite(rest.length())) {
                break;
            }
            Optional<GainStep> rescued = rest.length() > SPOILED * shortest ? fromReserve() : Optional.empty();
            if (rescued.isPresent()) {
                return rescued;
            }
            projection.extend(fresh);
            Solution solution = projection.solve().orElse(null);
            if (solution != null && isFinal(solution)) {
                return GainStep.from(plant, solution.gain(), accuracy).or(this::fromReserve);
            }
        }
        return fromReserve();
    }

    /** Takes a few steps under the latest gain, and returns what they add to the space. */
    private Dense transform() {
        Dynamics loop = latest == null ? plant.open() : plant.closedLoop(latest.gain());
        List<Dense> blocks = new ArrayList<>();
        rest.shrink(loop, loop::factor, (resolvent, solved) -> {
            int part = solved.columns() / resolvent.shift().count();
            for (int first = 0; first < solved.columns(); first += part) {
                blocks.add(solved.columnRange(first, first + width));
            }
        });
        if (latest != null && change <= UNSETTLED && rest.length() < shortest) {
            shortest = rest.length();
            reserve = latest.gain();
        }
        return Dense.beside(blocks);
    }

    /** Makes a solution the latest, and tells whether a larger space is worth no more. */
    private boolean isFinal(Solution solution) {
        Dense cost = solution.inputCost();
        double moved = (latest == null ? cost : cost.minus(latest.inputCost())).normFrobenius();
        change = moved == 0 ? 0 : moved / cost.normFrobenius();
        latest = solution;
        if (change > UNSETTLED) {
            stall = new Stall(PATIENCE);
        }
        return (change <= SETTLED && rest.length() <= SEEN) || projection.order() >= LARGEST_ORDER;
    }

    private Optional<GainStep> fromReserve() {
        Dense gain = reserve;
        reserve = null;
        return gain == null ? Optional.empty() : GainStep.from(plant, gain, accuracy);
    }
}
