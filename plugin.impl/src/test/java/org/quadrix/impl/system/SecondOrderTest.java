package org.quadrix.impl.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.sparse.SecondOrderForm;
import org.quadrix.impl.sparse.SecondOrderPencil;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Samples;

/** A structure is recognized in any order, sampled or not, and from either side. */
class SecondOrderTest {
    private static final int HALF = 30;

    /** Random symmetric positive definite M, D and K of full pattern, with the states shuffled. */
    private static Dense[] structure(double theta, boolean dual, long seed) {
        Dense[] parts = IntStream.range(0, 3)
                .mapToObj(part -> Dense.random(HALF, HALF, seed + part).gram().addToDiagonal(1))
                .toArray(Dense[]::new);
        Dense none = Dense.zeros(HALF, HALF);
        Dense a = Dense.stacked(
                Dense.beside(none, Dense.identity(HALF).scale(0.25)),
                Dense.beside(parts[2].scaled(-1e4), parts[1].scaled(-1)));
        Dense e = Dense.blockDiagonal(Dense.identity(HALF), parts[0]).add(-theta, a);
        int[] order = Samples.shuffle(2 * HALF, seed).indices();
        return Stream.of(a, e)
                .map(matrix ->
                        (dual ? matrix.transpose() : matrix).selectRows(order).selectColumns(order))
                .toArray(Dense[]::new);
    }

    @ParameterizedTest
    @CsvSource({"0, false", "0, true", "0.5, false", "0.5, true", "1, false"})
    void solvesOfHalfTheOrderAreThoseOfTheWholePencil(double theta, boolean dual) {
        Dense[] pencil = structure(theta, dual, 3);
        SecondOrderForm form =
                SecondOrderForm.of(Sparse.of(pencil[0]), Sparse.of(pencil[1])).orElseThrow();
        for (double imaginary : new double[] {0, 0.7}) {
            Samples.assertSolves(
                    new SecondOrderPencil(form).factor(0.3, imaginary), pencil[0], pencil[1], 0.3, imaginary);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyProjectionOfAPassiveStructureIsStable(boolean dual) {
        for (long seed = 1; seed <= 10; seed++) {
            Dense[] pencil = structure(0, dual, seed);
            Coefficient none = Coefficient.zero(2 * HALF);
            Projection small = LinearSystem.balanced(
                            Region.CONTINUOUS,
                            Coefficient.of(Sparse.of(pencil[0])),
                            Coefficient.of(Sparse.of(pencil[1])),
                            Ordering.identity(2 * HALF),
                            none,
                            none)
                    .projection(none);
            small.extend(Dense.random(2 * HALF, 3, seed));
            small.extend(Dense.random(2 * HALF, 2, seed + 1));
            List<Complex> poles = Eigen.valuesOf(small.a(), small.e());
            assertEquals(10, poles.size());
            assertTrue(poles.stream().allMatch(pole -> pole.getReal() < 0), poles.toString());
        }
    }
}
