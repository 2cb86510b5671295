package org.quadrix.impl.riccati;

import java.util.Objects;
import java.util.Optional;
import org.quadrix.check.Verdict;
import org.quadrix.impl.check.riccati.DescriptorCheck;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.descriptor.DescriptorEquation;
import org.quadrix.impl.equation.descriptor.FinitePart;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.solve.Chain;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.Report;

/**
 * The way of a plant with a singular E: the gain method on the sparse pencil itself, or the elimination of the algebraic
 * states and any method on what is left.
 */
record DescriptorRoute(DescriptorEquation equation, Settings settings, Chain chain) {
    /** The checked answer, or nothing if every attempt has failed, for causes that the chain holds. */
    Optional<Answer> solve(RiccatiMethod asked, Planner.Goal goal) {
        boolean auto = asked == RiccatiMethod.AUTO;
        if (asked == RiccatiMethod.GAIN && equation.allowsSweeps()) {
            return bySweeps("asked for");
        }
        boolean gainWillDo = auto && goal == Planner.Goal.GAIN && equation.allowsSweeps();
        if (gainWillDo && equation.favoursSweeps()) {
            Optional<Answer> answer = bySweeps("the plant is large and sparse");
            return equation.splitting().differential() > DenseLimits.PRACTICAL
                    ? answer
                    : answer.or(() -> eliminated(asked));
        }
        return eliminated(asked)
                .or(() -> gainWillDo ? bySweeps("a fallback after: " + chain.causes()) : Optional.empty());
    }

    private Optional<Answer> bySweeps(String why) {
        return chain.attempt(RiccatiMethod.GAIN.label(), () -> {
            Answer inner = GainRoute.solve(Problem.of(equation.restricted()), settings, why, true);
            Matrix gain = equation.fromRestrictedGain(inner.gain());
            return new Answer(
                    gain,
                    null,
                    equation.fromRestrictedCost(Objects.requireNonNull(inner.cost())),
                    check().ofRestricted(passed(inner), gain).requirePassed().report());
        });
    }

    private Optional<Answer> eliminated(RiccatiMethod asked) {
        RiccatiMethod method = asked == RiccatiMethod.AUTO ? RiccatiMethod.DENSE : asked;
        return chain.attempt(method.label(), () -> {
            RiccatiForm reduced = equation.reduced();
            FinitePart finite = equation.splitting().finitePart();
            Answer inner;
            try {
                inner = Riccati.answer(method, reduced.coefficients(), settings);
            } catch (NoSolutionException failure) {
                throw finite.renumbered(failure);
            }
            Matrix gain = equation.fromReducedGain(inner.gain());
            Matrix x = Optional.ofNullable(inner.x())
                    .map(equation::fromReducedSolution)
                    .orElse(null);
            Report report =
                    check().ofEliminated(passed(inner), gain, x).requirePassed().report();
            Dense cost = inner.cost();
            return new Answer(
                    gain,
                    x,
                    cost == null ? null : finite.w().times(cost),
                    report.toBuilder()
                            .reason(report.reason()
                                    .replaceFirst(
                                            "^asked for",
                                            method == asked
                                                    ? "$0, with the algebraic states eliminated"
                                                    : "the algebraic states are eliminated"))
                            .build());
        });
    }

    private DescriptorCheck check() {
        return new DescriptorCheck(equation, settings.tolerance());
    }

    private static Verdict passed(Answer inner) {
        return Verdict.pass(inner.report()).withGain(inner.gain(), 0);
    }
}
