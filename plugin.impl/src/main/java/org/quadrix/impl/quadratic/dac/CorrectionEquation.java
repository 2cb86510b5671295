package org.quadrix.impl.quadratic.dac;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.PivotedQr;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.structure.polynomial.Factors;
import org.quadrix.impl.structure.polynomial.Polynomial;

/**
 * The equation A·δX² + M·δX + A·δX·X₀ + E·Wᵀ = 0 for the correction of a block diagonal X₀, where A and M = AX₀ + B are
 * the changed ones, E is an orthonormal basis of the columns of the change, and E·Wᵀ = δA·X₀² + δB·X₀ + δC.
 *
 * @param blocks the solved diagonal blocks
 * @param e E, block by block
 * @param w W
 * @param changeOfA the matrix whose transpose, after E, gives δA
 * @param changeOfM likewise for δA·X₀ + δB
 */
record CorrectionEquation(List<Factors> blocks, BlockColumns e, Dense w, Dense changeOfA, Dense changeOfM) {

    static CorrectionEquation of(List<Factors> blocks, Change change) {
        Dense columns = Dense.beside(change.a().u(), change.b().u(), change.c().u());
        BlockColumns e = range(blocks, columns);
        Dense changeOfA = rowsOf(change.a(), e);
        Dense changeOfM = transposeTimes(blocks, changeOfA).add(1, rowsOf(change.b(), e));
        Dense w = transposeTimes(blocks, changeOfM).add(1, rowsOf(change.c(), e));
        return new CorrectionEquation(blocks, e, w, changeOfA, changeOfM);
    }

    /** An orthonormal basis of W, block by block. */
    BlockColumns rowStarts() {
        return range(blocks, w);
    }

    private static Dense rowsOf(LowRank change, BlockColumns e) {
        return change.v().timesTranspose(e.transposeTimes(change.u()));
    }

    /** The product with the block diagonal matrix that has this coefficient of each block. */
    Dense diagonalTimes(Function<Polynomial, Operator> coefficient, Dense columns) {
        return Dense.stacked(map(
                blocks,
                columns,
                (block, part) -> coefficient.apply(block.polynomial()).times(part)));
    }

    /** The rows of some columns that belong to each block. */
    List<Dense> split(Dense columns) {
        return map(blocks, columns, (block, part) -> part);
    }

    private static List<Dense> map(List<Factors> blocks, Dense columns, BiFunction<Factors, Dense, Dense> function) {
        List<Dense> results = new ArrayList<>();
        int row = 0;
        for (Factors block : blocks) {
            int end = row + block.x().rows();
            results.add(function.apply(block, columns.rowRange(row, end)));
            row = end;
        }
        return results;
    }

    private static Dense transposeTimes(List<Factors> blocks, Dense right) {
        return Dense.stacked(map(blocks, right, (block, part) -> block.x().transposeTimes(part)));
    }

    private static BlockColumns range(List<Factors> blocks, Dense columns) {
        double[] factors = new double[columns.columns()];
        for (int column = 0; column < factors.length; column++) {
            double length = columns.columnRange(column, column + 1).normFrobenius();
            factors[column] = length > Double.MIN_NORMAL ? 1 / length : 0;
        }
        Dense normalized = columns.copy().scaleColumns(factors);
        return new BlockColumns(map(
                blocks,
                normalized,
                (block, part) -> PivotedQr.of(part, Rounding.DOZENS).q()));
    }
}
