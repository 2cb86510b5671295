package org.quadrix.impl.riccati.dense;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.system.Region;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NoSolutionException.Reason;
import org.quadrix.solve.NotConvergedException;

/** Words the refusal of a plant that has no stabilizing solution. A mode's vector has a row for each of the user's states. */
public final class Refusal {
    /** More would not be read. */
    private static final int NAMED_STATES = 8;

    private Refusal() {}

    /** For a mode that no input reaches. Its eigenvalue is that of the delta form. */
    public static NoSolutionException notStabilizable(Region region, Complex value, Dense vector) {
        return of(
                Reason.NOT_STABILIZABLE,
                region.toUser(value),
                vector,
                "The plant is not stabilizable: the mode at " + describe(region.toUser(value)) + " has no input.",
                "Add an input that acts there, or remove the mode from the model.");
    }

    /** For a mode on the boundary of the region that the weight of this name does not see. */
    public static NoSolutionException undetectable(Region region, Complex value, Dense vector, String weight) {
        String mode = "the mode at " + describe(region.toUser(value));
        return of(
                Reason.UNDETECTABLE,
                region.toUser(value),
                vector,
                region == Region.CONTINUOUS
                        ? "The plant is undetectable on the imaginary axis: " + mode + " is not seen by " + weight + "."
                        : "There is no stabilizing solution: " + mode + " is on the unit circle and unseen by " + weight
                                + ".",
                "Put some weight there.");
    }

    /** For an eigenvalue of the equation's pencil on the boundary, which the weight of this name has put there. */
    static NoSolutionException onBoundary(Region region, Complex value, String weight) {
        return new NoSolutionException(
                Reason.INDEFINITE_WEIGHTS,
                "There is no stabilizing solution, because " + weight + " is not positive definite and the "
                        + (region == Region.CONTINUOUS ? "Hamiltonian" : "symplectic pencil") + " has the eigenvalue "
                        + describe(region.toUser(value)) + " on " + region.boundary()
                        + ". Make the negative part of the cost smaller, or the positive part larger.",
                region.toUser(value),
                List.of());
    }

    /** For a mode that a relative change of this size would hide. Its words suit a filter too. */
    static NotConvergedException undecided(Region region, Complex value, double distance) {
        return new NotConvergedException(
                String.format(
                        Locale.ROOT,
                        "Double precision cannot decide whether there is a stabilizing solution: changing the matrices by"
                                + " %.0e of their norms would leave a pole at %s, which the gain does not move."
                                + " The plant may be too stiff.",
                        Math.max(distance, Math.ulp(1.0)),
                        describe(region.toUser(value))),
                Double.NaN);
    }

    static NoSolutionException cancellingInputs() {
        return new NoSolutionException(
                Reason.INDEFINITE_WEIGHTS,
                "There is no stabilizing solution, because R is not positive definite and its inputs cancel each other on an unstable mode. Change the weights in R.");
    }

    static NoSolutionException idleInput() {
        return new NoSolutionException(
                Reason.INDEFINITE_WEIGHTS,
                "There is no unique gain, because R + B'XB is singular: some input, or combination of inputs, has no weight in R and moves nothing that Q sees. Give it a weight, or remove it.");
    }

    private static NoSolutionException of(Reason reason, Complex value, Dense vector, String cause, String advice) {
        double[] shares = new double[vector.rows()];
        Arrays.setAll(shares, state -> vector.rowRange(state, state + 1).normFrobenius());
        double largest = Arrays.stream(shares).max().orElseThrow();
        List<Integer> carriers = IntStream.range(0, shares.length)
                .filter(state -> shares[state] >= 0.1 * largest)
                .boxed()
                .sorted(Comparator.comparingLong(state -> -Math.round(1e6 * shares[state] / largest)))
                .toList();
        List<Integer> states = carriers.subList(0, Math.min(carriers.size(), NAMED_STATES));
        String named = (states.size() == 1 ? "state " : "states ")
                + states.stream().map(state -> String.valueOf(state + 1)).collect(Collectors.joining(", "))
                + (carriers.size() > states.size() ? " and " + (carriers.size() - states.size()) + " more" : "");
        return new NoSolutionException(
                reason, cause + " It is carried by " + named + " (counted from 1). " + advice, value, states);
    }

    /** Such as "0", "-1" or "+0.5 +/- 2i". */
    private static String describe(Complex value) {
        String real =
                value.getReal() == 0 ? "0" : (value.getReal() < 0 ? "-" : "+") + digits(Math.abs(value.getReal()));
        return value.getImaginary() == 0 ? real : real + " +/- " + digits(Math.abs(value.getImaginary())) + "i";
    }

    private static String digits(double value) {
        BigDecimal rounded = new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
        return value >= 1e-4 && value < 1e7 ? rounded.toPlainString() : rounded.toString();
    }
}
