package org.quadrix.host.gallery;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.quadrix.matrix.Matrix;

/**
 * Steel cantilevers in bilinear or trilinear elements, clamped at x = 0 unless they are free. The unknowns go by node,
 * with x changing the slowest, and then by direction.
 */
public final class Solids {
    private static final int X = 0;
    private static final int Y = 1;
    private static final int Z = 2;

    /** The wave number, times the length, of a free bar's first bending mode. */
    private static final double FIRST_FREE = 4.7300;

    /** A direction at a node, whose place is given in shares of the sides. */
    private record Point(int direction, double x, double y, double z) {}

    /**
     * One kind of solid.
     *
     * @param thickness of a sheet, or 1
     * @param lame Lamé's first constant, which is smaller in plane stress
     * @param tenth about how many half waves of sound fit into the length at the tenth frequency, with the clamp
     * @param forces the first two serve the cantilever, and all together move every rigid mode
     * @param sensors taken in turn from the tip to the root. One round sees every rigid mode
     */
    private record Shape(
            double[] sides, double thickness, double lame, double tenth, List<Point> forces, List<Point> sensors) {}

    private static final Shape SHEET = new Shape(
            new double[] {2, 0.5},
            0.01,
            2 * Steel.SHEAR * Steel.POISSON / (1 - Steel.POISSON),
            2.5,
            List.of(new Point(Y, 1, 1, 0), new Point(X, 0.6, 1, 0), new Point(Y, 0, 0, 0)),
            List.of(new Point(Y, 1, 0, 0), new Point(X, 1, 0, 0), new Point(Y, 1, 1, 0)));

    private static final Shape BLOCK = new Shape(
            new double[] {1, 0.25, 0.2},
            1,
            2 * Steel.SHEAR * Steel.POISSON / (1 - 2 * Steel.POISSON),
            1.5,
            List.of(
                    new Point(Y, 1, 1, 1),
                    new Point(Z, 0.6, 0, 1),
                    new Point(X, 0, 0, 0),
                    new Point(Y, 0, 0, 0),
                    new Point(Z, 0, 0, 0),
                    new Point(Z, 0, 1, 0)),
            List.of(
                    new Point(Y, 1, 0, 0),
                    new Point(Z, 1, 0, 0),
                    new Point(X, 1, 0, 0),
                    new Point(Y, 1, 1, 0),
                    new Point(Z, 1, 1, 0),
                    new Point(X, 1, 0, 1)));

    private final Shape shape;
    private final boolean free;
    private final int dimensions;

    /** The number of elements along each axis. */
    private final int[] cells;

    private final int nodesInSection;

    private Solids(Shape shape, int states, boolean free) {
        this.shape = shape;
        this.free = free;
        dimensions = shape.sides().length;
        double nodes = states / (2.0 * dimensions);
        double spacing = Math.pow(product(shape.sides()) / nodes, 1.0 / dimensions);
        cells = Arrays.stream(shape.sides())
                .mapToInt(side -> Math.max(1, (int) Math.round(side / spacing) - 1))
                .toArray();
        nodesInSection = Arrays.stream(cells).skip(1).reduce(1, (count, along) -> count * (along + 1));
        cells[X] = Math.max(1, (int) Math.round(nodes / nodesInSection) - (free ? 1 : 0));
    }

    /** A sheet of 2 m by 0.5 m by 0.01 m that moves in its plane, with about so many states. */
    public static Map<String, Matrix> sheet(int states, boolean free, OptionalInt outputs, Variation variation) {
        Sizes.requireAtLeast(8, states, "sheet");
        return new Solids(SHEET, states, free).model(outputs, variation);
    }

    /** A block of 1 m by 0.25 m by 0.2 m, with about so many states. */
    public static Map<String, Matrix> block(int states, boolean free, OptionalInt outputs, Variation variation) {
        Sizes.requireAtLeast(24, states, "block");
        return new Solids(BLOCK, states, free).model(outputs, variation);
    }

    private Map<String, Matrix> model(OptionalInt outputs, Variation variation) {
        double[] edges = new double[dimensions];
        Arrays.setAll(edges, axis -> shape.sides()[axis] / cells[axis]);
        Brick brick = new Brick(edges);
        double[][] stiffness = brick.stiffness(shape.lame(), Steel.SHEAR);
        double[][] mass = brick.mass(Steel.DENSITY);
        Assembly solid = new Assembly(dimensions * nodesInSection * (cells[X] + (free ? 1 : 0)));
        int elements = Arrays.stream(cells).reduce(1, Math::multiplyExact);
        for (int element = 0; element < elements; element++) {
            int[] places = places(element);
            solid.addStiffness(places, stiffness, variation.of(shape.thickness()));
            solid.addMass(places, mass, variation.of(shape.thickness()));
        }
        Stream<Point> forces =
                free ? shape.forces().stream() : shape.forces().stream().limit(2);
        return solid.toModel(damping(), forces.mapToInt(this::nearest).toArray(), outputs, (sensor, count) -> {
            Point point = shape.sensors().get(sensor % shape.sensors().size());
            return nearest(new Point(point.direction(), point.x() - (double) sensor / count, point.y(), point.z()));
        });
    }

    /** The first mode bends the thinnest way. Without the clamp, the tenth has about a quarter wave more. */
    private Assembly.Rayleigh damping() {
        double length = shape.sides()[X];
        double waveNumber = (free ? FIRST_FREE : Steel.FIRST_CLAMPED) / length;
        return new Assembly.Rayleigh(
                Steel.DAMPING_RATIO,
                Steel.thickBendingFrequency(waveNumber, shape.sides()[dimensions - 1]),
                (shape.tenth() + (free ? 0.5 : 0)) * Steel.SOUND / (2 * length));
    }

    /** The unknowns of an element, in the order of a {@link Brick}. */
    private int[] places(int element) {
        int[] places = new int[dimensions * (1 << dimensions)];
        for (int corner = 0; corner < 1 << dimensions; corner++) {
            int[] node = new int[dimensions];
            for (int axis = 0, rest = element; axis < dimensions; rest /= cells[axis], axis++) {
                node[axis] = rest % cells[axis] + Brick.side(corner, axis);
            }
            for (int direction = 0; direction < dimensions; direction++) {
                places[dimensions * corner + direction] = unknown(node, direction);
            }
        }
        return places;
    }

    private int nearest(Point point) {
        double[] shares = {point.x(), point.y(), point.z()};
        int[] node = new int[dimensions];
        Arrays.setAll(node, axis -> (int) Math.round(shares[axis] * cells[axis]));
        node[X] = Math.max(node[X], free ? 0 : 1);
        return unknown(node, point.direction());
    }

    /** It is negative at the clamp. */
    private int unknown(int[] node, int direction) {
        int index = node[X] - (free ? 0 : 1);
        for (int axis = 1; axis < dimensions; axis++) {
            index = index * (cells[axis] + 1) + node[axis];
        }
        return dimensions * index + direction;
    }

    private static double product(double[] factors) {
        return Arrays.stream(factors).reduce(1, (left, right) -> left * right);
    }
}
