package org.quadrix.impl.services;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.quadrix.impl.dense.Close.assertClose;
import static org.quadrix.impl.structure.Matrices.toDense;
import static org.quadrix.impl.structure.Matrices.toMatrix;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.control.Designer;
import org.quadrix.control.Estimator;
import org.quadrix.control.Regulator;
import org.quadrix.control.Response;
import org.quadrix.control.Sampling;
import org.quadrix.control.StateSpace;
import org.quadrix.discovery.Solvers;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.work.Kernels;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.SolverException;
import org.quadrix.solve.SolverOptions;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;

/** Small plants with a singular E, against the ordinary plants that they stand for. */
class DescriptorTest {
    private static final int SEEDS = Integer.getInteger("quadrix.seeds", 10);
    private static final Matrix ONE = Matrix.identity(1);
    private static final Matrix TWO = Matrix.identity(2);
    private static final SolverOptions DEFAULTS = SolverOptions.defaults();

    private final Designer designer = Solvers.designer();

    @TestFactory
    Stream<DynamicTest> solvesOrRefusesEachReferenceCase() {
        File cases = new File(System.getProperty("quadrix.shared", "../../shared"), "cases/descriptor");
        assumeTrue(cases.isDirectory(), "no reference cases");
        return Arrays.stream(cases.listFiles())
                .sorted()
                .flatMap(file -> Kernels.all()
                        .map(kernel -> DynamicTest.dynamicTest(
                                file.getName() + " on " + kernel.getName(),
                                () -> check(file, DEFAULTS.kernel(kernel.getName())))));
    }

    private void check(File file, SolverOptions options) throws IOException {
        try (MatFile mat = Mat5.readFromFile(file)) {
            Set<String> names = new HashSet<>();
            mat.getEntries().forEach(entry -> names.add(entry.getName()));
            StateSpace plant = (names.contains("Ts")
                            ? StateSpace.discrete(read(mat, "A"), read(mat, "B"), 1)
                            : StateSpace.continuous(read(mat, "A"), read(mat, "B")))
                    .massMatrix(read(mat, "E"));
            Supplier<Regulator> design = () -> designer.lqr(plant, read(mat, "Q"), read(mat, "R"), null, options);
            if (names.contains("refuse")) {
                Char cause = mat.getChar("refuse");
                SolverException refusal = assertThrows(SolverException.class, design::get);
                boolean hidden = read(mat, "exit").entry(0, 0) == 3;
                assertEquals(hidden ? NoSolutionException.class : InvalidInputException.class, refusal.getClass());
                assertTrue(
                        refusal.getMessage().contains(hidden ? "mode at +1 has no input" : cause.getString()),
                        refusal.getMessage());
                return;
            }
            Regulator found = design.get();
            double tolerance = read(mat, "tol").entry(0, 0);
            assertClose(
                    toDense(read(mat, "u0")),
                    toDense(found.gain().times(read(mat, "x0"))).scale(-1),
                    tolerance);
            var poles = mat.getMatrix("poles");
            assertPoles(
                    IntStream.range(0, poles.getNumElements())
                            .mapToObj(at -> new Complex(poles.getDouble(at), poles.getImaginaryDouble(at)))
                            .toList(),
                    found.poles(),
                    tolerance);
        }
    }

