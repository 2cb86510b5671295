package org.quadrix.impl.quadratic.dac;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.hodlr.Nested;
import org.quadrix.impl.quadratic.Models;
import org.quadrix.impl.quadratic.dense.DenseQuadratic;
import org.quadrix.impl.quadratic.dense.DenseSolver;
import org.quadrix.impl.quadratic.dense.OrderedQz;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.spectrum.Annulus;
import org.quadrix.impl.structure.Samples;
import org.quadrix.impl.structure.polynomial.Factors;
import org.quadrix.impl.structure.polynomial.Polynomial;

/** Corrections on their own, against dense solutions. No fallback can hide a fault here. */
class CorrectionTest {
    private static final int ORDER = 48;

    static Dense solved(Polynomial polynomial) {
        return DenseSolver.solve(DenseQuadratic.of(polynomial)).x();
    }

    private static Annulus gap(Polynomial polynomial) {
        return OrderedQz.roots(DenseQuadratic.of(polynomial)).gap();
    }

    private static Optional<Correction.Result> cut(Polynomial whole, Annulus gap, Tolerances tolerances) {
        int half = whole.order() / 2;
        Nested top = Nested.leaf(solved(whole.block(0, half)));
        Nested bottom = Nested.leaf(solved(whole.block(half, whole.order())));
        return Window.whole(whole, half).correct(top, bottom, gap, tolerances);
    }

    private static double error(Polynomial whole, Correction.Result result) {
        int half = whole.order() / 2;
        Dense x = solved(whole);
        Dense halves = Dense.blockDiagonal(solved(whole.block(0, half)), solved(whole.block(half, whole.order())));
        return halves.add(1, result.term().toDense()).minus(x).norm2() / x.norm2();
    }

