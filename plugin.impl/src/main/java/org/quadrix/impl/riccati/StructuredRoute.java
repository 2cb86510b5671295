package org.quadrix.impl.riccati;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.dac.DacSolver;
import org.quadrix.impl.riccati.plant.Candidate;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.riccati.sda.HodlrDoubling;
import org.quadrix.impl.solve.Chain;
import org.quadrix.impl.spectrum.Contraction;
import org.quadrix.impl.structure.SymmetricTrees;
import org.quadrix.impl.work.Settings;

/** The attempts of one structured method: as it is and, if its X fails the check, in other units or with virtual outputs. */
final class StructuredRoute {
    /** Each round resolves another fourteen orders of magnitude in the diagonal of X. */
    private static final int MOST_RESCALINGS = 2;

    private final RiccatiMethod method;
    private final Settings settings;
    private final Chain chain;
    private final boolean denseFollows;
    private Problem problem;

    /** The X of the last attempt, if that came as far as the check. */
    private @Nullable Candidate candidate;

    /** Prepares a method, which gives up early on high ranks if the dense solver will follow it. */
    StructuredRoute(RiccatiMethod method, Problem problem, Settings settings, Chain chain, boolean denseFollows) {
        this.method = method;
        this.problem = method == RiccatiMethod.DAC ? problem.forCuts() : problem;
        this.settings = settings;
        this.chain = chain;
        this.denseFollows = denseFollows;
    }

    Optional<Answer> solve(String why) {
        Optional<Answer> answer = chain.attempt(method.label(), () -> attempt(false, why));
        for (int round = 0; answer.isEmpty() && round < MOST_RESCALINGS && rescale(); round++) {
            answer = chain.attempt(method.label() + " in other units", () -> attempt(false, why));
        }
        boolean cautionHelps = method == RiccatiMethod.LOWRANK
                || (method == RiccatiMethod.DAC && candidate != null && DacSolver.sparesPorts(problem.plant()));
        return answer.isEmpty() && cautionHelps && !chain.lackedMemory()
                ? chain.attempt(method.label() + " with virtual outputs", () -> attempt(true, why))
                : answer;
    }

    /** Takes other units if the X that has failed is badly scaled, and tells whether it is. */
    private boolean rescale() {
        Optional<Problem> rescaled = Optional.ofNullable(candidate).flatMap(failed -> problem.rescaledFor(failed.x()));
        problem = rescaled.orElse(problem);
        return rescaled.isPresent();
    }

    private Answer attempt(boolean cautious, String why) {
        candidate = null;
        Candidate found = idle().orElseGet(() -> switch (method) {
            case LOWRANK -> LowRankSolver.solve(problem, settings, cautious);
            case SDA ->
                HodlrDoubling.solve(
                        problem.plant(), norm -> problem.scales().aim(settings.tolerance(), norm), settings);
            default ->
                DacSolver.solve(
                        problem, settings, cautious, denseFollows, sentence -> chain.notice(sentence, settings));
        });
        candidate = found;
        return new Finishing(problem, new SymmetricTrees(), settings)
                .of(found, method.label(), why)
                .answer();
    }

    /** A stable plant with no state weight is best left alone. No iteration would reach that zero exactly. */
    private Optional<Candidate> idle() {
        Plant plant = problem.plant();
        return plant.q().normBound() == 0
                        && Contraction.of(plant.openLoop(problem.scales())).stable()
                ? Optional.of(new Candidate(
                        SymmetricNested.of(SymmetricLowRank.zero(plant.order())),
                        0,
                        "X = 0, as the plant is stable and Q = 0",
                        List.of()))
                : Optional.empty();
    }
}
