package org.quadrix.host.command;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrix.control.Sampling;
import org.quadrix.control.StateSpace;
import org.quadrix.solve.InvalidInputException;
import picocli.CommandLine.Option;

/** The options that say in which time a plant is given, and in which it is to be controlled. */
final class TimeOptions {
    static final String CONTINUOUS = "The matrices are those of a continuous plant, whatever Ts is.";
    static final String DISCRETE = "The matrices are those of a discrete plant, whatever Ts is.";

    @Option(names = "--continuous", order = 39, description = CONTINUOUS)
    boolean continuous;

    @Option(names = "--discrete", order = 40, description = DISCRETE)
    boolean discrete;

    @Option(
            names = "--sample",
            order = 41,
            paramLabel = "T",
            description = "The matrices are continuous. Sample them with a zero-order hold of period T.")
    @Nullable
    Double period;

    @Option(
            names = "--tustin",
            order = 42,
            description = "With --sample: use Tustin's rule, which keeps a large plant sparse.")
    boolean tustin;

    boolean isSampling() {
        return period != null;
    }

    /** The period of the matrices as they are given: 0 if they are continuous. */
    double periodOf(Model model) {
        if (tustin && period == null) {
            throw new InvalidInputException("--tustin is a rule for sampling, so it needs --sample T.");
        }
        if (discrete && continuous) {
            throw new InvalidInputException("Give --continuous or --discrete, not both.");
        }
        if (discrete && period != null) {
            throw new InvalidInputException("The plant is already discrete, as --discrete says, so it cannot be"
                    + " sampled. Use --sample for a continuous plant, and --discrete for a discrete one.");
        }
        if (continuous) {
            return 0;
        }
        Time time = Time.of(model);
        if (discrete) {
            return time.period();
        }
        if (period == null && time.isDiscrete()) {
            model.load("Ts");
            return time.period();
        }
        time.requireContinuous(period == null ? "add --discrete" : "give --discrete in the place of --sample");
        return 0;
    }

    /** The same for a command that samples nothing. */
    static double periodOf(Model model, boolean continuous, boolean discrete) {
        TimeOptions time = new TimeOptions();
        time.continuous = continuous;
        time.discrete = discrete;
        return time.periodOf(model);
    }

    /** The plant, sampled if that is asked for. */
    StateSpace sampled(StateSpace plant) {
        return period == null ? plant : plant.sampled(period, tustin ? Sampling.TUSTIN : Sampling.ZERO_ORDER_HOLD);
    }

    /** Adds how the plant was sampled, and the matrices of those plants that came of it. */
    void describe(Outcome outcome, List<StateSpace> sampled) {
        if (period != null) {
            outcome.summary()
                    .put("sampling", tustin ? Sampling.TUSTIN : Sampling.ZERO_ORDER_HOLD)
                    .line("Sampled by", tustin ? "Tustin's rule" : "a zero-order hold");
        }
        if (period != null && !sampled.isEmpty()) {
            outcome.variable(file -> file.number("Ts", sampled.get(0).period()))
                    .ifSmall("Ad", sampled.stream().map(StateSpace::a).toList())
                    .ifSmall("Ed", Stack.each(sampled, StateSpace::e));
            if (sampled.get(0).inputs() > 0) {
                outcome.ifSmall("Bd", sampled.stream().map(StateSpace::b).toList());
            }
        }
    }
}
