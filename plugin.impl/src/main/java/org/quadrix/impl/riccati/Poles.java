package org.quadrix.impl.riccati;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.krylov.Dynamics;
import org.quadrix.impl.spectrum.DominantModes;
import org.quadrix.impl.spectrum.Mode;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Heap;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.LimitExceededException;
import org.quadrix.solve.NotConvergedException;

/** The rightmost poles of a closed loop: from all of its eigenvalues if it is small, and otherwise by a Krylov search. */
final class Poles {
    private static final int DENSE_UP_TO = 600;
    private static final int DENSE_IF_NEEDED_UP_TO = 4000;
    private static final int MOST_SEARCHED = 100;

    private Poles() {}

    static List<Complex> rightmost(RiccatiSolution solution, int count) {
        if (count < 1) {
            throw new InvalidInputException("The number of poles must be at least 1, but is " + count + ".");
        }
        int states = solution.equation().states();
        int wanted = Math.min(count, states);
        List<Complex> poles = states > DENSE_UP_TO && count <= MOST_SEARCHED ? searched(solution, count) : List.of();
        if (poles.size() < wanted && states <= DENSE_IF_NEEDED_UP_TO) {
            poles = all(solution);
        }
        if (poles.size() < wanted) {
            throw count > MOST_SEARCHED
                    ? new LimitExceededException("At most " + MOST_SEARCHED + " poles can be found for " + states
                            + " states, not " + count + ".")
                    : new NotConvergedException(
                            "Only " + poles.size() + " of the " + count + " rightmost poles converged. Ask for fewer.",
                            Double.NaN);
        }
        return poles.stream()
                .sorted(Comparator.comparingDouble(Complex::getReal)
                        .thenComparingDouble(Complex::getImaginary)
                        .reversed())
                .limit(wanted)
                .toList();
    }

    private static List<Complex> all(RiccatiSolution solution) {
        RiccatiEquation equation = solution.equation();
        Heap.require(6.0 * equation.states() * equation.states(), "Finding all poles", "ask for fewer");
        Dense closed = Matrices.toDense(equation.a())
                .addProduct(-1, Matrices.toDense(equation.b()), Matrices.toDense(solution.gain()));
        return Eigen.valuesOf(closed, equation.e().map(Matrices::toDense).orElse(null));
    }

    private static List<Complex> searched(RiccatiSolution solution, int count) {
        Prior prior = Prior.of(solution.equation(), solution.x());
        Dynamics loop = prior.problem()
                .plant()
                .closedLoop(prior.x(), prior.problem().scales())
                .dynamics();
        List<Complex> poles = new ArrayList<>();
        for (Mode mode : DominantModes.search(loop, count)) {
            poles.add(mode.value());
            if (mode.count() == 2) {
                poles.add(mode.value().conjugate());
            }
        }
        return poles;
    }
}
