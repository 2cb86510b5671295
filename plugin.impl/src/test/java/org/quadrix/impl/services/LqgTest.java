package org.quadrix.impl.services;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.services.Rods.assertNear;
import static org.quadrix.impl.services.Rods.identity;
import static org.quadrix.impl.services.Rods.normal;

import java.util.OptionalInt;
import java.util.Random;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.control.Controller;
import org.quadrix.control.Designer;
import org.quadrix.control.Estimator;
import org.quadrix.control.Margins;
import org.quadrix.control.Noises;
import org.quadrix.control.Regulator;
import org.quadrix.control.StateSpace;
import org.quadrix.control.Weights;
import org.quadrix.discovery.Solvers;
import org.quadrix.lyapunov.LyapunovEquation;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverOptions;

class LqgTest {
    private static final SolverOptions DEFAULTS = SolverOptions.defaults();
    private static final Matrix TWO = Matrix.identity(2);

    private final Designer designer = Solvers.designer();

    /** The plant's own states and the controller's, driven by w and v. */
    private static final class Loop {
        private final RealMatrix a;
        private final RealMatrix noise;
        private final RealMatrix signals;
        private final RealMatrix direct;
        private final RealMatrix outputs;
        private final int states;

        /** For a plant with E = I, of which at most one of D and Dc is not zero. */
        Loop(StateSpace plant, RealMatrix ac, RealMatrix bc, RealMatrix cc, RealMatrix dc) {
            states = plant.states();
            RealMatrix b = plant.b().toRealMatrix();
            RealMatrix c = plant.c().orElseThrow().toRealMatrix();
            RealMatrix d = plant.d().orElse(Matrix.zero(2, 2)).toRealMatrix();
            int order = ac.getRowDimension();
            a = blocks(
                    plant.a().toRealMatrix().add(b.multiply(dc).multiply(c)),
                    b.multiply(cc),
                    bc.multiply(c),
                    ac.add(bc.multiply(d).multiply(cc)));
            noise = blocks(identity(states), b.multiply(dc), zero(order, states), bc);
            signals = blocks(identity(states), zero(states, order), dc.multiply(c), cc);
            direct = blocks(zero(states, states), zero(states, 2), zero(2, states), dc);
            outputs = blocks(c, d, c, d).multiply(signals).getSubMatrix(0, 1, 0, states + order - 1);
        }

        Loop(StateSpace plant, Controller controller) {
            this(
                    plant,
                    controller.ac().toRealMatrix(),
                    controller.bc().toRealMatrix(),
                    controller.cc().toRealMatrix(),
                    controller.dc().toRealMatrix());
        }

        /** The mean of [x; u]ᵀ·weight·[x; u], for this joint covariance of w and v. */
        double cost(boolean discrete, RealMatrix weight, RealMatrix covariance) {
            LyapunovEquation equation = discrete ? LyapunovEquation.discrete(a) : LyapunovEquation.continuous(a);
            RealMatrix x = Solvers.lyapunov("dense")
                    .solve(equation.constant(noise.multiply(covariance).multiplyTransposed(noise)))
                    .x()
                    .toRealMatrix();
            return weight.multiply(signals.multiply(x)
                            .multiplyTransposed(signals)
                            .add(direct.multiply(covariance).multiplyTransposed(direct)))
                    .getTrace();
        }
    }

    private static RealMatrix zero(int rows, int columns) {
        return MatrixUtils.createRealMatrix(rows, columns);
    }

    private static RealMatrix blocks(RealMatrix first, RealMatrix upper, RealMatrix lower, RealMatrix second) {
        RealMatrix all = zero(
                first.getRowDimension() + second.getRowDimension(),
                first.getColumnDimension() + second.getColumnDimension());
        all.setSubMatrix(first.getData(), 0, 0);
        all.setSubMatrix(upper.getData(), 0, first.getColumnDimension());
        all.setSubMatrix(lower.getData(), first.getRowDimension(), 0);
        all.setSubMatrix(second.getData(), first.getRowDimension(), first.getColumnDimension());
        return all;
    }

    private static StateSpace drawn(Random random, boolean discrete, boolean feedthrough) {
        RealMatrix a = normal(random, 4, 4).scalarMultiply(0.5);
        RealMatrix b = normal(random, 4, 2);
        StateSpace plant =
                (discrete ? StateSpace.discrete(a, b, 0.1) : StateSpace.continuous(a, b)).outputs(normal(random, 2, 4));
        return feedthrough ? plant.feedthrough(normal(random, 2, 2)) : plant;
    }

    private static RealMatrix definite(Random random) {
        RealMatrix root = normal(random, 6, 6);
        return root.multiplyTransposed(root).add(identity(6));
    }

