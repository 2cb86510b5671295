package org.quadrix.host.command;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.quadrix.host.files.Variables;
import org.quadrix.solve.InvalidInputException;

/** What a model says about its time. */
final class Time {
    /** The other names of a sampling period. */
    private static final Pattern PERIOD = Pattern.compile(
            "(?i)(.*\\.)?(d_?t|delta_?t|t_?s(amp(le|ling)?)?|f_?s|(sampl(e|ing)[ _]?)(time|period|rate)|period|time_?step)");

    /** MATLAB's Ts of a discrete plant whose period is not known. */
    private static final double UNKNOWN_PERIOD = -1;

    /** The last two may be either time, but lean to one: a command for that time may take them. */
    private enum Kind {
        UNSTATED,
        CONTINUOUS,
        DISCRETE,
        UNREADABLE,
        PERHAPS_CONTINUOUS,
        PERHAPS_DISCRETE
    }

    private static final Time UNSTATED = new Time(Kind.UNSTATED, 1, "");

    private final Kind kind;
    private final double period;
    private final String evidence;

    private Time(Kind kind, double period, String evidence) {
        this.kind = kind;
        this.period = period;
        this.evidence = evidence;
    }

    /** The time of the model file or, where that is silent, a hint from the file that an option takes A from. */
    static Time of(Model model) {
        Time own = model.workspace().map(Time::of).orElse(UNSTATED);
        if (own.kind != Kind.UNSTATED) {
            return own;
        }
        Time beside = model.homeOf("A").map(Time::of).orElse(UNSTATED);
        return beside.kind == Kind.DISCRETE ? new Time(Kind.PERHAPS_DISCRETE, beside.period, beside.evidence) : beside;
    }

    private static Time of(Workspace file) {
        if (file.holds("Ts")) {
            return stated(file);
        }
        List<String> names = file.names().stream()
                .filter(name -> PERIOD.matcher(name).matches() && !file.holdsContainer(name))
                .filter(name -> file.peek(name).map(Entries::isScalar).orElse(true))
                .toList();
        Optional<String> nonzero = names.stream()
                .filter(name -> number(file, name).orElse(Double.NaN) != 0)
                .findFirst();
        return nonzero.map(name -> new Time(
                        Kind.PERHAPS_DISCRETE, 1, file + " has no Ts, but its " + name + " may be a sampling period"))
                .or(() -> names.stream()
                        .findFirst()
                        .map(name -> new Time(
                                Kind.PERHAPS_CONTINUOUS, 1, file + " has " + name + " = 0, like a continuous plant")))
                .orElse(UNSTATED);
    }

    private static Time stated(Workspace file) {
        double period = number(file, "Ts").orElse(Double.NaN);
        if (!(period >= 0 && Double.isFinite(period) || period == UNKNOWN_PERIOD)) {
            return new Time(
                    Kind.UNREADABLE, 1, "Ts in " + file + " cannot be read as one number that is positive, 0 or -1");
        }
        String fact = file + " has Ts = " + Summary.roughly(period);
        if (period == 0) {
            return new Time(Kind.CONTINUOUS, 1, fact + ", so it is a continuous plant");
        }
        List<String> unrelated = file.unrelatedTo("Ts").stream()
                .filter(name -> number(file, name, PERIOD).orElse(Double.NaN) != period)
                .toList();
        if (unrelated.isEmpty() && (!file.holds("A") || file.areSiblings("Ts", "A"))) {
            return new Time(Kind.DISCRETE, Math.abs(period), fact + ", so it is a discrete plant");
        }
        String company =
                unrelated.isEmpty() ? " apart from A" : " among other variables (" + Variables.listed(unrelated) + ")";
        return new Time(
                Kind.PERHAPS_DISCRETE,
                Math.abs(period),
                fact + company + ", so that may be the plant's period or one that is planned");
    }

    private static OptionalDouble number(Workspace file, String name, Pattern names) {
        return names.matcher(name).matches() ? number(file, name) : OptionalDouble.empty();
    }

    private static OptionalDouble number(Workspace file, String name) {
        try {
            return Optional.of(file.read(name).matrix()).filter(Entries::isScalar).stream()
                    .mapToDouble(matrix -> matrix.entry(0, 0))
                    .findFirst();
        } catch (InvalidInputException unreadable) {
            return OptionalDouble.empty();
        }
    }

    /** Whether the model is a discrete one beyond doubt. */
    boolean isDiscrete() {
        return kind == Kind.DISCRETE;
    }

    /** The period of a discrete plant. Where it is not known, time counts steps. */
    double period() {
        return period;
    }

    /** Stops unless nothing speaks against continuous time. The remedy says how to go on with a discrete plant. */
    void requireContinuous(String remedy) {
        if (kind == Kind.DISCRETE || kind == Kind.PERHAPS_DISCRETE || kind == Kind.UNREADABLE) {
            throw doubt("add --continuous", remedy);
        }
    }

    /** Stops unless nothing speaks against discrete time. The remedy says how to go on with a continuous plant. */
    void requireDiscrete(String remedy) {
        if (kind == Kind.CONTINUOUS || kind == Kind.PERHAPS_CONTINUOUS || kind == Kind.UNREADABLE) {
            throw doubt(remedy, "add --discrete");
        }
    }

    private InvalidInputException doubt(String ifContinuous, String ifDiscrete) {
        return new InvalidInputException(evidence + ". If the matrices are continuous, " + ifContinuous
                + ". If they are discrete, " + ifDiscrete + ".");
    }
}
