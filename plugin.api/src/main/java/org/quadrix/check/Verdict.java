package org.quadrix.check;

import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.Report;

/** What a {@link SolutionChecker} has found of an answer. Immutable. */
public final class Verdict {
    private final Report report;
    private final @Nullable String cause;
    private final @Nullable Matrix gain;
    private final double gainMismatch;

    private Verdict(Report report, @Nullable String cause, @Nullable Matrix gain, double gainMismatch) {
        this.report = report;
        this.cause = cause;
        this.gain = gain;
        this.gainMismatch = gainMismatch;
    }

    /** The verdict on an answer that has passed. */
    public static Verdict pass(Report report) {
        return new Verdict(report, null, null, Double.NaN);
    }

    /** The verdict on an answer that has failed, with a clause that says why, such as "X is not symmetric". */
    public static Verdict fail(Report report, String cause) {
        return new Verdict(report, cause, null, Double.NaN);
    }

    /** This verdict with the {@link #gain()} that it is about, and its {@link #gainMismatch()}. */
    public Verdict withGain(Matrix gain, double mismatch) {
        return new Verdict(report, cause, gain, mismatch);
    }

    /** Whether the answer solves the equation, and is the stabilizing or the minimal solution. */
    public boolean passed() {
        return cause == null;
    }

    /** Why the answer has failed, if it has. The words are for people, and may change. */
    public Optional<String> cause() {
        return Optional.ofNullable(cause);
    }

    /** The residual, the norms and the test that was made, as far as the check has come. Its solver is {@code check}. */
    public Report report() {
        return report;
    }

    /** For a Riccati equation, the gain that was judged: the one that was given, or else the one that X gives. */
    public Optional<Matrix> gain() {
        return Optional.ofNullable(gain);
    }

    /** The relative distance between that gain and the one that X gives, or NaN if there is no gain. */
    public double gainMismatch() {
        return gainMismatch;
    }

    /**
     * Returns this verdict if the answer has passed.
     *
     * @throws NotConvergedException with the cause, if it has not
     */
    public Verdict requirePassed() {
        if (cause != null) {
            throw new NotConvergedException("The answer failed its check: " + cause + ".", report.residual());
        }
        return this;
    }

    /**
     * A solver's report of this answer, with what the check has measured in the place of the solver's own claims.
     *
     * @throws NotConvergedException with the solver's name and the cause, if the answer has failed
     */
    public Report confirm(Report claimed) {
        if (cause != null) {
            throw new NotConvergedException(
                    "The answer of the solver " + claimed.solver() + " failed its check: " + cause + ".",
                    report.residual());
        }
        return report.toBuilder()
                .solver(claimed.solver())
                .reason(claimed.reason())
                .kernel(claimed.kernel())
                .rank(claimed.rank())
                .history(claimed.history())
                .attempts(claimed.attempts())
                .notices(Stream.concat(claimed.notices().stream(), report.notices().stream())
                        .distinct()
                        .toList())
                .seconds(claimed.seconds() + report.seconds())
                .build();
    }

    @Override
    public String toString() {
        return cause == null ? "passed, " + report : "failed: " + cause;
    }
}
