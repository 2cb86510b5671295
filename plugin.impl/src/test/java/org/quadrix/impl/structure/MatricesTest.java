package org.quadrix.impl.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.dense.Close.assertClose;
import static org.quadrix.impl.structure.Matrices.toCoefficient;
import static org.quadrix.impl.structure.Matrices.toDense;
import static org.quadrix.impl.structure.Matrices.toMatrix;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.matrix.HodlrMatrix;
import org.quadrix.matrix.Matrix;

class MatricesTest {
    private static final int SIZE = 140;
    private static final Sparse BAND = Samples.band(SIZE, 2, 1, 1);

    @Test
    void everyKindOfMatrixKeepsItsEntries() {
        Matrix band = toMatrix(BAND);
        Matrix tree = toMatrix(Coefficient.of(BAND).toHodlr(16));
        Matrix thin = toMatrix(Dense.random(SIZE, 2, 1));
        Matrix inputs = toMatrix(BAND.block(0, 0, SIZE, 50));
        int[] order = Samples.shuffle(SIZE, 2).indices();
        for (Matrix matrix : List.of(
                band,
                tree,
                toMatrix(Dense.random(SIZE, SIZE, 3)),
                toMatrix(Samples.nested(SIZE, true, 4)),
                band.plus(Matrix.symmetricLowRank(thin, new double[] {2, -1})),
                band.times(tree),
                inputs.times(inputs.transpose()),
                Matrix.permuted(band.plus(toMatrix(Samples.lowRank(SIZE, 1, 5))), order),
                Matrix.permuted(tree, order))) {
            assertClose(toDense(matrix), toDense(toMatrix(toCoefficient(matrix))), 1e-13);
            assertClose(toDense(matrix), Matrices.toSparse(matrix).toDense(), 1e-14);
        }
    }

    @Test
    void findsTheStructureOfDenseInput() {
        assertEquals(Coefficient.of(BAND), toCoefficient(toMatrix(BAND.toDense())));
        assertEquals(
                3,
                toCoefficient(toMatrix(Samples.lowRank(SIZE, 3, 1).toDense()))
                        .lowRank()
                        .rank());
        Coefficient sum = toCoefficient(
                toMatrix(BAND.toDense().plus(Samples.lowRank(SIZE, 1, 1).toDense())));
        assertFalse(sum.isSparse());
        assertTrue(sum.offDiagonalRank() <= 3 || sum.toHodlr().rank() <= 3);
        assertEquals(
                SIZE / 2, toCoefficient(toMatrix(Dense.random(SIZE, SIZE, 1))).offDiagonalRank());
    }

    @Test
    void aProductOfFullRowsStaysOfLowRank() {
        int size = 50_000;
        Matrix outputs = toMatrix(Sparse.of(Dense.random(2, size, 1)));
        Coefficient weight = toCoefficient(outputs.transpose().times(outputs).plus(Matrix.identity(size)));
        assertEquals(2, weight.lowRank().rank());
        assertTrue(weight.sparse().isIdentity());
    }

    @Test
    void aCommonOrderingIsUndoneOnTheWayOut() {
        Coefficient shuffled = Coefficient.of(Samples.shuffle(SIZE, 1).apply(BAND), Samples.lowRank(SIZE, 1, 1));
        Ordering ordering = Coefficient.commonOrdering(List.of(shuffled, Coefficient.identity(SIZE)));
        Coefficient narrow = shuffled.reordered(ordering);
        assertTrue(narrow.sparse().bandwidth() <= 3);
        assertClose(shuffled.toDense(), toDense(Matrices.inOriginalOrder(toMatrix(narrow), ordering)), 1e-15);
    }

    @Test
    void equalBlocksStayOneObject() {
        var tree = (HodlrMatrix)
                toMatrix(Coefficient.of(Samples.tridiagonal(1024, 1, -2, 1)).toHodlr());
        assertSame(tree.first(), tree.second());
    }
}
