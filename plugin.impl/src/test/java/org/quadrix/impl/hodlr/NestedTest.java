package org.quadrix.impl.hodlr;

import static org.junit.jupiter.api.Assertions.assertSame;
import static org.quadrix.impl.dense.Close.assertClose;
import static org.quadrix.impl.structure.Samples.assertSolves;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.NestedMatrices;
import org.quadrix.impl.structure.Nesting;
import org.quadrix.impl.structure.Pencil;
import org.quadrix.impl.structure.Samples;
import org.quadrix.matrix.Matrix;

class NestedTest {
    @ParameterizedTest
    @CsvSource({"7,false", "64,true", "75,false", "100,true"})
    void agreesWithDense(int size, boolean twins) {
        Nested x = Samples.nested(size, twins, 1);
        Dense dense = x.toDense();
        Dense block = Dense.random(size + 1, 3, 2).rowRange(1, size + 1);
        assertClose(dense.times(block), x.times(block), 1e-14);
        assertClose(dense.transposeTimes(block), x.transposeTimes(block), 1e-14);
        assertClose(dense, x.toHodlr(1e-14).toNested().toDense(), 1e-14);

        Coefficient c = Coefficient.of(Samples.band(size, 1, 2, 3), Samples.lowRank(size, 1, 4));
        Coefficient l = Coefficient.of(Samples.band(size, 2, 1, 5), Samples.lowRank(size, 1, 6));
        Coefficient r = Coefficient.of(Samples.tridiagonal(size, 1, 4, 2));
        assertClose(
                c.toDense().plus(l.times(dense).times(r.toDense())),
                new Nesting().combine(c, l, x, r).toDense(),
                1e-14);

        for (double imaginary : new double[] {0, 2}) {
            assertSolves(Pencil.of(x).factor(-1, imaginary), dense, Dense.identity(size), -1, imaginary);
            assertSolves(Pencil.of(x, l).factor(0.5, imaginary), dense, l.toDense(), 0.5, imaginary);
        }
    }

    @Test
    void aBlockWithFewOccupiedRowsMeetsEveryNodeAboveThem() {
        Nested x = Samples.nested(100, true, 1);
        for (int row = 0; row < x.rows(); row++) {
            Dense block = Dense.zeros(x.rows(), 2);
            block.set(row, 0, 2);
            block.set(row * 7 % x.rows(), 1, -3);
            assertClose(x.toDense().times(block), x.times(block), 1e-14);
        }
    }

    @Test
    void windowsAndTermsInWindowsAgreeWithDense() {
        Nested half = Nested.node(
                Samples.nested(20, true, 1), Samples.nested(17, false, 2), Term.of(13, Samples.lowRank(12, 2, 3)));
        Nested x = Nested.node(half, Nested.blockDiagonal(half, half), Term.of(30, Samples.lowRank(9, 3, 4)));
        Dense dense = x.toDense();
        for (int from = 0; from < x.rows(); from += 7) {
            for (int to = x.rows(); to > from; to -= 11) {
                Dense block = Dense.random(to - from, 2, to);
                Dense window = dense.block(from, from, to - from, to - from);
                assertClose(window.times(block), x.window(from, to).times(block), 1e-14);
                assertClose(window.transposeTimes(block), x.window(from, to).transposeTimes(block), 1e-14);
            }
        }
        Matrix exported = Matrices.toMatrix(x);
        assertClose(dense, Matrices.toDense(exported), 1e-14);
        Nested imported = new NestedMatrices().toNested(exported);
        assertClose(dense, imported.toDense(), 1e-14);
        assertSame(imported.first(), imported.second().second());
        assertSame(x.storedTerm().u(), imported.storedTerm().u());
    }

    @Test
    void sharedSubtreesStayShared() {
        Nested x = Samples.nested(64, true, 1);
        Coefficient band = Coefficient.of(Samples.tridiagonal(64, 1, 4, 2));
        Nested combined = new Nesting().combine(band, band, x);
        assertSame(combined.first(), combined.second());
        var shift = new NestedShift(1, 0);
        assertSame(shift.factor(x.first()), shift.factor(x.second()));
    }
}
