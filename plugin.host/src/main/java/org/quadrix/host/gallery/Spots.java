package org.quadrix.host.gallery;

import java.util.Arrays;
import java.util.Random;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/** The places of a model's states in the unit square or cube, and the spots that heat or measure them. */
final class Spots {
    /** A spot covers about 3% of the square. */
    private static final double RADIUS = 0.1;

    /** Outputs are few: the matrix C is written dense. */
    private static final int MOST_OUTPUTS = 100;

    private final double[][] coordinates;
    private final Random random;

    /** Takes one array for each axis, with an entry for each state. */
    Spots(double[][] coordinates, Random random) {
        this.coordinates = coordinates;
        this.random = random;
    }

    /** A column for each spot, which is 1 on its states. */
    Matrix indicators(int count) {
        int states = coordinates[0].length;
        double[][] rows = new double[count][];
        Arrays.setAll(rows, spot -> nextSpot(states));
        return Matrix.dense(rows).transpose();
    }

    /** A row for each spot, which averages its states. */
    Matrix averages(int count) {
        requireOutputs(count);
        double[][] rows = new double[count][];
        for (int spot = 0; spot < count; spot++) {
            double[] inside = nextSpot(coordinates[0].length);
            double size = Arrays.stream(inside).sum();
            rows[spot] = Arrays.stream(inside).map(value -> value / size).toArray();
        }
        return Matrix.dense(rows);
    }

    static void requireOutputs(int count) {
        if (count < 1 || count > MOST_OUTPUTS) {
            throw new InvalidInputException(
                    "A model has 1 to " + MOST_OUTPUTS + " outputs, but " + count + " were asked for.");
        }
    }

    /** The states near a random centre. A coarse grid has the nearest one. */
    private double[] nextSpot(int states) {
        double[] squares = new double[states];
        for (double[] axis : coordinates) {
            double centre = random.nextDouble(2 * RADIUS, 1 - 2 * RADIUS);
            Arrays.setAll(squares, state -> squares[state] + (axis[state] - centre) * (axis[state] - centre));
        }
        double reach = Math.max(RADIUS * RADIUS, Arrays.stream(squares).min().orElseThrow());
        return Arrays.stream(squares).map(square -> square <= reach ? 1 : 0).toArray();
    }
}
