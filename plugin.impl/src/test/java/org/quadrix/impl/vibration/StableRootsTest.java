package org.quadrix.impl.vibration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.Samples;
import org.quadrix.impl.work.Kernels;
import org.quadrix.impl.work.Settings;
import org.quadrix.quadratic.Determinacy;
import org.quadrix.quadratic.Determinacy.Kind;
import org.quadrix.quadratic.QuadraticEquation;

/** Models that are built from their roots, as (λI − Y)(λI − X) with triangular X and Y. */
class StableRootsTest {
    private static Determinacy verdict(Sparse a, Sparse b, Sparse c) {
        var equation = QuadraticEquation.of(Matrices.toMatrix(a), Matrices.toMatrix(b), Matrices.toMatrix(c));
        return Kernels.fast(() -> StableRoots.determinacy(equation, Settings.DEFAULT));
    }

    private static Sparse triangle(int order, double from, double to, double special, boolean upper) {
        double[] roots = new Random(order).doubles(order, from, to).toArray();
        roots[order / 3] = special;
        return Sparse.diagonal(roots).plus(Samples.tridiagonal(order, upper ? 0 : 0.01, 0, upper ? 0.01 : 0));
    }

    @ParameterizedTest
    @CsvSource({
        "9, 0.9, 1.1, DETERMINATE, 0",
        "9, 1, 1.00001, DETERMINATE, 0",
        "9, -1.00001, 1.1, EXPLOSIVE, -1",
        "9, 0.9, -1, INDETERMINATE, 1",
        "700, 1, 1.1, DETERMINATE, 0",
        "700, -1.02, 1.1, EXPLOSIVE, -1",
        "700, 0.9, 0.97, INDETERMINATE, 1"
    })
    void countsTheStableRootsAndNamesTheOneAtFault(
            int order, double lastInner, double firstOuter, Kind kind, int excess) {
        Sparse x = triangle(order, -0.7, 0.7, lastInner, true);
        Sparse y = triangle(order, 1.5, 4, firstOuter, false);
        Determinacy verdict = verdict(Sparse.identity(order), x.plus(y).scaled(-1), y.times(x));
        assertEquals(kind, verdict.kind(), verdict.explanation());
        assertEquals(order + excess, verdict.stableRoots().orElseThrow());
        assertEquals(
                excess == 0 ? 0 : excess < 0 ? lastInner : firstOuter,
                verdict.rootAtFault().orElse(Complex.ZERO).getReal(),
                1e-9);
    }

    /** The first variable has the roots 0.2 and 0.5, and the second 2 and 3. */
    @Test
    void theRightCountOnTheWrongVariablesIsExplosive() {
        Determinacy verdict = verdict(
                Sparse.identity(2), Sparse.diagonal(new double[] {-0.7, -5}), Sparse.diagonal(new double[] {0.1, 6}));
        assertEquals(Kind.EXPLOSIVE, verdict.kind());
        assertTrue(verdict.explanation().contains("rank condition"), verdict.explanation());
    }

    /** The first variable has the roots 0.3 ± 0.4i, which leave a large model without a minimal solution. */
    @Test
    void aLargeModelWithoutAGapIsCountedInFull() {
        int order = DenseLimits.QUICK + 1;
        double[] b = IntStream.range(0, order)
                .mapToDouble(row -> row == 0 ? -0.6 : -2.25)
                .toArray();
        double[] c = IntStream.range(0, order)
                .mapToDouble(row -> row == 0 ? 0.25 : 0.5)
                .toArray();
        Determinacy verdict = verdict(Sparse.identity(order), Sparse.diagonal(b), Sparse.diagonal(c));
        assertEquals(order + 1, verdict.stableRoots().orElseThrow());
    }
}
