package org.quadrix.impl.riccati;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.riccati.dense.DenseRiccati;
import org.quadrix.impl.riccati.plant.Memory;
import org.quadrix.impl.structure.Asymmetry;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Heap;
import org.quadrix.impl.work.Settings;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.solve.Report;

/** Validates an equation and hands it to the dense solver, with no analysis of its structure. */
final class DenseRoute {
    private static final int MATRICES_HELD = 45;

    private DenseRoute() {}

    static boolean fits(RiccatiEquation equation) {
        return Heap.holds(numbers(equation));
    }

    private static double numbers(RiccatiEquation equation) {
        double states = equation.states();
        double inputs = equation.inputs();
        return MATRICES_HELD * states * states + 4 * inputs * (states + inputs);
    }

    static RiccatiSolution solve(RiccatiEquation equation, Settings settings, String why) {
        Memory.require("dense", equation.states(), numbers(equation));
        Dense q = Matrices.toDense(equation.q());
        Dense r = Matrices.toDense(equation.r());
        Dense e = equation.e().map(Matrices::toDense).orElse(null);
        Asymmetry.check("Q", q);
        Asymmetry.check("R", r);
        Invertibility.require("R", r);
        if (e != null) {
            Invertibility.require("E", e);
        }
        Dense s = equation.s().map(Matrices::toDense).orElse(null);
        DenseRiccati.Solution found = DenseRiccati.solve(
                Matrices.toDense(equation.a()), Matrices.toDense(equation.b()), q, r, e, s, settings);
        double residualNorm = found.residual().normEstimate();
        double solutionNorm = found.x().normEstimate();
        Report report = Report.builder(
                        "dense",
                        residualNorm == 0 ? 0 : residualNorm / solutionNorm,
                        "all eigenvalues of the closed loop")
                .reason(why + "; " + found.method())
                .residualNorm(residualNorm)
                .solutionNorm(solutionNorm)
                .constantNorm(q.normEstimate())
                .history(found.history())
                .build();
        return RiccatiSolution.of(equation, Matrices.toMatrix(found.x()), Matrices.toMatrix(found.gain()), report);
    }
}
