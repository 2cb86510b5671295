package org.quadrix.host.gallery;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntBinaryOperator;
import org.quadrix.control.Structures;
import org.quadrix.matrix.Matrix;

/** Collects the elements of a structure M·q'' + D·q' + K·q = B·u. M, D and K come out exactly symmetric. */
final class Assembly {
    /** The place of an unknown that a support holds at zero. Every negative place is one. */
    static final int HELD = -1;

    private final int size;
    private final Entries mass = new Entries();
    private final Entries stiffness = new Entries();
    private final Entries dashpots = new Entries();

    /** The damping ratio that holds at two frequencies, in Hz. */
    record Rayleigh(double ratio, double first, double second) {}

    Assembly(int size) {
        this.size = size;
    }

    /** Adds a multiple of an element's mass matrix, of which the lower triangle is read. */
    void addMass(int[] places, double[][] element, double factor) {
        add(mass, places, element, factor);
    }

    /** The same for its stiffness. */
    void addStiffness(int[] places, double[][] element, double factor) {
        add(stiffness, places, element, factor);
    }

    void addDashpot(int place, double rate) {
        dashpots.add(place, place, rate);
    }

    /**
     * The model, with a unit force on each of these unknowns. With outputs it has C, which measures displacements.
     *
     * @param sensor gives the unknown that a sensor measures, from its index and the number of sensors
     */
    Map<String, Matrix> toModel(Rayleigh damping, int[] forces, OptionalInt outputs, IntBinaryOperator sensor) {
        Matrix m = mass.toMatrix(size, size);
        Matrix k = stiffness.toMatrix(size, size);
        Matrix rayleigh = Structures.rayleighDamping(m, k, damping.ratio(), damping.first(), damping.second());
        Matrix d = dashpots.add(rayleigh, 0, 0, 1).toMatrix(size, size);
        Entries b = new Entries();
        for (int input = 0; input < forces.length; input++) {
            b.add(forces[input], input, 1);
        }
        Map<String, Matrix> model = new HashMap<>(Map.of(
                "M", m, "D", d, "K", k, "B", b.toMatrix(size, forces.length).toDense()));
        outputs.ifPresent(count -> {
            Spots.requireOutputs(count);
            Entries c = new Entries();
            for (int output = 0; output < count; output++) {
                c.add(output, sensor.applyAsInt(output, count), 1);
            }
            model.put("C", c.toMatrix(count, 2 * size).toDense());
        });
        return model;
    }

    /** The matrix vvᵀ. */
    static double[][] outer(double... vector) {
        Matrix column = Matrix.dense(vector.length, 1, vector);
        return column.times(column.transpose()).toDense().toRows();
    }

    private static void add(Entries matrix, int[] places, double[][] element, double factor) {
        for (int row = 0; row < places.length; row++) {
            for (int column = 0; column < places.length; column++) {
                double value = element[Math.max(row, column)][Math.min(row, column)];
                if (places[row] >= 0 && places[column] >= 0 && value != 0) {
                    matrix.add(places[row], places[column], factor * value);
                }
            }
        }
    }
}
