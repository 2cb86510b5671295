package org.quadrix.impl.queue;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.quadrix.impl.check.quadratic.QuadraticCheck;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.markov.QueueReduction;
import org.quadrix.impl.markov.QueueReduction.Passage;
import org.quadrix.impl.markov.SparseQueue;
import org.quadrix.impl.quadratic.Quadratic;
import org.quadrix.impl.quadratic.QuadraticMethod;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.solve.Workspace;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Settings;
import org.quadrix.impl.work.Workers;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.Estimate;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.quadratic.QueueAnalysis;
import org.quadrix.quadratic.QueueModel;
import org.quadrix.quadratic.StationaryDistribution;
import org.quadrix.solve.Attempt;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.Report;

/** Decides how a queue is analysed: without subtraction where that is quick or needed, and else over a compressed G. */
public final class QueueMeasures {
    /** Equations that differ by less are the same: a queue's own equation mends row sums that miss by up to 1e-10. */
    private static final double SAME = 1e-9;

    /** The estimated relative error beyond which dense work is worth its time. The true error is 20 to 1000 times less. */
    private static final double WANTED = 1e-7;

    /** A distribution with a larger error is refused. */
    private static final double DOUBTFUL = 1e-2;

    /** What a compressed G has given: an analysis with this relative error, or a refusal in its place. */
    private record Trial(Report report, double error, Supplier<QueueAnalysis> analysis) {
        /** The attempts that led to it, once it has been set aside. */
        List<Attempt> fellShort() {
            String cause = error < 1
                    ? String.format(Locale.ROOT, "It left a measure with a relative error of up to %.0e.", error)
                    : "It left a measure unknown.";
            return report.attempts().stream()
                    .map(attempt -> attempt.outcome().equals(Attempt.SOLVED)
                            ? new Attempt(attempt.method(), cause, attempt.seconds())
                            : attempt)
                    .toList();
        }
    }

    private final QueueModel queue;
    private final QuadraticEquation equation;
    private final int levels;
    private final Settings settings;
    private final long start = System.nanoTime();

    private QueueMeasures(QueueModel queue, int levels, Settings settings) {
        if (levels < 0) {
            throw new InvalidInputException("The number of levels cannot be negative, but is " + levels + ".");
        }
        this.queue = queue;
        this.levels = levels;
        this.settings = settings;
        equation = queue.equation();
    }

    /** Solves and analyses a queue, for a caller who will read this many levels. */
    public static QueueAnalysis analyze(QueueModel queue, int levels, Settings settings) {
        QueueMeasures measures = new QueueMeasures(queue, levels, settings);
        return measures.reported(measures::automatically);
    }

    /** Analyses a queue, given the solution of its equation. */
    public static QueueAnalysis analyze(QueueModel queue, QuadraticSolution solution, Settings settings) {
        QueueMeasures measures = new QueueMeasures(queue, 0, settings);
        measures.requireSame(solution.equation());
        return measures.reported(() -> measures.from(solution));
    }

    private QueueAnalysis reported(Supplier<QueueAnalysis> work) {
        try {
            QueueAnalysis analysis = work.get();
            settings.progress().progress("queue analysis", 1);
            return analysis;
        } catch (SingularException singular) {
            throw Refusals.neverFalls();
        }
    }

    private QueueAnalysis automatically() {
        if (queue.phases() <= DenseLimits.QUICK || (affords(QueueReduction.AFFORDABLE) && isBetterDense())) {
            return withoutSubtraction(
                    "it solves a queue without subtraction, so small probabilities keep their digits", List.of());
        }
        return from(Quadratic.solve(QuadraticMethod.AUTO, equation, settings));
    }

    /** Stiff rates cost a compressed G its digits, and beside such a G a large level 0 would have to be dense. */
    private boolean isBetterDense() {
        return rates().isStiff() || queue.up0().rows() > QueueReduction.AFFORDABLE;
    }

    private QueueAnalysis from(QuadraticSolution solution) {
        settings.progress().progress("queue analysis", 0);
        if (solution.x() instanceof DenseMatrix && affords(Integer.MAX_VALUE)) {
            return resolved(new EntrywiseAnalysis(queue, rates()).analysis(solution));
        }
        if (!Quadratic.choseToCompress(solution.report())) {
            return resolved(new CompressedAnalysis(queue, solution).analysis());
        }
        if (queue.phases() <= DenseLimits.QUICK) {
            return automatically();
        }
        Trial best = compressed(solution);
        boolean affordable = affords(QueueReduction.AFFORDABLE);
        double gain = settings.tolerance() / QuadraticCheck.FINEST;
        if (gain > 1 && best.error() > WANTED && (!affordable || best.error() <= gain * WANTED)) {
            best = finer(best);
        }
        if (best.error() > WANTED && (affordable || (best.error() > DOUBTFUL && affords(DenseLimits.PRACTICAL)))) {
            return withoutSubtraction("a compressed G was not accurate enough for the measures", best.fellShort());
        }
        return best.analysis().get();
    }