    private static Matrix read(MatFile mat, String name) {
        var matrix = mat.getMatrix(name);
        return toMatrix(Dense.of(matrix.getNumRows(), matrix.getNumCols(), matrix::getDouble));
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "2, 0", "3, 0", "1, 1", "2, 1", "3, 1"})
    void coordinatesAndUnitsChangeNoInputAndNoPole(int index, double period) {
        for (long seed = 0; seed < SEEDS; seed++) {
            HiddenPlant hidden = new HiddenPlant(seed, index, 10);
            Regulator truth = ordinary(hidden, plant(hidden.ordinaryA, hidden.ordinaryB, period));
            StateSpace plant = plant(hidden.a, hidden.b, period).massMatrix(toMatrix(hidden.e));
            Matrix q = toMatrix(hidden.q);
            Regulator found = designer.lqr(plant, q, TWO, null, DEFAULTS);
            assertSameDesign(hidden, truth, found);
            assertEquals(index, found.report().index());
            Dense images = hidden.e.times(hidden.t);
            assertClose(
                    toDense(truth.x().orElseThrow()),
                    images.transposeTimes(toDense(found.x().orElseThrow()).times(images)),
                    1e-8);

            designer.checkingGain(found.gain()).lqr(plant, q, TWO, null, DEFAULTS);
            designer.checkingSolution(found.x().orElseThrow()).lqr(plant, q, TWO, null, DEFAULTS);
            Designer wrong = designer.checkingGain(found.gain().scaledBy(1.001));
            assertThrows(NotConvergedException.class, () -> wrong.lqr(plant, q, TWO, null, DEFAULTS));

            StateSpace dual = plant(hidden.a.transpose(), hidden.b, period)
                    .massMatrix(toMatrix(hidden.e.transpose()))
                    .outputs(toMatrix(hidden.b.transpose()));
            assertSameDesign(
                    hidden, truth, designer.kalman(dual, q, TWO, null, DEFAULTS).dual());
        }
    }

    @ParameterizedTest
    @EnumSource(Sampling.class)
    void samplingHoldsTheInputOfTheAlgebraicStatesToo(Sampling rule) {
        for (int index = 1; index <= 3; index++) {
            HiddenPlant hidden = new HiddenPlant(index, index, 10);
            Regulator truth = ordinary(
                    hidden, plant(hidden.ordinaryA, hidden.ordinaryB, 0).sampled(0.05, rule));
            StateSpace plant =
                    plant(hidden.a, hidden.b, 0).massMatrix(toMatrix(hidden.e)).sampled(0.05, rule);
            assertSameDesign(hidden, truth, designer.lqr(plant, toMatrix(hidden.q), TWO, null, DEFAULTS));

            Dense weight = hidden.ordinaryWeight;
            Estimator filter = designer.kalman(
                    plant(hidden.ordinaryA.transpose(), hidden.ordinaryB, 0)
                            .outputs(toMatrix(hidden.ordinaryB.transpose()))
                            .sampled(0.05, rule),
                    toMatrix(weight.block(0, 0, 4, 4)),
                    toMatrix(weight.block(4, 4, 2, 2).copy().addToDiagonal(1)),
                    toMatrix(weight.block(0, 4, 4, 2)),
                    DEFAULTS);
            StateSpace dual = plant(hidden.a.transpose(), hidden.b, 0)
                    .massMatrix(toMatrix(hidden.e.transpose()))
                    .outputs(toMatrix(hidden.b.transpose()));
            assertPoles(
                    filter.poles(),
                    designer.kalman(dual.sampled(0.05, rule), toMatrix(hidden.q), TWO, null, DEFAULTS)
                            .poles(),
                    1e-8);
        }
    }

    /** Rounding takes a digit of the slow mode for each decade of stiffness, so in the end no gain may be returned. */
    @ParameterizedTest
    @ValueSource(doubles = {1e4, 1e8, 1e12})
    void aStiffPlantInDenseCoordinatesGetsItsGainOrARefusal(double rate) {
        Dense left = Qr.of(Dense.random(3, 3, 1)).q();
        Dense z = Qr.of(Dense.random(3, 3, 2)).q();
        StateSpace plant = plant(
                        left.times(Dense.diagonal(-1, -rate, 1)).times(z),
                        left.times(Dense.wrap(new double[] {1, 0, 1}, 3, 1)),
                        0)
                .massMatrix(toMatrix(left.times(Dense.diagonal(1, 1, 0)).times(z)));
        Supplier<Regulator> design =
                () -> designer.lqr(plant, toMatrix(z.rowRange(0, 1).gram()), ONE, null, DEFAULTS);
        if (rate > 1e10) {
            assertThrows(NotConvergedException.class, design::get);
        } else {
            assertClose(
                    z.rowRange(0, 1).scaled(Math.sqrt(2) - 1),
                    toDense(design.get().gain()),
                    1e-14 * rate);
        }
    }

    private Regulator ordinary(HiddenPlant hidden, StateSpace plant) {
        Dense weight = hidden.ordinaryWeight;
        return designer.lqr(
                plant,
                toMatrix(weight.block(0, 0, 4, 4)),
                toMatrix(weight.block(4, 4, 2, 2).copy().addToDiagonal(1)),
                toMatrix(weight.block(0, 4, 4, 2)),
                DEFAULTS);
    }

    private static void assertSameDesign(HiddenPlant hidden, Regulator truth, Regulator found) {
        Dense gain = toDense(found.gain());
        Dense expected = toDense(truth.gain());
        assertClose(expected, gain.times(hidden.t), 1e-8);
        assertEquals(0, gain.times(hidden.g).maxAbs(), 1e-8 * expected.maxAbs());
        assertPoles(truth.poles(), found.poles(), 1e-7);
    }

    private static void assertPoles(List<Complex> expected, List<Complex> found, double tolerance) {
        assertEquals(expected.size(), found.size());
        for (Complex pole : expected) {
            assertTrue(
                    found.stream().anyMatch(other -> other.subtract(pole).norm() <= tolerance * pole.norm()),
                    () -> pole + " is not in " + found);
        }
    }

    private static StateSpace plant(Dense a, Dense b, double period) {
        return period == 0
                ? StateSpace.continuous(toMatrix(a), toMatrix(b))
                : StateSpace.discrete(toMatrix(a), toMatrix(b), period);
    }

    /** x₁' = −x₁ + x₂ and x₂ = u. With Q = I the input weighs 2, so K = √1.5 − 1. */
    private static StateSpace divider() {
        return plant(
                        Dense.ofRows(new double[] {-1, 1}, new double[] {0, -1}),
                        Dense.ofRows(new double[] {0}, new double[] {1}),
                        0)
                .massMatrix(Matrix.diagonal(1, 0));
    }

    @Test
    void theResponseStartsFromTheConsistentState() {
        double k = Math.sqrt(1.5) - 1;
        Matrix gain = designer.lqr(divider(), TWO, ONE, null, DEFAULTS).gain();
        assertClose(Dense.ofRows(new double[] {k, 0}), toDense(gain), 1e-14);
        Response response = designer.response(divider(), gain, new double[] {1, 7}, 2, TWO, DEFAULTS);
        Dense samples = toDense(response.samples());
        assertClose(
                Dense.of(
                        2,
                        samples.columns(),
                        (state, at) -> (state == 0 ? 1 : -k) * Math.exp(-(1 + k) * at * response.interval())),
                samples,
                1e-12);
    }

    @Test
    void aGainWithAnAlgebraicLoopFailsTheCheck() {
        Matrix looped = Matrix.dense(new double[][] {{2 * (Math.sqrt(1.5) - 1), 1}});
        String message = assertThrows(
                        NotConvergedException.class,
                        () -> designer.checkingGain(looped).lqr(divider(), TWO, ONE, null, DEFAULTS))
                .getMessage();
        assertTrue(message.contains("algebraic loop"), message);
    }

    @Test
    void aWeightOnAnAlgebraicStateCanTakeThePlaceOfR() {
        assertEquals(
                Math.sqrt(2) - 1,
                designer.lqr(divider(), TWO, Matrix.zero(1, 1), null, DEFAULTS)
                        .gain()
                        .entry(0, 0),
                1e-14);
    }

    @Test
    void aTinyMassBesideAZeroOneKeepsItsPole() {
        Matrix a = Matrix.dense(new double[][] {{-2, 1, 0}, {1, -2, 1}, {0, 1, -2}});
        Regulator found = designer.lqr(
                StateSpace.continuous(a, Matrix.dense(3, 1, new double[] {1, 0, 0}))
                        .massMatrix(Matrix.diagonal(1, 1e-18, 0)),
                Matrix.identity(3),
                ONE,
                null,
                DEFAULTS);
        assertEquals(1, found.report().algebraicStates());
        assertEquals(-1.5e18, found.poles().get(1).getReal(), 1e9);
    }

    @Test
    void aPlantWithoutDifferentialStatesNeedsNoFeedback() {
        Regulator found = designer.lqr(divider().massMatrix(Matrix.zero(2, 2)), TWO, ONE, null, DEFAULTS);
        assertEquals(0, found.gain().normFrobenius());
        assertEquals(List.of(), found.poles());
    }

    /** x₁⁺ = w₁, and x₂ = x₁ + w₂ is measured, so the innovation has the variance 1 + 2 + 4. */
    @Test
    void theMeasurementUpdateSeesTheNoiseOfAnAlgebraicEquation() {
        StateSpace plant = plant(Dense.ofRows(new double[] {0, 0}, new double[] {1, -1}), Dense.zeros(2, 1), 1)
                .massMatrix(Matrix.diagonal(1, 0))
                .outputs(Matrix.dense(new double[][] {{0, 1}}));
        Estimator filter = designer.kalman(plant, Matrix.diagonal(1, 2), Matrix.diagonal(4), null, DEFAULTS);
        assertClose(
                Dense.ofRows(new double[] {1.0 / 7}, new double[] {3.0 / 7}),
                toDense(filter.measurementUpdateGain().orElseThrow()),
                1e-14);
        assertEquals(6.0 / 7, filter.posteriorCovariance().orElseThrow().entry(0, 0), 1e-14);
    }

    @Test
    void refusalsNameTheUsersRowsAndStates() {
        Matrix all = Matrix.identity(3);
        Matrix b = Matrix.dense(3, 1, new double[] {0, 0, 1});
        StateSpace open = StateSpace.continuous(Matrix.dense(new double[][] {{1, 0, 0}, {2, 0, 0}, {0, 0, -1}}), b)
                .massMatrix(Matrix.diagonal(0, 0, 1));
        String cause = "rows 1, 2 repeat one another, and nothing fixes state 2 ";
        assertRefused(cause, () -> designer.lqr(open, all, ONE, null, DEFAULTS));
        assertRefused(cause, () -> designer.kalman(open, all, all, null, DEFAULTS));

        StateSpace hidden = StateSpace.continuous(Matrix.diagonal(1, 2, -1), b).massMatrix(Matrix.diagonal(0, 1, 1));
        NoSolutionException failure =
                assertThrows(NoSolutionException.class, () -> designer.lqr(hidden, all, ONE, null, DEFAULTS));
        assertEquals(List.of(1), failure.states());
        assertTrue(failure.getMessage().contains("carried by state 2 "), failure.getMessage());

        StateSpace source = StateSpace.continuous(Matrix.dense(new double[][] {{-1, 1, -1}, {1, -2, 0}, {1, 0, 0}}), b)
                .massMatrix(Matrix.diagonal(1, 1, 0));
        for (StateSpace plant : List.of(source, source.sampled(0.1))) {
            assertRefused(
                    "weighs state 3, which follows the derivative",
                    () -> designer.lqr(plant, all, ONE, null, DEFAULTS));
            assertRefused("noise in row 3 ", () -> designer.kalman(plant, all, all, null, DEFAULTS));
        }
    }

    private static void assertRefused(String cause, Executable design) {
        String message = assertThrows(InvalidInputException.class, design).getMessage();
        assertTrue(message.contains(cause), message);
    }
}
