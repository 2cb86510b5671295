package org.quadrix.discovery;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverOptions;

/** The class path of these tests lists the three solvers below, the worst first. */
public class SolversTest {
    @Test
    void theHighestRankingWinsWhateverTheOrderOfTheClassPath() {
        assertInstanceOf(Careful.class, Solvers.riccati());
        assertInstanceOf(Auto.class, Solvers.riccati("auto"));
        String message = assertThrows(InvalidInputException.class, () -> Solvers.riccati("none"))
                .getMessage();
        assertTrue(message.endsWith("careful, auto, plain."), message);
    }

    @QuadrixSolver("plain")
    public static class Plain implements RiccatiSolver {
        @Override
        public RiccatiSolution solve(RiccatiEquation equation, SolverOptions options) {
            throw new UnsupportedOperationException();
        }
    }

    @QuadrixSolver("auto")
    public static class Auto extends Plain {}

    @QuadrixSolver("careful")
    @Ranking(200)
    public static class Careful extends Plain {}
}
