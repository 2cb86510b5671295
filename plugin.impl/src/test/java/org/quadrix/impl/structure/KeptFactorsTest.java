package org.quadrix.impl.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.kernel.JavaKernel;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.work.Workers;

class KeptFactorsTest {
    @Test
    void aFactorizationThatHadToGoIsComputedAgain() {
        Pencil pencil = Pencil.of(Coefficient.identity(1));
        List<Double> factored = new ArrayList<>();
        var kept = new KeptFactors(shift -> {
                    factored.add(shift.getReal());
                    return pencil.factor(shift.getReal());
                })
                .limitTo(2);
        ShiftedFactorization first = kept.factor(2, 0);
        ShiftedFactorization second = kept.factor(3, 0);
        assertEquals(-1, first.solve(Dense.identity(1)).get(0, 0));
        kept.factor(5, 0);
        kept.factor(2, 0);
        assertEquals(List.of(2.0, 3.0, 5.0), factored);
        assertEquals(-0.5, second.solve(Dense.identity(1)).get(0, 0));
        assertEquals(List.of(2.0, 3.0, 5.0, 3.0), factored);
    }

    @Test
    void oneSolveSharesACoreBetweenEqualPencilsOnly() {
        Supplier<SparseCore> usual = () -> SparseCore.of(Sparse.diagonal(new double[] {1, 2}), Sparse.identity(2));
        SparseCore first = Workers.run(new JavaKernel(), 1, () -> false, () -> {
            SparseCore core = usual.get();
            assertSame(core, usual.get());
            SparseCore stiffer = SparseCore.of(Sparse.diagonal(new double[] {1, 4}), Sparse.identity(2));
            assertEquals(0.25, stiffer.factor(0, 0).solve(Dense.identity(2)).get(1, 1));
            SparseCore heavier = SparseCore.of(
                    Sparse.diagonal(new double[] {1, 4}), Sparse.identity(2).scaled(2));
            assertEquals(0.5, heavier.factor(1, 0).solve(Dense.identity(2)).get(1, 1));
            return usual.get();
        });
        assertNotSame(first, Workers.run(new JavaKernel(), 1, () -> false, usual));
    }
}
