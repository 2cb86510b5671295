package org.quadrix.impl.check.riccati;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.quadrix.check.Verdict;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.spectrum.Contraction;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.Report;

/**
 * Judges a gain without an X, on the user's matrices. The optimal gain is the only one that stabilizes the plant and that
 * a {@link GainStep} leaves where it is.
 */
public final class GainCheck {
    /** A step is this much less accurate than the tolerance, which is a bound on residuals and not on errors. */
    private static final double ERROR_PER_TOLERANCE = 100;

    /** Where rounding allows no better, a gain this wrong is still of more use than none. It gets a notice. */
    private static final double USABLE_ERROR = 1e-3;

    /** The loop that is tested must be the user's own, but for rounding. */
    private static final double SAME_LOOP = 1e-12;

    private static final String UNSTABLE = "the closed loop of the gain could not be shown to be stable";

    private GainCheck() {}

    /** The relative error of a gain that a method should aim for, and that a step must resolve. */
    public static double aim(Settings settings) {
        return Math.min(ERROR_PER_TOLERANCE * settings.tolerance(), Math.sqrt(settings.tolerance()) / 2);
    }

    /** The verdict on an m×n gain from anywhere. The inputs must be few. */
    public static Verdict of(RiccatiCoefficients equation, Matrix gain, Settings settings) {
        RiccatiForm.of(equation).requireGain(gain);
        ThinPlant plant = ThinPlant.of(equation);
        return step(plant, gain, settings)
                .map(step -> of(plant, step, settings))
                .orElseGet(() ->
                        Verdict.fail(Report.builder("check", Double.NaN, "").build(), UNSTABLE))
                .withGain(gain, Double.NaN);
    }

    /** The verdict on the gain that a step, accurate to the {@link #aim}, has started from. */
    public static Verdict of(ThinPlant plant, GainStep step, Settings settings) {
        double error = step.gainError();
        Report.Builder report = Report.builder(
                        "check",
                        step.change(),
                        "a further Newton step, and contraction of random vectors under the closed loop's Cayley transforms")
                .gainError(error);
        String finding = String.format(Locale.ROOT, "gain has an estimated relative error of %.0e", error);
        double digits = Math.sqrt(settings.tolerance());
        boolean atRounding =
                error <= USABLE_ERROR && step.change() <= 10 * step.sweeps().rounding();
        if (!(error <= digits) && !atRounding) {
            return Verdict.fail(report.build(), "the " + finding);
        }
        var loop = new BalancedLoop(
                plant.closedLoop(step.gain()), Ordering.identity(step.gain().rows()), plant.units());
        if (!(loop.deviation(plant.user(), step.gain().transpose()) <= SAME_LOOP)
                || !Contraction.of(loop.dynamics()).stable()) {
            return Verdict.fail(report.build(), UNSTABLE);
        }
        if (error > digits) {
            report.notices(List.of("The " + finding + ". The plant may be nearly unstabilizable or very stiff."));
        }
        return Verdict.pass(report.build());
    }

    /**
     * X·B, where X is the cost of an m×n gain.
     *
     * @throws NotConvergedException if its closed loop is unstable or too lightly damped
     */
    public static Dense costTimesInputs(RiccatiCoefficients equation, Matrix gain) {
        return step(ThinPlant.of(equation), gain, Settings.DEFAULT)
                .orElseThrow(() -> new NotConvergedException("The cost has no value: " + UNSTABLE + ".", Double.NaN))
                .sweeps()
                .product();
    }

    private static Optional<GainStep> step(ThinPlant plant, Matrix gain, Settings settings) {
        return GainStep.from(plant, Matrices.toDense(gain).transpose(), aim(settings));
    }
}
