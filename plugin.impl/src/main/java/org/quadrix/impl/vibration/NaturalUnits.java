package org.quadrix.impl.vibration;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.polynomial.Factors;
import org.quadrix.impl.structure.polynomial.Polynomial;

/**
 * The units of the unknowns in which X is nearest to symmetric. In others, its Ritz values stray far from its eigenvalues.
 * They are the given ones, or those that make a structure's matrices symmetric with ones on the diagonal of A or of B.
 *
 * @param factors those of the equation in these units
 * @param units what turns a vector in these units into one in the given units
 */
record NaturalUnits(Factors factors, double[] units) {
    /** Mirror entries that were equal differ by less than this share, even after a trip through single precision. */
    private static final double ASYMMETRY = 1e-5;

    /** Units that span this much more than that diagonal undo a drift along the model, and would magnify the error of X. */
    private static final double DRIFT = 16;

    static NaturalUnits of(Factors given) {
        Polynomial polynomial = given.polynomial();
        List<Sparse> matrices = List.of(
                polynomial.a().sparse(), polynomial.b().sparse(), polynomial.c().sparse());
        NaturalUnits best = new NaturalUnits(
                given, Dense.zeros(polynomial.order(), 1).fill(1).data());
        Optional<double[]> rows = polynomial.isPlainSparse() ? symmetrizingRows(matrices) : Optional.empty();
        for (Sparse matrix : rows.isEmpty() ? List.<Sparse>of() : matrices.subList(0, 2)) {
            double[] diagonal = new double[polynomial.order()];
            double[] units = new double[diagonal.length];
            Arrays.setAll(diagonal, at -> Math.abs(matrix.get(at, at)));
            Arrays.setAll(units, at -> 1 / Math.sqrt(rows.get()[at] * diagonal[at]));
            if (spread(units) < DRIFT * spread(diagonal)) {
                NaturalUnits other = in(given, rows.get(), units);
                best = other.asymmetry() < best.asymmetry() / 2 ? other : best;
            }
        }
        return best;
    }

    private static NaturalUnits in(Factors given, double[] rows, double[] units) {
        double[] equations = new double[units.length];
        Arrays.setAll(equations, at -> rows[at] * units[at]);
        double[] inverses = Arrays.stream(units).map(unit -> 1 / unit).toArray();
        Operator x = given.x();
        Operator similar = Operator.of(
                x.rows(),
                x.rows(),
                block -> x.times(block.copy().scaleRows(units)).scaleRows(inverses),
                block -> x.transposeTimes(block.copy().scaleRows(inverses)).scaleRows(units));
        Polynomial scaled = given.polynomial().map(coefficient -> coefficient.scaled(equations, units));
        return new NaturalUnits(new Factors(scaled, similar), units);
    }

    private double asymmetry() {
        return factors.x()
                .less(factors.x().transposed())
                .times(Dense.random(units.length, 1, 0))
                .normFrobenius();
    }

    /** The factors of the rows that make all the matrices symmetric, by a walk along their couplings. */
    private static Optional<double[]> symmetrizingRows(List<Sparse> matrices) {
        double[] factors = new double[matrices.get(0).rows()];
        Deque<Integer> reached = new ArrayDeque<>();
        for (int first = 0; first < factors.length; first++) {
            if (factors[first] == 0) {
                factors[first] = 1;
                reached.add(first);
            }
            while (!reached.isEmpty()) {
                int column = reached.remove();
                for (Sparse matrix : matrices) {
                    for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
                        int row = matrix.row(entry);
                        double needed = factors[column] * Math.abs(matrix.get(column, row) / matrix.value(entry));
                        if (factors[row] == 0) {
                            factors[row] = needed;
                            reached.add(row);
                        }
                        if (!(Math.abs(factors[row] - needed) < ASYMMETRY * needed)) {
                            return Optional.empty();
                        }
                    }
                }
            }
        }
        return Optional.of(factors);
    }

    private static double spread(double[] values) {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        return range.getMax() / range.getMin();
    }
}
