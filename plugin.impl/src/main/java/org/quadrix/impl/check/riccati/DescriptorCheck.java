package org.quadrix.impl.check.riccati;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrix.check.Verdict;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.equation.descriptor.DescriptorEquation;
import org.quadrix.impl.equation.descriptor.FinitePart;
import org.quadrix.impl.equation.descriptor.Splitting;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.NestedMatrices;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.Report;

/**
 * Judges an answer for a plant with a singular E. The split of the pencil is tested on the user's own A and E, which shows
 * that its states are the consistent ones and its poles the finite ones. The gain must close no algebraic loop. On those
 * states, the answer then meets the check of every other plant.
 */
public final class DescriptorCheck {
    private static final int PROBES = 2;

    private final DescriptorEquation equation;
    private final double tolerance;
    private final Operator a;
    private final Operator e;
    private final double[] rows;
    private final double[] states;

    /** Prepares the check of answers to an equation. */
    public DescriptorCheck(DescriptorEquation equation, double tolerance) {
        this.equation = equation;
        this.tolerance = tolerance;
        RiccatiEquation given = equation.form().matrices();
        a = new NestedMatrices().operator(given.a());
        e = new NestedMatrices().operator(given.e().orElseThrow());
        rows = equation.splitting().units().equations();
        states = equation.splitting().units().states();
    }

    /** Judges an X from anywhere, and a gain if there is one. Of X, only its costs of consistent states count. */
    Verdict ofSolution(Matrix x, @Nullable Matrix gain) {
        Verdict inner = RiccatiCheck.of(
                equation.reduced(),
                equation.toReducedSolution(x),
                gain == null ? null : equation.toReducedGain(gain),
                tolerance);
        Matrix judged =
                gain == null ? inner.gain().map(equation::fromReducedGain).orElse(null) : gain;
        return judged == null ? inner : ofEliminated(inner, judged, x);
    }

    /** Judges a gain from anywhere. */
    GainCheck.Findings ofGain(Matrix gain) {
        if (equation.favoursSweeps()) {
            GainCheck.Findings inner =
                    GainCheck.bySweeps(equation.restricted(), equation.toRestrictedGain(gain), tolerance);
            Dense cost = inner.cost();
            if (cost != null || equation.splitting().differential() > DenseLimits.PRACTICAL) {
                return new GainCheck.Findings(
                        ofRestricted(inner.verdict(), gain), cost == null ? null : equation.fromRestrictedCost(cost));
            }
        }
        GainCheck.Findings inner = GainCheck.of(equation.reduced(), equation.toReducedGain(gain), tolerance);
        Dense cost = inner.cost();
        return new GainCheck.Findings(
                ofEliminated(inner.verdict(), gain, null),
                cost == null ? null : equation.splitting().finitePart().w().times(cost));
    }

    /** The verdict on a gain of the user's and any X, from that on the answer to the reduced equation that they stand for. */
    public Verdict ofEliminated(Verdict inner, Matrix gain, @Nullable Matrix solution) {
        FinitePart finite = equation.splitting().finitePart();
        Dense xi = Dense.random(finite.a().rows(), PROBES, 3);
        Dense x = finite.t().times(xi);
        Dense sides = e.times(x);
        double error = defect(finite.t().times(finite.a().times(xi)), x, null)
                + defect(finite.t().times(finite.w().transposeTimes(sides)), x.scaled(0), sides);
        double sensitivity = inner.passed()
                ? equation.shaken().map(other -> errorIn(other, gain, solution)).orElse(0.0)
                : 0;
        return completed(inner, gain, equation.toReducedGain(gain), error + sensitivity);
    }

    /** A split in dense coordinates can lose the slow modes of a stiff plant to rounding. A second one shows by how much. */
    private double errorIn(DescriptorEquation other, Matrix gain, @Nullable Matrix x) {
        try {
            double loose = Math.sqrt(tolerance);
            Matrix acting = other.toReducedGain(gain);
            Verdict second = x == null
                    ? GainCheck.of(other.reduced(), acting, loose).verdict()
                    : RiccatiCheck.of(other.reduced(), other.toReducedSolution(x), acting, loose);
            double error = second.report().gainError() + (x == null ? 0 : second.gainMismatch());
            return Double.isNaN(error) ? 1 : error;
        } catch (InvalidInputException anotherForm) {
            return 1;
        }
    }

    /** The same from the verdict on the gain of the restricted equation. */
    public Verdict ofRestricted(Verdict inner, Matrix gain) {
        return completed(inner, gain, equation.toRestrictedGain(gain), 0);
    }

    private Verdict completed(Verdict inner, Matrix gain, Matrix acting, double reductionError) {
        Splitting splitting = equation.splitting();
        Report.Builder report = inner.report().toBuilder()
                .algebraic(equation.form().states() - splitting.differential(), splitting.index());
        Dense judged = Matrices.toDense(inner.gain().orElse(acting));
        double moved = Matrices.toDense(acting).add(-1, judged).normFrobenius();
        double blur = reductionError + splittingError();
        double error = inner.report().gainError() + (moved == 0 ? 0 : moved / judged.normFrobenius()) + blur;
        Verdict verdict;
        if (blur > Math.sqrt(tolerance)) {
            verdict = Verdict.fail(
                    report.gainError(error).build(),
                    "the plant is too stiff for its coordinates, in which rounding mixes its differential and its algebraic states");
        } else if (equation.feedsBack(gain, 0, Math.sqrt(tolerance))) {
            verdict = Verdict.fail(
                    report.build(),
                    "the gain closes an algebraic loop, since it feeds back states that follow the input at once");
        } else {
            verdict = inner.cause()
                    .map(cause -> Verdict.fail(report.build(), cause))
                    .orElseGet(() -> RiccatiCheck.byGainError(report, error, tolerance));
        }
        return verdict.withGain(gain, inner.gainMismatch());
    }

    /** How far sE − A times the split inverse is from the identity, for each power of s, on random vectors. */
    private double splittingError() {
        Operator residue = equation.splitting().residue();
        Dense sides = Dense.random(rows.length, PROBES, 4).scaleRows(inverses(rows));
        Dense x = residue.times(sides);
        List<Dense> terms = equation.splitting().polynomial(sides, false);
        double error = defect(residue.times(a.times(x)), x, null) + defect(x, terms.get(0), sides);
        for (int power = 0; power < terms.size(); power++) {
            error += defect(terms.get(power), power + 1 < terms.size() ? terms.get(power + 1) : x.scaled(0), null);
        }
        return error;
    }

    /** The backward error of E·rate = A·x + side, in balanced units. */
    private double defect(Dense rate, Dense x, @Nullable Dense side) {
        Dense residual = e.times(rate).add(-1, a.times(x));
        double length = (side == null ? residual : residual.add(-1, side))
                .scaleRows(rows)
                .normFrobenius();
        return length == 0 ? 0 : length / (size(e, rate) + size(a, x));
    }

    /** The length of the product of a matrix with a random vector as long as this block. */
    private double size(Operator matrix, Dense block) {
        Dense probes = Dense.random(states.length, PROBES, 5);
        return matrix.times(probes.copy().scaleRows(states)).scaleRows(rows).normFrobenius()
                / probes.normFrobenius()
                * block.copy().scaleRows(inverses(states)).normFrobenius();
    }

    private static double[] inverses(double[] factors) {
        return Arrays.stream(factors).map(factor -> 1 / factor).toArray();
    }
}
