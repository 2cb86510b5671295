package org.quadrix.impl.sparse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.structure.Samples.assertSolves;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.structure.Samples;

class SparsePencilTest {
    @ParameterizedTest
    @CsvSource({"1,0,0", "2,1,1", "3,2,2", "9,0,0", "20,0,2", "20,2,0", "61,1,1", "60,3,2", "70,7,11", "90,30,35"})
    void solvesRealAndComplexShifts(int size, int lower, int upper) {
        Sparse a = Samples.band(size, lower, upper, size);
        Sparse e = Samples.band(size, Math.min(lower, 1), Math.min(upper, 1), 7);
        for (Ordering order : new Ordering[] {Ordering.identity(size), Samples.shuffle(size, 1)}) {
            var pencil = new SparsePencil(order.apply(a), order.apply(e));
            for (double imaginary : new double[] {0, -0.7}) {
                assertSolves(
                        pencil.factor(0.3, imaginary),
                        order.apply(a).toDense(),
                        order.apply(e).toDense(),
                        0.3,
                        imaginary);
            }
        }
    }

    @Test
    void anEigenvalueIsSignalled() {
        var rotation = new SparsePencil(Samples.tridiagonal(2, -1, 0, 1), Sparse.identity(2));
        assertThrows(SingularException.class, () -> rotation.factor(0, 1));
        var laplace = new SparsePencil(Samples.tridiagonal(31, 1, -2, 1), Sparse.identity(31));
        assertThrows(SingularException.class, () -> laplace.factor(-2, 0));
    }

    @Test
    void decayingSolutionsEndInZerosAtAnyScale() {
        var pencil = new SparsePencil(Samples.tridiagonal(4000, 1, -2, 1), Sparse.identity(4000));
        for (double scale : new double[] {1, 1e-120}) {
            Dense impulse = Dense.of(4000, 1, (row, column) -> row == 2000 ? scale : 0);
            assertEquals(-1 / Math.sqrt(5), pencil.factor(1, 0).solve(impulse).get(2000, 0) / scale, 1e-15);
            ComplexDense solution = pencil.factor(1, 1).solve(impulse, true);
            solution.forEachPart(part -> assertTrue(Arrays.stream(part.toArray())
                    .allMatch(value -> value == 0 || Math.abs(value) >= Double.MIN_NORMAL)));
        }
    }
}
