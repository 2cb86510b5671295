package org.quadrix.impl.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.ShiftedFactorization;

class KeptFactorsTest {
    @Test
    void aFactorizationThatHadToGoIsComputedAgain() {
        Pencil pencil = Pencil.of(Coefficient.identity(1));
        List<Double> factored = new ArrayList<>();
        var kept = new KeptFactors(
                shift -> {
                    factored.add(shift.getReal());
                    return pencil.factor(shift.getReal());
                },
                2);
        ShiftedFactorization first = kept.factor(2, 0);
        ShiftedFactorization second = kept.factor(3, 0);
        assertEquals(-1, first.solve(Dense.identity(1)).get(0, 0));
        kept.factor(5, 0);
        kept.factor(2, 0);
        assertEquals(List.of(2.0, 3.0, 5.0), factored);
        assertEquals(-0.5, second.solve(Dense.identity(1)).get(0, 0));
        assertEquals(List.of(2.0, 3.0, 5.0, 3.0), factored);
    }
}
