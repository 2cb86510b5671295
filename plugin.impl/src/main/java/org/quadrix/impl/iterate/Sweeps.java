package org.quadrix.impl.iterate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Resolvent;
import org.quadrix.impl.system.Shift;
import org.quadrix.impl.work.Workers;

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
    public static final int MOST_STEPS = 600;

    private final Dynamics loop;
    private final Operator weight;
    private final double accuracy;
    private final Adi adi;
    private final List<Step> steps = new ArrayList<>();

    /** The lengths of the columns of B. */
    private final double[] scales;

    /** What the transforms have left of those columns and of the random ones behind them. */
    private final Dense rest;

    /** For each column r of that block, the sum of rᵀZᵀWZr so far, with each term taken as positive. */
    private final double[] costs;

    private final Dense reached;
    private final Random signs = new Random(1);
    private double[] lengths;

    /** The estimate of ‖X‖ so far. */
    private double solutionNorm;

    /** A step's increments, which the backward sweep needs times the weight. */
    private record Step(Resolvent resolvent, List<Dense> blocks) {}

    private record Weighed(Dense image, Dense cost) {}

    /**
     * The outcome of both sweeps.
     *
     * @param product X·B
     * @param truncation about the most that the sweeps have left out of it, relative to its norm
     * @param shifts the distinct shifts, the nearest to the boundary of stability first
     * @param reached for each column of B, a sample of the states whose covariance is its Gramian
     * @param probes what the transforms have left of some standard normal vectors
     */
    public record Result(Dense product, double truncation, List<Shift> shifts, Dense reached, Dense probes) {}

    private Sweeps(Dynamics loop, Operator weight, Dense b, double accuracy) {
        this.accuracy = accuracy;
        this.loop = loop;
        this.weight = weight;
        adi = new Adi(loop.stepsPerShift(), this::isSettled);
        scales = lengths(b);
        rest = loop.consistentSides(Adi.withProbes(b));
        lengths = lengths(rest);
        costs = new double[lengths.length];
        reached = Dense.zeros(b.rows(), b.columns());
    }

    /**
     * Runs both sweeps; empty if the loop is unstable or too lightly damped.
     *
     * @param accuracy the relative error that may be left in each column
     */
    public static Optional<Result> run(Dynamics loop, Operator weight, Dense b, double accuracy) {
        var sweeps = new Sweeps(loop, weight, b, accuracy);
        try {
            if (!sweeps.forward()) {
                return Optional.empty();
            }
        } catch (SingularException unstableEigenvalue) {
            return Optional.empty();
        }
        List<Shift> shifts = slowestFirst(sweeps.adi.shifts().stream());
        Dense probes = sweeps.rest.columnRange(b.columns(), sweeps.rest.columns());

        Dense product = sweeps.backward();
        return Optional.of(new Result(product, sweeps.truncation(product), shifts, sweeps.reached, probes));
    }

    static List<Shift> slowestFirst(Stream<Shift> shifts) {
        return shifts.distinct()
                .sorted(Comparator.comparingDouble(Shift::real).thenComparingDouble(Shift::imaginary))
                .toList();
    }

    private boolean forward() {
        while (adi.continues(rest.normFrobenius(), MOST_STEPS)) {
            double[] before = costs.clone();
            double[] lengthsBefore = lengths;
            List<Step> round = new ArrayList<>();
            adi.shrink(loop, rest, (resolvent, solved) -> round.add(new Step(resolvent, resolvent.increments(solved))));
            weigh(round);
            for (int column = 0; column < costs.length; column++) {
                double square = lengthsBefore[column] * lengthsBefore[column];
                solutionNorm = Math.max(solutionNorm, square > 0 ? (costs[column] - before[column]) / square : 0);
            }
            if (isSettled()) {
                return true;
            }
        }
        return false;
    }

    /** Applies the weight to the increments of a round, which idle workers share. */
    private void weigh(List<Step> round) {
        List<Dense> increments =
                round.stream().flatMap(step -> step.blocks().stream()).toList();
        Iterator<Weighed> results = Workers.map(increments, increment -> {
                    Dense image = weight.times(increment);
                    return new Weighed(image.columnRange(0, scales.length).copy(), increment.transposeTimes(image));
                })
                .iterator();
        for (Step step : round) {
            List<Dense> images = new ArrayList<>();
            for (Dense increment : step.blocks()) {
                Weighed result = results.next();
                Arrays.setAll(
                        costs, column -> costs[column] + Math.abs(result.cost().get(column, column)));
                reached.add(signs.nextGaussian(), increment.columnRange(0, scales.length));
                images.add(result.image());
            }
            steps.add(new Step(step.resolvent(), images));
        }
    }

    /** Whether what is left out is small beside the cost bᵀXb of each unit column b, which is at most ‖X·b‖. */
    private boolean isSettled() {
        lengths = lengths(rest);
        return randomLength() <= SEEN
                && IntStream.range(0, scales.length)
                        .allMatch(input ->
                                left(input) <= NOTHING || left(input) * solutionNorm <= accuracy * costs[input]);
    }

    private double randomLength() {
        return Arrays.stream(lengths, scales.length, lengths.length).max().orElseThrow();
    }

    /** ‖Πg‖·‖Πb‖ for a unit column b. */
    private double left(int input) {
        return randomLength() * lengths[input];
    }

    /** Sweeps over the same shifts leave out the same, so comparing them would not show this error. */
    private double truncation(Dense product) {
        double size = product.normFrobenius();
        Dense left = Dense.of(scales.length, 1, (input, column) -> left(input) * scales[input]);
        return size == 0 ? 0 : solutionNorm * left.normFrobenius() / size;
    }

    private Dense backward() {
        Dynamics adjoint = loop.transposed();
        Dense z = Dense.zeros(loop.order(), scales.length);
        while (!steps.isEmpty()) {
            Step step = steps.remove(steps.size() - 1);
            step.resolvent().transformTransposed(z, adjoint.massTimes(z), step.blocks());
        }
        return adjoint.consistentStates(z).scaleColumns(scales);
    }

    private static double[] lengths(Dense block) {
        return IntStream.range(0, block.columns())
                .mapToDouble(column -> block.columnRange(column, column + 1).normFrobenius())
                .toArray();
    }
}
