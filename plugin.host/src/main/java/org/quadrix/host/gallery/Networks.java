package org.quadrix.host.gallery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.quadrix.matrix.Matrix;

/**
 * Flow on a graph: A is minus its weighted Laplacian, less a small loss at each node. Each input feeds one random node,
 * and Q is diagonal. Conductances, losses and weights vary about 1, 0.001 and 1.
 */
public final class Networks {
    private static final double LOSS = 1e-3;

    /** With five neighbours each, nearly all points are joined into one piece. */
    private static final int NEIGHBOURS = 5;

    private final Entries dynamics = new Entries();
    private final Random random;
    private final Variation variation;

    private Networks(long seed) {
        random = new Random(seed);
        variation = Variation.seeded(random.nextLong());
    }

    /** Random points of a square, each joined to its five nearest neighbours, with four inputs. */
    public static Map<String, Matrix> network(int states, double growth, long seed) {
        Sizes.requireAtLeast(1, states, "network");
        Networks graph = new Networks(seed);
        int[][] nearest = nearest(
                graph.random.doubles(states).toArray(),
                graph.random.doubles(states).toArray());
        for (int node = 0; node < states; node++) {
            for (int other : nearest[node]) {
                if (node < other || !contains(nearest[other], node)) {
                    graph.join(node, other);
                }
            }
        }
        return graph.plant(states, growth, 4);
    }

    /** A tree in which each node hangs from a random earlier one, with three inputs. */
    public static Map<String, Matrix> tree(int states, double growth, long seed) {
        Sizes.requireAtLeast(1, states, "tree");
        Networks graph = new Networks(seed);
        for (int node = 1; node < states; node++) {
            graph.join(node, graph.random.nextInt(node));
        }
        return graph.plant(states, growth, 3);
    }

    private void join(int node, int other) {
        double conductance = variation.of(1);
        dynamics.add(node, other, conductance).add(node, node, -conductance);
        dynamics.add(other, node, conductance).add(other, other, -conductance);
    }

    private Map<String, Matrix> plant(int states, double growth, int inputCount) {
        for (int node = 0; node < states; node++) {
            dynamics.add(node, node, growth - variation.of(LOSS));
        }
        Entries inputs = new Entries();
        for (int input = 0; input < inputCount; input++) {
            inputs.add(random.nextInt(states), input, 1);
        }
        return Map.of(
                "A", dynamics.toMatrix(states, states),
                "B", inputs.toMatrix(states, inputCount).toDense(),
                "Q", Matrix.diagonal(variation.of(1, states)));
    }

    /** The nearest neighbours of each point of the unit square, sought in ever more cells around its own. */
    private static int[][] nearest(double[] x, double[] y) {
        int side = Grids.side(2, x.length / NEIGHBOURS);
        int[] firstInCell = new int[side * side];
        int[] nextInCell = new int[x.length];
        Arrays.fill(firstInCell, -1);
        for (int point = 0; point < x.length; point++) {
            int cell = side * (int) (y[point] * side) + (int) (x[point] * side);
            nextInCell[point] = firstInCell[cell];
            firstInCell[cell] = point;
        }
        int[][] nearest = new int[x.length][];
        Arrays.setAll(nearest, point -> {
            for (int rings = 1; ; rings++) {
                double certain = rings >= side ? Double.POSITIVE_INFINITY : (double) rings / side;
                List<Neighbour> found = new ArrayList<>();
                for (int row : cellsAround(y[point], rings, side)) {
                    for (int column : cellsAround(x[point], rings, side)) {
                        for (int other = firstInCell[row * side + column]; other >= 0; other = nextInCell[other]) {
                            double across = x[other] - x[point];
                            double along = y[other] - y[point];
                            double distance = Math.sqrt(across * across + along * along);
                            if (other != point && distance <= certain) {
                                found.add(new Neighbour(other, distance));
                            }
                        }
                    }
                }
                if (found.size() >= NEIGHBOURS || rings >= side) {
                    found.sort(Comparator.comparingDouble(Neighbour::distance));
                    return found.stream()
                            .limit(NEIGHBOURS)
                            .mapToInt(Neighbour::point)
                            .toArray();
                }
            }
        });
        return nearest;
    }

    private record Neighbour(int point, double distance) {}

    private static int[] cellsAround(double coordinate, int rings, int side) {
        int own = (int) (coordinate * side);
        return IntStream.range(Math.max(0, own - rings), Math.min(side, own + rings + 1))
                .toArray();
    }

    private static boolean contains(int[] nodes, int node) {
        return Arrays.stream(nodes).anyMatch(other -> other == node);
    }
}
