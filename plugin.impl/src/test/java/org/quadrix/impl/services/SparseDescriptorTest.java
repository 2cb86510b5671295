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
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrix.control.Designer;
import org.quadrix.control.Estimator;
import org.quadrix.control.Regulator;
import org.quadrix.control.StateSpace;
import org.quadrix.discovery.Solvers;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Factorization;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.sparse.SaddlePoints;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.sparse.SparsePencil;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Kernels;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.LimitExceededException;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.SolverOptions;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;

/** Sparse plants with a singular E, shuffled and in mixed units, against the same plants without their algebraic equations. */
class SparseDescriptorTest {
    private static final Matrix TWO = Matrix.identity(2);
    private static final SolverOptions DEFAULTS = SolverOptions.defaults();

    private final Designer designer = Solvers.designer();

    /** A plant whose consistent states are T·ξ + G·u, and whose equations times Wᵀ hold no algebraic state. */
    private record Plant(int index, Sparse a, Sparse e, Dense b, Dense t, Dense g, Dense w, double period) {
        StateSpace of(Matrix dynamics, Matrix mass, Matrix inputs) {
            return (period == 0
                            ? StateSpace.continuous(dynamics, inputs)
                            : StateSpace.discrete(dynamics, inputs, period))
                    .massMatrix(mass);
        }

        StateSpace byHand() {
            return of(
                    toMatrix(w.transposeTimes(a.times(t))),
                    toMatrix(w.transposeTimes(e.times(t))),
                    toMatrix(w.transposeTimes(b)));
        }
    }

    static Stream<Named<Supplier<Plant>>> plants() {
        return Stream.of(
                Named.of("circuit", () -> circuit(0)),
                Named.of("discrete circuit", () -> circuit(1)),
                Named.of("unstable flow", SparseDescriptorTest::flow),
                Named.of("linkage", SparseDescriptorTest::linkage),
                Named.of("structure with massless nodes", SparseDescriptorTest::structure));
    }

    /** Every third node of a mesh has no capacitor, and sources feed all nodes. */
    private static Plant circuit(double period) {
        Sparse gradient = new SaddlePoints(16).gradient(1);
        int nodes = gradient.columns();
        Sparse e = Sparse.diagonal(
                IntStream.range(0, nodes).mapToDouble(node -> node % 3).toArray());
        Sparse rates = gradient.transpose().times(gradient).scaled(-0.1);
        Sparse a = period == 0 ? rates : rates.plus(e);
        int[] free = IntStream.range(0, nodes).filter(node -> node % 3 == 0).toArray();
        Dense picks = Dense.identity(nodes).selectColumns(free);
        Dense inverse = picks.times(Lu.of(a.select(free, free).toDense()).solve(picks.transpose()))
                .scale(-1);
        Dense t = inverse.times(a.toDense()).addToDiagonal(1).selectColumns(e.occupiedColumns());
        Dense b = Dense.random(nodes, 2, 1);
        return new Plant(1, a, e, b, t, inverse.times(b), t, period);
    }

    private static Plant flow() {
        var grid = new SaddlePoints(12);
        Sparse gradient = grid.gradient(1);
        Sparse wind = Sparse.of(Dense.of(
                grid.faces(), grid.faces(), (row, column) -> Math.abs(row - column) == 1 ? 0.1 * (row - column) : 0));
        Sparse identity = Sparse.identity(grid.faces());
        return constrained(
                2,
                wind.plus(-1, grid.friction()).plus(0.2, identity),
                identity,
                gradient,
                gradient.transpose(),
                grid.curl().toDense());
    }

    /** A chain in which a bar joins the first two masses, and a lever holds the sum of all positions. */
    private static Plant linkage() {
        int masses = 110;
        Dense bars = Dense.of(masses, 2, (mass, bar) -> bar == 1 ? 1 : mass < 2 ? 1 - 2 * mass : 0);
        Dense free = Qr.of(Dense.beside(bars, Dense.random(masses, masses - 2, 1)))
                .q()
                .columnRange(2, masses);
        StateSpace chain = chain(masses, mass -> 1 + mass % 3, mass -> 3);
        return constrained(
                3,
                Matrices.toSparse(chain.a()),
                Matrices.toSparse(chain.e().orElseThrow()),
                Sparse.of(Dense.stacked(bars.scaled(0), bars)),
                Sparse.of(Dense.stacked(bars, bars.scaled(0)).transpose()),
                Dense.blockDiagonal(free, free));
    }

