package org.quadrix.impl.quadratic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.quadratic.QuadraticMethod.AUTO;

import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Samples;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;

/** Equations without a minimal solution, most of them too large to be decided from all their roots. */
class RefusalTest {
    private static NoSolutionException refusal(QuadraticEquation equation) {
        return assertThrows(
                NoSolutionException.class, () -> Solving.solve(AUTO, equation, Settings.DEFAULT.withLeafSize(40)));
    }

    /** Evidence short of a proof does not say that there is no solution. */
    private static NotConvergedException suspicion(QuadraticEquation equation) {
        return assertThrows(
                NotConvergedException.class, () -> Solving.solve(AUTO, equation, Settings.DEFAULT.withLeafSize(40)));
    }

    @Test
    void aLightlyDampedStructureHasNoGap() {
        var refusal = suspicion(Models.spring(640, 0.05));
        assertTrue(refusal.getMessage().contains("no minimal solution"), refusal.getMessage());
        assertTrue(refusal(Models.spring(160, 0.05)).eigenvalue().orElseThrow().getImaginary() != 0);
    }

    /** Damping in proportion to the stiffness leaves only the slowest modes oscillating, and those of no small block. */
    @ParameterizedTest
    @CsvSource({"1, 100", "2, 100000"})
    void aFewOscillatingModesRuleASolutionOut(int width, double damping) {
        int order = 1000;
        Sparse second = Samples.tridiagonal(order, -1, 2, -1);
        Sparse stiffness = width == 1 ? second : second.times(second);
        var refusal = refusal(Models.equation(Sparse.identity(order), stiffness.scaled(damping), stiffness));
        assertTrue(refusal.getMessage().contains("a mode oscillates"), refusal.getMessage());
        Complex root = refusal.eigenvalue().orElseThrow();
        assertEquals(-damping / 2 * root.norm() * root.norm(), root.getReal(), 1e-4 * root.norm());
    }

    /** Damping that is not proportional leaves no shape real. The leaves of a mesh are too large to ask. */
    @Test
    void aMeshWithAFewDashpotsIsRefusedBeforeAnyMethodRuns() {
        int order = 900;
        Sparse stiffness = Models.band(order, 30, (row, column) -> switch (Math.abs(row - column)) {
            case 0 -> 4;
            case 1, 30 -> -1;
            default -> 0;
        });
        Sparse dashpots = Models.diagonal(order, row -> row % 37 == 0 ? 0.5 : 1e-6);
        var refusal = suspicion(Models.equation(Sparse.identity(order), dashpots, stiffness));
        assertTrue(refusal.getMessage().contains("a mode oscillates"), refusal.getMessage());
    }

    @Test
    void oneStiffMassHasBothRootsAboveTheOthers() {
        int order = 640;
        Sparse x = Models.diagonal(order, row -> row == 277 ? 3 : 1).plus(Models.band(order, 1, (row, column) -> 0.01));
        Sparse m = Models.diagonal(order, row -> row == 277 ? -6 : -2 - (double) row / order);
        var refusal = suspicion(Models.planted(Sparse.identity(order), m, x).equation());
        assertTrue(refusal.getMessage().contains("no minimal solution"), refusal.getMessage());
    }

    @Test
    void anEmptyRowIsNamed() {
        Sparse rows = Models.diagonal(640, row -> row == 20 ? 0 : 1);
        Sparse band = rows.times(Samples.tridiagonal(640, 1, 4, 1));
        var refusal = refusal(Models.equation(rows, band.scaled(5), band));
        assertTrue(refusal.getMessage().contains("row 21 is zero"), refusal.getMessage());
    }

    /** Cyclic reduction ends at an X of norm 1e18, whose residual is rounding beside ‖A‖·‖X‖². */
    @Test
    void aHugeIterateDoesNotPassForASolution() {
        var refusal = refusal(QuadraticEquation.of(
                Matrix.identity(3),
                Matrix.dense(3, 3, new double[] {4, 0, -0.125, 0, -0.125, 0, 2.375, 1, 0.25}),
                Matrix.dense(3, 3, new double[] {-0.25, -0.125, 0, 0, 0, 0, 2, 0.25, 0})));
        assertTrue(refusal.getMessage().contains("linearly dependent"), refusal.getMessage());
    }

    /** The condition of this beam's damping, 10¹⁵, leaves its slow modes too few digits in X. */
    @Test
    void aStiffXWithoutSixDigitsIsRefusedAtOnce() {
        Sparse second = Samples.tridiagonal(9000, -1, 2, -1);
        Sparse stiffness = second.times(second).scaled(Math.pow(9000, 4));
        String message = suspicion(Models.equation(Sparse.identity(9000), stiffness.scaled(0.3), stiffness))
                .getMessage();
        assertTrue(message.contains("estimated relative error") && !message.contains("[cr]"), message);
    }
}
