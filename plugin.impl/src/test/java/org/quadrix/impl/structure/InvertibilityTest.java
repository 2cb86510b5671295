package org.quadrix.impl.structure;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.solve.InvalidInputException;

class InvertibilityTest {
    private static final int ORDER = 300;

    /** The mass matrix of a ring of springs, whose alternating mode has this eigenvalue, in units over twelve decades. */
    private static Coefficient ring(double least) {
        Dense entries = Dense.of(ORDER, ORDER, (row, column) -> {
            int apart = Math.abs(row - column);
            double entry = apart == 0 ? 2 + least : apart == 1 || apart == ORDER - 1 ? 1 : 0;
            return Math.scalb(entry, row % 21 + column % 21);
        });
        return Coefficient.of(Sparse.of(entries));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 0.3, 1e-3, 1e-6})
    void unitsDoNotCountAgainstAMassMatrix(double least) {
        assertTrue(Invertibility.isInvertible(ring(least)));
    }

    @Test
    void oneLostDirectionAmongHundredsIsFound() {
        assertFalse(Invertibility.isSafe(ring(1e-14)));
        assertThrows(InvalidInputException.class, () -> Invertibility.require("E", ring(0)));
    }

    @Test
    void twoEqualRowsInAWellConditionedMatrixAreFound() {
        Dense entries = ring(2).toDense();
        entries.rowRange(7, 9).fill(0);
        entries.columnRange(7, 9).fill(0);
        entries.block(7, 7, 2, 2).fill(1);
        assertFalse(Invertibility.isInvertible(Coefficient.of(Sparse.of(entries))));
    }
}
