package org.quadrix.impl.equation.descriptor;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.system.Region;
import org.quadrix.solve.InvalidInputException;

/** Words the refusals of a plant with a singular E. Rows and states come counted from 0. */
final class Refusals {
    /** More would not be read. */
    private static final int NAMED = 8;

    private Refusals() {}

    /** For a pencil whose determinant is zero everywhere. */
    static InvalidInputException singular(int[] rows, int[] states) {
        return new InvalidInputException(
                "E is singular, and the equations do not determine the state: the pencil is singular."
                        + (rows.length == 1
                                ? " The equation in " + named("row", rows) + " holds no state"
                                : " The equations in " + named("row", rows) + " repeat one another")
                        + (states.length == 0
                                ? ""
                                : ", and nothing fixes " + (states.length == 1 ? "" : "a combination of ")
                                        + named("state", states))
                        + " (counted from 1). Replace one such equation by one that fixes a state, as a ground or a reference pressure does.");
    }

    /** For a regular pencil in which rounding hides which eigenvalues are infinite. */
    static InvalidInputException tooStiff() {
        return new InvalidInputException(
                "E is singular, and the plant is too stiff for its coordinates: in double precision, its fastest modes cannot be"
                        + " told from its constraints. Give it in the states that it was modelled in, with the algebraic equations"
                        + " as rows of zeros in E, or leave out its fastest modes.");
    }

    /** For a large pencil, with a clause that says what was found. */
    static InvalidInputException anotherForm(String found) {
        return new InvalidInputException(
                "E is singular, and " + found + ". A plant of more than " + DenseLimits.PRACTICAL
                        + " states must be sparse, have its algebraic equations as rows of zeros in E, and have an index of at most 3.");
    }

    /** For weights on states that follow more than the present input. */
    static InvalidInputException improper(Region region, int[] states) {
        return new InvalidInputException(
                new InvalidInputException.Flaw("Q", InvalidInputException.Flaw.Kind.IMPROPER, listed(states)),
                "No gain is optimal: the cost weighs " + named("state", states)
                        + (states.length == 1 ? ", which follows " : ", which follow ")
                        + (region == Region.CONTINUOUS ? "the derivative of the input" : "a future input")
                        + ". States are counted from 1. Take that weight away, or make the input a state that a new input drives.");
    }

    /** Such as "row 2" or "states 1, 5". */
    static String named(String noun, int[] places) {
        return noun + (places.length == 1 ? " " : "s ") + listed(places);
    }

    private static String listed(int[] places) {
        return Arrays.stream(places)
                        .sorted()
                        .limit(NAMED)
                        .mapToObj(place -> String.valueOf(place + 1))
                        .collect(Collectors.joining(", "))
                + (places.length > NAMED ? " and " + (places.length - NAMED) + " more" : "");
    }
}
