package org.quadrix.impl.quadratic.dac;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.quadratic.Models;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.Samples;
import org.quadrix.impl.structure.polynomial.Factors;
import org.quadrix.impl.structure.polynomial.Polynomial;

/** The spaces and their shifts. */
class RationalKrylovSpaceTest {
    private static final int ORDER = 40;
    private static final double RADIUS = 1.25;

    private static RationalKrylovSpace space(Models.Planted planted, Dense start, boolean ofRows) {
        Polynomial polynomial = Polynomial.of(planted.equation());
        return new RationalKrylovSpace(
                new Factors(polynomial, Matrices.toDense(planted.x())),
                polynomial.resolvent(),
                start,
                ofRows,
                Tolerances.of(polynomial, false, 1e-12));
    }

    /** How far the real and imaginary part of (zA + M)⁻¹S or (zI − X)⁻ᵀS lie outside a space, by a dense solve. */
    private static double distance(
            RationalKrylovSpace space, Models.Planted planted, Complex point, Dense start, boolean ofRows) {
        Dense x = Matrices.toDense(planted.x());
        Dense slope = ofRows
                ? Dense.identity(ORDER)
                : Matrices.toDense(planted.equation().a());
        Dense real = (ofRows
                        ? x.transpose().scale(-1)
                        : Matrices.toDense(planted.equation().b()).addProduct(1, slope, x))
                .add(point.getReal(), slope);
        Dense imaginary = slope.scaled(point.getImaginary());
        Dense both = Lu.of(Dense.stacked(Dense.beside(real, imaginary.scaled(-1)), Dense.beside(imaginary, real)))
                .solve(Dense.stacked(start, start.scaled(0)));
        Dense parts = Dense.beside(both.rowRange(0, ORDER), both.rowRange(ORDER, 2 * ORDER));
        return parts.minus(space.basis().times(space.basis().transposeTimes(parts)))
                        .norm2()
                / parts.norm2();
    }

    @ParameterizedTest
    @CsvSource({"false, 1", "true, 1", "false, 2", "true, 2"})
    void isAnOrthonormalBasisOfTheSolvesAtItsShifts(boolean ofRows, int width) {
        Models.Planted planted = Models.planted(ORDER, width, 7, width);
        Dense start = Qr.of(Dense.random(ORDER, 2, 0)).q();
        RationalKrylovSpace space = space(planted, start, ofRows);
        List<PolarShift> shifts =
                List.of(new PolarShift(0.5, 0.3, 1), new PolarShift(2, 0.1, 0.5), new PolarShift(1.2, 0.2, 1));
        space.extend(shifts.subList(0, 2), RADIUS, 1e-13);
        space.extend(List.of(new PolarShift(3, 0.3, 1e-14)), RADIUS, 1e-13);
        assertEquals(8, space.basis().columns());
        space.continueFrom(start.scaled(1e-9), 0);
        space.extend(shifts.subList(2, 3), RADIUS, 1e-13);
        assertTrue(space.basis().gram().minus(Dense.identity(12)).maxAbs() < 1e-14);
        Dense x = Matrices.toDense(planted.x());
        assertTrue((ofRows ? x.transpose() : x)
                        .times(space.basis())
                        .minus(space.image())
                        .maxAbs()
                < 1e-14);
        for (PolarShift shift : shifts) {
            Complex point = ComplexUtils.polar2Complex(
                    RADIUS * Math.exp(ofRows ? shift.depth() : -shift.depth()), shift.angle());
            assertTrue(distance(space, planted, point, start, ofRows) < 1e-9);
        }
    }

    /** X shifts, so (zI − X)⁻¹ grows like |z|⁻ⁿ inside its norm, and a product with X would cancel all digits. */
    @Test
    void aShiftRetreatsFromWhereTheInverseExplodes() {
        Sparse one = Sparse.identity(ORDER);
        Models.Planted planted =
                Models.planted(Samples.tridiagonal(ORDER, 0.2, 0, 0.1), one, Samples.tridiagonal(ORDER, 0.9, 0, 0));
        Dense start = Dense.identity(ORDER).columnRange(0, 1);
        for (double depth : new double[] {1.2, 2.4, 8}) {
            RationalKrylovSpace space = space(planted, start, false);
            space.extend(List.of(new PolarShift(1, depth, 1)), RADIUS, 1e-13);
            Complex reached = ComplexUtils.polar2Complex(RADIUS * Math.exp(depth < 8 ? -0.3 : 0), 1);
            assertTrue(distance(space, planted, reached, start, false) < 1e-12);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e6})
    void onlyAShiftsWeightDecidesWhatIsDropped(double size) {
        RationalKrylovSpace space =
                space(Models.planted(ORDER, 1, 7, 1), Dense.random(ORDER, 1, 0).scale(size), true);
        space.extend(List.of(new PolarShift(1, 0.1, 0.9e-3)), RADIUS, 1e-3);
        assertEquals(0, space.basis().columns());
        space.extend(List.of(new PolarShift(1, 0.1, 1)), RADIUS, 1e-3);
        assertEquals(2, space.basis().columns());
    }

