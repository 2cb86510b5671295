package org.quadrix.quadratic;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NoSolutionException;

/** The measures of a {@link QueueModel}. It is immutable, keeps its matrices structured, and outlives its analyzer. */
public final class QueueAnalysis {
    /** Whether the level comes back, and how soon. */
    public enum Recurrence {
        /** The drift is negative: the queue is stable. */
        POSITIVE_RECURRENT,
        /** The drift is zero within rounding: the level comes back, but after an infinite mean time. */
        NULL_RECURRENT,
        /** The drift is positive: the level grows without bound. */
        TRANSIENT
    }

    /**
     * Estimates of the errors, which err on the large side. Each is NaN if the analyzer gave none.
     *
     * @param g of G, as the largest sum of a row's errors
     * @param r of R, in the same measure
     * @param drift of the drift
     * @param entrywise of each entry of R relative to itself, if R was found without subtraction; otherwise infinite
     */
    public record Errors(double g, double r, double drift, double entrywise) {}

    private final QueueModel queue;
    private final QuadraticSolution solution;
    private final Matrix r;
    private final double drift;
    private final Recurrence recurrence;
    private final Errors errors;
    private final @Nullable StationaryDistribution stationary;

    private QueueAnalysis(
            QueueModel queue,
            QuadraticSolution solution,
            Matrix r,
            double drift,
            Recurrence recurrence,
            Errors errors,
            @Nullable StationaryDistribution stationary) {
        this.queue = queue;
        this.solution = solution;
        this.r = r;
        this.drift = drift;
        this.recurrence = recurrence;
        this.errors = errors;
        this.stationary = stationary;
    }

    /** Wraps what an analyzer has found. */
    public static QueueAnalysis of(
            QueueModel queue, QuadraticSolution solution, Matrix r, double drift, Recurrence recurrence) {
        Orders.requireShape("R", r, "Up", queue.up());
        Errors none = new Errors(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        return new QueueAnalysis(queue, solution, r, drift, recurrence, none, null);
    }

    /** Adds the errors that an analyzer has estimated. */
    public QueueAnalysis withErrors(Errors estimates) {
        return new QueueAnalysis(queue, solution, r, drift, recurrence, estimates, stationary);
    }

    /** Adds the distribution that an analyzer has found. */
    public QueueAnalysis withStationary(StationaryDistribution distribution) {
        return new QueueAnalysis(queue, solution, r, drift, recurrence, errors, distribution);
    }

    /** The queue that was analysed. */
    public QueueModel queue() {
        return queue;
    }

    /** The solution of the queue's equation, with its report. */
    public QuadraticSolution solution() {
        return solution;
    }

    /** G: entry (i, j) is the probability that, from phase i, the level below is first reached in phase j. */
    public Matrix g() {
        return solution.x();
    }

    /** U = Local + Up·G, with Local − I in discrete time: the generator of one level, watched until the level falls. */
    public Matrix u() {
        return solution.leftFactor().constant();
    }

    /** R = −Up·U⁻¹, which leads from one level's stationary probabilities to the next one's. */
    public Matrix r() {
        return r;
    }

    /**
     * The mean rise of the level in one step or unit of time, far from level 0. If the phases fall into several closed
     * classes, it is the largest of their drifts.
     */
    public double drift() {
        return drift;
    }

    /** The class that the drift gives. */
    public Recurrence recurrence() {
        return recurrence;
    }

    /** How far G, R and the drift may be from the truth. The distribution has estimates of its own. */
    public Errors errors() {
        return errors;
    }

    /** The stationary distribution, if the queue has Local0 and is stable. */
    public Optional<StationaryDistribution> findStationary() {
        return Optional.ofNullable(stationary);
    }

    /**
     * The stationary distribution.
     *
     * @throws NoSolutionException that gives the drift, if the queue is not positive recurrent
     * @throws InvalidInputException if the queue has no Local0
     */
    public StationaryDistribution stationary() {
        if (stationary != null) {
            return stationary;
        }
        if (recurrence == Recurrence.POSITIVE_RECURRENT) {
            throw new InvalidInputException("The stationary distribution needs Local0, the local block of level 0.");
        }
        throw new NoSolutionException(
                NoSolutionException.Reason.UNSTABLE_QUEUE,
                "The queue has no stationary distribution: its drift is " + (float) drift + ", so it is "
                        + (recurrence == Recurrence.TRANSIENT ? "transient" : "null recurrent")
                        + ". A stable queue needs a negative drift: lower the rates in Up or raise those in Down.");
    }
}
