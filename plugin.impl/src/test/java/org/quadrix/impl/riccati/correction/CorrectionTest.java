package org.quadrix.impl.riccati.correction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.quadrix.impl.dense.Close.assertClose;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.equation.Feedback;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.Models;
import org.quadrix.impl.riccati.RiccatiMethod;
import org.quadrix.impl.riccati.Solves;
import org.quadrix.impl.riccati.plant.ClosedLoop;
import org.quadrix.impl.riccati.plant.Drawn;
import org.quadrix.impl.riccati.plant.FewInputs;
import org.quadrix.impl.riccati.plant.Inputs;
import org.quadrix.impl.riccati.plant.ManyInputs;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.riccati.plant.Scales;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.Symmetric;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.system.Resolvent;
import org.quadrix.impl.system.Shift;
import org.quadrix.impl.work.Kernels;
import org.quadrix.impl.work.Workers;
import org.quadrix.kernel.Block;
import org.quadrix.kernel.Kernel;
import org.quadrix.matrix.Matrix;

/** Each iteration on its own, with no fallback behind it, against dense formulas. */
class CorrectionTest {
    /** The solution of a plant, and the correction that a change of the plant calls for. */
    private record Case(Drawn changed, Dense x0, CorrectionEquation equation) {
        static Case of(int order, long seed) {
            Drawn before = Drawn.of(order, seed);
            Change change = before.change(seed);
            Dense x0 = before.solution();
            Drawn changed = before.after(change);
            return new Case(
                    changed,
                    x0,
                    CorrectionEquation.of(changed.plant(), SymmetricNested.leaf(x0), change, changed.accuracy(x0)));
        }

