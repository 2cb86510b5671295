package org.quadrix.impl.riccati.correction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.quadrix.impl.dense.Arena;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.equation.Feedback;
import org.quadrix.impl.iterate.Adi;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Resolvent;

/**
 * The RADI iteration of Benner, Bujanović, Kürschner and Saak, <i>RADI: a low-rank ADI-type algorithm for large scale
 * algebraic Riccati equations</i>. It departs from theirs by an indefinite constant term and by discrete time, both in
 * {@link RadiStep}, and by compressing the residual between the rounds of shifts.
 */
final class Radi {
    /** Pure transport through n cells takes about 3·√n steps. A correction that needs more has no low rank to speak of. */
    private static final int MOST_STEPS = 1500;

    /** A residual below this share of ‖Q‖ leaves the weight of the iterates near to Q. */
    private static final double HARMLESS = 0.01;

    /** Columns that merely differ in sign stay below this ratio of their sizes to that of their sum. */
    private static final double CANCELLING = 100;

    private final CorrectionEquation equation;
    private final Dynamics open;
    private final Dense negatedB;
    private final RadiStep state;
    private final Adi adi;
    private final Accumulator sum;

    private long columns;

    /** The Frobenius norm of the largest step so far, which stands for that of δX. */
    private double norm;

    Radi(CorrectionEquation equation, Feedback loop) {
        this.equation = equation;
        open = equation.plant()
                .openLoop(equation.accuracy().scales())
                .forColumns(equation.constant().rank())
                .transposed();
        negatedB = loop.b().scaled(-1);
        state = new RadiStep(open, loop);
        adi = new Adi(open.stepsPerShift());
        sum = new Accumulator(open.order());
    }

    Optional<Correction> run() {
        Accuracy accuracy = equation.accuracy();
        List<Double> history = new ArrayList<>();

        // Far beyond n columns, a projection onto the whole space is cheaper, unless the columns are very short.
        long mostColumns = 6L * open.order() + 2400;
        boolean compresses = open.order() > Correction.UNCOMPRESSED_UP_TO;
        SymmetricLowRank left = equation.constant();

        while (left.rank() > 0) {
            double size = Math.abs(left.d()[0]);
            history.add(size / accuracy.scales().q());

            if (columns > mostColumns || !adi.continues(size, MOST_STEPS)) {
                return Optional.empty();
            }
            boolean unsafe = equation.positiveFirst()
                    && exceeds(left, HARMLESS * accuracy.scales().q());
            SymmetricLowRank waiting = unsafe ? left.part(-1) : SymmetricLowRank.zero(open.order());
            state.restart(unsafe ? left.part(1) : left);
            adi.round(closedLoop(state.gain().copy()), state.factor(), this::step);
            if (sum.isWide() && compresses) {
                sum.compress(truncation());
            }
            left = state.residual().plus(waiting).truncated(accuracy.residual(norm), Rounding.FEW);
        }
        SymmetricLowRank term = compresses ? sum.compress(truncation()) : sum.sum();

        return Optional.of(new Correction(term, norm, "RADI", history));
    }

    private static boolean exceeds(SymmetricLowRank residual, double bound) {
        return Arrays.stream(residual.d()).anyMatch(value -> value > bound);
    }

    /** Takes a step at a shift whose resolvent may be that of an earlier gain. */
    private Dense step(Resolvent earlier, Arena room) {
        Resolvent resolvent = closedLoop(state.gain()).refactor(earlier);
        UnaryOperator<Dense> solve = factor -> resolvent.times(factor, room);
        RadiStep.Proposal step = state.propose(resolvent, solve.apply(state.factor()));
        if (cancels(step)) {
            step = state.graded(step, solve);
        }
        state.take(step);
        sum.add(step.weights().mappedBy(step.v()));
        norm = Math.max(norm, step.norm());
        columns += step.v().columns();
        return step.v();
    }

    /** Whether a step is the difference of terms so large that their rounding would show in the residual. */
    private boolean cancels(RadiStep.Proposal step) {
        Accuracy accuracy = equation.accuracy();
        double gross = step.gross();
        return accuracy.scales().floor(gross) > accuracy.residual(norm) && gross > CANCELLING * step.norm();
    }

    private Dynamics closedLoop(Dense gain) {
        return open.plus(new LowRank(gain, negatedB));
    }

    private double truncation() {
        double feedback = 0;
        for (int input = 0; input < negatedB.columns(); input++) {
            feedback += negatedB.columnRange(input, input + 1).normFrobenius()
                    * state.gain().columnRange(input, input + 1).normFrobenius();
        }
        return equation.accuracy().truncation(norm, feedback);
    }
}
