package org.quadrix.host.gallery;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.quadrix.matrix.Matrix;

/**
 * Convection and diffusion in the unit square, in linear finite elements. The nodes are those of a grid, displaced at
 * random and numbered at random, and each cell is cut along a random diagonal.
 */
public final class Triangulation {
    private static final int INPUTS = 3;

    /** The flow, which gives a Péclet number of 11 across the square. */
    private static final double[] VELOCITY = {0.1, 0.05};

    /** The heat of a spot for each unit of area and input, which lets feedback move the slowest modes. */
    private static final double SOURCE = 10;

    /** A node moves by at most this part of a cell along each axis. Below 1/4, no triangle turns over. */
    private static final double DISPLACEMENT = 0.22;

    private final Entries dynamics = new Entries();
    private final Entries mass = new Entries();
    private final double growth;

    /** A corner of triangles, whose state is −1 on the cold boundary. */
    private record Node(double x, double y, int state) {}

    private Triangulation(double growth) {
        this.growth = growth;
    }

    /** The plant with three heated spots. With outputs it has C, of averages over other spots, and otherwise Q = E. */
    public static Map<String, Matrix> mesh(int states, double growth, OptionalInt outputs, long seed) {
        Sizes.requireAtLeast(1, states, "mesh");
        Random random = new Random(seed);
        double[][] coordinates = new double[2][states];
        Node[][] nodes = nodes(coordinates, random);
        Triangulation elements = new Triangulation(growth);
        for (int row = 1; row < nodes.length; row++) {
            for (int column = 1; column < nodes.length; column++) {
                Node[] cell = {
                    nodes[row - 1][column - 1], nodes[row - 1][column], nodes[row][column], nodes[row][column - 1]
                };
                int first = random.nextInt(2);
                elements.add(cell[first], cell[first + 1], cell[first + 2]);
                elements.add(cell[first + 2], cell[(first + 3) % 4], cell[first]);
            }
        }
        Spots spots = new Spots(coordinates, new Random(seed));
        Matrix a = elements.dynamics.toMatrix(states, states);
        Matrix e = elements.mass.toMatrix(states, states);
        Matrix b = e.times(spots.indicators(INPUTS).scaledBy(SOURCE));
        return outputs.isPresent()
                ? Map.of("A", a, "B", b, "E", e, "C", spots.averages(outputs.getAsInt()))
                : Map.of("A", a, "B", b, "E", e, "Q", e);
    }

    /** The nodes by row and column, the boundary included. Fills in the coordinates of the states. */
    private static Node[][] nodes(double[][] coordinates, Random random) {
        int states = coordinates[0].length;
        int side = Grids.side(2, states);
        List<Integer> numbers =
                new ArrayList<>(IntStream.range(0, states).boxed().toList());
        Collections.shuffle(numbers, random);
        double step = 1.0 / (side + 1);
        Node[][] nodes = new Node[side + 2][side + 2];
        for (int row = 0; row < side + 2; row++) {
            for (int column = 0; column < side + 2; column++) {
                int index = (row - 1) * side + column - 1;
                if (row < 1 || column < 1 || column > side || index >= states) {
                    nodes[row][column] = new Node(column * step, row * step, -1);
                    continue;
                }
                int state = numbers.get(index);
                coordinates[0][state] = (column + random.nextDouble(-DISPLACEMENT, DISPLACEMENT)) * step;
                coordinates[1][state] = (row + random.nextDouble(-DISPLACEMENT, DISPLACEMENT)) * step;
                nodes[row][column] = new Node(coordinates[0][state], coordinates[1][state], state);
            }
        }
        return nodes;
    }

    /** Adds the integrals over one triangle, whose corners run anticlockwise. */
    private void add(Node... corners) {
        // The gradient of each corner's hat function, times twice the area.
        double[] alongX = new double[3];
        double[] alongY = new double[3];
        for (int corner = 0; corner < 3; corner++) {
            alongX[corner] = corners[(corner + 1) % 3].y() - corners[(corner + 2) % 3].y();
            alongY[corner] = corners[(corner + 2) % 3].x() - corners[(corner + 1) % 3].x();
        }
        double area = (alongX[0] * alongY[1] - alongX[1] * alongY[0]) / 2;
        for (int test = 0; test < 3; test++) {
            for (int trial = 0; trial < 3; trial++) {
                int row = corners[test].state();
                int column = corners[trial].state();
                if (row >= 0 && column >= 0) {
                    double overlap = area / (test == trial ? 6 : 12);
                    double stiffness = (alongX[test] * alongX[trial] + alongY[test] * alongY[trial]) / (4 * area);
                    double convection = (VELOCITY[0] * alongX[trial] + VELOCITY[1] * alongY[trial]) / 6;
                    mass.add(row, column, overlap);
                    dynamics.add(row, column, growth * overlap - Plants.DIFFUSIVITY * stiffness - convection);
                }
            }
        }
    }
}