    @ParameterizedTest
    @CsvSource({"0, 1, 1", "1, 1, 1e-5", "2, 2, -1e6"})
    void joinsTheHalvesInOneRoundAtAnyScale(int seed, int width, double scale) {
        Polynomial whole = Polynomial.of(Models.withRootsTimes(
                Models.planted(ORDER, width, 5 + seed, seed).equation(), scale));
        Annulus gap = gap(whole);
        Tolerances tolerances = Tolerances.of(whole, false, 1e-12);
        Correction.Result result = cut(whole, gap, tolerances).orElseThrow();
        assertTrue(error(whole, result) < 1e-11);
        assertEquals(2, result.history().size());
        assertTrue(result.history().get(1) < 3 * tolerances.residual(gap.radius()));
        assertTrue(result.term().rank() <= 8 * width, "rank " + result.term().rank());
        assertTrue(result.gap().inner() < gap.radius()
                && gap.radius() < result.gap().outer());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 2})
    void joinsTheHalvesOfAQueue(double upFactor) {
        Polynomial open = Polynomial.of(
                        Models.randomQueue(2 * ORDER, 1, upFactor, 3).equation())
                .block(1, 2 * ORDER - 1);
        Correction.Result result =
                cut(open, Annulus.UNIT_CIRCLE, Tolerances.of(open, true, 1e-12)).orElseThrow();
        assertTrue(error(open, result) < 1e-9);
        assertEquals(2, result.history().size());
    }

    /** The roots crowd on both sides of the circle at 45°. */
    @Test
    void addsShiftsUntilTheResidualIsSmall() {
        Sparse x = Samples.tridiagonal(2 * ORDER, -0.3, 0.6, 0.3);
        Polynomial whole = Polynomial.of(Models.planted(x.transpose().scaled(-1 / 0.73), Sparse.identity(2 * ORDER), x)
                .equation());
        Annulus narrow = new Annulus(0.85, 0.86);
        Tolerances tolerances = Tolerances.of(whole, false, 1e-12);
        Correction.Result result = cut(whole, narrow, tolerances).orElseThrow();
        List<Double> history = result.history();
        assertTrue(history.size() > 2 && history.size() < 7, history.toString());
        assertTrue(history.get(history.size() - 1) < 3 * tolerances.residual(narrow.radius()), history.toString());
        assertTrue(error(whole, result) < 1e-10);
    }

    @Test
    void givesUpWhereTheJoinedHalvesHaveNoSolution() {
        Sparse stiffness = Samples.tridiagonal(ORDER, -1, 2, -1);
        Polynomial whole = Polynomial.of(Models.equation(Sparse.identity(ORDER), stiffness.scaled(22), stiffness));
        assertEquals(Optional.empty(), cut(whole, gap(whole.block(0, ORDER / 2)), Tolerances.of(whole, false, 1e-12)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.02})
    void followsAChangeOfAllCoefficients(double size) {
        Polynomial before = Polynomial.of(Models.spring(ORDER, 10));
        Change change = change(size);
        Polynomial after = changed(before, change);
        Dense x = solved(before);
        Correction.Result result = Correction.solve(
                        List.of(new Factors(before, x)), change, gap(before), Tolerances.of(after, false, 1e-12))
                .orElseThrow();
        assertTrue(x.plus(result.term().toDense()).minus(solved(after)).norm2() < 1e-11);
        assertEquals(size == 0, result.history().isEmpty());
    }

    private static Change change(double size) {
        return new Change(
                Samples.lowRank(ORDER, 1, 1).scaled(size / 5),
                Samples.lowRank(ORDER, 1, 3).scaled(size),
                Samples.lowRank(ORDER, 1, 5).scaled(size));
    }

    private static Polynomial changed(Polynomial before, Change change) {
        return new Polynomial(
                before.a().plus(change.a()),
                before.b().plus(change.b()),
                before.c().plus(change.c()));
    }

    /** With few shifts, the residual is large enough to compare. */
    @Test
    void theProjectionKnowsTheResidualAndIsOrthogonalToIt() {
        Polynomial before = Polynomial.of(Models.spring(ORDER, 6));
        Change change = change(0.02);
        DenseQuadratic after = DenseQuadratic.of(changed(before, change));
        Dense x = solved(before);
        var equation = CorrectionEquation.of(List.of(new Factors(before, x)), change);
        assertTrue(equation.e()
                        .times(equation.w().transpose())
                        .minus(after.residual(x))
                        .norm2()
                < 1e-12);
        Spaces spaces = new Spaces(equation, new Annulus(1, 4), Tolerances.of(before, false, 0.07));
        double previous = equation.w().normFrobenius();
        for (int round = 0; round < 3; round++) {
            Projection projection = spaces.project();
            Dense y = StructuredDoubling.solve(projection.projected(), 0).y();
            LowRank term = projection.expand(y, 0);
            Dense residual = after.residual(x.plus(term.toDense()));
            assertEquals(0, Math.log(projection.residualNorm(y) / residual.normFrobenius()), Math.log(3));
            assertTrue(term.u().transposeTimes(residual.times(term.v())).norm2() < 1e-12);
            assertTrue(residual.normFrobenius() <= 1.5 * previous);
            previous = residual.normFrobenius();
            spaces.addShifts(projection, y, 0);
        }
        assertTrue(previous < 1e-2 * equation.w().normFrobenius());
    }

    @Test
    void aimsLowerWhereTheEquationIsStiff() {
        Sparse one = Sparse.identity(ORDER);
        Tolerances plain = Tolerances.of(
                Polynomial.of(Models.equation(one.scaled(2), one.scaled(30), one.scaled(5))), false, 1e-10);
        assertEquals(1e-10, plain.tolerance());
        assertEquals(113, plain.polynomialNorm(3), 1e-12);
        assertEquals(5e-10, plain.residual(3), 1e-24);
        assertEquals(5e-10 / 42, plain.negligible(3), 1e-24);
        assertEquals(113e-15, new Tolerances(1e-16, false, 2, 30, 5).residual(3), 1e-27);
        // Here ‖C‖·‖φ(i/4)⁻¹‖ is 1e5 over |1 + i|.
        Sparse soft = Models.diagonal(ORDER, row -> row == 0 ? 8e-5 : 8);
        Polynomial stiff = Polynomial.of(Models.equation(Sparse.zero(ORDER, ORDER), soft.scaled(4), soft));
        assertEquals(1.41e-13, Tolerances.of(stiff, false, 1e-10).tolerance(), 0.6e-13);
        assertEquals(1e-10, Tolerances.of(stiff, true, 1e-10).tolerance());
    }

    /** On the unit circle, the inverse of z·T(1, −d, 1) falls by the same factor from row to row. */
    @ParameterizedTest
    @CsvSource({"0.5, true", "0.5, false", "0.85, false", "0.95, true", "0.999, false"})
    void theWindowReachesAsFarAsTheInverse(double factor, boolean queue) {
        Sparse zero = Sparse.zero(4000, 4000);
        double diagonal = factor + 1 / factor;
        Polynomial whole =
                Polynomial.of(Models.equation(zero, Samples.tridiagonal(4000, 100, -100 * diagonal, 100), zero));
        Window window = Window.around(
                whole, 1900, 1, 1, new Tolerances(1e-10, queue, 0, whole.b().normBound(), 0));
        double reach = Math.log(1e-10 / (20 * (2 + diagonal))) / Math.log(factor);
        assertEquals(Math.min(1900, 1.125 * reach + 4), 1900 - window.from(), 2.5);
        assertEquals(Math.min(2100, 1.125 * reach + 4), window.to() - 1900, 2.5);
        assertEquals(reach > 2100, window.isWhole());
    }

    /** A lower triangle decays only along its columns or only along its rows, and the band leads on in steps of its width. */
    @ParameterizedTest
    @CsvSource({"true, false", "false, false", "false, true"})
    void theWindowSeesEitherSideAndEveryAngle(boolean transposed, boolean queue) {
        int width = 5;
        Sparse zero = Sparse.zero(3000, 3000);
        Sparse one = Sparse.identity(3000);
        Sparse shift = Models.band(
                3000, width, (row, column) -> (transposed ? column - row : row - column) == width ? 0.5 : 0);
        // The diagonal 1.5 + 0.5z² is 2 on the real axis, and 1 on the imaginary one.
        Polynomial whole = Polynomial.of(
                Models.equation(one.scaled(0.5), zero, one.scaled(1.5).plus(shift)));
        Window window = Window.around(whole, 1500, width, 1, new Tolerances(1e-10, queue, 0, 0, 1));
        double reach = width * Math.log(1e-10 / 20) / Math.log(queue ? 0.25 : 0.5);
        assertEquals(1.125 * reach + 4 * width, window.to() - 1500, width);
        assertEquals(window.to() - 1500, 1500 - window.from());
    }

    @Test
    void aCorrectionInsideItsWindowServesTheWholeBlock() {
        Polynomial whole = Polynomial.of(Models.spring(2 * ORDER, 10));
        Dense top = solved(whole.block(0, ORDER));
        Dense bottom = solved(whole.block(ORDER, 2 * ORDER));
        Window window = new Window(whole, 10, ORDER, 2 * ORDER - 10);
        LowRank term = window.correct(
                        Nested.leaf(top), Nested.leaf(bottom), new Annulus(1, 9), Tolerances.of(whole, false, 1e-12))
                .orElseThrow()
                .term();
        Dense x = Dense.blockDiagonal(top, bottom);
        x.block(10, 10, term.rows(), term.rows()).add(1, term.toDense());
        assertTrue(x.minus(solved(whole)).maxAbs() < 1e-11);
        assertFalse(new Window(whole, 10, ORDER, 2 * ORDER - 10).isWhole());
    }

    /** Each pair of shifts brings two vectors for each half, and as many again where the residual has a second direction. */
    @Test
    void eachRoundEnlargesTheSpacesThatLeaveAResidual() {
        Sparse x = Samples.tridiagonal(4 * ORDER, -0.3, 0.6, 0.3);
        Sparse a = x.transpose().scaled(-1 / 0.73);
        Factors half = new Factors(
                Polynomial.of(Models.planted(a, Sparse.identity(4 * ORDER), x).equation()), x);
        Dense ends = Dense.of(8 * ORDER, 2, (row, column) -> row == 4 * ORDER - column ? 0.1 : 0);
        LowRank none = LowRank.zero(8 * ORDER, 8 * ORDER);
        var equation = CorrectionEquation.of(
                List.of(half, half), new Change(none, none, new LowRank(ends, ends.selectColumns(1, 0))));
        Spaces spaces = new Spaces(equation, new Annulus(0.85, 0.86), Tolerances.of(half.polynomial(), false, 1e-14));
        Projection first = spaces.project();
        Dense y = StructuredDoubling.solve(first.projected(), 0).y();
        assertEquals(4 * 7, y.rows(), 5);
        assertEquals(4 * 7, y.columns(), 5);
        spaces.addShifts(first, y, 2 * first.residualNorm(y) + 1);
        assertEquals(y.toString(), spaces.project().projected().c().toString());
        spaces.addShifts(first, y, 0);
        Dense enlarged = spaces.project().projected().c();
        assertEquals(6 * 8, enlarged.rows() - y.rows(), 2 * 8);
        assertEquals(6 * 8, enlarged.columns() - y.columns(), 2 * 8);
    }

    @Test
    void aWindowHoldsATermThatIsSmallAtItsInnerEdges() {
        Polynomial whole = Polynomial.of(Models.spring(100, 10));
        Window window = new Window(whole, 40, 45, 52);
        assertEquals(new Window(whole, 5, 45, 100), window.widened());
        assertEquals(new Window(whole, 0, 45, 61), new Window(whole, 30, 45, 47).widened());
        for (int at = 0; at < 12; at++) {
            Dense unit = Dense.identity(12).columnRange(at, at + 1);
            Dense middle = Dense.identity(12).columnRange(6, 7);
            for (LowRank term : List.of(new LowRank(unit, middle), new LowRank(middle, unit))) {
                assertEquals(at >= 2 && at < 10, window.holds(term, 2, 0.02));
                assertEquals(at < 10, new Window(whole, 0, 5, 12).holds(term, 2, 0.02));
                assertEquals(at >= 2, new Window(whole, 88, 90, 100).holds(term, 2, 0.02));
                assertTrue(window.holds(term, 2, 0.04));
            }
        }
    }
}
