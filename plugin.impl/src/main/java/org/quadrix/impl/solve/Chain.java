package org.quadrix.impl.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.work.Settings;
import org.quadrix.impl.work.Workers;
import org.quadrix.solve.Attempt;
import org.quadrix.solve.LimitExceededException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.Report;
import org.quadrix.solve.SolverException;

/**
 * The attempts of one solve. Each ends in an answer or in a cause, and the causes reach the report or the error. Bad
 * input, cancellation and proof that there is no solution pass through, since no other method would fare better.
 *
 * <pre>chain.attempt("dac", …).or(() -> chain.attempt("dense", …)).orElseThrow(chain::failure)</pre>
 */
public final class Chain {

    private final long start = System.nanoTime();
    private final List<Attempt> attempts = new ArrayList<>();
    private final List<SolverException> failures = new ArrayList<>();
    private final List<String> notices = new ArrayList<>();

    /** The answer of a method, unless it stalls, breaks down, fails its check or lacks memory. */
    public <T> Optional<T> attempt(String method, Supplier<T> work) {
        long begun = System.nanoTime();
        SolverException failure;
        try {
            T answer = work.get();
            attempts.add(new Attempt(method, Attempt.SOLVED, secondsSince(begun)));
            return Optional.of(answer);
        } catch (NotConvergedException | LimitExceededException cause) {
            failure = cause;
        } catch (SingularException breakdown) {
            failure = new NotConvergedException("It met a singular matrix.", Double.NaN);
        }
        failures.add(failure);
        attempts.add(new Attempt(method, String.valueOf(failure.getMessage()), secondsSince(begun)));
        return Optional.empty();
    }

    /** What the attempts so far have failed of, in order. */
    public List<SolverException> failures() {
        return List.copyOf(failures);
    }

    /** Whether the latest failure was for lack of memory, which a variant of the same method would lack too. */
    public boolean lackedMemory() {
        return !failures.isEmpty() && failures.get(failures.size() - 1) instanceof LimitExceededException;
    }

    /** Each attempt that has failed, with its cause. */
    public String causes() {
        return attempts.stream()
                .filter(attempt -> !attempt.outcome().equals(Attempt.SOLVED))
                .map(attempt -> "[" + attempt.method() + "] " + attempt.outcome())
                .collect(Collectors.joining(" "));
    }

    /** The error once every attempt has failed. The first was the most promising, so the error is of its kind. */
    public SolverException failure() {
        if (failures.size() == 1) {
            return failures.get(0);
        }
        String message = "No method solved the equation. " + causes();
        return failures.get(0) instanceof NotConvergedException stalled
                ? new NotConvergedException(message, stalled.residual())
                : new LimitExceededException(message);
    }

    /** Tells the user something at once, and notes it for the report. Any thread may call it, and a repeat is dropped. */
    public synchronized void notice(String sentence, Settings settings) {
        if (!notices.contains(sentence)) {
            notices.add(sentence);
            settings.progress().notice(sentence);
        }
    }

    /** The report of the answer, with the attempts, the notices, the kernel, and the time since this chain began. */
    public Report complete(Report report) {
        List<String> all = new ArrayList<>(notices);
        all.addAll(report.notices());
        return report.toBuilder()
                .attempts(attempts)
                .notices(all)
                .kernel(Workers.kernel().name())
                .seconds(secondsSince(start))
                .build();
    }

    private static double secondsSince(long nanoseconds) {
        return (System.nanoTime() - nanoseconds) / 1e9;
    }
}
