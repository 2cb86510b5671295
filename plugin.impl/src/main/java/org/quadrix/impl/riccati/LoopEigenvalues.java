package org.quadrix.impl.riccati;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Balancing;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.Extended;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.PowersOfTwo;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.markov.Components;
import org.quadrix.impl.sparse.Sparse;

/**
 * All eigenvalues of a pencil (A − BK, E), each with its error.
 *
 * <p>The QR method errs by a share of the fastest pole, which can be all of a slow one. So with its eigenvectors V and
 * eigenvalues Λ, the residual (A − BK)V − EVΛ is taken in extended precision. Divided by EV and added to Λ, it gives a
 * matrix that has the exact poles and is nearly diagonal. Its blocks are solved one by one, each on its own scale.
 */
final class LoopEigenvalues {
    /** A relative correction whose own error, about its square, is below the rounding of a pole. */
    private static final double SETTLED = 1e-9;

    /** A relative change of each entry that draws all rounding errors anew, and scatters a multiple pole clearly farther. */
    private static final double SHAKE = 1e-13;

    /** Two results can agree by chance, so an error is taken to be this multiple of their distance. */
    private static final double SAFETY = 10;

    /** They hardly ever agree by chance to this share of the distance to the next pole. */
    private static final double CHANCE = 1e-2;

    private final Extended transposed;
    private final @Nullable Dense e;

    /**
     * An eigenvalue, and a radius within which the true one lies.
     *
     * @param computed where it came out. In a cluster, whose mean is the value, that tells only how far out the cluster reaches
     */
    record Estimate(Complex value, double error, Complex computed) {
        Estimate(Complex value, double error) {
            this(value, error, value);
        }
    }

    private interface Relation {
        boolean holds(int first, int second);
    }

    private record Pass(List<Complex> values, boolean settled) {}

    private LoopEigenvalues(Dense a, Dense b, Dense gain, @Nullable Dense mass) {
        Balancing units = Balancing.of(a.copy().addProduct(-1, b, gain), mass);
        // Each input is scaled too, since an extended product is accurate relative to the largest entries.
        Dense inputs = b.copy().scaleRows(units.equations()).transpose();
        Dense feedback = gain.copy().scaleColumns(units.states());
        for (int input = 0; input < inputs.rows(); input++) {
            double size = PowersOfTwo.nearest(inputs.rowRange(input, input + 1).maxAbs());
            inputs.rowRange(input, input + 1).scale(1 / size);
            feedback.rowRange(input, input + 1).scale(size);
        }
        transposed = Extended.of(units.apply(a).transpose()).plus(-1, Extended.transposeProduct(feedback, inputs));
        e = mass == null ? null : units.apply(mass);
    }

    /** The eigenvalues, where null stands for E = I. Unless one pass settles them, a second shows their errors. */
    static List<Estimate> of(Dense a, Dense b, Dense gain, @Nullable Dense e) {
        LoopEigenvalues loop = new LoopEigenvalues(a, b, gain, e);
        Dense closed = loop.transposed.rounded().transpose();
        Pass first = loop.pass(closed);
        if (first.settled) {
            return first.values.stream().map(value -> new Estimate(value, 0)).toList();
        }

        Dense noise = Dense.random(a.rows(), a.rows(), 0).scale(SHAKE);
        Pass second = loop.pass(
                Dense.of(a.rows(), a.rows(), (row, column) -> closed.get(row, column) * (1 + noise.get(row, column))));
        return compared(first.values, second.values);
    }

