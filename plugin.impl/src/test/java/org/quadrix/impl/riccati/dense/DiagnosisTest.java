package org.quadrix.impl.riccati.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Householder;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.work.Kernels;
import org.quadrix.impl.work.Workers;
import org.quadrix.kernel.Kernel;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NoSolutionException.Reason;
import org.quadrix.solve.NotConvergedException;

@ParameterizedClass
@MethodSource(Kernels.ALL)
class DiagnosisTest {
    private static final int SEEDS = Integer.getInteger("quadrix.seeds", 6);
    private static final Dense OSCILLATOR = Dense.ofRows(new double[] {0, 2}, new double[] {-2, 0});
    private static final Dense DOUBLE_INTEGRATOR = Dense.ofRows(new double[] {0, 1}, new double[] {0, 0});

    private final Kernel kernel;

    DiagnosisTest(Kernel kernel) {
        this.kernel = kernel;
    }

    private NoSolutionException refusal(Dense a, Dense b, Dense q, Dense r, Dense e, Dense s) {
        return assertThrows(
                NoSolutionException.class,
                () -> Workers.run(
                        kernel, 1, () -> false, () -> DenseSolves.solve(Region.CONTINUOUS, a, b, q, r, e, s)));
    }

    @Test
    void namesTheStatesOfAnOscillatorWithoutInput() {
        Dense a = Dense.blockDiagonal(Dense.diagonal(1, -3), OSCILLATOR);
        NoSolutionException refusal =
                refusal(a, Dense.identity(4).columnRange(0, 1), Dense.identity(4), Dense.identity(1), null, null);
        assertEquals(Reason.NOT_STABILIZABLE, refusal.reason());
        assertEquals(Set.of(2, 3), Set.copyOf(refusal.states()));
        assertTrue(
                refusal.getMessage().contains("0 +/- 2i has no input. It is carried by states 3, 4"),
                refusal.getMessage());
    }

    @Test
    void findsModesWithoutInputInAnyBasis() {
        List<Dense> hidden = List.of(
                Dense.diagonal(0.5),
                Dense.diagonal(0),
                OSCILLATOR,
                OSCILLATOR.copy().addToDiagonal(1),
                DOUBLE_INTEGRATOR);
        List<Complex> values =
                List.of(new Complex(0.5), Complex.ZERO, new Complex(0, 2), new Complex(1, 2), Complex.ZERO);
        for (int kind = 0; kind < hidden.size(); kind++) {
            for (int seed = 0; seed < SEEDS; seed++) {
                Dense a = coupled(hidden.get(kind), seed);
                int order = a.rows();
                Dense b = Dense.random(order, 2, seed + 1);
                b.rowRange(order - hidden.get(kind).rows(), order).fill(0);
                Householder basis = Householder.of(Dense.random(order, order, seed + 2));
                Dense e = mass(order, seed);
                NoSolutionException refusal = refusal(
                        e.times(basis.rotate(a, false)),
                        e.times(basis.apply(b, true)),
                        Dense.identity(order),
                        Dense.identity(2),
                        e,
                        null);
                assertEquals(Reason.NOT_STABILIZABLE, refusal.reason());
                assertEquals(
                        0,
                        refusal.eigenvalue()
                                .orElseThrow()
                                .subtract(values.get(kind))
                                .norm(),
                        1e-6);
            }
        }
    }

    @Test
    void findsUnseenModesOnTheAxisInAnyBasis() {
        Dense tripleIntegrator = Dense.of(3, 3, (row, column) -> column == row + 1 ? 1 : 0);
        for (Dense hidden : List.of(Dense.diagonal(0), OSCILLATOR, DOUBLE_INTEGRATOR, tripleIntegrator)) {
            for (int seed = 0; seed < SEEDS; seed++) {
                Dense a = coupled(hidden.transpose(), seed).transpose();
                int order = a.rows();
                Dense c = Dense.random(order, 3, seed + 1);
                int unseen = hidden == OSCILLATOR || seed % 2 == 0 ? hidden.rows() : 1;
                c.rowRange(order - hidden.rows(), order - hidden.rows() + unseen)
                        .fill(0);
                Householder basis = Householder.of(Dense.random(order, order, seed + 2));
                Dense e = mass(order, seed);
                Dense outputs = basis.apply(c, true);
                NoSolutionException refusal = refusal(
                        e.times(basis.rotate(a, false)),
                        Dense.random(order, 2, seed + 3),
                        outputs.timesTranspose(outputs),
                        Dense.identity(2),
                        e,
                        null);
                assertEquals(Reason.UNDETECTABLE, refusal.reason());
                assertEquals(
                        hidden == OSCILLATOR ? 2 : 0,
                        refusal.eigenvalue().orElseThrow().norm(),
                        1e-4);
            }
        }
    }

