package org.quadrix.host.gallery;

import java.util.Map;
import java.util.OptionalInt;
import java.util.function.DoubleToIntFunction;
import org.quadrix.matrix.Matrix;

/**
 * A steel cantilever of 2 m, 0.1 m deep and 0.05 m wide. Each node has a deflection and a rotation, from the clamp to
 * the tip. Forces act at the tip and at 0.6 of the length.
 */
public final class Beams {
    private static final double LENGTH = 2;
    private static final double DEPTH = 0.1;
    private static final double AREA = 0.05 * DEPTH;
    private static final double INERTIA = AREA * DEPTH * DEPTH / 12;

    /** The wave number, times the length, of the tenth mode. */
    private static final double TENTH = 9.5 * Math.PI;

    private Beams() {}

    /** Timoshenko's beam in linear elements, or Euler's in cubic Hermite ones, with about so many states. */
    public static Map<String, Matrix> beam(int states, boolean euler, OptionalInt outputs, Variation variation) {
        Sizes.requireAtLeast(4, states, "beam");
        int elements = Math.round(states / 4f);
        double h = LENGTH / elements;
        double[][] stiffness = euler ? hermiteStiffness(h) : linearStiffness(h);
        double[][] mass = euler ? hermiteMass(h) : linearMass(h);
        Assembly beam = new Assembly(2 * elements);
        for (int element = 0; element < elements; element++) {
            int[] places = {2 * element - 2, 2 * element - 1, 2 * element, 2 * element + 1};
            beam.addStiffness(places, stiffness, variation.of(1));
            beam.addMass(places, mass, variation.of(1));
        }
        Assembly.Rayleigh damping = new Assembly.Rayleigh(
                Steel.DAMPING_RATIO,
                Steel.bendingFrequency(Steel.FIRST_CLAMPED / LENGTH, DEPTH),
                euler
                        ? Steel.bendingFrequency(TENTH / LENGTH, DEPTH)
                        : Steel.thickBendingFrequency(TENTH / LENGTH, DEPTH));
        DoubleToIntFunction deflection = along -> 2 * Math.max(0, (int) Math.round(along * elements) - 1);
        return beam.toModel(
                damping,
                new int[] {deflection.applyAsInt(1), deflection.applyAsInt(0.6)},
                outputs,
                (sensor, count) -> deflection.applyAsInt(1 - (double) sensor / count));
    }

    /** The shear strain is taken at the middle of the element alone, which keeps a slender beam from locking. */
    private static double[][] linearStiffness(double h) {
        Matrix bending = Matrix.dense(Assembly.outer(0, -1, 0, 1)).scaledBy(Steel.YOUNG * INERTIA / h);
        Matrix shear = Matrix.dense(Assembly.outer(-1 / h, -0.5, 1 / h, -0.5))
                .scaledBy(Steel.SHEAR_SHARE * Steel.SHEAR * AREA * h);
        return bending.plus(shear).toDense().toRows();
    }

    private static double[][] linearMass(double h) {
        return times(Steel.DENSITY * h / 6, new double[][] {
            {2 * AREA, 0, AREA, 0}, {0, 2 * INERTIA, 0, INERTIA}, {AREA, 0, 2 * AREA, 0}, {0, INERTIA, 0, 2 * INERTIA}
        });
    }

    private static double[][] hermiteStiffness(double h) {
        return times(Steel.YOUNG * INERTIA / (h * h * h), new double[][] {
            {12, 6 * h, -12, 6 * h},
            {6 * h, 4 * h * h, -6 * h, 2 * h * h},
            {-12, -6 * h, 12, -6 * h},
            {6 * h, 2 * h * h, -6 * h, 4 * h * h}
        });
    }

    private static double[][] hermiteMass(double h) {
        return times(Steel.DENSITY * AREA * h / 420, new double[][] {
            {156, 22 * h, 54, -13 * h},
            {22 * h, 4 * h * h, 13 * h, -3 * h * h},
            {54, 13 * h, 156, -22 * h},
            {-13 * h, -3 * h * h, -22 * h, 4 * h * h}
        });
    }

    private static double[][] times(double factor, double[][] rows) {
        return Matrix.dense(rows).scaledBy(factor).toRows();
    }
}