    private Pass pass(Dense closed) {
        Eigen rough = Eigen.of(e == null ? closed : Lu.of(e).solve(closed));
        List<Complex> values = rough.values();
        Dense vectors = rough.vectors();
        Dense diagonal = blockDiagonal(values);
        Extended images = e == null ? Extended.of(vectors) : Extended.transposeProduct(e.transpose(), vectors);
        Lu basis = Lu.overwriting(images.rounded());
        if (!(images.high().norm1() * basis.inverse().normFrobenius() * Math.ulp(1.0) < 1)) {
            return new Pass(values, false);
        }
        Dense correction = basis.solve(transposed
                .transposeTimes(vectors)
                .plus(-1, images.transpose().transposeTimes(diagonal))
                .rounded());
        Dense similar = diagonal.add(1, correction);
        double[] sizes = new double[values.size()];
        Arrays.setAll(sizes, at -> values.get(at).norm());
        List<Complex> refined = new ArrayList<>();
        boolean settled = true;
        for (int[] group : groups(sizes.length, (i, j) -> {
            Complex first = values.get(i);
            Complex second = values.get(j);
            double distance = Math.max(
                    Math.abs(first.getReal() - second.getReal()),
                    Math.abs(first.getImaginary() - second.getImaginary()));
            return Math.abs(similar.get(i, j) * similar.get(j, i))
                            > Rounding.FEW * distance * Math.min(sizes[i], sizes[j])
                    || (j == i + 1 && first.getImaginary() > 0);
        })) {
            refined.addAll(valuesOf(part(similar, group)));
            double change = part(correction, group).maxAbs();
            for (int at : group) {
                settled &= change <= SETTLED * sizes[at];
            }
        }
        return new Pass(refined, settled);
    }

    private static Dense part(Dense matrix, int[] group) {
        return matrix.selectColumns(group).selectRows(group);
    }

    /** Most blocks are one real pole or one complex pair, in whose closed form nothing cancels. */
    private static List<Complex> valuesOf(Dense block) {
        if (block.rows() == 1) {
            return List.of(new Complex(block.get(0, 0), 0));
        }
        double skew = (block.get(0, 0) - block.get(1, 1)) / 2;
        double square = -block.get(0, 1) * block.get(1, 0);
        if (block.rows() > 2 || !(square > Math.max(2 * skew * skew, Double.MIN_NORMAL) && Double.isFinite(square))) {
            return Eigen.valuesOf(block);
        }
        Complex upper = new Complex(block.get(1, 1) + skew, Math.sqrt(square - skew * skew));
        return List.of(upper, upper.conjugate());
    }

    /** The real Λ, with a 2×2 block for each complex pair. */
    private static Dense blockDiagonal(List<Complex> values) {
        Dense diagonal = Dense.zeros(values.size(), values.size());
        for (int at = 0; at < values.size(); at++) {
            diagonal.set(at, at, values.get(at).getReal());
            double imaginary = values.get(at).getImaginary();
            if (imaginary != 0) {
                diagonal.set(at, imaginary > 0 ? at + 1 : at - 1, imaginary);
            }
        }
        return diagonal;
    }

    /**
     * Poles whose errors overlap cannot be told apart, unless one is known to a tiny share of their distance. Of such a
     * cluster only the mean and the extent are known.
     */
    private static List<Estimate> compared(List<Complex> first, List<Complex> second) {
        double[] moves = first.stream()
                .mapToDouble(value -> second.stream()
                        .mapToDouble(other -> other.subtract(value).norm())
                        .min()
                        .orElseThrow())
                .toArray();
        List<Estimate> estimates = new ArrayList<>();
        for (int[] cluster : groups(
                moves.length,
                (i, j) -> first.get(i).subtract(first.get(j)).norm()
                        <= SAFETY * Math.min(moves[i] + moves[j], Math.min(moves[i], moves[j]) / CHANCE))) {
            Complex mean = Arrays.stream(cluster)
                    .mapToObj(first::get)
                    .reduce(Complex.ZERO, Complex::add)
                    .divide(cluster.length);
            double extent = Arrays.stream(cluster)
                    .mapToDouble(
                            at -> first.get(at).subtract(mean).norm() + (cluster.length == 1 ? SAFETY : 1) * moves[at])
                    .max()
                    .orElseThrow();
            Arrays.stream(cluster).forEach(at -> estimates.add(new Estimate(mean, extent, first.get(at))));
        }
        return estimates;
    }

    /** The sets of indices that a relation, which is asked of each i &lt; j, ties together. */
    private static List<int[]> groups(int count, Relation tied) {
        Dense ties = Dense.zeros(count, count);
        for (int j = 1; j < count; j++) {
            for (int i = 0; i < j; i++) {
                if (tied.holds(i, j)) {
                    ties.set(i, j, 1);
                    ties.set(j, i, 1);
                }
            }
        }
        return Components.of(Sparse.of(ties));
    }
}