    /** A solve with the start at a shift that is there already would add nothing. */
    @ParameterizedTest
    @CsvSource({"2, 0", "0.1, 1", "1e-3, 2", "0, 2"})
    void continuesFromTheDirectionsOfAResidualThatMatter(double negligible, int taken) {
        Models.Planted planted = Models.planted(ORDER, 1, 7, 1);
        RationalKrylovSpace space = space(planted, Dense.random(ORDER, 1, 0), true);
        PolarShift shift = new PolarShift(1, 0.1, 1);
        space.extend(List.of(shift), RADIUS, 1e-13);
        Dense directions = Qr.of(Dense.random(ORDER, 3, 1)).q();
        space.continueFrom(directions.copy().scaleColumns(new double[] {1, 1e-2, 1e-4}), negligible);
        space.extend(List.of(shift), RADIUS, 1e-13);
        assertEquals(2 + 2 * taken, space.basis().columns());
        for (int at = 0; at < 3; at++) {
            double distance =
                    distance(space, planted, shift.point(RADIUS, true), directions.columnRange(at, at + 1), true);
            assertEquals(at < taken, distance < 1e-9);
        }
    }

    @Test
    void uniformShiftsAreFewerTheWiderTheGap() {
        assertEquals(
                List.of(new PolarShift(Math.PI / 4, 2, 1), new PolarShift(3 * Math.PI / 4, 2, 1)),
                PolarShifts.uniform(2, 1e-6));
        assertEquals(4, PolarShifts.uniform(1, 1e-6).size());
        assertEquals(7, PolarShifts.uniform(1e-3, 1e-12).size());
        assertEquals(2.5, PolarShifts.uniform(9, 1e-12).get(0).depth());
    }

    @Test
    void gradedShiftsCloseInOnOneEverFaster() {
        List<PolarShift> shifts = PolarShifts.graded(1e-12);
        assertEquals(15, shifts.size());
        assertTrue(shifts.get(0).angle() > 2.5
                && shifts.get(0).angle() < 2.7
                && shifts.get(14).angle() > 1e-12);
        double fall = 1;
        for (int index = 1; index < shifts.size(); index++) {
            PolarShift shift = shifts.get(index);
            assertTrue(shifts.get(index - 1).angle() / shift.angle() > fall);
            fall = shifts.get(index - 1).angle() / shift.angle();
            assertEquals(2, shift.depth() / shift.angle() + 1.5 * shift.depth(), 1e-12);
            assertEquals(Math.min(1, shift.depth()), shift.weight() * shift.weight(), 1e-12);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void anAddedShiftGoesWhereTheBlaschkeProductIsLargest(int seed) {
        Random random = new Random(seed);
        List<PolarShift> present = Stream.generate(() -> new PolarShift(random.nextDouble(3), random.nextDouble(1), 1))
                .limit(1 + seed)
                .toList();
        List<Complex> values = Stream.generate(
                        () -> ComplexUtils.polar2Complex(random.nextDouble(0.2, 1), random.nextDouble(3)))
                .limit(12)
                .toList();
        List<PolarShift> candidates = new ArrayList<>();
        for (Complex value : values) {
            PolarShift shift = PolarShifts.adapted(List.of(value.conjugate(), value), present, 5)
                    .get(0);
            assertEquals(-0.9 * Math.log(value.norm()), shift.depth(), 1e-12);
            double turn = (shift.angle() - value.getArgument()) / Math.min(1, shift.depth());
            assertEquals(value.getArgument() < 2 ? 0.25 : -0.25, turn, 0.15);
            candidates.add(shift);
        }
        List<PolarShift> all = new ArrayList<>(present);
        for (PolarShift added : PolarShifts.adapted(values, present, 4)) {
            assertEquals(Collections.max(candidates, Comparator.comparingDouble(shift -> neglect(shift, all))), added);
            all.add(added);
        }
        assertEquals(present.size() + 4, all.size());
    }

    private static double neglect(PolarShift candidate, List<PolarShift> shifts) {
        Complex z = candidate.point(1, false);
        return shifts.stream()
                .map(shift -> shift.point(1, false))
                .flatMap(shift -> Stream.of(shift, shift.conjugate()))
                .mapToDouble(shift -> z.subtract(shift).norm()
                        / shift.conjugate().multiply(z).subtract(1).norm())
                .reduce(Math.pow(Math.min(1, candidate.depth()), 0.25), (product, factor) -> product * factor);
    }
}
