package org.quadrix.host.command;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.control.Sampling;
import org.quadrix.control.StateSpace;
import org.quadrix.host.report.DesignReport;
import org.quadrix.host.report.Mode;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.ClosedLoopAnalyzer;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.LimitExceededException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.SolverOptions;

/** The frequencies and damping ratios of a second-order plant, without and with control. */
final class Modes {
    private final Session session;
    private final StateSpace plant;
    private final SolverOptions options;
    private Mode.@Nullable Comparison found;

    /** The plant is continuous, or comes from {@link StateSpace#sampled}. */
    Modes(Session session, StateSpace plant, SolverOptions options) {
        this.session = session;
        this.plant = plant;
        this.options = options;
    }

    /** Adds the modes of these closed-loop poles, and of as many of the open loop. The text has only the lowest. */
    void addTo(Summary summary, List<Complex> closed, int shown) {
        if (!closed.isEmpty()) {
            Mode.Comparison modes = compare(closed, List.of());
            add(summary, "openLoopModes", "Open-loop modes", modes.open(), shown);
            add(summary, "closedLoopModes", "Closed-loop modes", modes.closed(), shown);
        }
    }

    /** The loop of a report with its modes, which are those of the summary if that has any. */
    DesignReport.Loop addTo(DesignReport.Loop loop) {
        return loop.closed().isEmpty()
                ? loop
                : loop.with(compare(loop.closed(), plant.isDiscrete() ? List.of() : loop.open()));
    }

    private Mode.Comparison compare(List<Complex> closed, List<Complex> knownOpen) {
        if (found == null) {
            List<Complex> continuous = closed.stream().map(this::continuous).toList();
            double resolution = resolution();
            List<Complex> open = (knownOpen.isEmpty() ? openPoles(closed.size()) : knownOpen)
                    .stream()
                            .map(pole -> pole.norm() <= resolution ? Complex.ZERO : pole)
                            .toList();
            found = new Mode.Comparison(Mode.of(open), Mode.of(continuous));
        }
        return found;
    }

    /** These come from the continuous matrices, since sampling folds the modes above half its rate. */
    private List<Complex> openPoles(int count) {
        if (session.registry().ranked(ClosedLoopAnalyzer.class).isEmpty()) {
            return List.of();
        }
        StateSpace free = plant.unsampled();
        Matrix none = Matrix.zero(free.states(), 1);
        RiccatiEquation loop =
                RiccatiEquation.of(free.a(), none).massMatrix(free.e().orElseThrow());
        try {
            return session.registry().best(ClosedLoopAnalyzer.class).poles(loop, none.transpose(), count, options);
        } catch (NotConvergedException | LimitExceededException failure) {
            session.notice("The open-loop modes are left out. " + failure.getMessage());
            return List.of();
        }
    }

    /**
     * The size of a pole that the rounding of K can give a rigid mode. It takes the median of Kᵢᵢ/Mᵢᵢ, since some
     * programs export a support as a huge stiffness.
     */
    private double resolution() {
        StateSpace free = plant.unsampled();
        Matrix e = free.e().orElseThrow();
        int half = free.states() / 2;
        double[] squares = IntStream.range(0, half)
                .mapToDouble(
                        place -> Math.abs(free.a().entry(half + place, place) / e.entry(half + place, half + place)))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return squares.length == 0 ? 0 : Math.sqrt(Math.ulp(1.0) * squares[(squares.length - 1) / 2]);
    }

    /** The continuous pole that the plant's rule of sampling maps to this one. */
    private Complex continuous(Complex pole) {
        return plant.sampling()
                .map(rule -> rule == Sampling.TUSTIN
                        ? pole.subtract(1).divide(pole.add(1)).multiply(2)
                        : pole.log())
                .map(step -> step.divide(plant.period()))
                .orElse(pole);
    }

    private static void add(Summary summary, String key, String label, List<Mode> modes, int shown) {
        if (!modes.isEmpty()) {
            summary.put(key, modes.stream().map(Modes::toSummary).toList())
                    .line(label, modes.stream().limit(shown).map(Modes::toText).collect(Collectors.joining("\n")));
        }
    }

    private static Summary toSummary(Mode mode) {
        return new Summary().put("frequency", mode.frequency()).put("dampingRatio", mode.dampingRatio());
    }

    private static String toText(Mode mode) {
        return "%-13s %s".formatted(mode.frequencyText(), mode.dampingText());
    }
}
