package org.quadrix.impl.riccati.dac;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.riccati.correction.Accuracy;
import org.quadrix.impl.riccati.correction.AddedInputs;
import org.quadrix.impl.riccati.correction.Correction;
import org.quadrix.impl.riccati.plant.Candidate;
import org.quadrix.impl.riccati.plant.FewInputs;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.riccati.plant.Scales;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.spectrum.Contraction;
import org.quadrix.solve.NotConvergedException;

/**
 * Inputs that act all over a stable plant. Every cut would cross them, and each would add to the rank of every correction. So
 * the recursion does without them, and one last correction brings them in.
 *
 * @param without the problem that has only the other inputs
 * @param inputs their share of F
 * @param accuracy that of the whole problem
 */
record LateInputs(Problem without, SymmetricLowRank inputs, Accuracy accuracy) {
    /** An input that reaches a smaller share of the states costs the recursion less than its own correction would. */
    private static final double SPREAD = 0.3;

    /** With fewer levels, that holds for any input. */
    private static final int LEAST_LEAVES = 16;

    /** X is larger without the inputs, and its rounding stays when they cancel it. That may exceed the aim by this factor. */
    private static final double LOSS = 10;

    /** Feedback magnifies that rounding by up to √(‖F‖‖Q‖). Beyond this multiple of √t·‖Q‖, the gain would lose a digit by it. */
    private static final double MAGNIFIED = 30;

    /** The inputs of a problem that are best left to the end, if there are any. */
    static Optional<LateInputs> of(Problem problem, int leafSize, Accuracy accuracy) {
        Plant plant = problem.plant();
        if (!(plant.inputs() instanceof FewInputs few) || plant.order() < LEAST_LEAVES * leafSize) {
            return Optional.empty();
        }
        // An input of negative weight is an opponent, against which the plant may have no solution without the others.
        if (Arrays.stream(few.f().d()).anyMatch(weight -> weight < 0)) {
            return Optional.empty();
        }
        IntPredicate spread =
                input -> Sparse.of(few.b().columnRange(input, input + 1)).nonzeros() >= SPREAD * plant.order();
        var late = new LateInputs(
                problem.with(new FewInputs(few.f().select(spread.negate()))),
                few.f().select(spread),
                accuracy);
        return Optional.of(late).filter(found -> found.inputs.rank() > 0 && found.canWait());
    }

    private boolean canWait() {
        Scales scales = without.scales();
        double norm = NormForecast.of(without.plant(), scales);
        return norm > 0
                && scales.floor(norm) <= LOSS * scales.aim(accuracy.tolerance(), accuracy.solutionNorm())
                && Scales.EPSILON * norm * Math.sqrt(scales.f() / scales.q()) * scales.e()
                        <= MAGNIFIED * Math.sqrt(accuracy.tolerance())
                && Contraction.of(without.plant().openLoop(scales)).stable();
    }

    /** The solution with these inputs, from that without them. */
    Candidate addedTo(Candidate found) {
        AddedInputs added = AddedInputs.of(without.plant(), found.x(), inputs, accuracy);
        Correction correction = added.equation()
                .solvePersistently(() -> {})
                .orElseThrow(
                        () -> new NotConvergedException("The correction for the inputs did not converge.", Double.NaN));
        return new Candidate(
                found.x().plus(added.shift().plus(correction.term())),
                accuracy.solutionNorm(),
                found.detail() + ", and then the inputs",
                correction.history());
    }
}
