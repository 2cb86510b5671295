package org.quadrix.impl.riccati.gain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quadrix.impl.check.riccati.ThinPlant;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.krylov.Dynamics;
import org.quadrix.impl.krylov.Headway;
import org.quadrix.impl.krylov.ProbedBlock;
import org.quadrix.impl.riccati.gain.ProjectedPlant.Solution;

/**
 * A stabilizing gain for Newton's method to start from: the optimal one of the plant's projection on a rational Krylov
 * space of (E⁻¹A, E⁻¹B). That is the space which the inputs reach, so it holds every mode that feedback can move.
 *
 * <p>Feedback does not change that space. So it is built by Cayley transforms of B under the latest closed loop, whose
 * poles mirror the modes that hold most of what is left of B.
 */
final class Start {
    /** BᵀXB converges faster than geometrically, so after this change it is nearly exact, and Newton's method takes two steps. */
    private static final double SETTLED = 1e-5;

    /** A random vector that is this short has lost each of its modes, so the space has seen every time scale. */
    private static final double SEEN = 0.1;

    /** Plants with many lightly damped modes need a pole for each, and are left to other methods. */
    private static final int MOST_STEPS = 200;

    /** Steps that may pass without progress. Far-from-normal loops grow for some tens before they shrink. */
    private static final int PATIENCE = 40;

    /** While BᵀXB changes by this much, vectors grow under gains that are already out of date, which is no stall. */
    private static final double UNSETTLED = 1e-3;

    /** A projected equation of this order takes seconds, and Newton's method is the cheaper way on. */
    private static final int LARGEST_ORDER = 800;

    private Start() {}

    /** The gain with a column for each input, unless the closed loop stays unstable or lightly damped. */
    static Optional<Dense> gain(ThinPlant plant) {
        var projection = new ProjectedPlant(plant);
        var rest = new ProbedBlock(plant.balancedInputs(), 1);
        var headway = new Headway(PATIENCE);
        int inputs = plant.b().columns();
        Dynamics loop = plant.open();
        Dense inputCost = Dense.zeros(inputs, inputs);
        while (rest.steps() < MOST_STEPS
                && projection.order() < 2 * LARGEST_ORDER
                && headway.continues(rest.steps(), rest.length())) {
            List<Dense> blocks = new ArrayList<>();
            rest.shrink(loop, loop::factor, (resolvent, solved) -> {
                int width = solved.columns() / resolvent.pole().count();
                for (int first = 0; first < solved.columns(); first += width) {
                    blocks.add(solved.columnRange(first, first + inputs));
                }
            });
            if (!Double.isFinite(rest.length())) {
                break;
            }
            projection.extend(Dense.beside(blocks));
            Solution solution = projection.solve().orElse(null);
            if (solution != null) {
                double change = solution.inputCost().minus(inputCost).normFrobenius();
                inputCost = solution.inputCost();
                double size = inputCost.normFrobenius();
                if ((change <= SETTLED * size && rest.length() <= SEEN) || projection.order() >= LARGEST_ORDER) {
                    return Optional.of(solution.gain());
                }
                if (change > UNSETTLED * size) {
                    headway = new Headway(PATIENCE);
                }
                loop = plant.closedLoop(solution.gain());
            }
        }
        return Optional.empty();
    }
}
