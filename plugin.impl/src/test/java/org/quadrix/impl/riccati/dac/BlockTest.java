package org.quadrix.impl.riccati.dac;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.dense.Close.assertClose;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.impl.dense.Cholesky;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.riccati.Models;
import org.quadrix.impl.riccati.correction.Change;
import org.quadrix.impl.riccati.plant.Drawn;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.riccati.plant.Scales;
import org.quadrix.impl.solve.Divisible;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;

class BlockTest {
    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3, 4, 5, 6, 7})
    void theHalvesAndTheChangeMakeUpTheBlockAtEveryDepth(long seed) {
        Plant whole = Drawn.of(70, seed).plant();
        Block block = Block.whole(whole);
        for (int depth = 0; depth < 3; depth++) {
            var division = block.divide(Scales.of(whole), false);
            Change change = block.changeFrom(division.first(), division.second(), division.coupling());
            assertJoins(block, division, Plant::a, change.a());
            assertJoins(block, division, Plant::e, change.e());
            assertJoins(block, division, Plant::q, change.q());
            assertJoins(block, division, plant -> plant.inputs().operator(), change.f());
            block = depth % 2 == 0 ? division.second() : division.first();
        }
    }

    private static void assertJoins(
            Block block,
            Divisible.Division<Block, Change> division,
            Function<Plant, Operator> coefficient,
            Operator change) {
        Function<Block, Dense> entries =
                part -> coefficient.apply(part.equation()).toDense();
        assertClose(
                entries.apply(block),
                Dense.blockDiagonal(entries.apply(division.first()), entries.apply(division.second()))
                        .plus(change.toDense()),
                1e-14);
    }

    @Test
    void aCutOfARodLeavesRankOneOfEachCoefficientAndInput() {
        Plant rod = Problem.of(RiccatiForm.of(Models.diffusion(64).stateWeight(Models.tridiagonal(64, -1, 2, -1))))
                .plant();
        var division = Block.whole(rod).divide(Scales.of(rod), false);
        assertEquals(1, division.coupling().a().rank());
        assertEquals(1, division.coupling().q().truncated(1e-12).rank());
        assertEquals(2, division.coupling().f().rank());
        assertTrue(Cholesky.of(division.first().own().q().toDense()).isPresent());
    }

    @Test
    void aHalfWithoutAnInputHasASolutionOnlyWithItsPorts() {
        Plant plant = Problem.of(RiccatiForm.of(
                        RiccatiEquation.of(Models.tridiagonal(16, 1, -1.9, 1), Models.single(16, 1, 0, 0, 1))
                                .stateWeight(Matrix.identity(16))))
                .plant();
        Block half = Block.whole(plant).divide(Scales.of(plant), false).second();
        Block unstable = new Block(
                new Plant(
                        plant.region(),
                        half.own().a().plus(Sparse.identity(8).scaled(0.1)),
                        half.own().e(),
                        half.own().inputs(),
                        half.own().q()),
                half.actuators(),
                half.sensors());
        assertTrue(unstable.using(false).equation().solveDense().isEmpty());
        assertTrue(Cholesky.of(new Drawn(unstable.equation()).solution()).isPresent());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aTreeIsCutThroughOneState(long seed) {
        Problem problem = Problem.of(RiccatiForm.of(Models.tree(900, seed))).forCuts();
        assertTrue(problem.isTreeLike());
        Deque<Block> blocks = new ArrayDeque<>(List.of(Block.whole(problem.plant())));
        while (!blocks.isEmpty()) {
            Block block = blocks.pop();
            var division = block.divide(problem.scales(), true);
            assertTrue(
                    division.coupling().a().rank() <= 4,
                    "rank " + division.coupling().a().rank());
            assertTrue(8 * Math.min(division.first().order(), division.second().order()) >= block.order() - 8);
            Stream.of(division.first(), division.second())
                    .filter(half -> half.order() > 64)
                    .forEach(blocks::push);
        }
    }
}
