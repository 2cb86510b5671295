package org.quadrix.host.gallery;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.quadrix.matrix.Matrix;

/**
 * Plants with a singular E, in SI units, with the values of their parts varied by a tenth. Q weighs each differential state, or
 * with outputs the model has C instead.
 */
public final class Descriptors {
    private static final double RESISTANCE = 1e3;
    private static final double CAPACITANCE = 1e-6;

    /** Each node leaks to ground through this many resistances. */
    private static final double LEAK = 1e3;

    private static final double VISCOSITY = 0.01;
    private static final double WIND = 0.05;

    private static final double SPRING = 100;
    private static final double DAMPER = 20;

    /** Every so many masses, one is tied by a bar to the next but one. */
    private static final int BAR_EVERY = 10;

    private final Entries a = new Entries();
    private final Entries e = new Entries();
    private final Entries b = new Entries();
    private final Entries q = new Entries();
    private final Random random;
    private final Variation variation;

    private Descriptors(long seed) {
        random = new Random(seed);
        variation = Variation.byATenth(random.nextLong());
    }

    /**
     * A square mesh of resistors, in which about half the nodes have a capacitor to ground. The states are the voltages. Four
     * sources of 1 mA for each unit of input feed nodes with and without one in turn.
     */
    public static Map<String, Matrix> circuit(int states, long seed) {
        Sizes.requireAtLeast(4, states, "circuit");
        Descriptors model = new Descriptors(seed);
        int side = Grids.side(2, states);
        int sources = 4;
        int[] fed = IntStream.range(0, sources)
                .map(source -> (int) ((2L * source + 1) * states / (2L * sources)))
                .toArray();
        for (int node = 0; node < states; node++) {
            int source = Arrays.binarySearch(fed, node);
            if (source >= 0 ? source % 2 == 0 : model.random.nextBoolean()) {
                model.e.add(node, node, model.variation.of(CAPACITANCE));
                model.q.add(node, node, model.variation.of(1));
            }
            if (source >= 0) {
                model.b.add(node, source, 1 / RESISTANCE);
            }
            model.a.add(node, node, -1 / model.variation.of(LEAK * RESISTANCE));
            if (node % side > 0) {
                model.join(node, node - 1, 0, 1 / model.variation.of(RESISTANCE));
            }
            if (node >= side) {
                model.join(node, node - side, 0, 1 / model.variation.of(RESISTANCE));
            }
        }
        return model.plant(states, sources);
    }

    /**
     * Stokes flow in the unit square with a steady wind and growth, on the largest staggered grid with at most n states. The
     * velocities across the inner faces come first, and then the pressures but for that of the first cell, which is the reference.
     * Three spots push the fluid. The slowest mode decays at about the rate 0.8, less the growth.
     */
    public static Map<String, Matrix> flow(int states, double growth, OptionalInt outputs, long seed) {
        Sizes.requireAtLeast(7, states, "flow");
        int side = (int) ((1 + Math.sqrt(4 + 3.0 * states)) / 3);
        int faces = side * (side - 1);
        int order = 2 * faces + side * side - 1;
        Descriptors model = new Descriptors(seed);
        double[][] places = new double[2][2 * faces];
        for (int face = 0; face < 2 * faces; face++) {
            int axis = face / faces;
            int along = face % faces / side;
            int across = face % side;
            places[axis][face] = (along + 1.0) / side;
            places[1 - axis][face] = (across + 0.5) / side;
            double density = model.variation.of(1);
            model.e.add(face, face, density);
            model.q.add(face, face, model.variation.of(1));
            model.a.add(face, face, growth * density);
            model.transport(face, side, along > 0, along < side - 2, side, 1);
            model.transport(face, 1, across > 0, across < side - 1, side, 2);
            for (int end = 0; end < 2; end++) {
                int cell = axis == 0 ? (along + end) * side + across : across * side + along + end;
                if (cell > 0) {
                    model.constrain(2 * faces + cell - 1, face, face, (1 - 2 * end) * side);
                }
            }
        }
        Spots spots = new Spots(places, model.random);
        int inputs = 3;
        model.b.add(firstComponent(spots.indicators(inputs), faces), 0, 0, 1);
        Map<String, Matrix> plant = new HashMap<>(model.plant(order, inputs));
        outputs.ifPresent(count -> {
            plant.remove("Q");
            Matrix averages =
                    firstComponent(spots.averages(count).transpose(), faces).transpose();
            plant.put(
                    "C",
                    new Entries().add(averages, 0, 0, 2).toMatrix(count, order).toDense());
        });
        return plant;
    }

