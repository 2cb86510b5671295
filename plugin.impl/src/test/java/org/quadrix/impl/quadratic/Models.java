package org.quadrix.impl.quadratic;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.sparse.SparseBuilder;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.quadratic.QueueModel;

/** Seeded quadratic equations and queues, many with a known answer. */
public final class Models {
    private Models() {}

    /** An equation with its minimal solution. */
    public record Planted(QuadraticEquation equation, Matrix x) {}

    public interface Entries {
        double at(int row, int column);
    }

    public static Sparse band(int order, int width, Entries entries) {
        SparseBuilder builder = new SparseBuilder(order, order, order * (2 * width + 1));
        for (int column = 0; column < order; column++) {
            for (int row = Math.max(0, column - width); row <= Math.min(order - 1, column + width); row++) {
                builder.add(row, entries.at(row, column));
            }
            builder.endColumn();
        }
        return builder.build();
    }

    public static Sparse diagonal(int order, IntToDoubleFunction entries) {
        return band(order, 0, (row, column) -> entries.applyAsDouble(row));
    }

    public static QuadraticEquation equation(Sparse a, Sparse b, Sparse c) {
        return QuadraticEquation.of(Matrices.toMatrix(a), Matrices.toMatrix(b), Matrices.toMatrix(c));
    }

    /** The equation of (zA + M)(zI − X). */
    public static Planted planted(Sparse a, Sparse m, Sparse x) {
        return new Planted(equation(a, m.plus(-1, a.times(x)), m.times(x).scaled(-1)), Matrices.toMatrix(x));
    }

    /** Band factors with ‖X‖ and ‖M⁻¹A‖ below 1, in which every so-manyth row of A and column of X is zero. */
    public static Planted planted(int order, int width, int zeroEvery, long seed) {
        Random random = new Random(seed);
        double size = 0.95 / (2 * width + 1);
        Sparse x = band(order, width, (row, column) -> column % zeroEvery == 1 ? 0 : size * random.nextDouble(-1, 1));
        Sparse a = band(order, width, (row, column) -> row % zeroEvery == 2 ? 0 : size * random.nextDouble(-1, 1));
        return planted(a, band(order, width, (row, column) -> row == column ? 2 : size * random.nextDouble(-1, 1)), x);
    }

    public static QuadraticEquation spring(int order, double damping) {
        return equation(
                Sparse.identity(order),
                band(order, 1, (row, column) -> damping * (row != column ? -1 : row % (order - 1) == 0 ? 2 : 3)),
                band(order, 1, (row, column) -> row == column ? 15 : -5));
    }

    /** Eigenvalue k, from 1, of the minimal solution of {@link #uniformSpring}. */
    static double uniformSpringRoot(int order, int mode) {
        double stiffness = 3 - 2 * Math.cos(Math.PI * mode / (order + 1));
        return -5 * stiffness / (5 * stiffness + Math.sqrt(25 * stiffness * stiffness - 5 * stiffness));
    }

    public static QuadraticEquation uniformSpring(int order) {
        Sparse stiffness = band(order, 1, (row, column) -> row == column ? 3 : -1);
        return equation(Sparse.identity(order), stiffness.scaled(10), stiffness.scaled(5));
    }

    /** A queue in continuous time with these rates, whose level 0 just has no Down. */
    static QueueModel queue(Sparse up, Sparse moves, Sparse down) {
        Sparse local0 = moves.plus(-1, rowSums(up.plus(moves)));
        return QueueModel.of(
                        Matrices.toMatrix(up),
                        Matrices.toMatrix(local0.plus(-1, rowSums(down))),
                        Matrices.toMatrix(down))
                .boundary(Matrices.toMatrix(local0));
    }

    static Sparse rowSums(Sparse matrix) {
        double[] ones = new double[matrix.rows()];
        Arrays.fill(ones, 1);
        return Sparse.diagonal(Matrices.toMatrix(matrix).times(ones));
    }

    /** Uniformly random band rates, those of Up times a factor. */
    public static QueueModel randomQueue(int order, int width, double upFactor, long seed) {
        Random random = new Random(seed);
        Entries uniform = (row, column) -> random.nextDouble() / (3 * width + 1.5);
        return queue(
                band(order, width, uniform).scaled(upFactor), band(order, width, uniform), band(order, width, uniform));
    }

    /** An M/M/1 queue beside phases that move at random and change nothing, so that its measures are the textbook's. */
    public static QueueModel singleServer(int order, double arrival, double service) {
        Random random = new Random(order);
        return queue(
                Sparse.identity(order).scaled(arrival),
                band(order, 1, (row, column) -> (row > column ? 1.5 : 0.5) + random.nextDouble()),
                Sparse.identity(order).scaled(service));
    }

    public static QueueModel tandem(int order, double arrival, double firstService, double secondService) {
        return queue(
                band(order, 1, (row, column) -> row > column ? firstService : 0),
                band(order, 1, (row, column) -> row < column ? arrival : 0),
                Sparse.identity(order).scaled(secondService));
    }

    static Matrix reordered(Matrix matrix, Ordering ordering) {
        return Matrices.toMatrix(ordering.apply(Matrices.toSparse(matrix)));
    }

    static QuadraticEquation reordered(QuadraticEquation equation, Ordering ordering) {
        return QuadraticEquation.of(
                reordered(equation.a(), ordering),
                reordered(equation.b(), ordering),
                reordered(equation.c(), ordering));
    }

    /** The equation whose solution is this multiple of the given one's. */
    public static QuadraticEquation withRootsTimes(QuadraticEquation equation, double factor) {
        return QuadraticEquation.of(
                equation.a().scaledBy(1 / factor), equation.b(), equation.c().scaledBy(factor));
    }
}
