package org.quadrix.impl.riccati;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.descriptor.DescriptorEquation;
import org.quadrix.impl.riccati.LoopEigenvalues.Estimate;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.solve.Workspace;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Region;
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

    /** A relative error below the digits that anyone reads, for which a pole is not rounded. */
    private static final double UNPRINTED = 1e-12;

    /** The share of a gain that is taken for its own error, as in the check. */
    private static final double UNFELT = 1e-6;

    private static final Comparator<Complex> RIGHTMOST_FIRST = falling(Complex::getReal);
    private static final Comparator<Complex> LARGEST_FIRST = falling(Complex::norm);

    private Poles() {}

    /**
     * The poles of any gain, as the user knows them, the least stable first. Each is rounded to the digits that are right.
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
        return DescriptorEquation.of(form)
                .map(singular -> finite(singular, gain, count))
                .orElseGet(() -> dominant(form, gain, x, count));
    }

    /** Where E is singular, only the finite poles count. */
    private static List<Complex> finite(DescriptorEquation equation, Matrix gain, int count) {
        if (equation.feedsBack(gain, 1, UNFELT)) {
            throw new InvalidInputException(
                    "The gain feeds back a state that follows the derivative of the input, or a future input.");
        }
        int differential = equation.splitting().differential();
        return differential > DenseLimits.PRACTICAL && equation.allowsSweeps()
                ? dominant(equation.restricted(), equation.toRestrictedGain(gain), null, count)
                : dominant(equation.reduced(), equation.toReducedGain(gain), null, Math.min(count, differential));
    }

    private static List<Complex> dominant(RiccatiForm form, Matrix gain, @Nullable Matrix x, int count) {
        int states = form.states();
        int wanted = Math.min(count, states);
        List<Estimate> poles =
                states > DenseLimits.QUICK && count <= MOST_SEARCHED ? PoleSearch.of(form, gain, x, count) : List.of();
        if (poles.size() < wanted && states <= DenseLimits.PRACTICAL) {
            poles = all(form, gain);
        }
        if (poles.size() < wanted && count > MOST_SEARCHED) {
            throw new LimitExceededException(
                    "At most " + MOST_SEARCHED + " poles can be found for " + states + " states, not " + count + ".");
        }
        Region region = form.region();
        Comparator<Complex> leastStableFirst = region == Region.DISCRETE ? LARGEST_FIRST : RIGHTMOST_FIRST;
        List<Estimate> sorted = new ArrayList<>(poles);
        sorted.sort(Comparator.comparing(Estimate::computed, leastStableFirst));
        List<Complex> known = new ArrayList<>();
        for (Estimate pole : sorted) {
            if (known.size() == wanted || !isResolved(pole, region)) {
                break;
            }
            known.add(rightDigits(pole));
        }
        known.sort(leastStableFirst);
        if (known.size() < wanted) {
            throw new NotConvergedException(
                    "Only " + known.size() + " of the " + wanted + " least stable poles could be found. The others "
                            + (poles.size() < wanted
                                    ? "did not converge, or were not shown to be the least stable."
                                    : "are too ill-conditioned for double precision."),
                    Double.NaN);
        }
        return List.copyOf(known);
    }

    private static boolean isResolved(Estimate pole, Region region) {
        return pole.error() == 0
                || (region == Region.DISCRETE
                        ? 2 * pole.error() < 1
                        : decimalUnit(pole) < pole.value().norm());
    }

    private static Comparator<Complex> falling(ToDoubleFunction<Complex> growth) {
        return Comparator.comparingDouble(growth)
                .thenComparingDouble(Complex::getImaginary)
                .reversed();
    }

    /** The place of the last digit that is right. */
    private static double decimalUnit(Estimate pole) {
        return Math.pow(10, Math.ceil(Math.log10(pole.error())));
    }

    /** The pole, rounded to the digits that its error leaves. */
    private static Complex rightDigits(Estimate pole) {
        if (pole.error() <= UNPRINTED * pole.value().norm()) {
            return pole.value();
        }
        int places = (int) -Math.round(Math.log10(decimalUnit(pole)));
        DoubleUnaryOperator rounded = part -> BigDecimal.valueOf(part)
                .setScale(places, RoundingMode.HALF_EVEN)
                .doubleValue();
        return new Complex(
                rounded.applyAsDouble(pole.value().getReal()),
                rounded.applyAsDouble(pole.value().getImaginary()));
    }

    private static List<Estimate> all(RiccatiForm form, Matrix gain) {
        RiccatiEquation equation = form.matrices();
        Workspace.POLES.require(form.states());
        return LoopEigenvalues.of(
                Matrices.toDense(equation.a()),
                Matrices.toDense(equation.b()),
                Matrices.toDense(gain),
                equation.e().map(Matrices::toDense).orElse(null));
    }
}