    /** Of the nodes without a mass, some have a damper, and the others follow their neighbours statically. */
    private static Plant structure() {
        int nodes = 120;
        StateSpace chain = chain(nodes, node -> node % 3 == 0 ? 1 : 0, node -> node % 3 == 2 ? 0 : 3);
        Sparse a = Matrices.toSparse(chain.a());
        Dense k = a.toDense().block(nodes, 0, nodes, nodes).scaled(-1);
        int[] moving = IntStream.range(0, nodes).filter(node -> node % 3 != 2).toArray();
        int[] massive = IntStream.range(0, nodes).filter(node -> node % 3 == 0).toArray();
        Dense shapes = Dense.of(
                        nodes,
                        nodes,
                        (row, column) -> row % 3 != 2 ? (row == column ? 1 : 0) : -k.get(row, column) / k.get(row, row))
                .selectColumns(moving);
        Dense creep = Dense.of(nodes, nodes, (row, column) -> row % 3 == 1 ? -k.get(row, column) / 3 : 0)
                .times(shapes);
        Dense identity = Dense.identity(nodes);
        Dense t = Dense.stacked(
                Dense.beside(shapes, Dense.zeros(nodes, massive.length)),
                Dense.beside(
                        shapes.times(creep.selectRows(moving)),
                        shapes.times(identity.selectColumns(massive).selectRows(moving))));
        Dense w = Dense.blockDiagonal(identity.selectColumns(moving), identity.selectColumns(massive));
        Dense b = Dense.identity(2 * nodes).selectColumns(nodes, nodes + 60);
        return new Plant(2, a, Matrices.toSparse(chain.e().orElseThrow()), b, t, b.scaled(0), w, 0);
    }

    private static StateSpace chain(int count, IntToDoubleFunction mass, IntToDoubleFunction damper) {
        return StateSpace.secondOrder(
                Matrix.diagonal(IntStream.range(0, count).mapToDouble(mass).toArray()),
                Matrix.diagonal(IntStream.range(0, count).mapToDouble(damper).toArray()),
                toMatrix(Sparse.of(Dense.of(
                        count, count, (row, column) -> row == column ? 2.1 : Math.abs(row - column) == 1 ? -1 : 0))),
                Matrix.zero(count, 1));
    }

    /** The multipliers get no weight, so their rows of T and G are left zero. */
    private static Plant constrained(int index, Sparse a, Sparse e, Sparse pushes, Sparse constraints, Dense free) {
        Dense t = Dense.stacked(free, Dense.zeros(constraints.rows(), free.columns()));
        Dense b = Dense.stacked(Dense.random(a.rows(), 2, 2), Dense.zeros(constraints.rows(), 2));
        if (index == 3) {
            b.rowRange(0, a.rows() / 2).fill(0);
        }
        return new Plant(
                index,
                SaddlePoints.bordered(a, pushes, constraints),
                SaddlePoints.bordered(e, pushes.scaled(0), constraints.scaled(0)),
                b,
                t,
                b.scaled(0),
                t,
                0);
    }

    @ParameterizedTest
    @MethodSource("plants")
    void bothMethodsGiveTheInputsOfThePlantByHand(Supplier<Plant> source) {
        Kernels.on(Kernels.fastest(), () -> compare(source.get()));
    }

