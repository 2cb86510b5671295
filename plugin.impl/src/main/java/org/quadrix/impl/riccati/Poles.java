package org.quadrix.impl.riccati;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.check.riccati.BalancedLoop;
import org.quadrix.impl.check.riccati.RiccatiForm;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.spectrum.DominantModes;
import org.quadrix.impl.spectrum.Mode;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.work.Heap;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.LimitExceededException;
import org.quadrix.solve.NotConvergedException;

/** The dominant poles of a closed loop: from all of its eigenvalues if it is small, and otherwise by a Krylov search. */
public final class Poles {
    /** The search's space has four vectors for each pole, and its cost grows with their square. */
    private static final int MOST_SEARCHED = 100;

    private Poles() {}

    /**
     * The poles of any gain, as the user knows them, the least stable first.
     *
     * @param x the solution whose gain it is, which a large plant with many inputs needs; otherwise null will do
     */
    public static List<Complex> dominant(
            RiccatiCoefficients equation, Matrix gain, @Nullable Matrix x, int count, Settings settings) {
        if (count < 1) {
            throw new InvalidInputException("The number of poles must be at least 1, but is " + count + ".");
        }
        settings.progress().progress("closed-loop poles", 0);
        RiccatiForm form = RiccatiForm.of(equation);
        form.requireGain(gain);
        int states = form.states();
        int wanted = Math.min(count, states);
        List<Complex> poles =
                states > DenseLimits.QUICK && count <= MOST_SEARCHED ? searched(form, gain, x, count) : List.of();
        if (poles.size() < wanted && states <= DenseLimits.PRACTICAL) {
            poles = all(form, gain);
        }
        if (poles.size() < wanted) {
            throw count > MOST_SEARCHED
                    ? new LimitExceededException("At most " + MOST_SEARCHED + " poles can be found for " + states
                            + " states, not " + count + ".")
                    : new NotConvergedException(
                            "Only " + poles.size() + " of the " + count + " dominant poles converged. Ask for fewer.",
                            Double.NaN);
        }
        Region region = form.region();
        return poles.stream()
                .sorted(Comparator.comparingDouble(region::growth)
                        .thenComparingDouble(Complex::getImaginary)
                        .reversed())
                .limit(wanted)
                .map(region::toUser)
                .toList();
    }

    private static List<Complex> all(RiccatiForm form, Matrix gain) {
        RiccatiEquation equation = form.matrices();
        Heap.require(6.0 * form.states() * form.states(), "Finding all poles", "ask for fewer");
        Dense e = equation.e().map(Matrices::toDense).orElse(null);
        Dense closed = Matrices.toDense(equation.a())
                .add(-form.region().step(), e == null ? Dense.identity(form.states()) : e)
                .addProduct(-1, Matrices.toDense(equation.b()), Matrices.toDense(gain));
        return Eigen.valuesOf(closed, e);
    }

    private static List<Complex> searched(RiccatiForm form, Matrix gain, @Nullable Matrix x, int count) {
        List<Complex> poles = new ArrayList<>();
        for (Mode mode : DominantModes.search(BalancedLoop.of(form, gain, x).dynamics(), count)) {
            poles.add(mode.value());
            if (mode.count() == 2) {
                poles.add(mode.value().conjugate());
            }
        }
        return poles;
    }
}
