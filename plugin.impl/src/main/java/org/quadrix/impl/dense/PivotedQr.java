package org.quadrix.impl.dense;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quadrix.impl.work.Workers;

/**
 * A ≈ Q·C by Householder QR with column pivoting, which stops once no remaining column is longer than a threshold. It
 * costs about 4·rows·columns·rank operations; a tall A is first reduced by {@link Qr}.
 */
public final class PivotedQr {
    private final Dense q;
    private final Dense coefficients;
    private final int[] pivots;

    private PivotedQr(Dense q, Dense coefficients, int[] pivots) {
        this.pivots = pivots;
        this.q = q;
        this.coefficients = coefficients;
    }

    /** Factors a matrix, which is left as it was, down to an absolute threshold. */
    public static PivotedQr of(Dense matrix, double threshold) {
        if (matrix.rows() <= 2 * matrix.columns()) {
            return eliminate(matrix.copy(), threshold);
        }
        Qr reduction = Qr.of(matrix);
        PivotedQr small = eliminate(reduction.r(), threshold);
        return new PivotedQr(reduction.qTimes(small.q), small.coefficients, small.pivots);
    }

    /** The number of columns of Q. */
    public int rank() {
        return q.columns();
    }

    /** The orthonormal Q. */
    public Dense q() {
        return q;
    }

    /** C = QᵀA, with its columns in the order of A. Its pivot columns form an upper triangle. */
    public Dense coefficients() {
        return coefficients;
    }

    /** The pivot columns of A, in the order of their choice. */
    public int[] pivots() {
        return pivots.clone();
    }

    private static PivotedQr eliminate(Dense work, double threshold) {
        int rows = work.rows();
        int columns = work.columns();
        double largest = work.maxAbs();
        double scale = largest > 0 ? Math.scalb(1.0, -Math.getExponent(largest)) : 1;
        double[] data = work.scale(scale).data();
        double[] squares = new double[columns];
        Arrays.setAll(squares, column -> dot(data, column * rows, column * rows, rows));
        double[] exactSquares = squares.clone();
        int[] order = IntStream.range(0, columns).toArray();
        Dense vectors = Dense.zeros(rows, Math.min(rows, columns));
        int rank = 0;
        for (; rank < vectors.columns(); rank++) {
            Workers.checkpoint();
            int best = rank;
            for (int at = rank + 1; at < columns; at++) {
                best = squares[order[at]] > squares[order[best]] ? at : best;
            }
            int pivot = order[best];
            int head = rank + pivot * rows;
            int length = rows - rank;
            double norm = Math.sqrt(dot(data, head, head, length));
            if (norm <= threshold * scale || norm < 1e-150) {
                break;
            }
            order[best] = order[rank];
            order[rank] = pivot;
            double diagonal = -Math.copySign(norm, data[head]);
            data[head] -= diagonal;
            double weight = 1 / (diagonal * data[head]);
            for (int at = rank + 1; at < columns; at++) {
                int column = order[at];
                int start = rank + column * rows;
                addMultiple(weight * dot(data, head, start, length), data, head, start, length);
                squares[column] -= data[start] * data[start];
                if (squares[column] < 1e-8 * exactSquares[column]) {
                    squares[column] = dot(data, start + 1, start + 1, length - 1);
                    exactSquares[column] = squares[column];
                }
            }
            Dense reflector = work.block(rank, pivot, length, 1);
            vectors.block(rank, rank, length, 1).set(reflector).scale(Math.sqrt(-weight));
            reflector.fill(0).set(0, 0, diagonal);
        }
        Dense q = Reflectors.of(vectors.columnRange(0, rank)).expand(Dense.identity(rank), Dense.zeros(rows, rank));
        return new PivotedQr(q, work.rowRange(0, rank).scaled(1 / scale), Arrays.copyOf(order, rank));
    }

    private static double dot(double[] data, int first, int second, int length) {
        double even = 0;
        double odd = 0;
        int at = 0;
        for (; at < length - 1; at += 2) {
            even += data[first + at] * data[second + at];
            odd += data[first + at + 1] * data[second + at + 1];
        }
        return even + odd + (at < length ? data[first + at] * data[second + at] : 0);
    }

    private static void addMultiple(double factor, double[] data, int source, int target, int length) {
        for (int at = 0; at < length; at++) {
            data[target + at] += factor * data[source + at];
        }
    }
}
