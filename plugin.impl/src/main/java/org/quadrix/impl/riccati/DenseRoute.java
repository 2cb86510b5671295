package org.quadrix.impl.riccati;

import java.util.Optional;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.dense.DenseEquation;
import org.quadrix.impl.riccati.dense.DenseRiccati;
import org.quadrix.impl.solve.Chain;
import org.quadrix.impl.solve.Workspace;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Heap;
import org.quadrix.impl.work.Settings;
import org.quadrix.riccati.RiccatiEquation;

/** Hands an equation to the dense solver, with no analysis of its structure. */
final class DenseRoute {

    private DenseRoute() {}

    static boolean fits(RiccatiEquation equation) {
        return Heap.holds(numbers(equation));
    }

    private static double numbers(RiccatiEquation equation) {
        double states = equation.states();
        double inputs = equation.inputs();
        return Workspace.RICCATI.numbers(states) + 4 * inputs * (states + inputs);
    }

    /** The checked solution, or nothing if every attempt has failed, for causes that the chain holds. */
    static Optional<Answer> solve(RiccatiForm form, Settings settings, Chain chain, String why) {
        RiccatiEquation equation = form.matrices();
        if (!fits(equation)) {
            return chain.attempt("dense", () -> {
                throw Heap.refusal(
                        numbers(equation), "For " + form.states() + " states, the solver dense", "try another solver");
            });
        }
        return DenseRiccati.solve(DenseEquation.of(form), settings, chain)
                .map(found -> Answer.of(
                                found.verdict().gain().orElseThrow(),
                                Matrices.toMatrix(found.x()),
                                found.verdict().report())
                        .by("dense", why + "; " + found.method(), found.history()));
    }
}
