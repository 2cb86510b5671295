package org.quadrix.control;

import java.util.Optional;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.SparseMatrix;
import org.quadrix.solve.InvalidInputException;

/**
 * The damping, the weight and the noise input of a {@linkplain StateSpace#secondOrder second-order plant}
 * M·q'' + D·q' + K·q = B·u, of which a finite element program exports only M and K. Each is as sparse as its parts.
 */
public final class Structures {
    /** An export may have as few as seven digits, and round the two triangles of a matrix differently. */
    private static final double ROUNDING = 1e-6;

    private static final String ONE_TRIANGLE = " If only one triangle was exported, add the other.";

    private Structures() {}

    /** Rayleigh's damping D = αM + βK that has this ratio, such as 0.02, at both frequencies. They are in Hz. */
    public static Matrix rayleighDamping(Matrix m, Matrix k, double ratio, double first, double second) {
        requireOneSize(m, k);
        if (!(ratio >= 0 && ratio < 1)) {
            throw new InvalidInputException("Rayleigh's damping ratio must be at least 0 and below 1, but is " + ratio
                    + ". For 2%, give 0.02.");
        }
        if (!(first > 0 && second > 0 && Double.isFinite(first + second))) {
            throw new InvalidInputException(
                    "Rayleigh's frequencies must be positive and finite, but are " + first + " and " + second + " Hz.");
        }
        if (assembled(k) instanceof SparseMatrix springs
                && find(springs, (row, column, value) -> row < column && value != 0)
                                .isPresent()
                        != find(springs, (row, column, value) -> row > column && value != 0)
                                .isPresent()) {
            throw new InvalidInputException("K is triangular, which no elastic structure's is." + ONE_TRIANGLE);
        }
        // The ratio at ω is α/(2ω) + βω/2.
        double alpha = 4 * Math.PI * ratio * first * second / (first + second);
        double beta = ratio / (Math.PI * (first + second));
        return assembled(m.scaledBy(alpha).plus(k.scaledBy(beta)));
    }

    /** The weight Q = diag(K, M), for which xᵀQx is twice the strain energy and the kinetic energy together. */
    public static Matrix energy(Matrix m, Matrix k) {
        requireOneSize(m, k);
        requireMass(m);
        asymmetry("K", k).ifPresent(entries -> {
            throw new InvalidInputException("The energy needs a symmetric K, but " + entries + "." + ONE_TRIANGLE);
        });
        int half = k.rows();
        return new Blocks(2 * half, 2 * half)
                .put(symmetricPart(k), 0, 0)
                .put(symmetricPart(m), half, half)
                .build();
    }

    /** The matrix [0; F], through which the forces F·w act on the state [q; q']. */
    public static Matrix forces(Matrix f) {
        return new Blocks(2 * f.rows(), f.columns()).put(f, f.rows(), 0).build();
    }

    /** Refuses an M whose entries show, one or two at a time, that it is not symmetric and positive semidefinite. */
    static void requireMass(Matrix m) {
        if (!(assembled(m) instanceof SparseMatrix mass)) {
            return;
        }
        String rule = "The mass matrix M must be symmetric and positive semidefinite, but ";
        double[] diagonal = new double[mass.rows()];
        for (int place = 0; place < diagonal.length; place++) {
            diagonal[place] = mass.entry(place, place);
            if (diagonal[place] < 0) {
                throw new InvalidInputException(rule + entry("M", mass, place, place) + ".");
            }
        }
        asymmetry("M", mass).ifPresent(entries -> {
            throw new InvalidInputException(rule + entries + "." + ONE_TRIANGLE);
        });
        find(mass, (row, column, value) -> Math.abs(value) > (1 + ROUNDING) * mean(diagonal[row], diagonal[column]))
                .ifPresent(at -> {
                    throw new InvalidInputException(rule + entry("M", mass, at.row, at.column) + " outweighs "
                            + entry("M", mass, at.row, at.row) + " and " + entry("M", mass, at.column, at.column)
                            + ".");
                });
    }

    private static void requireOneSize(Matrix m, Matrix k) {
        StateSpace.require("K", k, k.rows(), k.rows(), "it has to be square");
        StateSpace.require("M", m, k.rows(), k.rows(), "like K");
    }

    /** Names two entries that should be equal. Their diagonal entries give the scale, so units do not matter. */
    private static Optional<String> asymmetry(String name, Matrix matrix) {
        if (!(assembled(matrix) instanceof SparseMatrix sparse)) {
            return Optional.empty();
        }
        return find(sparse, (row, column, value) -> {
                    double gap = Math.abs(value - mirrored(sparse, row, column));
                    return gap > ROUNDING * Math.abs(value)
                            && gap > ROUNDING * mean(sparse.entry(row, row), sparse.entry(column, column));
                })
                .map(at -> entry(name, sparse, at.row, at.column) + " and " + entry(name, sparse, at.column, at.row));
    }

    private record Place(int row, int column) {}

    private interface EntryTest {
        boolean holds(int row, int column, double value);
    }

    private static Optional<Place> find(SparseMatrix matrix, EntryTest test) {
        int[] starts = matrix.columnStarts();
        int[] rows = matrix.rowIndices();
        double[] values = matrix.values();
        for (int column = 0; column < matrix.columns(); column++) {
            for (int index = starts[column]; index < starts[column + 1]; index++) {
                if (test.holds(rows[index], column, values[index])) {
                    return Optional.of(new Place(rows[index], column));
                }
            }
        }
        return Optional.empty();
    }

    private static double mirrored(Matrix matrix, int first, int second) {
        return matrix.entry(second, first);
    }

    private static double mean(double first, double second) {
        return Math.sqrt(Math.abs(first)) * Math.sqrt(Math.abs(second));
    }

    private static String entry(String name, Matrix matrix, int first, int second) {
        return name + "(" + (first + 1) + "," + (second + 1) + ") = " + matrix.entry(first, second);
    }

    private static Matrix symmetricPart(Matrix matrix) {
        return matrix.plus(matrix.transpose()).scaledBy(0.5);
    }

    /** One sparse matrix, unless it has terms of low rank. */
    private static Matrix assembled(Matrix matrix) {
        return matrix instanceof SparseMatrix
                ? matrix
                : new Blocks(matrix.rows(), matrix.columns()).put(matrix, 0, 0).build();
    }
}
