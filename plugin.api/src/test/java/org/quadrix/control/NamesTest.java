package org.quadrix.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NoSolutionException.Reason;

class NamesTest {
    private static final Names NAMES = new Names(List.of("level", "$1\\"), List.of("valve"), List.of("gauge"));
    private final StateSpace plant = StateSpace.continuous(Matrix.identity(2), Matrix.zero(2, 1));

    @Test
    void aPlantKeepsItsNames() {
        assertEquals(Names.NONE, plant.names());
        StateSpace full = plant.names(NAMES)
                .massMatrix(Matrix.identity(2))
                .outputs(Matrix.zero(1, 2))
                .noiseInput(Matrix.identity(2));
        assertEquals(NAMES, full.sampled(0.1).unsampled().names());
    }

    @Test
    void namesMustFitTheSignals() {
        assertThrows(InvalidInputException.class, () -> plant.names(new Names(List.of("x"), List.of(), List.of())));
        assertThrows(InvalidInputException.class, () -> plant.names(new Names(List.of(), NAMES.states(), List.of())));
        assertThrows(
                InvalidInputException.class,
                () -> plant.outputs(Matrix.identity(2)).names(NAMES));
        assertThrows(InvalidInputException.class, () -> plant.names(NAMES).outputs(Matrix.identity(2)));
    }

    @Test
    void aFailureCallsItsStatesByName() {
        NoSolutionException numbered =
                failure("It is carried by states 2, 1 and 7 more (counted from 1). Add an input.");
        NoSolutionException named = assertThrows(
                NoSolutionException.class,
                () -> NAMES.inFailuresOf(() -> {
                    throw numbered;
                }));
        assertEquals("It is carried by $1\\, level and 7 more. Add an input.", named.getMessage());
        assertEquals(List.of(1, 0), named.states());
        assertEquals(Optional.of(Complex.ONE), named.eigenvalue());
        assertEquals(named.getMessage(), NAMES.named(named).getMessage());
        assertEquals(
                "No input. The mode is carried by $1\\, level.",
                NAMES.named(failure("No input.")).getMessage());
        assertSame(numbered, Names.NONE.named(numbered));
    }

    private static NoSolutionException failure(String message) {
        return new NoSolutionException(Reason.NOT_STABILIZABLE, message, Complex.ONE, List.of(1, 0));
    }
}