        void assertSolvedBy(Correction correction, String method, int mostColumns) {
            Dense x = correction.term().toDense().plus(x0);
            double aim = equation.accuracy().residual(correction.norm());
            assertTrue(
                    changed.residual(x).norm2() <= 5 * aim, changed.residual(x).norm2() / aim + " times the aim");
            assertClose(changed.solution(), x, 1e-10);
            assertEquals(method, correction.method());
            assertEquals(0, Math.log10(correction.norm() / correction.term().norm2()), 0.7);
            assertTrue(
                    correction.term().rank() <= mostColumns, correction.term().rank() + " columns");
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3, 4, 5, 6, 7})
    void aChangeLeavesTheResidualOfTheEarlierSolution(long seed) {
        Case drawn = Case.of(30, seed);
        assertClose(drawn.changed.residual(drawn.x0), drawn.equation.constant().toDense(), 1e-11);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3})
    void eachStepOfRadiKeepsTheResidualAndTheGainOfItsIterate(long seed) {
        Case drawn = Case.of(30, seed);
        Plant plant = drawn.changed.plant();
        Feedback loop = drawn.equation.loop().factors().orElseThrow();
        Dynamics open = plant.openLoop(Scales.of(plant)).transposed();
        RadiStep state = new RadiStep(open, loop);
        state.restart(drawn.equation.constant());
        Dense x = drawn.x0.copy();
        for (Shift pole : List.of(new Shift(0.9, 0), new Shift(0.4, 0.7), new Shift(1.5, 0), new Shift(1.1, 0.3))) {
            Resolvent resolvent = open.plus(
                            new LowRank(state.gain().copy(), loop.b().scaled(-1)))
                    .factor(pole);
            RadiStep.Proposal step = state.propose(resolvent, resolvent.times(state.factor()));
            if (pole.real() < 1) {
                step = state.graded(step, resolvent::times);
            }
            state.take(step);
            Dense increment = step.weights().mappedBy(step.v()).toDense();
            x.add(1, increment);
            assertEquals(1, step.norm() / increment.normFrobenius(), 1e-6);
            assertClose(drawn.changed.residual(x), state.residual().toDense(), 1e-8);
            assertClose(
                    drawn.changed.closedLoop(x),
                    plant.a().toDense().minus(loop.b().timesTranspose(state.gain())),
                    1e-11);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3})
    void radiReachesItsAim(long seed) {
        Case drawn = Case.of(40, seed);
        Correction correction =
                drawn.equation.solvePersistently(() -> fail("it stalled")).orElseThrow();
        drawn.assertSolvedBy(correction, "RADI", 260);
        double start = drawn.changed.residual(drawn.x0).norm2()
                / Scales.of(drawn.changed.plant()).q();
        assertEquals(1, correction.history().get(0) / start, 1e-8);
    }

    /** Rates over eight decades, whose X without inputs is diagonal. On most seeds RADI explodes if it takes all of C at once. */
    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3})
    void radiAddsInputsThatReachCostlyModes(long seed) {
        int order = 200;
        double[] rates = IntStream.range(0, order)
                .mapToDouble(at -> -Math.pow(10, -at / 25.0))
                .toArray();
        Coefficient one = Coefficient.of(Sparse.identity(order));
        Plant before = new Plant(
                Region.CONTINUOUS,
                Coefficient.of(Sparse.diagonal(rates)),
                one,
                new FewInputs(SymmetricLowRank.zero(order)),
                one);
        Dense x0 = Dense.diagonal(Arrays.stream(rates).map(rate -> -0.5 / rate).toArray());
        Dense g = Dense.random(order, 2, seed);
        Accuracy accuracy = new Accuracy(Scales.of(before), 1e-12, x0.maxAbs());
        AddedInputs added = AddedInputs.of(before, SymmetricNested.leaf(x0), SymmetricLowRank.gram(g), accuracy);
        Dense x = added.equation()
                .solve()
                .orElseThrow()
                .term()
                .plus(added.shift())
                .toDense()
                .plus(x0);
        Dense gain = x.times(g);
        Dense half = x.copy().scaleRows(rates);
        assertClose(gain.timesTranspose(gain), half.plus(half.transpose()).addToDiagonal(1), 1e-6);
    }

    @Test
    void aLargerCorrectionIsCompressed() {
        Kernels.fast(() -> {
            Case drawn = Case.of(Correction.UNCOMPRESSED_UP_TO + 1, 0);
            drawn.assertSolvedBy(drawn.equation.solve().orElseThrow(), "RADI", 130);
            return drawn;
        });
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3, 4, 5, 6, 7})
    void rksmReachesItsAimBeforeTheSpaceIsFull(long seed) {
        Kernels.fast(() -> {
            Drawn before = Drawn.of(150, seed);
            Dense x0 = before.solution();
            LowRank none = LowRank.zero(150, 150);
            var weight = new SymmetricLowRank(Dense.random(150, 1, seed), new double[] {0.1});
            Change change = new Change(none, none, SymmetricLowRank.zero(150), weight);
            Drawn changed = before.after(change);
            Case drawn = new Case(
                    changed,
                    x0,
                    CorrectionEquation.of(changed.plant(), SymmetricNested.leaf(x0), change, changed.accuracy(x0)));
            Correction correction = new Rksm(drawn.equation).run().orElseThrow();
            drawn.assertSolvedBy(correction, "RKSM", 50);
            assertTrue(correction.history().size() <= 14, correction.history().toString());
            // The first space is that of the constant term, whose projected equation can be solved here as well.
            Dense v = Qr.of(Lu.of(changed.plant().e().toDense()).solveTransposed(weight.u()))
                    .q();
            double y = root(value -> v.transposeTimes(
                            withoutMass(changed, x0.plus(v.timesTranspose(v).scale(value)))
                                    .times(v))
                    .get(0, 0));
            double residual =
                    changed.residual(x0.plus(v.timesTranspose(v).scale(y))).norm2();
            assertEquals(
                    1, correction.history().get(0) * Scales.of(changed.plant()).q() / residual, 1e-6);
            return drawn;
        });
    }

    private static Dense outside(Dense range, Dense block) {
        return block.minus(range.times(range.transposeTimes(block)));
    }

    private static Dense withoutMass(Drawn drawn, Dense x) {
        Lu mass = Lu.of(drawn.plant().e().toDense());
        return mass.solveTransposed(mass.solveTransposed(drawn.residual(x)).transpose());
    }

    private static double root(UnivariateFunction function) {
        return new BrentSolver(1e-12, 1e-12).solve(100, function, 0, 1e3);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3, 4, 5, 6, 7})
    void rksmSolvesAnIndefiniteChangeOfEveryCoefficient(long seed) {
        Case drawn = Case.of(40, seed);
        drawn.assertSolvedBy(new Rksm(drawn.equation).run().orElseThrow(), "RKSM", 40);
    }

    @ParameterizedTest
    @ValueSource(longs = {4, 5, 6, 7})
    void theHamiltonianPencilSolvesWithTheClosedLoopOfAnInexactSolution(long seed) {
        Case drawn = Case.of(30, seed);
        Plant plant = drawn.changed.plant();
        Dense x = drawn.x0.plus(Dense.random(30, 30, 1).symmetrize().scale(3e-11));
        ClosedLoop loop = plant.closedLoop(SymmetricNested.leaf(x), Scales.of(plant));
        var equation = new CorrectionEquation(plant, loop, drawn.equation.constant(), drawn.equation.accuracy());
        Dense block = Dense.random(30, 2, seed);
        Dense solved = Hamiltonian.of(equation)
                .orElseThrow()
                .solve(List.of(new Shift(1.2, 0), new Shift(0.3, 0.8), new Shift(0.05, 0)), block)
                .orElseThrow();
        Dynamics dynamics = loop.dynamics().transposed();
        Dense range = Qr.of(equation.constant().u()).q();
        int column = 0;
        for (Shift pole : List.of(new Shift(1.212, 0), new Shift(0.303, 0.8), new Shift(0.0505, 0))) {
            Resolvent resolvent = dynamics.factor(pole);
            Dense w = solved.columnRange(column, column + 2 * pole.count());
            Dense image = dynamics.times(w).add(-1, resolvent.scaled(dynamics.massTimes(w), resolvent.point()));
            Dense given = pole.isComplex() ? Dense.beside(block, block.scaled(0)) : block;
            assertClose(outside(range, given), outside(range, image), 1e-11);
            column += w.columns();
        }
        assertTrue(Hamiltonian.of(Case.of(30, seed - 4).equation).isEmpty());
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3, 4, 5, 6, 7})
    void noChangeNeedsNoCorrection(long seed) {
        Drawn drawn = Drawn.of(20, seed);
        Dense x = drawn.solution();
        Change none = new Change(
                LowRank.zero(20, 20), LowRank.zero(20, 20), SymmetricLowRank.zero(20), SymmetricLowRank.zero(20));
        assertEquals(
                0,
                CorrectionEquation.of(drawn.plant(), SymmetricNested.leaf(x), none, drawn.accuracy(x))
                        .solve()
                        .orElseThrow()
                        .term()
                        .rank());
    }

    private static CorrectionEquation fromZero(Dense a, Dense b, Dense outputs) {
        return fromZero(Sparse.of(a), new FewInputs(SymmetricLowRank.gram(b)), outputs);
    }

    private static CorrectionEquation fromZero(Sparse a, Inputs inputs, Dense outputs) {
        return fromZero(a, inputs, SymmetricLowRank.gram(outputs));
    }

    private static CorrectionEquation fromZero(Sparse a, Inputs inputs, SymmetricLowRank q) {
        Plant plant = new Plant(
                Region.CONTINUOUS,
                Coefficient.of(a),
                Coefficient.identity(a.rows()),
                inputs,
                Coefficient.of(q.toLowRank()));
        Scales scales = Scales.of(plant);
        return CorrectionEquation.of(
                plant,
                plant.closedLoop(SymmetricNested.of(SymmetricLowRank.zero(a.rows())), scales),
                q,
                new Accuracy(scales, 1e-12, 0));
    }

    @Test
    void aModeWithoutAnInputStallsBothIterationsAndIsDiagnosedOnce() {
        Dense a = Dense.of(30, 30, (row, column) -> row != column ? 0 : row == 0 ? 0.5 : -row);
        Dense b = Dense.of(30, 1, (row, column) -> Math.min(row, 1));
        AtomicInteger diagnoses = new AtomicInteger();
        assertTrue(fromZero(a, b, Dense.zeros(30, 1).fill(1))
                .solvePersistently(diagnoses::incrementAndGet)
                .isEmpty());
        assertEquals(1, diagnoses.get());
    }

    @Test
    void rksmTakesOverOnManyLightlyDampedModes() {
        int order = 120;
        Dense a = Dense.of(
                order,
                order,
                (row, column) -> row == column ? -1e-4 : row / 2 == column / 2 ? (row - column) * (1.0 + row / 2) : 0);
        CorrectionEquation equation = fromZero(a, Dense.random(order, 1, 1).scale(0.01), Dense.random(order, 6, 2));
        Correction correction =
                Kernels.fast(() -> equation.solvePersistently(() -> {}).orElseThrow());
        assertEquals("RKSM", correction.method());
        assertClose(
                Kernels.fast(new Drawn(equation.plant())::solution),
                correction.term().toDense(),
                1e-8);
    }

    private static Sparse band(int order, double below, double on, double above) {
        double[][] diagonals = {new double[order - 1], new double[order], new double[order - 1]};
        Arrays.fill(diagonals[0], below);
        Arrays.fill(diagonals[1], on);
        Arrays.fill(diagonals[2], above);
        return Matrices.toSparse(Matrix.banded(order, new int[] {-1, 0, 1}, diagonals));
    }

    /** As when a damper changes: z lies along a mode that hardly decays, and v is blind to it. So δX is far below ‖z‖²/σ. */
    @Test
    void radiLosesNoDigitsToASlowModeThatOnlyOneFactorOfTheResidualHolds() {
        int order = 40;
        Sparse a = Matrices.toSparse(Models.insulatedRod(order)).plus(-1e-10, Sparse.identity(order));
        Dense z = Dense.random(order, 1, 1).add(3, Dense.zeros(order, 1).fill(1));
        Dense v = Dense.of(order, 1, (row, column) -> row == 13 ? 1 : row == 14 ? -1 : 0);
        SymmetricLowRank q = Symmetric.plusTranspose(new LowRank(z, v));
        CorrectionEquation equation = fromZero(a, new FewInputs(SymmetricLowRank.zero(order)), q);
        Dense x = Kernels.fast(equation::solve).orElseThrow().term().toDense();
        assertClose(q.toDense(), a.times(x).symmetrize().scale(-2), 1e-11);
    }

    /** With Q = I and a symmetric A, X = −A⁻¹/2 solves the equation even if A is unstable. */
    @ParameterizedTest
    @CsvSource({"0.1, true", "3, false"})
    void oneProjectionGivesAnExactCorrectionOnlyIfTheChangeLeavesThePlantStable(double growth, boolean stable) {
        int order = 50;
        Sparse before = band(order, 1, -2.1, 1);
        Dense unit = Dense.identity(order).columnRange(20, 21);
        LowRank added = new LowRank(unit.scaled(growth), unit);
        Coefficient identity = Coefficient.identity(order);
        SymmetricLowRank none = SymmetricLowRank.zero(order);
        Plant plant =
                new Plant(Region.CONTINUOUS, Coefficient.of(before, added), identity, new FewInputs(none), identity);
        SymmetricNested x0 =
                SymmetricNested.leaf(Lu.of(before.toDense()).inverse().scale(-0.5));
        Change change = new Change(added, LowRank.zero(order, order), none, none);
        var found = CorrectionEquation.of(plant, x0, change, new Accuracy(Scales.of(plant), 1e-12, 0))
                .solveAtOnce(x0);
        assertEquals(stable, found.isPresent());
        found.ifPresent(correction -> {
            assertEquals(1, correction.term().rank());
            assertClose(
                    Lu.of(plant.a().toDense()).inverse().scale(-0.5),
                    x0.plus(correction.term()).toDense(),
                    1e-13);
        });
    }

    private static CorrectionEquation convection(int order) {
        return fromZero(
                band(order, 1, -1.001, 0),
                new ManyInputs(Coefficient.identity(order).scaled(1e-3)),
                Dense.random(order, 1, 1));
    }

    /** The pencil at 0.9 grows tenfold from row to row. At half the angle from the axis it still grows, and at a quarter not. */
    @ParameterizedTest
    @ValueSource(ints = {250, 500, 4000})
    void underConvectionAPoleTurnsTowardsTheAxis(int order) {
        CorrectionEquation equation = convection(order);
        Dense block = Dense.random(order, 1, 2);
        Dense w = Hamiltonian.of(equation)
                .orElseThrow()
                .solve(List.of(new Shift(0.9, 0)), block)
                .orElseThrow();
        Dynamics dynamics = equation.loop().dynamics().transposed();
        Resolvent turned = dynamics.factor(new Shift(0.909 * Math.sin(Math.PI / 8), 0.909 * Math.cos(Math.PI / 8)));
        Dense image = dynamics.times(w).add(-1, turned.scaled(w, turned.point()));
        Dense range = Qr.of(equation.constant().u()).q();
        assertClose(outside(range, Dense.beside(block, block.scaled(0))), outside(range, image), 1e-11);
    }

    @Test
    void rksmSolvesStrongConvection() {
        CorrectionEquation equation = convection(200);
        assertClose(
                Kernels.fast(new Drawn(equation.plant())::solution),
                Kernels.fast(equation::solve).orElseThrow().term().toDense(),
                1e-10);
    }

    /** A large round takes its poles ten at a time, and ends once the space has grown by a third. */
    @Test
    void aLargeSpaceGrowsInBatches() {
        List<Integer> spaces = calls("eigen", convection(3000));
        assertTrue(spaces.get(spaces.size() - 1) > 120, spaces.toString());
        for (int round = 1; round < spaces.size(); round++) {
            assertTrue(spaces.get(round) <= spaces.get(round - 1) * 4 / 3 + 20, spaces.toString());
        }
    }

    @Test
    void theHamiltonianPencilDeclinesAnXThatIsNoSolution() {
        Case drawn = Case.of(30, 4);
        Plant plant = drawn.changed.plant();
        Dense x = drawn.x0.plus(Dense.random(30, 30, 1).symmetrize().scale(1e-4));
        ClosedLoop loop = plant.closedLoop(SymmetricNested.leaf(x), Scales.of(plant));
        var equation = new CorrectionEquation(plant, loop, drawn.equation.constant(), drawn.equation.accuracy());
        assertTrue(Hamiltonian.of(equation)
                .orElseThrow()
                .solve(List.of(new Shift(1.2, 0)), Dense.random(30, 2, 1))
                .isEmpty());
    }

    /** The order of the first matrix in each of a solve's calls to one routine of the kernel. */
    private static List<Integer> calls(String routine, CorrectionEquation equation) {
        List<Integer> orders = new ArrayList<>();
        InvocationHandler watch = (proxy, method, arguments) -> {
            if (method.getName().equals(routine)) {
                orders.add(((Block) arguments[0]).rows());
            }
            return method.invoke(Kernels.fastest(), arguments);
        };
        var kernel =
                (Kernel) Proxy.newProxyInstance(Kernel.class.getClassLoader(), new Class<?>[] {Kernel.class}, watch);
        Workers.run(kernel, 1, () -> false, equation::solve);
        return orders;
    }

    @Test
    void rksmFactorsNoLoopOfManyInputsAndKeepsItsSpaceSmall() {
        int order = 300;
        CorrectionEquation given = fromZero(
                band(order, 1, -2.05, 1), new ManyInputs(Coefficient.identity(order)), Dense.random(order, 1, 1));
        ClosedLoop full = given.plant()
                .closedLoop(
                        SymmetricNested.leaf(Dense.zeros(order, order)),
                        given.accuracy().scales());
        var equation = new CorrectionEquation(given.plant(), full, given.constant(), given.accuracy());
        assertTrue(Collections.max(calls("lu", equation)) < order / 2);
        List<Integer> spaces = calls("eigen", equation);
        for (int round = 1; round < spaces.size(); round++) {
            assertTrue(spaces.get(round) - spaces.get(round - 1) <= 12, spaces.toString());
        }
    }

    @Test
    void radiGivesUpSoonOnAModeThatNothingDamps() {
        Dense a = Dense.of(300, 300, (row, column) -> row != column ? 0 : row == 0 ? 0 : -row);
        int rounds = calls(
                        "eigen",
                        fromZero(
                                a,
                                Dense.of(300, 1, (row, column) -> Math.min(row, 1)),
                                Dense.zeros(300, 1).fill(1)))
                .size();
        assertTrue(rounds < 80, rounds + " rounds");
    }

    /** Diffusion with a strong feedback, whose poles spread over five decades. */
    private static CorrectionEquation rod(double slack) {
        int order = 400;
        CorrectionEquation equation = fromZero(
                band(order, 1, -2, 1),
                new FewInputs(SymmetricLowRank.gram(Dense.random(order, 2, 1).scale(5))),
                Dense.random(order, 3, 2));
        return new CorrectionEquation(
                equation.plant(),
                equation.loop(),
                equation.constant(),
                equation.accuracy().withSlack(slack));
    }

    @Test
    void goodPolesNeedFewRoundsAndTruncationDropsJustWhatTheFeedbackAllows() {
        CorrectionEquation equation = rod(1e4);
        Correction byRadi = Kernels.fast(equation::solve).orElseThrow();
        Correction byRksm = Kernels.fast(new Rksm(equation)::run).orElseThrow();
        assertTrue(byRadi.history().size() <= 12, byRadi.history().toString());
        assertTrue(byRksm.history().size() <= 10, byRksm.history().toString());
        Dense b = ((FewInputs) equation.plant().inputs()).b();
        double feedback = new LowRank(b, byRadi.term().times(b)).norm2();
        assertEquals(equation.accuracy().truncation(2, 0), equation.truncation(2));
        double[] kept = byRadi.term().d();
        double least = Math.abs(kept[kept.length - 1]) / equation.accuracy().truncation(byRadi.norm(), feedback);
        assertTrue(least > 0.4 && least < 2.5, "the least eigenvalue is " + least + " times the threshold");
        assertClose(byRksm.term().toDense(), byRadi.term().toDense(), 1e-6);
    }

    @Test
    void rksmStopsWhereRoundingDoesAndKeepsOnlyANearMiss() {
        Correction near = Kernels.fast(new Rksm(rod(1e-4))::run).orElseThrow();
        assertTrue(near.history().size() <= 14, near.history().toString());
        assertClose(
                Kernels.fast(rod(1)::solve).orElseThrow().term().toDense(),
                near.term().toDense(),
                1e-9);
    }

    @Test
    void radiEndsAWideCorrectionThatConverges() {
        CorrectionEquation narrow = rod(1);
        int order = narrow.plant().order();
        var wide = CorrectionEquation.of(
                narrow.plant(),
                narrow.loop(),
                SymmetricLowRank.gram(Dense.random(order, order / 3, 1)).scaled(1.0 / order),
                narrow.accuracy());
        Correction byRadi = Kernels.fast(wide::solve).orElseThrow();
        assertClose(
                Kernels.fast(new Rksm(wide)::run).orElseThrow().term().toDense(),
                byRadi.term().toDense(),
                1e-8);
    }

    @Test
    void radiKeepsTheColumnsOfASmallCorrectionAsTheyAre() {
        Correction correction = Case.of(12, 0).equation.solve().orElseThrow();
        assertTrue(correction.term().rank() > 12);
    }

    @Test
    void radiWaitsForAFrontToCrossAPipe() {
        int order = 2500;

        // Without an input, the cost of a pulse at the inlet is the integral of the square of an Erlang density.
        CorrectionEquation equation = fromZero(
                band(order, 1, -1, 0), new FewInputs(SymmetricLowRank.zero(order)), Drawn.unit(order, order - 1));
        Dense inlet = Drawn.unit(order, 0);
        double cost = inlet.transposeTimes(
                        Kernels.fast(equation::solve).orElseThrow().term().times(inlet))
                .get(0, 0);
        double exact =
                IntStream.range(1, order).mapToDouble(k -> 1 - 0.5 / k).reduce(0.5, (left, right) -> left * right);
        assertEquals(exact, cost, 1e-11);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3, 4, 5, 6, 7})
    void polishingRemovesAnErrorOfLowRankAndLeavesTheRestAlone(long seed) {
        Drawn drawn = Drawn.of(40, seed);
        Dense x = drawn.solution();
        Function<Dense, Optional<SymmetricNested>> polish =
                error -> Polish.of(drawn.plant(), SymmetricNested.leaf(x.plus(error)), drawn.accuracy(x));
        double aim = drawn.accuracy(x).residual(0);
        Dense spike =
                SymmetricLowRank.gram(Qr.of(Dense.random(40, 2, seed)).q()).toDense();
        spike.scale(1e-6 / drawn.residual(x.plus(spike.scaled(1e-6))).normFrobenius());
        Dense polished = polish.apply(spike.scaled(1e5 * aim)).orElseThrow().toDense();
        assertTrue(drawn.residual(polished).norm2() <= 20 * aim);
        assertTrue(polish.apply(spike.scaled(30 * aim)).isEmpty());
        assertTrue(drawn.plant().inputs() instanceof FewInputs
                || polish.apply(Dense.identity(40).scale(1e5 * aim)).isEmpty());
    }

    @Test
    void theVirtualWeightOfASingularRIsTakenAwayAgain() {
        var equation = Models.sampled(Models.diffusion(30), 0.2, 0)
                .inputWeight(Matrix.diagonal(2, 0))
                .crossWeight(Models.single(30, 2, 4, 0, 0.05));
        Problem problem = Problem.of(RiccatiForm.of(equation));
        Drawn weighted = new Drawn(problem.plant());
        Dense x = weighted.solution();
        Correction last = FreeInputs.correction(
                        problem, problem.regularization().orElseThrow(), SymmetricNested.leaf(x), weighted.accuracy(x))
                .solve()
                .orElseThrow();
        Dense expected =
                Matrices.toDense(Solves.solve(RiccatiMethod.DENSE, equation).x());
        assertTrue(expected.minus(x).norm2() > 1e-6 * x.norm2());
        assertClose(expected, last.term().toDense().plus(x), 1e-10);
    }

    @Test
    void theAimFollowsTheLargerNormAndTheTruncationKeepsToIt() {
        Accuracy accuracy = new Accuracy(new Scales(4, 2, 1, 3), 1e-8, 1e3);
        assertEquals(4e-7, accuracy.residual(10), 1e-20);
        assertEquals(4e-6, accuracy.residual(1e4), 1e-19);
        assertEquals(2e-6, accuracy.withSlack(5).residual(0), 1e-19);
        assertEquals(2e-7, accuracy.truncation(1e4, 6), 1e-20);
    }
}
