package org.quadrix.impl.iterate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Resolvent;
import org.quadrix.impl.system.Shift;
import org.quadrix.impl.work.Stall;

/**
 * Finds X·B for the solution of the Lyapunov equation MᵀXN + NᵀXM + τMᵀXM + W = 0, where W may have any rank.
 *
 * <p>For a shift's Cayley transform C and ADI increment Z, X = CᵀXC + ZᵀWZ. A forward sweep applies transforms to B until
 * next to nothing is left, and keeps each W·Z·B. A backward sweep over the same shifts sums their transposes.
 *
 * <p>With the product Π of all transforms, the sweeps leave out ΠᵀXΠ·B. Its length is about (Πg)ᵀX(ΠB) for a standard
 * normal g. So g joins the forward sweep, which also shows it the modes that B does not reach, and ‖X‖ is taken from the
 * largest cost that a round has taken out of a vector for its length.
 */
public final class Sweeps {
    /** Once a random vector is this short, each of its modes has been damped, and the estimate of ‖X‖ has seen it. */
    private static final double SEEN = 5e-3;

    /** Where X·B is zero, no relative accuracy is reached. What is left is then far below the rounding of ‖X‖‖B‖. */
    private static final double NOTHING = 1e-22;

    /** A loop that needs more steps has many lightly damped modes, and other methods are faster. */
    private static final int MOST_STEPS = 600;

    /** Steps that may pass without progress. Far-from-normal loops grow for some tens before they shrink. */
    private static final int PATIENCE = 60;

    private final Dynamics loop;
    private final UnaryOperator<Dense> weight;
    private final int inputs;
    private final Map<Shift, Resolvent> resolvents = new HashMap<>();
    private final List<Step> steps = new ArrayList<>();
    private final ProbedBlock rest;

    /** For each column r of that block, the sum of rᵀZᵀWZr so far, with each term taken as positive. */
    private final double[] costs;

    /** The estimate of ‖X‖ so far. */
    private double solutionNorm;

    private record Step(Resolvent resolvent, List<Dense> weighted) {}

    /**
     * The outcome of both sweeps.
     *
     * @param product X·B
     * @param truncation about the most that the sweeps have left out of it, relative to its norm
     * @param rounding about the relative error that rounding leaves in it
     * @param slowest the shift of the shift that is nearest to the boundary of stability
     */
    public record Result(Dense product, double truncation, double rounding, Complex slowest) {}

    private Sweeps(Dynamics loop, UnaryOperator<Dense> weight, Dense b) {
        this.loop = loop;
        this.weight = weight;
        inputs = b.columns();
        rest = new ProbedBlock(b, loop.stepsPerShift());
        costs = new double[rest.lengths().length];
    }

    /**
     * Runs both sweeps; empty if the loop is unstable or too lightly damped.
     *
     * @param weight the product with W
     * @param accuracy the relative error that may be left in each column
     */
    public static Optional<Result> run(Dynamics loop, UnaryOperator<Dense> weight, Dense b, double accuracy) {
        var sweeps = new Sweeps(loop, weight, b);
        try {
            if (!sweeps.forward(accuracy)) {
                return Optional.empty();
            }
        } catch (SingularException unstableEigenvalue) {
            return Optional.empty();
        }
        Resolvent slowest = sweeps.resolvents.values().stream()
                .min(Comparator.comparingDouble(
                                (Resolvent resolvent) -> resolvent.shift().real())
                        .thenComparingDouble(resolvent -> resolvent.shift().imaginary()))
                .orElseThrow();
        Dense product = sweeps.backward();
        return Optional.of(
                new Result(product, sweeps.truncation(product), sweeps.rounding(slowest, b), slowest.point()));
    }

    private boolean forward(double accuracy) {
        Stall stall = new Stall(PATIENCE);
        while (rest.steps() < MOST_STEPS && stall.continues(rest.steps(), rest.length())) {
            double[] lengths = rest.lengths();
            double[] before = costs.clone();
            rest.shrink(loop, shift -> resolvents.computeIfAbsent(shift, loop::factor), this::keep);
            for (int column = 0; column < costs.length; column++) {
                double square = lengths[column] * lengths[column];
                solutionNorm = Math.max(solutionNorm, square > 0 ? (costs[column] - before[column]) / square : 0);
            }
            if (isSettled(accuracy)) {
                return true;
            }
        }
        return false;
    }

    private void keep(Resolvent resolvent, Dense solved) {
        List<Dense> weighted = new ArrayList<>();
        for (Dense increment : resolvent.increments(solved)) {
            Dense image = weight.apply(increment);
            Dense cost = increment.transposeTimes(image);
            for (int column = 0; column < costs.length; column++) {
                costs[column] += Math.abs(cost.get(column, column));
            }
            weighted.add(image.columnRange(0, inputs).copy());
        }
        steps.add(new Step(resolvent, weighted));
    }

    /** Whether what is left out is small beside the cost bᵀXb of each unit column b, which is at most ‖X·b‖. */
    private boolean isSettled(double accuracy) {
        return rest.randomLength() <= SEEN
                && IntStream.range(0, inputs)
                        .allMatch(input ->
                                left(input) <= NOTHING || left(input) * solutionNorm <= accuracy * costs[input]);
    }

    /** ‖Πg‖·‖Πb‖ for a unit column b. */
    private double left(int input) {
        return rest.randomLength() * rest.lengths()[input];
    }

    /** Sweeps over the same shifts leave out the same, so comparing them would not show this error. */
    private double truncation(Dense product) {
        double size = product.normFrobenius();
        Dense left = Dense.of(inputs, 1, (input, column) -> left(input) * rest.scales()[input]);
        return size == 0 ? 0 : solutionNorm * left.normFrobenius() / size;
    }

    private Dense backward() {
        Dynamics adjoint = loop.transposed();
        Dense z = Dense.zeros(loop.order(), inputs);
        while (!steps.isEmpty()) {
            Step step = steps.remove(steps.size() - 1);
            step.resolvent().transformTransposed(z, adjoint.massTimes(z), step.weighted());
        }
        return z.scaleColumns(rest.scales());
    }

    /**
     * The relative change that a step of iterative refinement makes in a solve. It is largest at the slowest shift. Later
     * sweeps with the same factorizations repeat that error, so comparing them would not show it.
     */
    private double rounding(Resolvent resolvent, Dense b) {
        ComplexDense solved = resolvent.factors().solve(b, resolvent.transposed());
        ComplexDense error = solved.map(loop::times)
                .add(-resolvent.point().getReal(), -resolvent.point().getImaginary(), solved.map(loop::massTimes))
                .add(-1, 0, ComplexDense.of(b));
        resolvent.factors().solveInPlace(error, resolvent.transposed());
        return error.maxAbs() == 0 ? 0 : error.maxAbs() / solved.maxAbs();
    }
}