    private void compare(Plant plant) {
        int states = plant.a.rows();
        Sparse q = Sparse.diagonal(IntStream.range(0, states)
                .mapToDouble(state -> plant.t.rowRange(state, state + 1).maxAbs() > 0 ? 1 + state % 2 : 0)
                .toArray());
        Regulator truth = designer.using("dense")
                .lqr(
                        plant.byHand(),
                        toMatrix(plant.t.transposeTimes(q.times(plant.t)).symmetrize()),
                        toMatrix(plant.g
                                .transposeTimes(q.times(plant.g))
                                .addToDiagonal(1)
                                .symmetrize()),
                        toMatrix(plant.t.transposeTimes(q.times(plant.g))),
                        DEFAULTS);

        Sparse left = scrambling(states, 1);
        Sparse right = scrambling(states, 2);
        Matrix a = toMatrix(left.times(plant.a).times(right));
        Matrix e = toMatrix(left.times(plant.e).times(right));
        Matrix b = toMatrix(left.times(plant.b));
        Matrix weight = toMatrix(right.transpose().times(q).times(right));
        Dense consistent = Lu.of(right.toDense()).solve(plant.t);
        StateSpace given = plant.of(a, e, b);
        StateSpace dual = plant.of(a.transpose(), e.transpose(), b).outputs(b.transpose());
        for (String solver : List.of("gain", "dense")) {
            Regulator found = designer.using(solver).lqr(given, weight, TWO, null, DEFAULTS);
            assertClose(toDense(truth.gain()), toDense(found.gain()).times(consistent), 1e-8);
            assertEquals(plant.index, found.report().index());
            assertEquals(states - plant.t.columns(), found.report().algebraicStates());
            designer.checkingGain(found.gain()).lqr(given, weight, TWO, null, DEFAULTS);
            Estimator filter = designer.using(solver).kalman(dual, weight, TWO, null, DEFAULTS);
            assertClose(toDense(truth.gain()), toDense(filter.predictorGain()).transposeTimes(consistent), 1e-8);
        }
    }

    /** A permutation with units over six decades. */
    private static Sparse scrambling(int order, long seed) {
        Random random = new Random(seed);
        List<Integer> places = new ArrayList<>(IntStream.range(0, order).boxed().toList());
        Collections.shuffle(places, random);
        return Ordering.of(places.stream().mapToInt(Integer::intValue).toArray())
                .applyToRows(Sparse.diagonal(random.doubles(order, -3, 3)
                        .map(power -> Math.pow(10, power))
                        .toArray()));
    }

    /** A flow of more than 4000 differential states, with the pressures from this cell on. */
    private static StateSpace largeFlow(int firstCell) {
        var grid = new SaddlePoints(66);
        Sparse gradient = grid.gradient(firstCell);
        Sparse a = SaddlePoints.bordered(grid.friction().scaled(-1), gradient, gradient.transpose());
        Sparse e = SaddlePoints.bordered(
                Sparse.identity(grid.faces()),
                gradient.scaled(0),
                gradient.transpose().scaled(0));
        return StateSpace.continuous(toMatrix(a), toMatrix(e.times(Dense.random(a.rows(), 2, 1))))
                .massMatrix(toMatrix(e));
    }

    @Test
    void theCheckOfALargeFlowRefusesAGainThatIsOffByAThousandth() {
        StateSpace flow = largeFlow(1);
        Matrix q = flow.e().orElseThrow();
        Matrix gain = designer.lqr(flow, q, TWO, null, DEFAULTS).gain();
        designer.checkingGain(gain).lqr(flow, q, TWO, null, DEFAULTS);
        assertThrows(
                NotConvergedException.class,
                () -> designer.checkingGain(gain.scaledBy(1.001)).lqr(flow, q, TWO, null, DEFAULTS));
        assertThrows(LimitExceededException.class, () -> designer.using("auto").lqr(flow, q, TWO, null, DEFAULTS));
    }

    /** Without feedback, the slowest pole of the flow is that of its slowest stream function, by inverse iteration. */
    @Test
    void aLargeFlowHasThePolesOfItsStreamFunction() {
        StateSpace flow = largeFlow(1);
        RiccatiEquation equation =
                RiccatiEquation.of(flow.a(), flow.b()).massMatrix(flow.e().orElseThrow());
        Complex found = Solvers.closedLoop()
                .poles(equation, Matrix.zero(2, flow.states()), 1, DEFAULTS)
                .get(0);
        Kernels.on(Kernels.fastest(), () -> {
            Sparse curl = new SaddlePoints(66).curl();
            Sparse mass = curl.transpose().times(curl);
            Factorization stiffness = new SparsePencil(mass.times(mass), mass).factor(0, 0);
            Dense mode = Dense.zeros(mass.rows(), 1).fill(1);
            for (int step = 0; step < 30; step++) {
                mode = stiffness.solve(mass.times(mode.scale(1 / mode.normFrobenius())));
            }
            assertEquals(-1, found.getReal() * mode.normFrobenius(), 1e-8);
        });
    }