    private Trial compressed(QuadraticSolution solution) {
        try {
            QueueAnalysis analysis = resolved(new CompressedAnalysis(queue, solution).analysis());
            return new Trial(solution.report(), errorOfMeasures(analysis), () -> analysis);
        } catch (NotConvergedException unresolved) {
            return new Trial(solution.report(), Double.POSITIVE_INFINITY, () -> {
                throw unresolved;
            });
        }
    }

    /** The errors of the measures fall in step with the tolerance, for about twice the time. */
    private Trial finer(Trial first) {
        QuadraticSolution solution;
        try {
            solution = Quadratic.solve(QuadraticMethod.AUTO, equation, settings.withTolerance(QuadraticCheck.FINEST));
        } catch (NotConvergedException stalled) {
            return first;
        }
        Report.Builder report = solution.report().toBuilder()
                .reason(solution.report().reason() + "; the measures needed the tolerance " + QuadraticCheck.FINEST);
        Report whole = after(first.fellShort(), solution.report().attempts(), report);
        Trial second = compressed(QuadraticSolution.of(equation, solution.x(), whole));
        return second.error() <= first.error() ? second : first;
    }

    /**
     * The largest relative error of the mean, and of the levels that were asked for if dense work could mend them. A queue
     * without a distribution has only G, which counts if it is in doubt.
     */
    private double errorOfMeasures(QueueAnalysis analysis) {
        int counted = affords(QueueReduction.AFFORDABLE) ? levels : 0;
        double errorOfG = analysis.errors().g();
        return analysis.findStationary().stream()
                .flatMap(found -> Stream.concat(Stream.of(found.moment(1)), found.probabilities(counted).stream()))
                .mapToDouble(Estimate::relativeError)
                .max()
                .orElse(errorOfG > DOUBTFUL ? errorOfG : 0);
    }

    private Report after(List<Attempt> earlier, List<Attempt> own, Report.Builder report) {
        return report.attempts(Stream.concat(earlier.stream(), own.stream()).toList())
                .seconds((System.nanoTime() - start) / 1e9)
                .build();
    }

    /** One reduction gives both G and the times that the measures need. */
    private QueueAnalysis withoutSubtraction(String reason, List<Attempt> earlier) {
        long begun = System.nanoTime();
        settings.progress().progress("dense solve", 0);
        EntrywiseAnalysis entrywise = new EntrywiseAnalysis(queue, rates());
        settings.progress().progress("dense solve", 1);
        Passage passage = entrywise.passage();
        Matrix g = Matrices.toMatrix(passage.g());
        String method = QuadraticMethod.DENSE.label();
        Report.Builder report = QuadraticCheck.of(equation, g, settings).requirePassed().report().toBuilder();
        Attempt attempt = new Attempt(method, Attempt.SOLVED, (System.nanoTime() - begun) / 1e9);
        report.solver(method)
                .reason(reason)
                .history(passage.history())
                .kernel(Workers.kernel().name());
        settings.progress().progress("queue analysis", 0);
        return resolved(
                entrywise.analysis(QuadraticSolution.of(equation, g, after(earlier, List.of(attempt), report))));
    }

    /** A tiny mean may be unknown, but a mean of a level or more must have two digits. */
    private static QueueAnalysis resolved(QueueAnalysis analysis) {
        Optional<StationaryDistribution> stationary = analysis.findStationary();
        if (stationary.isPresent()) {
            Estimate mean = stationary.get().moment(1);
            double error = mean.error() / Math.max(1, mean.value());
            if (!(error <= DOUBTFUL)) {
                throw Refusals.tooSensitive(error, analysis.drift());
            }
        }
        return analysis;
    }

    private boolean affords(int largest) {
        return queue.phases() <= largest && Workspace.QUEUE.fits(queue.phases());
    }

    private SparseQueue rates() {
        return SparseQueue.of(
                        Matrices.toSparse(equation.a()),
                        Matrices.toSparse(equation.b()),
                        Matrices.toSparse(equation.c()))
                .orElseThrow(Refusals::neverFalls);
    }

    private void requireSame(QuadraticEquation actual) {
        Matrix probe = Matrices.toMatrix(Dense.random(equation.order(), 1, 1));
        if (equation.order() != actual.order()
                || differ(equation.a(), actual.a(), probe)
                || differ(equation.b(), actual.b(), probe)
                || differ(equation.c(), actual.c(), probe)) {
            throw new InvalidInputException("The solution belongs to another equation. Solve the queue's equation().");
        }
    }

    private static boolean differ(Matrix expected, Matrix actual, Matrix probe) {
        Dense image = Matrices.toDense(expected.times(probe));
        return image.minus(Matrices.toDense(actual.times(probe))).maxAbs() > SAME * image.maxAbs();
    }
}
