package org.quadrix.impl.structure;

import java.util.Arrays;
import java.util.function.Supplier;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Factorization;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.work.Stall;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.InvalidInputException.Flaw;

/** Judges whether a matrix can be inverted. The units of its rows and columns don't count against it. */
public final class Invertibility {
    /** About half the reciprocal of the unit roundoff: rounding alone can make such a matrix singular. */
    public static final double SINGULAR_FROM = 2e15;

    /** Solves with such a matrix keep six digits. */
    public static final double SAFE_UP_TO = 1e10;

    /** This margin on the diagonal keeps the condition below the safe one. */
    private static final double DOMINATED_UP_TO = 1 - 1e-9;

    private static final int PROBES = 4;

    /** That many standard normal numbers are this short together with a probability of 1e-10. */
    private static final double VANISHED = 5e-3;

    private Invertibility() {}

    /** Whether a matrix is far from singular. */
    public static boolean isSafe(Coefficient matrix) {
        return relaxes(matrix) || condition(matrix, () -> Pencil.factor(matrix)) <= SAFE_UP_TO;
    }

    /** Whether a matrix is sparse, and each diagonal entry outweighs the rest of its column. */
    public static boolean isDominant(Coefficient matrix) {
        Sparse sparse = matrix.sparse();
        boolean dominant = matrix.isSparse() && matrix.lowRank().rank() == 0;
        for (int column = 0; dominant && column < sparse.columns(); column++) {
            double margin = 0;
            for (int entry = sparse.start(column); entry < sparse.start(column + 1); entry++) {
                margin += Math.abs(sparse.value(entry)) * (sparse.row(entry) == column ? DOMINATED_UP_TO : -1);
            }
            dominant = margin > 0;
        }
        return dominant;
    }

    /**
     * Whether Jacobi's iteration converges quickly, as on any mass matrix of finite elements. That shows it far from singular at a
     * small part of the cost of factoring it: a direction that it nearly annihilates would keep its share of some random vectors.
     */
    private static boolean relaxes(Coefficient matrix) {
        if (isDominant(matrix)) {
            return true;
        }
        double[] units = Arrays.stream(matrix.sparse().diagonalEntries())
                .map(entry -> 1 / Math.sqrt(entry))
                .toArray();
        if (!matrix.isSparse()
                || matrix.lowRank().rank() > 0
                || !Arrays.stream(units).allMatch(Double::isFinite)) {
            return false;
        }
        Sparse scaled = matrix.sparse().scaled(units, units);
        // A weight just below 2/‖·‖ is the largest that damps the top of the spectrum too.
        double weight = 1.8 / scaled.normBound();
        Dense probes = Dense.random(units.length, PROBES, 3);
        Stall stall = new Stall(10);
        double left;
        do {
            left = probes.add(-weight, scaled.transposeTimes(probes)).normFrobenius();
        } while (left > VANISHED && stall.continues(left));
        return left <= VANISHED;
    }

    /** Whether a matrix is not singular to working precision. */
    public static boolean isInvertible(Coefficient matrix) {
        return relaxes(matrix) || condition(matrix, () -> Pencil.factor(matrix)) < SINGULAR_FROM;
    }

    /** Refuses the singular E or R. */
    public static void require(String name, Coefficient matrix) {
        if (!relaxes(matrix)) {
            require(name, condition(matrix, () -> Pencil.factor(matrix)));
        }
    }

    /** Refuses the singular E or R. */
    public static void require(String name, Dense matrix) {
        if (!matrix.equals(Dense.identity(matrix.rows()))) {
            require(name, condition(matrix, () -> Lu.of(matrix)));
        }
    }

    private static void require(String name, double condition) {
        if (!(condition < SINGULAR_FROM)) {
            throw new InvalidInputException(
                    new Flaw(name, Flaw.Kind.SINGULAR, ""),
                    name + " is singular to working precision, but must be invertible. "
                            + (name.equals("E")
                                    ? "Eliminate the algebraic equations of the model first. Only a regulator or a filter takes them, and for a large plant only as rows of zeros in E."
                                    : "Give every input, and every combination of them, a nonzero weight."));
        }
    }

    /** About 1 over the length of each row, or 0 for a row of zeros. */
    public static double[] rowScales(Operator matrix) {
        Dense image = matrix.times(Dense.random(matrix.columns(), PROBES, 1));
        double[] scales = new double[matrix.rows()];
        for (int column = 0; column < PROBES; column++) {
            for (int row = 0; row < scales.length; row++) {
                scales[row] += Math.abs(image.get(row, column));
            }
        }
        Arrays.setAll(scales, row -> scales[row] > Double.MIN_NORMAL ? PROBES / scales[row] : 0);
        return scales;
    }

    /** The norm of the inverse after rows and then columns are scaled to length 1, by a few steps of inverse iteration. */
    public static double condition(Operator matrix, Supplier<Factorization> factorization) {
        int order = matrix.rows();
        double[] rows = rowScales(matrix);
        double[] columns = rowScales(Operator.of(
                order,
                order,
                block -> matrix.transposeTimes(block.copy().scaleRows(rows)),
                block -> matrix.times(block).scaleRows(rows)));
        Arrays.setAll(rows, row -> 1 / rows[row]);
        Arrays.setAll(columns, column -> 1 / columns[column]);
        try {
            Factorization factors = factorization.get();
            Dense probe = Dense.random(order, 1, 2);
            probe = factors.solve(probe.scaleRows(rows)).scaleRows(columns);
            probe.scale(1 / probe.normFrobenius());
            return factors.solveTransposed(probe.scaleRows(columns))
                    .scaleRows(rows)
                    .normFrobenius();
        } catch (SingularException singular) {
            return Double.POSITIVE_INFINITY;
        }
    }
}
