package org.quadrix.matrix;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.LimitExceededException;

class MatrixTest {
    /** A structured matrix beside the same matrix as Hipparchus computes it. */
    private record Twin(Matrix own, RealMatrix truth) {}

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void anyTreeActsLikeItsEntries(int seed) {
        Random random = new Random(seed);
        int order = 1 + random.nextInt(80);
        Twin twin = tree(order, 4, random);
        Twin vectors = dense(order, 1 + random.nextInt(5), random);
        assertClose(twin.truth, twin.own);
        assertClose(twin.truth.transpose(), twin.own.transpose());
        assertClose(twin.truth.scalarMultiply(-2.5), twin.own.scaledBy(-2.5));
        assertClose(twin.truth.multiply(vectors.truth), twin.own.times(vectors.own));
        assertEquals(twin.truth.getEntry(order - 1, 0), twin.own.entry(order - 1, 0), 1e-13 * twin.truth.getNorm1());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void differencesAndNormsAgreeWithTheEntries(int seed) {
        Random random = new Random(seed);
        int order = 1 + random.nextInt(150);
        Twin first = tree(order, seed % 4, random);
        Twin second = dense(order, 1 + random.nextInt(90), random);
        Twin third = diagonal(order, random);
        Twin difference = new Twin(first.own.minus(third.own), first.truth.subtract(third.truth));
        assertClose(difference.truth, difference.own);
        for (Twin twin : List.of(first, second, third, difference)) {
            double size = twin.truth.getFrobeniusNorm();
            assertEquals(twin.truth.getNorm1(), twin.own.norm1(), 1e-12 * size);
            assertEquals(twin.truth.getNormInfty(), twin.own.normInfinity(), 1e-12 * size);
            assertEquals(size, twin.own.normFrobenius(), 1e-12 * size);
            double ratio = twin.own.norm2Estimate() / new SingularValueDecomposition(twin.truth).getNorm();
            assertTrue(ratio > 0.9 && ratio < 1 + 1e-12, "ratio " + ratio);
        }
    }

    @Test
    void normsSurviveExtremeEntriesAndOrders() {
        assertEquals(5e200, Matrix.diagonal(3e200, -4e200).normFrobenius(), 1e186);
        assertEquals(5e-200, Matrix.diagonal(3e-200, -4e-200).normFrobenius(), 1e-214);
        assertEquals(4e200, Matrix.diagonal(3e200, -4e200).norm2Estimate(), 1e190);
        Matrix broken = Matrix.diagonal(1, Double.NaN, 2);
        for (double norm : new double[] {broken.norm1(), broken.normFrobenius(), broken.norm2Estimate()}) {
            assertEquals(Double.NaN, norm);
        }
        assertEquals(0, Matrix.zero(0, 3).norm1() + Matrix.zero(3, 3).norm2Estimate());
        Matrix large = Matrix.identity(1_000_000);
        assertEquals(2000, large.minus(large.scaledBy(3)).normFrobenius(), 1e-9);
    }

    @Test
    void printsSmallMatricesAndDescribesLargeOnes() {
        assertEquals(
                """
                DenseMatrix(2x3)
                      1  -0.25   100000
                  1e-09      0  3.14159""",
                Matrix.dense(new double[][] {{1, -0.25, 1e5}, {1e-9, 0, Math.PI}})
                        .toString());
        assertEquals("SparseMatrix(50x50) with 50 nonzeros", Matrix.identity(50).toString());
    }

    @Test
    void bandedPlacesAndRepeatsItsDiagonals() {
        Matrix banded = Matrix.banded(3, new int[] {-1, 2, 5}, new double[] {1, 2}, new double[] {7}, new double[] {9});
        assertArrayEquals(
                new double[][] {{0, 0, 7}, {1, 0, 0}, {0, 2, 0}},
                banded.toDense().toRows());
    }

    @Test
    void identityHasOnesOnItsDiagonalAtAnyOrder() {
        assertArrayEquals(
                new double[][] {{1, 0}, {0, 1}}, Matrix.identity(2).toDense().toRows());
        assertEquals(0, Matrix.identity(0).rows());
        assertThrows(InvalidInputException.class, () -> Matrix.identity(-1));
    }

    @Test
    void tripletsAreSortedSummedAndFreedOfZeros() {
        SparseMatrix sparse = Matrix.sparse(
                3, 2, new int[] {2, 0, 2, 1, 1}, new int[] {0, 0, 0, 1, 1}, new double[] {1, 5, 2, 4, -4});
        assertArrayEquals(new int[] {0, 2, 2}, sparse.columnStarts());
        assertArrayEquals(new int[] {0, 2}, sparse.rowIndices());
        assertArrayEquals(new double[] {5, 3}, sparse.values());
    }

    @Test
    void aMostlyEmptyHipparchusMatrixBecomesSparse() {
        assertInstanceOf(SparseMatrix.class, Matrix.of(MatrixUtils.createRealIdentityMatrix(40)));
        assertInstanceOf(DenseMatrix.class, Matrix.of(MatrixUtils.createRealIdentityMatrix(2)));
    }

    @Test
    void factoriesCopyTheirArrays() {
        double[] entries = {1, 2};
        Matrix matrix = Matrix.dense(2, 1, entries);
        entries[0] = 9;
        assertEquals(1, matrix.entry(0, 0));
    }

    @Test
    void aNonFiniteEntryIsLocated() {
        Matrix matrix = Matrix.sparse(4, 4, new int[] {2}, new int[] {1}, new double[] {Double.NaN});
        String message = assertThrows(InvalidInputException.class, () -> matrix.requireFinite("A"))
                .getMessage();
        assertTrue(message.startsWith("A holds NaN in row 3, column 2"), message);
    }

    @Test
    void misfitsAreRefused() {
        assertThrows(InvalidInputException.class, () -> Matrix.dense(new double[][] {{1, 2}, {3}}));
        assertThrows(InvalidInputException.class, () -> Matrix.identity(2).times(Matrix.identity(3)));
        assertThrows(InvalidInputException.class, () -> Matrix.identity(2).plus(Matrix.identity(3)));
        assertThrows(InvalidInputException.class, () -> Matrix.permuted(Matrix.identity(2), new int[] {1, 1}));
        assertThrows(InvalidInputException.class, () -> Matrix.lowRank(Matrix.zero(3, 1), Matrix.zero(3, 2)));
        assertThrows(
                LimitExceededException.class, () -> Matrix.identity(100_000).toDense());
    }

    private static Twin tree(int order, int depth, Random random) {
        if (depth == 0 || order < 2) {
            return random.nextBoolean() ? dense(order, order, random) : diagonal(order, random);
        }
        Twin whole = tree(order, depth - 1, random);
        return switch (random.nextInt(4)) {
            case 0 -> {
                Twin term = lowRank(order, order, random);
                yield new Twin(whole.own.plus(term.own), whole.truth.add(term.truth));
            }
            case 1 -> {
                Twin factor = diagonal(order, random);
                yield new Twin(whole.own.times(factor.own), whole.truth.multiply(factor.truth));
            }
            case 2 -> permuted(whole, random);
            default -> blocks(order, depth, random);
        };
    }

    private static Twin permuted(Twin inner, Random random) {
        int size = inner.own.rows();
        List<Integer> shuffled =
                new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(shuffled, random);
        int[] order = shuffled.stream().mapToInt(Integer::intValue).toArray();
        int[] inverse = IntStream.range(0, size).map(shuffled::indexOf).toArray();
        return new Twin(Matrix.permuted(inner.own, order), inner.truth.getSubMatrix(inverse, inverse));
    }

    private static Twin blocks(int order, int depth, Random random) {
        int cut = 1 + random.nextInt(order - 1);
        Twin first = tree(cut, depth - 1, random);
        Twin second = tree(order - cut, depth - 1, random);
        Twin upper = lowRank(cut, order - cut, random);
        Twin lower = lowRank(order - cut, cut, random);
        RealMatrix truth = MatrixUtils.createRealMatrix(order, order);
        truth.setSubMatrix(first.truth.getData(), 0, 0);
        truth.setSubMatrix(upper.truth.getData(), 0, cut);
        truth.setSubMatrix(lower.truth.getData(), cut, 0);
        truth.setSubMatrix(second.truth.getData(), cut, cut);
        return new Twin(
                Matrix.hodlr(first.own, (LowRankMatrix) upper.own, (LowRankMatrix) lower.own, second.own), truth);
    }

    private static Twin lowRank(int rows, int columns, Random random) {
        int rank = 1 + random.nextInt(6);
        Twin left = dense(rows, rank, random);
        Twin right = dense(columns, rank, random);
        return new Twin(Matrix.lowRank(left.own, right.own), left.truth.multiplyTransposed(right.truth));
    }

    private static Twin diagonal(int order, Random random) {
        double[] entries = random.doubles(order, -1, 1).toArray();
        return new Twin(
                Matrix.diagonal(entries),
                MatrixUtils.createRealMatrix(
                        MatrixUtils.createRealDiagonalMatrix(entries).getData()));
    }

    private static Twin dense(int rows, int columns, Random random) {
        double[][] entries = IntStream.range(0, rows)
                .mapToObj(row -> random.doubles(columns, -1, 1).toArray())
                .toArray(double[][]::new);
        return new Twin(Matrix.dense(entries), MatrixUtils.createRealMatrix(entries));
    }

    private static void assertClose(RealMatrix expected, Matrix actual) {
        assertEquals(0, expected.subtract(actual.toRealMatrix()).getNorm1(), 1e-13 * expected.getNorm1());
    }
}
