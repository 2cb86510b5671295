package org.quadrix.impl.riccati;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrix.check.Verdict;
import org.quadrix.impl.check.riccati.GainCheck;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.Report;

/**
 * A checked gain, with what else its method or its check has found.
 *
 * @param x the solution, unless the gain was found without it
 * @param cost X·B, in its place
 */
public record Answer(
        Matrix gain, @Nullable Matrix x, @Nullable Dense cost, Report report) {
    /** The gain of this X. */
    public static Answer of(Matrix gain, Matrix x, Report report) {
        return new Answer(gain, x, null, report);
    }

    /**
     * The gain that these findings are about.
     *
     * @throws NotConvergedException if it has failed its check
     */
    public static Answer of(GainCheck.Findings findings) {
        Verdict verdict = findings.verdict().requirePassed();
        return new Answer(verdict.gain().orElseThrow(), null, findings.cost(), verdict.report());
    }

    /** This answer with another report. */
    public Answer with(Report other) {
        return new Answer(gain, x, cost, other);
    }

    /** This answer with one more notice. */
    public Answer withNotice(String sentence) {
        return with(report.toBuilder()
                .notices(Stream.concat(report.notices().stream(), Stream.of(sentence))
                        .toList())
                .build());
    }

    /** This answer, as that of a solver that was chosen for a reason. */
    Answer by(String solver, String reason, List<Double> history) {
        return with(report.toBuilder()
                .solver(solver)
                .reason(reason)
                .history(history)
                .build());
    }

    /** The solution of a method that forms X. Its equation only holds the matrices, whichever time they are of. */
    RiccatiSolution toSolution(RiccatiForm form) {
        return RiccatiSolution.of(form.matrices(), Objects.requireNonNull(x), gain, report);
    }
}
