package org.quadrix.host.example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiChange;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.CancelledException;
import org.quadrix.solve.Report;

class ControllerDesignerTest {
    private static final RiccatiEquation PLANT = RiccatiEquation.of(Matrix.diagonal(0), Matrix.identity(1));

    private final ControllerDesigner designer = new ControllerDesigner();

    @Test
    void aReplacementStaysWhenItsPredecessorIsUnbound() {
        RiccatiSolver first = scalarSolver("first");
        RiccatiSolver second = scalarSolver("second");
        designer.bindSolver(first);
        assertEquals(1, designer.design(PLANT).entry(0, 0));
        designer.bindSolver(second);
        designer.unbindSolver(first);
        assertEquals(
                2,
                designer.retune(RiccatiChange.none().addToA(Matrix.diagonal(0.75), Matrix.identity(1)))
                        .entry(0, 0));
        designer.unbindSolver(second);
        assertThrows(IllegalStateException.class, () -> designer.design(PLANT));
        assertEquals("second", designer.current().orElseThrow().report().solver());
    }

    @Test
    void theSuccessorTakesOverASolveThatWasCutShort() {
        designer.bindSolver((equation, options) -> {
            designer.bindSolver(scalarSolver("successor"));
            throw new CancelledException("The bundle stopped.");
        });
        designer.design(PLANT);
        assertEquals("successor", designer.current().orElseThrow().report().solver());
    }

    /** Solves 2ax − x² + 1 = 0. */
    private static RiccatiSolver scalarSolver(String name) {
        return (equation, options) -> {
            double pole = equation.a().entry(0, 0);
            Matrix x = Matrix.diagonal(pole + Math.hypot(pole, 1));
            return RiccatiSolution.of(
                    equation, x, x, Report.builder(name, 0, "closed form").build());
        };
    }
}
