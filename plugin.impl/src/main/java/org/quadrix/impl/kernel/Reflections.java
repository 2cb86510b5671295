package org.quadrix.impl.kernel;

import org.quadrix.kernel.Block;

/** Householder QR in the compact form Q = I − V·T·Vᵀ, a block of columns at a time. */
final class Reflections {
    /** Panels up to this width are factored a column at a time. */
    private static final int NARROW = 8;

    private Reflections() {}

    static void qr(Block a, Block t) {
        for (int first = 0; first < t.columns(); first += t.rows()) {
            int width = Math.min(t.rows(), t.columns() - first);
            int height = a.rows() - first;
            Block panel = a.part(first, first, height, width);
            Block triangle = t.part(0, first, width, width);
            Vectors.scale(triangle, 0);
            Block vectors = Block.zeros(height, width);
            factor(panel, vectors, triangle);
            reflect(vectors, triangle, true, a.part(first, first + width, height, a.columns() - first - width));
        }
    }

    static void applyQ(Block v, Block t, boolean transpose, Block c) {
        int blocks = (t.columns() - 1) / t.rows() + 1;
        for (int step = 0; step < blocks; step++) {
            int first = t.rows() * (transpose ? step : blocks - 1 - step);
            int width = Math.min(t.rows(), t.columns() - first);
            Block vectors = Block.zeros(v.rows() - first, width);
            unpack(v.part(first, first, vectors.rows(), width), vectors);
            reflect(vectors, t.part(0, first, width, width), transpose, c.part(first, 0, vectors.rows(), c.columns()));
        }
    }

    /**
     * Turns a run of entries x into the reflection I − τvvᵀ that maps it to βe₁, and returns τ. The first entry becomes
     * β, and the others the rest of v, whose first entry is 1.
     */
    static double reflector(double[] data, int from, int to) {
        double rest = Vectors.dot(data, from + 1, data, from + 1, to - from - 1);
        double head = data[from];
        if (rest > 1e-280 && rest + head * head < 1e280) {
            double beta = -Math.copySign(Math.sqrt(rest + head * head), head);
            Vectors.divide(data, from + 1, to, head - beta);
            data[from] = beta;
            return (beta - head) / beta;
        }
        Block run = Block.of(data, from, to - from, 1, to - from);
        double largest = Vectors.largest(run.part(1, 0, to - from - 1, 1));
        if (!Double.isFinite(largest + head) || largest <= 1e-100 * Math.abs(head)) {
            return Double.isFinite(largest + head) ? 0 : Double.NaN;
        }
        double factor = Vectors.normalize(run);
        double tau = reflector(data, from, to);
        data[from] *= factor;
        return tau;
    }

    /** Factors the left half, reflects and factors the right half, and joins their triangles. */
    private static void factor(Block panel, Block vectors, Block triangle) {
        int height = panel.rows();
        int width = panel.columns();
        if (width <= NARROW) {
            factorNarrow(panel, vectors, triangle);
            return;
        }
        int left = width / 2;
        int right = width - left;
        Block leftVectors = vectors.part(0, 0, height, left);
        Block leftTriangle = triangle.part(0, 0, left, left);
        Block rightVectors = vectors.part(left, left, height - left, right);
        Block rightTriangle = triangle.part(left, left, right, right);
        factor(panel.part(0, 0, height, left), leftVectors, leftTriangle);
        reflect(leftVectors, leftTriangle, true, panel.part(0, left, height, right));
        factor(panel.part(left, left, height - left, right), rightVectors, rightTriangle);
        Block overlap = product(vectors.part(left, 0, height - left, left), true, rightVectors);
        Multiplication.multiply(
                -1,
                product(leftTriangle, false, overlap),
                false,
                rightTriangle,
                false,
                0,
                triangle.part(0, left, left, right));
    }

    private static void factorNarrow(Block panel, Block vectors, Block triangle) {
        double[][] columns = Vectors.columns(panel);
        int height = panel.rows();
        double[] t = triangle.data();
        for (int step = 0; step < columns.length; step++) {
            double[] vector = columns[step];
            double tau = reflector(vector, step, height);
            double beta = vector[step];
            vector[step] = 1;
            for (int other = 0; other < columns.length; other++) {
                double weight =
                        other == step ? 0 : -tau * Vectors.dot(vector, step, columns[other], step, height - step);
                if (other > step) {
                    Vectors.addMultiple(columns[other], step, height, vector, weight);
                }
                for (int row = 0; row <= other && other < step; row++) {
                    t[triangle.index(row, step)] += t[triangle.index(row, other)] * weight;
                }
            }
            t[triangle.index(step, step)] = tau;
            vector[step] = beta;
        }
        Vectors.setColumns(panel, columns);
        unpack(panel, vectors);
    }

    /** Copies the vectors from below the diagonal into a block of zeros, with their leading ones. */
    private static void unpack(Block panel, Block vectors) {
        for (int column = 0; column < panel.columns(); column++) {
            System.arraycopy(
                    panel.data(),
                    panel.index(column, column),
                    vectors.data(),
                    vectors.index(column, column),
                    panel.rows() - column);
            vectors.data()[vectors.index(column, column)] = 1;
        }
    }

    /** C ← (I − V·op(T)·Vᵀ)·C. */
    private static void reflect(Block vectors, Block triangle, boolean transpose, Block c) {
        if (c.columns() > 0) {
            Multiplication.multiply(
                    -1, vectors, false, product(triangle, transpose, product(vectors, true, c)), false, 1, c);
        }
    }

    private static Block product(Block left, boolean transpose, Block right) {
        Block product = Block.zeros(transpose ? left.columns() : left.rows(), right.columns());
        Multiplication.multiply(1, left, transpose, right, false, 1, product);
        return product;
    }
}
