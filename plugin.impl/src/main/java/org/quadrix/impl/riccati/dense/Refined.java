package org.quadrix.impl.riccati.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.work.Workers;

/**
 * An approximation after Newton's method, with all that is needed to judge it.
 *
 * @param gain the gain of X with its last correction, which is more accurate than X can be stored
 * @param error the size of that correction relative to X, which estimates the error of X
 * @param gainError an estimate of the relative error of the gain, which cancels if E or R is ill-conditioned
 * @param history the backward error before each step
 */
record Refined(
        Dense x, Dense gain, Defect defect, ClosedLoop loop, double error, double gainError, List<Double> history) {
    /** Far from the solution, or at the edge of solvability, each step only halves the error. */
    private static final int MAX_STEPS = 50;

    private static final int PATIENCE = 3;
    private static final double CONVERGED = 1e-15;
    private static final double GAIN_CONVERGED = 1e-9;

    /** Refines until the corrections vanish or stop shrinking; empty if no iterate was stabilizing. */
    static Optional<Refined> from(DeltaForm plant, Dense start) {
        Lu r = Lu.of(plant.r());
        List<Double> history = new ArrayList<>();
        Dense x = start;
        // The Schur form takes one thread, so the first residual is computed beside it.
        var opening = Workers.both(() -> roughLoop(plant, r, start), () -> Defect.of(plant, r, start));
        ClosedLoop loop = opening.first().orElse(null);
        Refined best = null;
        Dense lastGain = null;
        double smallest = Double.POSITIVE_INFINITY;
        for (int step = 0, idle = 0; step < MAX_STEPS && idle < PATIENCE; step++) {
            Defect defect = step == 0 ? opening.second() : Defect.of(plant, r, x);
            if (!Double.isFinite(defect.backwardError())) {
                break;
            }
            history.add(defect.backwardError());
            loop = loop != null && loop.standsFor(defect.gain()) ? loop : new ClosedLoop(plant, defect.gain());
            Dense correction = loop.correction(defect.residual()).orElse(null);
            if (correction == null || (loop.margin() <= 0 && best != null)) {
                break;
            }
            double size = correction.normFrobenius();
            double error = size == 0 ? 0 : size / x.normFrobenius();
            idle = size < 0.9 * smallest && loop.margin() > 0 ? 0 : idle + (error < 1e-13 ? PATIENCE : 1);
            Dense gainChange = r.solve(plant.timesMass(plant.b().transposeTimes(correction)));
            Dense gain = defect.gain().plus(gainChange);
            if ((size < smallest || error <= CONVERGED) && loop.margin() > 0) {
                double doubt = Math.min(
                        gainChange.normFrobenius(),
                        lastGain == null
                                ? Double.POSITIVE_INFINITY
                                : gain.minus(lastGain).normFrobenius());
                best = new Refined(
                        x, gain, defect, loop, error, relativeToGain(doubt, gain, plant), List.copyOf(history));
                smallest = size;
            }
            lastGain = gain;
            if (error <= CONVERGED && relativeToGain(gainChange.normFrobenius(), gain, plant) <= GAIN_CONVERGED) {
                break;
            }
            x = x.plus(correction);
        }
        return Optional.ofNullable(best);
    }

    /** The closed loop of the gain in working precision, which as a rule can stand for the accurate one. */
    private static Optional<ClosedLoop> roughLoop(DeltaForm plant, Lu r, Dense x) {
        Dense gain = r.solve(
                plant.timesMass(plant.b().transposeTimes(x)).add(1, plant.s().transpose()));
        return gain.isFinite() ? Optional.of(new ClosedLoop(plant, gain)) : Optional.empty();
    }

    double worstError() {
        return Math.max(error, gainError);
    }

    /** A gain that cancels to nothing is measured against one that would just begin to move the poles. */
    private static double relativeToGain(double size, Dense gain, DeltaForm plant) {
        return size == 0
                ? 0
                : size
                        / (gain.normFrobenius()
                                + 1e-6 * plant.a().norm1() / plant.b().norm1());
    }
}