    private static Matrix part(RealMatrix joint, int row, int column) {
        return Matrix.of(joint.getSubMatrix(4 * row, 3 + 2 * row, 4 * column, 3 + 2 * column));
    }

    /** With both cross terms, no small change of the controller's matrices lowers the true cost. */
    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void theExactControllerIsOptimal(boolean discrete, boolean feedthrough) {
        Random random = new Random(3);
        StateSpace plant = drawn(random, discrete, feedthrough);
        RealMatrix weight = definite(random);
        RealMatrix covariance = definite(random);

        Controller found = designer.lqg(
                plant,
                Weights.of(part(weight, 0, 0), part(weight, 1, 1)).withCross(part(weight, 0, 1)),
                new Noises(part(covariance, 0, 0), part(covariance, 1, 1), part(covariance, 0, 1)));

        double least = new Loop(plant, found).cost(discrete, weight, covariance);
        RealMatrix[] changes = {normal(random, 4, 4), normal(random, 4, 2), normal(random, 2, 4), normal(random, 2, 2)};
        for (double step : new double[] {-1e-5, 1e-5}) {
            Loop other = new Loop(
                    plant,
                    found.ac().toRealMatrix().add(changes[0].scalarMultiply(step)),
                    found.bc().toRealMatrix().add(changes[1].scalarMultiply(step)),
                    found.cc().toRealMatrix().add(changes[2].scalarMultiply(step)),
                    found.dc().toRealMatrix().add(changes[3].scalarMultiply(discrete && !feedthrough ? step : 0)));
            assertTrue(other.cost(discrete, weight, covariance) > least);
        }
    }

    /** At rest, the outputs are the references, whatever constant disturbance acts on the states. */
    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void integralsLeaveNoErrorAtRest(boolean discrete, boolean feedthrough) {
        StateSpace plant = drawn(new Random(5), discrete, feedthrough);

        Controller found = designer.lqg(
                plant, Weights.of(Matrix.identity(4), TWO).withIntegral(TWO), Noises.of(Matrix.identity(4), TWO));

        Loop loop = new Loop(plant, found);
        RealMatrix references = identity(2);
        RealMatrix pushes = blocks(
                        normal(new Random(1), 4, 2), zero(4, 1), found.br().toRealMatrix(), zero(6, 1))
                .getSubMatrix(0, 9, 0, 1);
        RealMatrix rest = MatrixUtils.inverse(
                        identity(10).scalarMultiply(discrete ? 1 : 0).subtract(loop.a))
                .multiply(pushes);
        assertNear(references, Matrix.of(loop.outputs.multiply(rest)), 1e-9);
        Matrix step = found.steps().get(1).samples();
        assertEquals(1, step.entry(1, step.columns() - 1), 0.2);
    }

    /** The ratio is that of the true costs, each less what the filter's error costs under any controller. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.05})
    void theCostRatioIsThatOfTheWholePlant(double period) {
        StateSpace rod = Rods.rod(60, 3);
        StateSpace explicit =
                StateSpace.continuous(rod.a(), rod.b()).outputs(rod.c().orElseThrow());
        StateSpace plant = period == 0 ? explicit : designer.sample(explicit.sampled(period));
        Weights weights = Weights.of(Matrix.identity(60), TWO);
        Noises noises = Noises.of(Matrix.identity(60), TWO);

        Controller found = designer.lqg(plant, weights, noises);

        Controller exact = designer.lqg(plant, weights, noises, OptionalInt.of(60), DEFAULTS);
        Estimator filter = exact.filter();
        double floor = (period == 0 ? filter.priorCovariance() : filter.posteriorCovariance())
                .orElseThrow()
                .toRealMatrix()
                .getTrace();
        double ratio = (new Loop(plant, found).cost(period > 0, identity(62), identity(62)) - floor)
                / (new Loop(plant, exact).cost(period > 0, identity(62), identity(62)) - floor);
        assertEquals(ratio, found.costRatio(), 1e-8);
        assertTrue(found.order() < 8 && ratio > 1 && ratio <= 1.01, found.order() + " states, " + ratio);
    }

    /** The loop of a large structure is iterated with the shifts of its modes, and the truth comes from dense Gramians. */
    @Test
    void theCostRatioOfALargeStructureIsThatOfItsDenseLoop() {
        StateSpace plant = Rods.string(302);
        Matrix identity = Matrix.identity(604);
        Controller found = designer.lqg(plant, Weights.of(identity, TWO), Noises.of(identity, TWO));

        Matrix k = found.regulator().gain();
        Matrix l = found.filter().predictorGain();
        Matrix driven = l.times(l.transpose());
        Matrix estimate = gramian(plant.a().minus(plant.b().times(k)), driven);
        Matrix error = gramian(plant.a().minus(l.times(plant.c().orElseThrow())), identity.plus(driven));
        double optimum = trace(estimate) + trace(k.times(estimate).times(k.transpose()));
        double cost = new Loop(plant, found).cost(false, identity(606), identity(606));

        assertEquals((cost - trace(error)) / optimum, found.costRatio(), 1e-7);
        assertTrue(found.costRatio() > 1 && found.costRatio() <= 1.01 && found.order() < 50, "" + found.order());
    }

