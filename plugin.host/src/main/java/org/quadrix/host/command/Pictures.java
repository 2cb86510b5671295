package org.quadrix.host.command;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.control.Designer;
import org.quadrix.control.Regulator;
import org.quadrix.control.Response;
import org.quadrix.control.StateSpace;
import org.quadrix.host.report.DesignReport;
import org.quadrix.host.report.Motion;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.ClosedLoopAnalyzer;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.DiscreteRiccatiSolution;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.LimitExceededException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.SolverOptions;

/** Finds what the report of a design draws: both sets of poles, and a response. The gain is worth having without them. */
final class Pictures {
    /** A chart has this many colours. */
    private static final int CURVES = 6;

    /** The slowest mode falls below 1% in this many of its time constants. */
    private static final double TIME_CONSTANTS = 5;

    /** A deadbeat loop has no time constant, and still takes steps. */
    private static final int FEWEST_STEPS = 12;

    /** A signal below this share of the chart's peak looks like zero. */
    private static final double AT_REST = 0.01;

    /** A signal above this share of the peak near the end has yet to settle, and is followed for longer. */
    private static final double UNSETTLED = 0.1;

    /** A response that is at rest after this share of its time is drawn again, closer up. */
    private static final double CRAMPED = 0.25;

    /** Enough to span the time scales of a stiff plant, or to reach the end of a delay of a thousand steps. */
    private static final int ZOOMS = 4;

    private final Session session;
    private final double @Nullable [] start;
    private final SolverOptions options;

    Pictures(Session session, double @Nullable [] start, SolverOptions options) {
        this.session = session;
        this.start = start;
        this.options = options;
    }

    /** The poles of a regulator, of which some may be known, and the motion of a loop that has the same ones. */
    DesignReport.Loop of(Regulator regulator, List<Complex> known, StateSpace plant, Matrix gain) {
        if (session.registry().ranked(ClosedLoopAnalyzer.class).isEmpty()) {
            return new DesignReport.Loop(List.of(), known, null);
        }
        int states = plant.states();
        List<Complex> closed = known.isEmpty()
                ? ShownEigenvalues.of(
                        session, "closed-loop poles", states, count -> closedPoles(session, regulator, count, options))
                : known;
        ClosedLoopAnalyzer analyzer = session.registry().best(ClosedLoopAnalyzer.class);
        Matrix none = Matrix.zero(plant.inputs(), states);
        List<Complex> open = ShownEigenvalues.of(
                session,
                "open-loop poles",
                states,
                count -> analyzer.poles(regulator.equation(), none, count, options));
        return new DesignReport.Loop(open, closed, closed.isEmpty() ? null : motion(plant, gain, closed));
    }

    /** The analyzer is given X where there is one, since a large plant with many inputs needs it. */
    static List<Complex> closedPoles(Session session, Regulator regulator, int count, SolverOptions options) {
        ClosedLoopAnalyzer analyzer = session.registry().best(ClosedLoopAnalyzer.class);
        Matrix x = regulator.x().orElse(null);
        Matrix gain = regulator.gain();
        if (x != null && regulator.equation() instanceof RiccatiEquation equation) {
            return analyzer.poles(RiccatiSolution.of(equation, x, gain, regulator.report()), count, options);
        }
        if (x != null && regulator.equation() instanceof DiscreteRiccatiEquation equation) {
            return analyzer.poles(DiscreteRiccatiSolution.of(equation, x, gain, regulator.report()), count, options);
        }
        return analyzer.poles(regulator.equation(), gain, count, options);
    }

    private @Nullable Motion motion(StateSpace plant, Matrix gain, List<Complex> poles) {
        double[] from = start == null
                ? IntStream.range(0, plant.states()).mapToDouble(state -> 1).toArray()
                : start;
        int[] states = largestOfEachStretch(from);
        int[] inputs = IntStream.range(0, Math.min(CURVES, plant.inputs()))
                .map(curve -> (int) (curve * (plant.inputs() - 1L) / Math.max(1, Math.min(CURVES, plant.inputs()) - 1)))
                .toArray();
        int count = states.length + inputs.length;
        Matrix signals = selection(count, 0, states, plant.states())
                .plus(selection(count, states.length, inputs, plant.inputs())
                        .scaledBy(-1)
                        .times(gain));
        Designer designer = session.registry().best(Designer.class);
        DoubleFunction<Motion> over = duration -> {
            Response response = designer.response(plant, gain, from, duration, signals, options);
            double[][] rows =
                    response.samples().requireFinite("The response").toDense().toRows();
            return new Motion(
                    response.interval(),
                    start != null,
                    new Motion.Signals(states, Arrays.copyOfRange(rows, 0, states.length)),
                    new Motion.Signals(inputs, Arrays.copyOfRange(rows, states.length, count)));
        };
        try {
            return framed(over, TIME_CONSTANTS * timeConstant(plant, poles), FEWEST_STEPS * plant.period());
        } catch (InvalidInputException | LimitExceededException | NotConvergedException failure) {
            session.notice("The report shows no response. " + failure.getMessage());
            return null;
        }
    }

    /**
     * The motion over about the time in which it comes to rest. The poles give only a guess: the start may miss the slow
     * modes, and a delay or a flow outlasts them all.
     */
    private static Motion framed(DoubleFunction<Motion> over, double guess, double least) {
        double duration = Math.max(least, guess);
        Motion motion = over.apply(duration);
        for (int zoom = 0; zoom < ZOOMS && motion.settlingTime(UNSETTLED) > (1 - CRAMPED) * duration; zoom++) {
            duration /= CRAMPED;
            motion = over.apply(duration);
        }
        for (int zoom = 0; zoom < ZOOMS && duration > least; zoom++) {
            double busy = motion.settlingTime(AT_REST);
            if (busy == 0 || busy > CRAMPED * motion.duration()) {
                break;
            }
            duration = Math.max(least, (1 + CRAMPED) * busy);
            motion = over.apply(duration);
        }
        return motion;
    }

    private static double timeConstant(StateSpace plant, List<Complex> poles) {
        return poles.stream()
                .mapToDouble(pole -> plant.isDiscrete() ? -plant.period() / Math.log(pole.norm()) : -1 / pole.getReal())
                .max()
                .orElseThrow();
    }

    /** All states of a small plant. Of a large one, states that are spread out, and that a local start does not miss. */
    private static int[] largestOfEachStretch(double[] state) {
        int stretches = Math.min(CURVES, state.length);
        return IntStream.range(0, stretches)
                .map(stretch -> {
                    int first = (int) ((long) stretch * state.length / stretches);
                    int end = (int) ((stretch + 1L) * state.length / stretches);
                    return IntStream.range(first, end)
                            .boxed()
                            .max(Comparator.<Integer>comparingDouble(index -> Math.abs(state[index]))
                                    .thenComparingInt(index -> -Math.abs(2 * index - first - end)))
                            .orElseThrow();
                })
                .toArray();
    }

    /** The matrix whose rows, from the first one given, pick these entries of a vector. */
    private static Matrix selection(int rows, int first, int[] picked, int length) {
        double[] ones = new double[picked.length];
        Arrays.fill(ones, 1);
        return Matrix.sparse(
                rows, length, IntStream.range(first, first + picked.length).toArray(), picked, ones);
    }
}
