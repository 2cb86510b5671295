package org.quadrix.host.store;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.quadrix.matrix.LowRankMatrix;
import org.quadrix.matrix.Matrix;

/** Matrices that nest every kind of storage. */
public final class Trees {
    private Trees() {}

    /** The matrix in the version-1 fixture. It has every kind of node, and one block that is used twice. */
    public static Matrix everyKind() {
        Matrix leaf = Matrix.dense(new double[][] {{1, 2}, {3, 4}});
        Matrix column = Matrix.dense(2, 1, new double[] {1, -1});
        LowRankMatrix upper =
                Matrix.lowRank(column, Matrix.dense(2, 1, new double[] {2, 5})).scaledBy(3);
        Matrix blocks = Matrix.hodlr(leaf, upper, Matrix.symmetricLowRank(column, new double[] {-2}), leaf);
        Matrix shift = Matrix.banded(4, new int[] {1}, new double[] {1, 2, 3});
        return Matrix.permuted(blocks.plus(shift.times(blocks)), new int[] {2, 0, 3, 1});
    }

    /** Writes a solution file with this X, in parts of the given length. */
    public static Path write(Path file, Matrix x, int partLength) {
        OutputFile.reserve(file).writeMat(new SolutionWriter(partLength).add("X", x)::writeTo);
        return file;
    }

    /** A seeded random tree of this order. */
    public static Matrix random(Random random, int order, int depth) {
        return switch (random.nextInt(depth == 0 ? 4 : 9)) {
            case 0 -> dense(random, order, order);
            case 1 ->
                Matrix.banded(order, new int[] {0, -1}, entries(random, order), entries(random, 1))
                        .scaledBy(random.nextInt(3));
            case 2 -> lowRank(random, order, order);
            case 3 -> Matrix.symmetricLowRank(dense(random, order, 2), entries(random, 2));
            case 4 ->
                random(random, order, depth - 1)
                        .plus(random(random, order, depth - 1))
                        .plus(Matrix.identity(order));
            case 5 ->
                random(random, order, depth - 1)
                        .times(random(random, order, depth - 1))
                        .transpose();
            case 6 -> Matrix.permuted(random(random, order, depth - 1), shuffled(random, order));
            default -> blocks(random, order, depth);
        };
    }

    private static Matrix blocks(Random random, int order, int depth) {
        int top = random.nextInt(order + 1);
        int bottom = order - top;
        return Matrix.hodlr(
                random(random, top, depth - 1),
                lowRank(random, top, bottom),
                lowRank(random, bottom, top),
                random(random, bottom, depth - 1));
    }

    private static LowRankMatrix lowRank(Random random, int rows, int columns) {
        int rank = random.nextInt(3);
        return Matrix.lowRank(dense(random, rows, rank), dense(random, columns, rank))
                .scaledBy(1 + random.nextInt(2));
    }

    private static Matrix dense(Random random, int rows, int columns) {
        return Matrix.dense(rows, columns, entries(random, rows * columns));
    }

    /** Small whole numbers, so that products are exact. */
    private static double[] entries(Random random, int count) {
        return random.ints(count, -3, 4).asDoubleStream().toArray();
    }

    private static int[] shuffled(Random random, int order) {
        List<Integer> indices =
                new ArrayList<>(IntStream.range(0, order).boxed().toList());
        Collections.shuffle(indices, random);
        return indices.stream().mapToInt(Integer::intValue).toArray();
    }
}
