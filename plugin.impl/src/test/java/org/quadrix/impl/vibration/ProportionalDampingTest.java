package org.quadrix.impl.vibration;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrix.impl.quadratic.Quadratic;
import org.quadrix.impl.quadratic.QuadraticMethod;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.Samples;
import org.quadrix.impl.work.Kernels;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.Eigenvalue;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.quadratic.QuadraticSolution;

/** With the damping αM + βK, a mode of frequency ω has the roots of λ² + (α + βω²)λ + ω². */
class ProportionalDampingTest {
    private static final int COUNT = 4;

    /** A structure, with the eigenvalues of its minimal solution by rising modulus. */
    record Structure(QuadraticEquation equation, double[] roots) {}

    /**
     * A rod or a simply supported beam, with lumped or consistent masses. Mass and time have any units, and so may each
     * unknown and each equation, in any order.
     */
    static Structure draw(int seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        DoubleUnaryOperator decades = span -> Math.pow(10, span * random.nextDouble(-0.5, 0.5));
        int order = random.nextBoolean() ? random.nextInt(COUNT, 150) : random.nextInt(210, 1200);
        boolean beam = random.nextBoolean();
        double coupling = random.nextBoolean() ? 0 : 1.0 / 6;
        double mass = decades.applyAsDouble(18);
        double rate = decades.applyAsDouble(18);
        double[] squares = IntStream.rangeClosed(1, order)
                .mapToDouble(mode -> Math.pow(2 * Math.sin(Math.PI * mode / (2 * order + 2)), 2))
                .map(bending -> rate * rate * Math.pow(bending, beam ? 2 : 1) / (1 - coupling * bending))
                .toArray();
        // Either αβ > 1, or α alone overdamps the fastest mode.
        double beta = random.nextBoolean() ? 0 : decades.applyAsDouble(2) / Math.sqrt(squares[random.nextInt(order)]);
        double alpha = 15 * decades.applyAsDouble(2) * (beta == 0 ? 2 * Math.sqrt(squares[order - 1]) : 1 / beta);
        double[] roots = Arrays.stream(squares)
                .map(square -> {
                    double half = (alpha + beta * square) / 2;
                    return -square / (half + Math.sqrt(half * half - square));
                })
                .toArray();

        Sparse second = Samples.tridiagonal(order, -1, 2, -1);
        Sparse m = Sparse.identity(order).plus(-coupling, second).scaled(mass);
        Sparse k = (beam ? second.times(second) : second).scaled(mass * rate * rate);
        double span = random.nextBoolean() ? 0 : random.nextDouble(8);
        Sparse unknowns = Sparse.diagonal(DoubleStream.generate(() -> decades.applyAsDouble(span))
                .limit(order)
                .toArray());
        Sparse equations = random.nextBoolean() ? unknowns : Sparse.identity(order);
        Ordering ordering = random.nextBoolean() ? Ordering.identity(order) : Samples.shuffle(order, seed);
        Function<Sparse, Matrix> given = matrix ->
                Matrices.toMatrix(ordering.apply(equations.times(matrix).times(unknowns)));
        return new Structure(
                QuadraticEquation.of(given.apply(m), given.apply(m.scaled(alpha).plus(beta, k)), given.apply(k)),
                roots);
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("quadrix.draws", 12));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void eachRootLiesWithinItsBoundOfTheModalFormula(int seed) {
        Structure structure = draw(seed);
        double[] roots = structure.roots();
        QuadraticSolution solution =
                Kernels.fast(() -> Quadratic.solve(QuadraticMethod.AUTO, structure.equation(), Settings.DEFAULT));
        for (Modes end : Modes.values()) {
            List<Eigenvalue> found = Kernels.fast(() -> end.find(solution, COUNT, Settings.DEFAULT));
            for (int index = 0; index < COUNT; index++) {
                double exact = roots[end == Modes.SLOWEST ? index : roots.length - 1 - index];
                Eigenvalue root = found.get(index);
                String what = end + " " + index + " of " + roots.length + " is " + exact + ", not " + root;
                // The formula has a dozen roundings of its own.
                assertTrue(root.value().subtract(exact).norm() <= root.bound() + 12 * Math.ulp(exact), what);
                assertTrue(root.bound() <= -exact * (1e-6 + 1e-14 * Math.pow(roots.length, 4)), what);
            }
        }
    }
}
