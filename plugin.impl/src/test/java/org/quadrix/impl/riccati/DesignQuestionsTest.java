package org.quadrix.impl.riccati;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Named.named;
import static org.quadrix.impl.riccati.Solves.solve;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrix.impl.check.riccati.BalancedLoop;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.spectrum.DominantModes;
import org.quadrix.impl.spectrum.Mode;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.work.Kernels;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.KalmanFilter;
import org.quadrix.riccati.KalmanModel;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.riccati.RiccatiSolver;

class DesignQuestionsTest {
    static Stream<Named<RiccatiEquation>> plants() {
        Matrix resonance = Matrix.blockDiagonal(Models.tridiagonal(198, 1, -2.5, 1), Matrix.dense(new double[][] {
            {-1e-3, 7}, {-7, -1e-3}
        }));
        return Stream.of(
                named("real poles", Models.diffusion(200)),
                named("mass matrix", Models.heat(200)),
                named("second order", Models.masses(200, 0.3)),
                named("a cluster", Models.ring(100)),
                named("a resonance", RiccatiEquation.of(resonance, Models.single(200, 1, 0, 0, 1))));
    }

    @ParameterizedTest
    @MethodSource("plants")
    void theKrylovSearchFindsTheRightmostPoles(RiccatiEquation plant) {
        RiccatiSolution solution = solve(RiccatiMethod.DAC, plant);
        List<Complex> all = Kernels.fast(() ->
                Poles.dominant(solution.equation(), solution.gain(), solution.x(), plant.states(), Settings.DEFAULT));
        List<Complex> expected = all.stream()
                .filter(pole -> pole.getImaginary() > -1e-12)
                .limit(4)
                .toList();
        List<Mode> found = Kernels.fast(() -> {
            Dynamics loop = BalancedLoop.of(RiccatiForm.of(plant), solution.gain(), solution.x())
                    .dynamics();
            return DominantModes.search(loop, 4);
        });
        for (int index = 0; index < expected.size(); index++) {
            assertEquals(
                    0,
                    expected.get(index).subtract(found.get(index).value()).norm(),
                    1e-7 * expected.get(index).norm());
        }
    }

    /** The closed loop has the eigenvalue −√(λ² + 1) for each eigenvalue λ of A. */
    @Test
    void theLargeRingHasItsClosedFormPoles() {
        int order = 700;
        RiccatiSolution solution = solve(
                RiccatiMethod.DAC, RiccatiEquation.of(Models.ring(order).a().scaledBy(1e4), Matrix.identity(order)));
        List<Complex> poles = Kernels.fast(
                () -> Poles.dominant(solution.equation(), solution.gain(), solution.x(), 3, Settings.DEFAULT));
        double second = -Math.hypot(1e4 * (2 * Math.cos(2 * Math.PI / order) - 2), 1);
        assertEquals(
                poles.stream()
                        .sorted(Comparator.comparingDouble(pole -> -pole.getReal()))
                        .toList(),
                poles);
        assertEquals(-1, poles.get(0).getReal(), 1e-8);
        assertEquals(second, poles.get(1).getReal(), 1e-8);
        assertEquals(second, poles.get(2).getReal(), 1e-8);
    }

    /** For a double integrator with unit noise on its acceleration and its measured position, L = (√2, 1). */
    @Test
    void theKalmanGainOfADoubleIntegrator() {
        RiccatiSolver solver = (equation, options) -> solve(RiccatiMethod.AUTO, equation);
        KalmanFilter filter = solver.filter(KalmanModel.of(
                        Matrix.dense(new double[][] {{0, 1}, {0, 0}}), Matrix.dense(new double[][] {{1, 0}}))
                .noiseInput(Matrix.dense(new double[][] {{0}, {1}})));
        Solves.assertSame(Matrix.dense(new double[][] {{Math.sqrt(2)}, {1}}), filter.gain(), 1e-14);
    }
}
