package org.quadrix.matrix;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.util.Arrays;
import java.util.Random;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LongChainTest {
    private static final int LINKS = 20_000;

    /** Each letter is a step: a factor on the left or the right, a sum, or a permutation. The steps repeat. */
    @ParameterizedTest
    @ValueSource(strings = {"l", "r", "lr", "s", "ls", "sr", "p", "lsrp"})
    void anyChainActsLikeItsEntries(String steps) {
        Random random = new Random(1);
        Matrix chain = Matrix.identity(3);
        RealMatrix truth = MatrixUtils.createRealIdentityMatrix(3);
        Matrix shift = Matrix.sparse(3, 3, new int[] {1, 2, 0}, new int[] {0, 1, 2}, new double[] {1, 1, 1});
        for (int link = 0; link < LINKS; link++) {
            Matrix rotation = rotation(link % 3, random.nextDouble());
            RealMatrix entries = rotation.toRealMatrix();
            char step = steps.charAt(link % steps.length());
            chain = switch (step) {
                case 'l' -> rotation.times(chain);
                case 'r' -> chain.times(rotation);
                case 's' -> chain.plus(rotation);
                default -> Matrix.permuted(chain, new int[] {1, 2, 0});
            };
            truth = switch (step) {
                case 'l' -> entries.multiply(truth);
                case 'r' -> truth.multiply(entries);
                case 's' -> truth.add(entries);
                default -> shift.toRealMatrix().multiply(truth).multiplyTransposed(shift.toRealMatrix());
            };
        }
        RealMatrix found = chain.requireFinite("A").scaledBy(2).transpose().toRealMatrix();
        assertEquals(0, found.subtract(truth.transpose().scalarMultiply(2)).getNorm1(), 1e-11 * truth.getNorm1());
    }

    @Test
    void productsAndBlocksAreNeverMultipliedOut() {
        Matrix identity = Matrix.identity(100_000);
        Matrix product = identity;
        Matrix blocks = Matrix.diagonal(0);
        for (int link = 1; link < LINKS; link++) {
            product = product.times(identity);
            blocks = Matrix.blockDiagonal(blocks, Matrix.diagonal(link));
        }
        assertInstanceOf(ProductMatrix.class, product);
        double[] ones = new double[LINKS];
        Arrays.fill(ones, 1);
        double[] counted = new double[LINKS];
        Arrays.setAll(counted, index -> index);
        assertArrayEquals(counted, blocks.transpose().times(ones));
    }

    private static Matrix rotation(int axis, double angle) {
        int first = (axis + 1) % 3;
        int second = (axis + 2) % 3;
        return Matrix.sparse(
                3,
                3,
                new int[] {axis, first, first, second, second},
                new int[] {axis, first, second, first, second},
                new double[] {1, Math.cos(angle), -Math.sin(angle), Math.sin(angle), Math.cos(angle)});
    }
}