    @Test
    void findsTheModeThatOneInputCannotReachAmongTwins() {
        NoSolutionException refusal =
                refusal(Dense.identity(2), Dense.zeros(2, 1).fill(1), Dense.identity(2), Dense.identity(1), null, null);
        assertEquals(Complex.ONE, refusal.eigenvalue().orElseThrow());
        assertEquals(List.of(0, 1), refusal.states());
    }

    @Test
    void seesAModeThatTheCrossTermPutsOnTheAxis() {
        Dense one = Dense.identity(1);
        assertEquals(Reason.UNDETECTABLE, refusal(one, one, one, one, null, one).reason());
    }

    @Test
    void blamesIndefiniteWeights() {
        Dense one = Dense.identity(1);
        NoSolutionException negativeQ = refusal(Dense.diagonal(-1), one, Dense.diagonal(-5), one, null, null);
        assertEquals(Reason.INDEFINITE_WEIGHTS, negativeQ.reason());
        assertEquals(2, negativeQ.eigenvalue().orElseThrow().getImaginary(), 1e-12);
        assertEquals(
                Reason.INDEFINITE_WEIGHTS,
                refusal(one, Dense.zeros(1, 2).fill(1), one, Dense.diagonal(1, -1), null, null)
                        .reason());
        for (int seed = 0; seed < SEEDS; seed++) {
            Dense a = Dense.random(7, 7, seed).addToDiagonal(-5);
            assertEquals(
                    Reason.INDEFINITE_WEIGHTS,
                    refusal(a, Dense.random(7, 2, seed + 1), Dense.identity(7), Dense.diagonal(1, -1e-3), null, null)
                            .reason());
        }
    }

    /** Distinct modes that B all reaches, over up to sixteen decades. The slow ones look like one multiple mode. */
    @Test
    void aStiffPlantIsNotCalledUnstabilizable() {
        for (int seed = 0; seed < SEEDS; seed++) {
            int order = 22 + seed % 5;
            double decades = 10 + seed % 7;
            double[] rates = IntStream.range(0, order)
                    .mapToDouble(at -> (at % 4 == 1 ? 1 : -1) * Math.pow(10, decades * at / (order - 1)))
                    .toArray();
            Householder basis = Householder.of(Dense.random(order, order, seed));
            assertNoProof(
                    basis.rotate(Dense.diagonal(rates), false),
                    basis.apply(Dense.zeros(order, 1).fill(1), true),
                    Dense.identity(order));
        }
    }

    /** Each state drives the next, so the input reaches the last, though by a share of only 10⁻²⁰ or less. */
    @Test
    void aWeakCouplingIsNotCalledAMissingOne() {
        Dense a =
                Dense.of(24, 24, (row, column) -> row == column + 1 ? 1 : row != column ? 0 : row == 23 ? 1 : -8 - row);
        assertNoProof(a, Dense.identity(24).columnRange(0, 1), Dense.identity(24));
    }

    @Test
    void theSlowModesOfAStiffPlantAreNotBlamedOnANegativeWeight() {
        for (int seed = 0; seed < SEEDS; seed++) {
            double[] rates = IntStream.range(0, 24)
                    .mapToDouble(at -> -Math.pow(10, 0.7 * at))
                    .toArray();
            Householder basis = Householder.of(Dense.random(24, 24, seed));
            assertNoProof(
                    basis.rotate(Dense.diagonal(rates), false),
                    basis.apply(Dense.zeros(24, 1).fill(1), true),
                    Dense.identity(24).scale(-1e-3));
        }
    }

    @Test
    void aStiffPlantDoesNotHideAStateThatNothingDrives() {
        Dense a = Dense.diagonal(-1e6, -1e-6, 0, -1e-5);
        Dense b = Dense.zeros(4, 1).fill(1);
        b.set(2, 0, 0);
        assertEquals(
                List.of(2),
                refusal(a, b, Dense.identity(4), Dense.identity(1), null, null).states());
    }

    /** The plant has a stabilizing solution, so it is solved, or else left undecided. */
    private void assertNoProof(Dense a, Dense b, Dense q) {
        Kernels.on(kernel, () -> {
            try {
                assertTrue(DenseSolves.solve(Region.CONTINUOUS, a, b, q, Dense.identity(1), null, null)
                        .gain()
                        .isFinite());
            } catch (NotConvergedException undecided) {
                assertTrue(undecided.getMessage().contains("ouble precision"), undecided.getMessage());
            }
        });
    }

    /** [random, random; 0, hidden]. */
    private static Dense coupled(Dense hidden, int seed) {
        int visible = 2 + seed % 9;
        return Dense.stacked(
                Dense.random(visible, visible + hidden.rows(), seed),
                Dense.beside(Dense.zeros(hidden.rows(), visible), hidden));
    }

    private static Dense mass(int order, int seed) {
        return seed % 3 == 0 ? Dense.random(order, order, seed + 9).addToDiagonal(order) : Dense.identity(order);
    }
}
