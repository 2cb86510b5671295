package org.quadrix.riccati;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.stream.Collectors;
import org.hipparchus.complex.Complex;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.InvalidInputException.Flaw;
import org.quadrix.solve.NoSolutionException;

/** Words the typed failures of a filter's dual equation in terms of noise and measurements. */
final class FilterFailures {
    private FilterFailures() {}

    static InvalidInputException of(InvalidInputException failure) {
        return failure.flaw().map(FilterFailures::reworded).orElse(failure);
    }

    private static InvalidInputException reworded(Flaw flaw) {
        String name = Map.of("Q", "W", "R", "V").getOrDefault(flaw.matrix(), flaw.matrix());
        String message = switch (flaw.kind()) {
            case NOT_SYMMETRIC ->
                name + " is not symmetric: " + flaw.evidence() + ". If its symmetric part is meant, pass (" + name
                        + " + " + name + "')/2.";
            case IMPROPER ->
                "No filter is optimal: the noise in row " + flaw.evidence()
                        + " (counted from 1) of the equations reaches a measurement through its derivative, or in discrete time a step early. Take that noise away, or give it a state of its own.";
            case SINGULAR ->
                name + " is singular to working precision, but must be invertible. "
                        + (name.equals("V")
                                ? "Give every measurement, and every combination of them, some noise."
                                : "For a large plant, write each algebraic equation as a row of zeros in E.");
        };
        return new InvalidInputException(new Flaw(name, flaw.kind(), flaw.evidence()), message);
    }

    static NoSolutionException of(NoSolutionException failure, boolean correlated) {
        String mode = failure.eigenvalue()
                .map(value -> "the mode at " + describe(value))
                .orElse("a mode");
        String states = failure.states().isEmpty()
                ? ""
                : " It is carried by " + (failure.states().size() == 1 ? "state " : "states ")
                        + failure.states().stream()
                                .map(state -> String.valueOf(state + 1))
                                .collect(Collectors.joining(", "))
                        + " (counted from 1).";
        String cause = switch (failure.reason()) {
            case NOT_STABILIZABLE ->
                "the plant is not detectable, since no measurement sees " + mode + "." + states
                        + " Add a measurement there, or remove the mode from the model.";
            case UNDETECTABLE ->
                "no process noise reaches " + mode + ", which neither grows nor decays"
                        + (correlated ? ", beyond the noise that the measurements reveal through N." : ".") + states
                        + " Add some process noise there.";
            case INDEFINITE_WEIGHTS ->
                "the noises are no covariances, or some combination of measurements has no noise at all."
                        + " Make the measurement noise V positive definite, and the process noise "
                        + (correlated ? "W - N inv(V) N'" : "W") + " positive semidefinite.";
            case NO_MINIMAL_SOLUTION, UNSTABLE_QUEUE, MIRRORED_EIGENVALUES -> throw failure;
        };
        return new NoSolutionException(
                failure.reason(),
                "No stabilizing filter exists: " + cause,
                failure.eigenvalue().orElse(null),
                failure.states());
    }

    private static String describe(Complex value) {
        String real = (value.getReal() > 0 ? "+" : "") + digits(value.getReal());
        return value.getImaginary() == 0 ? real : real + " +/- " + digits(Math.abs(value.getImaginary())) + "i";
    }

    private static String digits(double value) {
        BigDecimal rounded = new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
        return Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7 ? rounded.toPlainString() : rounded.toString();
    }
}