    private static Matrix firstComponent(Matrix columns, int faces) {
        return new Entries()
                .add(Matrix.identity(faces), 0, 0, 1)
                .toMatrix(faces, 2 * faces)
                .times(columns)
                .toDense();
    }

    /** Friction and convection between a face and the one before it, or a wall that is so many times as near. */
    private void transport(int face, int stride, boolean before, boolean after, int side, int nearness) {
        double friction = VISCOSITY * side * side;
        if (before) {
            join(face, face - stride, 0, variation.of(friction));
            a.add(face, face - stride, WIND * side / 2).add(face - stride, face, -WIND * side / 2);
        }
        a.add(face, face, -nearness * variation.of(friction) * ((before ? 0 : 1) + (after ? 0 : 1)));
    }

    /**
     * The longest chain of masses with at most n states. Springs and dampers join each mass to the next and to the ground, and
     * rigid bars tie some together. The states are the positions, the velocities and the forces in the bars. Two forces drive it.
     */
    public static Map<String, Matrix> linkage(int states, long seed) {
        Sizes.requireAtLeast(2 * BAR_EVERY + 1, states, "linkage");
        int masses = (int) ((long) states * BAR_EVERY / (2 * BAR_EVERY + 1));
        int bars = masses / BAR_EVERY;
        Descriptors model = new Descriptors(seed);
        for (int mass = 0; mass < masses; mass++) {
            int speed = masses + mass;
            model.e.add(mass, mass, 1).add(speed, speed, model.variation.of(1));
            model.q.add(mass, mass, model.variation.of(SPRING)).add(speed, speed, model.variation.of(1));
            model.a
                    .add(mass, speed, 1)
                    .add(speed, mass, -model.variation.of(SPRING / 100))
                    .add(speed, speed, -model.variation.of(DAMPER / 10));
            if (mass > 0) {
                model.join(mass, mass - 1, masses, model.variation.of(SPRING));
                model.join(speed, speed - 1, 0, model.variation.of(DAMPER));
            }
        }
        for (int bar = 0; bar < bars; bar++) {
            int first = bar * BAR_EVERY;
            model.constrain(2 * masses + bar, first, masses + first, 1);
            model.constrain(2 * masses + bar, first + 2, masses + first + 2, -1);
        }
        model.b.add(masses, 0, 1).add(masses + masses / 2, 1, 1);
        return model.plant(2 * masses + bars, 2);
    }

    /** A conductance between two states, which acts in the equations so many rows further down. */
    private void join(int first, int second, int down, double conductance) {
        a.add(first + down, second, conductance).add(first + down, first, -conductance);
        a.add(second + down, first, conductance).add(second + down, second, -conductance);
    }

    /** A term of a constraint on a state, and the force of its multiplier in an equation. */
    private void constrain(int multiplier, int state, int equation, double factor) {
        a.add(multiplier, state, factor).add(equation, multiplier, factor);
    }

    private Map<String, Matrix> plant(int states, int inputs) {
        return Map.of(
                "A", a.toMatrix(states, states),
                "E", e.toMatrix(states, states),
                "B", b.toMatrix(states, inputs).toDense(),
                "Q", q.toMatrix(states, states));
    }
}
