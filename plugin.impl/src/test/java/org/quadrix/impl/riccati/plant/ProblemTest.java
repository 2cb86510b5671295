package org.quadrix.impl.riccati.plant;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.dense.Close.assertClose;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.Models;
import org.quadrix.impl.riccati.RiccatiMethod;
import org.quadrix.impl.riccati.Solves;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.SymmetricTrees;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;

class ProblemTest {
    /** Whatever the order and the units of the user's states, the folded plant has the user's solution. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void theWayBackUndoesFoldingOrderAndUnits(long seed) {
        int order = 41;
        RiccatiEquation plain = seed % 2 == 0
                ? Models.platoon(order)
                : Models.heat(order).crossWeight(Models.single(order, 1, 7, 0, 0.1));
        Random random = new Random(seed);
        List<Integer> shuffled =
                new ArrayList<>(IntStream.range(0, order).boxed().toList());
        Collections.shuffle(shuffled, random);
        double[] units =
                random.doubles(order, -4, 4).map(power -> Math.pow(10, power)).toArray();
        // The new states are z = T⁻¹x.
        Matrix t = Models.entries(order, order, (row, column) -> row == shuffled.get(column) ? units[column] : 0);
        Matrix inverse =
                Models.entries(order, order, (row, column) -> column == shuffled.get(row) ? 1 / units[row] : 0);
        RiccatiEquation other = RiccatiEquation.of(inverse.times(plain.a()).times(t), inverse.times(plain.b()))
                .stateWeight(t.transpose().times(plain.q()).times(t));
        if (plain.e().isPresent()) {
            other = other.massMatrix(inverse.times(plain.e().get()).times(t))
                    .crossWeight(t.transpose().times(plain.s().orElseThrow()));
        }
        Problem problem = Problem.of(RiccatiForm.of(other));
        assertTrue(problem.plant().a().sparse().bandwidth() <= 2);
        SymmetricNested x = problem.units()
                .restore(SymmetricNested.leaf(problem.plant().solveDense().orElseThrow()));
        Matrix restored = Matrices.inOriginalOrder(new SymmetricTrees().toMatrix(x), problem.ordering());
        Solves.assertSame(
                Solves.solve(RiccatiMethod.DENSE, plain).x(),
                inverse.transpose().times(restored).times(inverse),
                1e-8);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3, 4, 5, 6, 7})
    void theClosedLoopAndTheResidualAreThoseOfTheTextbook(long seed) {
        Drawn drawn = Drawn.of(25, seed);
        Dense x = Dense.random(25, 25, seed).gram();
        ClosedLoop loop = drawn.plant().closedLoop(SymmetricNested.leaf(x), Scales.of(drawn.plant()));
        assertClose(drawn.closedLoop(x), loop.dynamics().times(Dense.identity(25)), 1e-11);
        assertClose(
                drawn.residual(x),
                drawn.plant().residual(SymmetricNested.leaf(x), loop).toDense(),
                1e-11);
    }
}