    private static Matrix gramian(Matrix a, Matrix q) {
        return Solvers.lyapunov("dense")
                .solve(LyapunovEquation.continuous(a).constant(q))
                .x();
    }

    private static double trace(Matrix matrix) {
        return matrix.toRealMatrix().getTrace();
    }

    /** A large plant is designed on its projection, and the truth comes from the dense hold of all its states. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLargePlantBehindAHoldGetsTheControllerOfTheDenseHold(boolean structure) {
        StateSpace plant = (structure ? Rods.string(302) : Rods.rod(601, 3)).sampled(0.1);
        Matrix identity = Matrix.identity(plant.states());
        Weights weights = Weights.of(identity.scaledBy(0.01), TWO);
        Noises noises = Noises.of(identity, TWO.scaledBy(0.01));
        Controller found = designer.lqg(plant, weights, noises, OptionalInt.of(structure ? 60 : 12), DEFAULTS);

        Estimator filter = designer.kalman(plant, noises.w(), noises.v());
        StateSpace held = filter.plant();
        Matrix k = designer.lqr(held, weights.q(), weights.r()).gain();
        Matrix c = held.c().orElseThrow();
        Matrix dc = k.times(filter.measurementUpdateGain().orElseThrow()).scaledBy(-1);
        Matrix cc = k.plus(dc.times(c)).scaledBy(-1);
        Matrix ac =
                held.a().minus(filter.predictorGain().times(c)).plus(held.b().times(cc));
        StateSpace dense = StateSpace.discrete(
                        ac, filter.predictorGain().plus(held.b().times(dc)), 0.1)
                .outputs(cc)
                .feedthrough(dc);
        assertEquals(0, Rods.distance(dense, found.system(), new Complex(0, 0.3).exp()), 1e-5);
    }

    /** The loop of 1/s with unit weights and noises has S = s(s + 2)/(s + 1)², whose peak is 2/√3 at √2. */
    @Test
    void theMarginsOfAnIntegratorAreKnown() {
        Matrix one = Matrix.identity(1);

        Margins margins = designer.lqg(
                        StateSpace.continuous(Matrix.zero(1, 1), one), Weights.of(one, one), Noises.of(one, one))
                .margins();

        assertEquals(2 / Math.sqrt(3), margins.sensitivityPeak(), 1e-7);
        assertEquals(Math.sqrt(2), margins.peakFrequency(), 1e-2);
        // S − 1/2 = (s² + 2s − 1)/(2(s + 1)²) has its peak 1/√2 at 1.
        assertEquals((2 + Math.sqrt(2)) / (2 - Math.sqrt(2)), margins.gainMargin(), 1e-5);
        assertEquals(Math.toDegrees(2 * Math.atan(Math.sqrt(0.5))), margins.phaseMargin(), 1e-5);
    }

    @Test
    void anOrderThatDoesNotStabilizeNamesOneThatDoes() {
        StateSpace rod = Rods.rod(80, 6);
        Weights weights = Weights.of(Matrix.identity(80), TWO);
        Noises noises = Noises.of(Matrix.identity(80), TWO);

        String message = String.valueOf(assertThrows(
                        InvalidInputException.class,
                        () -> designer.lqg(rod, weights, noises, OptionalInt.of(1), DEFAULTS))
                .getMessage());

        int named = Integer.parseInt(message.replaceAll(".*That of order (\\d+) does.*", "$1"));
        assertEquals(
                named,
                designer.lqg(rod, weights, noises, OptionalInt.of(named), DEFAULTS)
                        .order());
    }

    /** Over a period T, x' = u costs Tx² + T²xu + (T + T³/3)u². */
    @Test
    void theCostBetweenSamplesIsThatOfTheContinuousSignals() {
        Matrix one = Matrix.identity(1);
        StateSpace plant = StateSpace.continuous(Matrix.zero(1, 1), one).sampled(3);

        Regulator found = designer.lqr(plant, Weights.of(one, one).integratedBetweenSamples(), DEFAULTS);

        Regulator expected = designer.lqr(plant, one.scaledBy(3), one.scaledBy(12), one.scaledBy(4.5), DEFAULTS);
        assertNear(expected.gain().toRealMatrix(), found.gain(), 1e-13);
    }
}
