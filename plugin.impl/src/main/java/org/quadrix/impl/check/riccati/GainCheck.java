package org.quadrix.impl.check.riccati;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrix.check.Verdict;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.equation.GainIteration;
import org.quadrix.impl.equation.GainStep;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.StructuredEquation;
import org.quadrix.impl.equation.descriptor.DescriptorEquation;
import org.quadrix.impl.solve.Chain;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.spectrum.Contraction;
import org.quadrix.impl.structure.CompensatedProduct;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Coordinates;
import org.quadrix.impl.system.LinearSystem;
import org.quadrix.impl.system.Resolvent;
import org.quadrix.impl.system.Shift;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.Report;

/**
 * Judges a gain without an X, on the user's matrices. The optimal gain is the only one that stabilizes the plant and that
 * a Newton step leaves where it is.
 */
public final class GainCheck {
    /** The loop that is tested must be the user's own, but for rounding. */
    private static final double SAME_LOOP = 1e-12;

    private GainCheck() {}

    /**
     * A verdict, with what the check has measured on its way.
     *
     * @param cost X·B, where X is the cost of the gain; null if the closed loop was not shown to be stable
     */
    public record Findings(Verdict verdict, @Nullable Dense cost) {}

    /**
     * Judges an m×n gain from anywhere. Sweeps are quicker on a sparse plant with few inputs, but give no estimate for a
     * loop that is lightly damped.
     *
     * @throws InvalidInputException if it does not fit the equation, or no solver would accept that
     */
    public static Findings of(RiccatiForm form, Matrix gain, double tolerance) {
        form.requireGain(gain);
        DescriptorEquation singular = DescriptorEquation.of(form).orElse(null);
        if (singular != null) {
            return new DescriptorCheck(singular, tolerance).ofGain(gain);
        }
        if (RiccatiCheck.suitsProbes(form)) {
            StructuredEquation.of(form).requireValid();
            if (form.states() > DenseLimits.PRACTICAL) {
                return bySweeps(form, gain, tolerance);
            }
            Optional<Findings> findings = new Chain().attempt("sweeps", () -> bySweeps(form, gain, tolerance));
            if (findings.filter(found -> found.cost() != null).isPresent()) {
                return findings.get();
            }
        }
        return DenseGainCheck.of(form, gain, tolerance);
    }

    /** Judges a gain of the right shape for a valid equation, by shifted solves alone. */
    public static Findings bySweeps(RiccatiForm form, Matrix gain, double tolerance) {
        StructuredEquation equation = StructuredEquation.of(form);
        LinearSystem system = equation.system();
        var newton = new GainIteration(equation, system);
        Dense k = Matrices.toDense(gain);
        var loop = new BalancedLoop(newton.closedLoop(k.transpose()), system);
        GainStep step = newton.step(k.transpose(), GainIteration.aim(tolerance)).orElse(null);
        if (step == null
                || !(loop.deviation(equation, k) <= SAME_LOOP)
                || !Contraction.continuing(loop.dynamics(), step.sweeps().probes())
                        .stable()) {
            Report nothing = Report.builder("check", Double.NaN, "").build();
            return new Findings(
                    Verdict.fail(nothing, "the closed loop of the gain could not be shown to be stable")
                            .withGain(gain, Double.NaN),
                    null);
        }
        // Steps share their factorizations, so comparing them hides the rounding. It is largest at the slowest shifts,
        // but those may have been refined. A Cayley transform doubles it.
        List<Shift> shifts = step.sweeps().shifts();
        double rounding = 2
                * newton.openLoop().stepsPerShift()
                * shifts.stream()
                        .filter(shift -> !shift.isComplex() || shift.equals(shifts.get(0)))
                        .mapToDouble(shift -> solveError(
                                equation,
                                system.coordinates(),
                                newton.openLoop().factor(shift)))
                        .sum();
        double change = Math.max(
                step.change(), GainStep.distance(system.minorPart(step.gain()), system.minorPart(step.next())));
        double error = change + step.sweeps().truncation() + rounding;
        Report.Builder report = Report.builder(
                "check",
                step.change(),
                "a further Newton step, and contraction of random vectors under the closed loop's Cayley transforms");
        return new Findings(RiccatiCheck.byGainError(report, error, tolerance).withGain(gain, Double.NaN), step.cost());
    }

    /**
     * The relative error of a shifted solve with the open loop: the change that a step of iterative refinement makes, whose
     * residual comes from the user's own matrices in twice the working precision.
     */
    private static double solveError(StructuredEquation equation, Coordinates coordinates, Resolvent resolvent) {
        Dense probe = Dense.random(equation.a().rows(), 1, 7);
        ComplexDense solved = resolvent.factors().solve(probe, false);
        ComplexDense states = solved.map(coordinates::toStates);
        ComplexDense error = new CompensatedProduct(equation.a())
                .times(states, false)
                .add(-resolvent.point().getReal(), -resolvent.point().getImaginary(), states.map(equation.e()::times))
                .map(coordinates::fromEquations)
                .add(-1, 0, ComplexDense.of(probe));
        resolvent.factors().solveInPlace(error, false);
        return error.maxAbs() / solved.maxAbs();
    }
}
