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

/** The spaces and their poles. */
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
    void isAnOrthonormalBasisOfTheSolvesAtItsPoles(boolean ofRows, int width) {
        Models.Planted planted = Models.planted(ORDER, width, 7, width);
        Dense start = Qr.of(Dense.random(ORDER, 2, 0)).q();
        RationalKrylovSpace space = space(planted, start, ofRows);
        List<PolarPole> poles =
                List.of(new PolarPole(0.5, 0.3, 1), new PolarPole(2, 0.1, 0.5), new PolarPole(1.2, 0.2, 1));
        space.extend(poles.subList(0, 2), RADIUS, 1e-13);
        space.extend(List.of(new PolarPole(3, 0.3, 1e-14)), RADIUS, 1e-13);
        assertEquals(8, space.basis().columns());
        space.continueFrom(start.scaled(1e-9), 0);
        space.extend(poles.subList(2, 3), RADIUS, 1e-13);
        assertTrue(space.basis().gram().minus(Dense.identity(12)).maxAbs() < 1e-14);
        Dense x = Matrices.toDense(planted.x());
        assertTrue((ofRows ? x.transpose() : x)
                        .times(space.basis())
                        .minus(space.image())
                        .maxAbs()
                < 1e-14);
        for (PolarPole pole : poles) {
            Complex point =
                    ComplexUtils.polar2Complex(RADIUS * Math.exp(ofRows ? pole.depth() : -pole.depth()), pole.angle());
            assertTrue(distance(space, planted, point, start, ofRows) < 1e-9);
        }
    }

    /** X shifts, so (zI − X)⁻¹ grows like |z|⁻ⁿ inside its norm, and a product with X would cancel all digits. */
    @Test
    void aPoleRetreatsFromWhereTheInverseExplodes() {
        Sparse one = Sparse.identity(ORDER);
        Models.Planted planted =
                Models.planted(Samples.tridiagonal(ORDER, 0.2, 0, 0.1), one, Samples.tridiagonal(ORDER, 0.9, 0, 0));
        Dense start = Dense.identity(ORDER).columnRange(0, 1);
        for (double depth : new double[] {1.2, 2.4, 8}) {
            RationalKrylovSpace space = space(planted, start, false);
            space.extend(List.of(new PolarPole(1, depth, 1)), RADIUS, 1e-13);
            Complex reached = ComplexUtils.polar2Complex(RADIUS * Math.exp(depth < 8 ? -0.3 : 0), 1);
            assertTrue(distance(space, planted, reached, start, false) < 1e-12);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e6})
    void onlyAPolesWeightDecidesWhatIsDropped(double size) {
        RationalKrylovSpace space =
                space(Models.planted(ORDER, 1, 7, 1), Dense.random(ORDER, 1, 0).scale(size), true);
        space.extend(List.of(new PolarPole(1, 0.1, 0.9e-3)), RADIUS, 1e-3);
        assertEquals(0, space.basis().columns());
        space.extend(List.of(new PolarPole(1, 0.1, 1)), RADIUS, 1e-3);
        assertEquals(2, space.basis().columns());
    }

    /** A solve with the start at a pole that is there already would add nothing. */
    @ParameterizedTest
    @CsvSource({"2, 0", "0.1, 1", "1e-3, 2", "0, 2"})
    void continuesFromTheDirectionsOfAResidualThatMatter(double negligible, int taken) {
        Models.Planted planted = Models.planted(ORDER, 1, 7, 1);
        RationalKrylovSpace space = space(planted, Dense.random(ORDER, 1, 0), true);
        PolarPole pole = new PolarPole(1, 0.1, 1);
        space.extend(List.of(pole), RADIUS, 1e-13);
        Dense directions = Qr.of(Dense.random(ORDER, 3, 1)).q();
        space.continueFrom(directions.copy().scaleColumns(new double[] {1, 1e-2, 1e-4}), negligible);
        space.extend(List.of(pole), RADIUS, 1e-13);
        assertEquals(2 + 2 * taken, space.basis().columns());
        for (int at = 0; at < 3; at++) {
            double distance =
                    distance(space, planted, pole.point(RADIUS, true), directions.columnRange(at, at + 1), true);
            assertEquals(at < taken, distance < 1e-9);
        }
    }

    @Test
    void uniformPolesAreFewerTheWiderTheGap() {
        assertEquals(
                List.of(new PolarPole(Math.PI / 4, 2, 1), new PolarPole(3 * Math.PI / 4, 2, 1)),
                PolarPoles.uniform(2, 1e-6));
        assertEquals(4, PolarPoles.uniform(1, 1e-6).size());
        assertEquals(7, PolarPoles.uniform(1e-3, 1e-12).size());
        assertEquals(2.5, PolarPoles.uniform(9, 1e-12).get(0).depth());
    }

    @Test
    void gradedPolesCloseInOnOneEverFaster() {
        List<PolarPole> poles = PolarPoles.graded(1e-12);
        assertEquals(15, poles.size());
        assertTrue(poles.get(0).angle() > 2.5
                && poles.get(0).angle() < 2.7
                && poles.get(14).angle() > 1e-12);
        double fall = 1;
        for (int index = 1; index < poles.size(); index++) {
            PolarPole pole = poles.get(index);
            assertTrue(poles.get(index - 1).angle() / pole.angle() > fall);
            fall = poles.get(index - 1).angle() / pole.angle();
            assertEquals(2, pole.depth() / pole.angle() + 1.5 * pole.depth(), 1e-12);
            assertEquals(Math.min(1, pole.depth()), pole.weight() * pole.weight(), 1e-12);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void anAddedPoleGoesWhereTheBlaschkeProductIsLargest(int seed) {
        Random random = new Random(seed);
        List<PolarPole> present = Stream.generate(() -> new PolarPole(random.nextDouble(3), random.nextDouble(1), 1))
                .limit(1 + seed)
                .toList();
        List<Complex> values = Stream.generate(
                        () -> ComplexUtils.polar2Complex(random.nextDouble(0.2, 1), random.nextDouble(3)))
                .limit(12)
                .toList();
        List<PolarPole> candidates = new ArrayList<>();
        for (Complex value : values) {
            PolarPole pole = PolarPoles.adapted(List.of(value.conjugate(), value), present, 5)
                    .get(0);
            assertEquals(-0.9 * Math.log(value.norm()), pole.depth(), 1e-12);
            double turn = (pole.angle() - value.getArgument()) / Math.min(1, pole.depth());
            assertEquals(value.getArgument() < 2 ? 0.25 : -0.25, turn, 0.15);
            candidates.add(pole);
        }
        List<PolarPole> all = new ArrayList<>(present);
        for (PolarPole added : PolarPoles.adapted(values, present, 4)) {
            assertEquals(Collections.max(candidates, Comparator.comparingDouble(pole -> neglect(pole, all))), added);
            all.add(added);
        }
        assertEquals(present.size() + 4, all.size());
    }

    private static double neglect(PolarPole candidate, List<PolarPole> poles) {
        Complex z = candidate.point(1, false);
        return poles.stream()
                .map(pole -> pole.point(1, false))
                .flatMap(pole -> Stream.of(pole, pole.conjugate()))
                .mapToDouble(pole -> z.subtract(pole).norm()
                        / pole.conjugate().multiply(z).subtract(1).norm())
                .reduce(Math.pow(Math.min(1, candidate.depth()), 0.25), (product, factor) -> product * factor);
    }
}
