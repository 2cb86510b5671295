package org.quadrix.impl.kernel;

import org.quadrix.kernel.Block;

/** Householder reflections. */
final class Reflections {
    private Reflections() {}

    static void qr(Block a, double[] taus) {
        double[][] columns = Vectors.columns(a);
        int height = a.rows();
        for (int step = 0; step < columns.length; step++) {
            double[] vector = columns[step];
            taus[step] = reflector(vector, step, height);
            double beta = vector[step];
            vector[step] = 1;
            for (int other = step + 1; other < columns.length; other++) {
                double weight = -taus[step] * Vectors.dot(vector, step, columns[other], step, height - step);
                Vectors.addMultiple(columns[other], step, height, vector, weight);
            }
            vector[step] = beta;
        }
        Vectors.setColumns(a, columns);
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
}
