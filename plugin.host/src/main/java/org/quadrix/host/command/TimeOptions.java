package org.quadrix.host.command;

import org.jspecify.annotations.Nullable;
import org.quadrix.control.Sampling;
import org.quadrix.control.StateSpace;
import org.quadrix.solve.InvalidInputException;
import picocli.CommandLine.Option;

/** The options that say in which time a plant is given, and in which it is to be controlled. */
final class TimeOptions {
    @Option(names = "--discrete", order = 40, description = "The matrices are those of a discrete plant.")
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

    /** Refuses options that contradict each other or the model. */
    void requireConsistent(Model model) {
        if (tustin && period == null) {
            throw new InvalidInputException("--tustin is a rule for sampling, so it needs --sample T.");
        }
        if (period != null && (discrete || model.samplingPeriod() != 0)) {
            String evidence =
                    discrete ? "--discrete says" : "its Ts = " + Summary.roughly(model.samplingPeriod()) + " says";
            throw new InvalidInputException("The plant is already discrete, as " + evidence
                    + ", so it cannot be sampled. Use --sample for a continuous plant, and --discrete for this one.");
        }
    }

    /** The plant, sampled if that is asked for. */
    StateSpace sampled(StateSpace plant) {
        return period == null ? plant : plant.sampled(period, tustin ? Sampling.TUSTIN : Sampling.ZERO_ORDER_HOLD);
    }

    /** Adds how the plant was sampled, and the matrices that came of it. */
    void describe(Outcome outcome, StateSpace sampled) {
        if (period != null) {
            outcome.summary()
                    .put("sampling", tustin ? Sampling.TUSTIN : Sampling.ZERO_ORDER_HOLD)
                    .line("Sampled by", tustin ? "Tustin's rule" : "a zero-order hold");
            outcome.variable(file -> file.row("Ts", sampled.period())).ifSmall("Ad", sampled.a());
            sampled.e().ifPresent(e -> outcome.ifSmall("Ed", e));
            if (sampled.inputs() > 0) {
                outcome.ifSmall("Bd", sampled.b());
            }
        }
    }
}
