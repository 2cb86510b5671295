package org.quadrix.riccati;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.Report;

class DiscreteRiccatiEquationTest {
    private static final Report REPORT = Report.builder("mine", 0, "nothing").build();
    private static final DiscreteRiccatiEquation EQUATION = DiscreteRiccatiEquation.of(
                    Matrix.diagonal(2), Matrix.diagonal(3))
            .outputMatrix(Matrix.diagonal(4))
            .inputWeight(Matrix.diagonal(5))
            .massMatrix(Matrix.diagonal(6))
            .crossWeight(Matrix.diagonal(7));

    @Test
    void anUpdateSolvesTheChangedEquationUnlessTheSolverKnowsBetter() {
        DiscreteRiccatiSolver echo =
                (equation, options) -> DiscreteRiccatiSolution.of(equation, equation.q(), equation.a(), REPORT);
        RiccatiChange change = RiccatiChange.none().addToA(Matrix.diagonal(1), Matrix.diagonal(8));
        DiscreteRiccatiSolution updated = echo.update(echo.solve(EQUATION), change);
        assertEquals(10, updated.gain().entry(0, 0));
        assertEquals(7, updated.equation().s().orElseThrow().entry(0, 0));
        assertEquals(6 * 16 * 6, updated.cost(new double[] {1}));
    }

    @Test
    void matricesOfTheWrongShapeAreRefused() {
        assertThrows(InvalidInputException.class, () -> EQUATION.stateWeight(Matrix.identity(2)));
        assertThrows(
                InvalidInputException.class,
                () -> DiscreteRiccatiSolution.of(EQUATION, Matrix.identity(2), Matrix.identity(1), REPORT));
    }
}
