package org.quadrix.impl.iterate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.dense.Close.assertClose;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.KrylovBasis;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.plant.Drawn;
import org.quadrix.impl.riccati.plant.Scales;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.system.Resolvent;
import org.quadrix.impl.system.Shift;
import org.quadrix.impl.work.Stall;

class KrylovTest {
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aBasisStaysOrthonormalAndHoldsNearlyDependentBlocks(long seed) {
        KrylovBasis basis = new KrylovBasis(60);
        Dense first = Dense.random(60, 3, seed).scaleColumns(new double[] {1e-90, 1, 1e90});
        assertEquals(3, basis.extend(first).columns());
        assertEquals(0, basis.extend(first.columnRange(1, 2).scaled(3)).columns());
        for (int digits = 2; digits <= 12; digits += 2) {
            Dense near = basis.vectors()
                    .times(Dense.random(basis.size(), 2, digits))
                    .add(Math.pow(10, -digits), Dense.random(60, 2, 100 * seed + digits));
            assertEquals(2, basis.extend(near).columns());
            assertClose(near, basis.vectors().times(basis.vectors().transposeTimes(near)), 1e-14);
        }
        assertClose(Dense.identity(15), basis.vectors().gram(), 1e-14);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3, 4, 5, 6, 7})
    void aResolventInvertsTheShiftedLoop(long seed) {
        Drawn drawn = Drawn.of(30, seed);
        Dense x = drawn.solution();
        Dynamics loop = drawn.plant()
                .closedLoop(SymmetricNested.leaf(x), Scales.of(drawn.plant()))
                .dynamics();
        Dense block = Dense.random(30, 2, seed);
        for (Dynamics dynamics : List.of(loop, loop.transposed())) {
            for (Shift pole : List.of(new Shift(0.7, 0), new Shift(0.2, 1.3))) {
                Resolvent resolvent = dynamics.factor(pole);
                Dense solved = resolvent.times(block);
                assertClose(
                        pole.isComplex() ? Dense.beside(block, Dense.zeros(30, 2)) : block,
                        dynamics.times(solved).minus(resolvent.scaled(dynamics.massTimes(solved), resolvent.point())),
                        1e-12);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3, 4, 5, 6, 7})
    void chosenPolesSumTheLyapunovEquationInFewSteps(long seed) {
        Drawn drawn = Drawn.of(30, seed);
        Dense x = drawn.solution();
        Dynamics loop = drawn.plant()
                .closedLoop(SymmetricNested.leaf(x), Scales.of(drawn.plant()))
                .dynamics();
        Dense start = Dense.random(30, 1, seed);
        Dense rest = start.copy();
        Dense sum = Dense.zeros(30, 30);
        ResidualShifts chooser = new ResidualShifts(1);
        for (int round = 0; round < 25 && rest.normFrobenius() > 1e-7; round++) {
            loop.forEachWhile(chooser.next(loop, rest), resolvent -> {
                Dense solved = resolvent.times(rest);
                chooser.remember(solved);
                resolvent.increments(solved).forEach(z -> sum.add(1, z.timesTranspose(z)));
                resolvent.transform(rest, solved, loop::massTimes);
                return true;
            });
        }
        Dense m = drawn.closedLoop(x);
        Dense half = m.times(sum)
                .timesTranspose(drawn.plant().e().toDense().add(loop.region().step() / 2.0, m));
        assertClose(start.timesTranspose(start), half.plus(half.transpose()).scale(-1), 1e-10);
    }

    @Test
    void theUnitCircleIsTheBoundaryOfTheDeltaForm() {
        Complex delta = new Complex(-0.7, 0.4);
        assertEquals(-0.5, Region.DISCRETE.growth(delta), 1e-15);
        assertEquals(1e-20, Region.DISCRETE.growth(new Complex(1e-20)), 1e-35);
        Complex onCircle = Region.DISCRETE.withGrowth(delta, 0);
        assertEquals(
                0,
                Region.DISCRETE.toUser(onCircle).subtract(new Complex(0.6, 0.8)).norm(),
                1e-15);
        assertEquals(0, Region.DISCRETE.toHalfPlane(onCircle).getReal(), 1e-15);
        assertEquals(
                0,
                Region.DISCRETE
                        .fromHalfPlane(Region.DISCRETE.toHalfPlane(delta))
                        .subtract(delta)
                        .norm(),
                1e-15);
    }

    @Test
    void slowHeadwayGoesOnAndNoneDoesNot() {
        Stall slow = new Stall(10);
        assertTrue(IntStream.range(0, 200).allMatch(step -> slow.continues(step, Math.pow(0.96, step))));
        Stall flat = new Stall(10);
        assertEquals(
                11,
                IntStream.range(0, 200)
                        .takeWhile(step -> flat.continues(step, 1 + 0.1 / (1 + step)))
                        .count());
    }
}