    @Test
    void largePlantsOfAnotherFormAreRefusedWithWhatWasFound() {
        assertRefused("nothing fixes a combination of states 8581, 8582, ", largeFlow(0));

        int states = 5000;
        Matrix decay = Matrix.identity(states).scaledBy(-1);
        Matrix b = toMatrix(Dense.random(states, 2, 1));
        Matrix floating = Matrix.identity(states)
                .plus(Matrix.sparse(
                        states, states, new int[] {7, 9, 0}, new int[] {9, 7, 0}, new double[] {-1, -1, -1}));
        assertRefused(
                "rows 8, 10 (counted from 1) is a constraint",
                StateSpace.continuous(decay, b).massMatrix(floating));
        Matrix shift = Matrix.banded(
                states, new int[] {1}, Dense.zeros(states - 1, 1).fill(1).toArray());
        assertRefused("index above 3", StateSpace.continuous(decay, b).massMatrix(shift));
    }

    private void assertRefused(String cause, StateSpace plant) {
        String message = assertThrows(
                        InvalidInputException.class,
                        () -> designer.lqr(plant, Matrix.identity(plant.states()), TWO, null, DEFAULTS))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }

    /** The algebraic state x₂ = −u cancels the input of x₁' = x₁ + x₂ + u. */
    @Test
    void aHiddenModeOfALargePlantIsNamed() {
        int states = 5000;
        double[] masses = IntStream.range(0, states)
                .mapToDouble(state -> state == 1 ? 0 : 1 + state)
                .toArray();
        Matrix a = Matrix.identity(states)
                .scaledBy(-1)
                .plus(Matrix.sparse(states, states, new int[] {0, 0}, new int[] {0, 1}, new double[] {2, 1}));
        Matrix b = toMatrix(Dense.of(states, 2, (state, input) -> state == 1 ? -1 : 1));
        StateSpace plant = StateSpace.continuous(a, b).massMatrix(Matrix.diagonal(masses));
        NoSolutionException failure = assertThrows(
                NoSolutionException.class, () -> designer.lqr(plant, Matrix.identity(states), TWO, null, DEFAULTS));
        assertEquals(1, failure.eigenvalue().orElseThrow().getReal(), 1e-8);
        assertEquals(0, failure.states().get(0));
    }

    @Test
    void thePublicPowerSystemHasItsOptimalInputs() throws IOException {
        File models = new File(System.getProperty("quadrix.shared", "../../shared"), "models");
        assumeTrue(models.isDirectory(), "no reference models");
        try (MatFile model = Mat5.readFromFile(new File(models, "bips98_606.mat"));
                MatFile answer = Mat5.readFromFile(new File(models, "bips98_606.answer.mat"))) {
            Matrix c = read(model, "c");
            Regulator found = designer.lqr(
                    StateSpace.continuous(read(model, "A"), read(model, "b")).massMatrix(read(model, "E")),
                    c.transpose().times(c),
                    Matrix.identity(4),
                    null,
                    DEFAULTS);
            assertClose(
                    toDense(read(answer, "u0")),
                    toDense(found.gain().times(read(answer, "x0"))).scale(-1),
                    1e-6);
        }
    }

    private static Matrix read(MatFile file, String name) {
        var matrix = file.getMatrix(name);
        if (matrix instanceof us.hebi.matlab.mat.types.Sparse sparse) {
            List<double[]> entries = new ArrayList<>();
            sparse.forEach((row, column, real, imaginary) -> entries.add(new double[] {row, column, real}));
            return Matrix.sparse(
                    matrix.getNumRows(),
                    matrix.getNumCols(),
                    entries.stream().mapToInt(entry -> (int) entry[0]).toArray(),
                    entries.stream().mapToInt(entry -> (int) entry[1]).toArray(),
                    entries.stream().mapToDouble(entry -> entry[2]).toArray());
        }
        return toMatrix(Dense.of(matrix.getNumRows(), matrix.getNumCols(), matrix::getDouble));
    }
}
