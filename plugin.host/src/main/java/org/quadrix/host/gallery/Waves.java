package org.quadrix.host.gallery;

import java.util.Map;
import org.quadrix.matrix.Matrix;

/** Plants in which a disturbance travels, so that their poles lie far from the real axis. */
public final class Waves {
    /** Rayleigh damping is this multiple of M + K, which damps a mode of unit frequency by 10%. */
    private static final double RAYLEIGH = 0.1;

    private static final double VISCOUS_DAMPING = 0.1;

    private Waves() {}

    /**
     * Storeys of varying mass and stiffness on fixed ground, with Rayleigh damping and forces at the middle and the top.
     * Each displacement is followed by its velocity. E holds the masses, and xᵀQx is twice the energy.
     */
    public static Map<String, Matrix> building(int states, long seed) {
        Sizes.requireParity(0, states, "building");
        Variation variation = Variation.seeded(seed);
        Entries dynamics = new Entries();
        Entries masses = new Entries();
        Entries energy = new Entries();
        for (int place = 0; place < states; place += 2) {
            double mass = variation.of(1);
            double stiffness = variation.of(1);
            dynamics.add(place, place + 1, 1).add(place + 1, place + 1, -RAYLEIGH * mass);
            masses.add(place, place, 1).add(place + 1, place + 1, mass);
            energy.add(place + 1, place + 1, mass);
            for (int row = Math.max(0, place - 2); row <= place; row += 2) {
                for (int column = Math.max(0, place - 2); column <= place; column += 2) {
                    double entry = row == column ? stiffness : -stiffness;
                    dynamics.add(row + 1, column, -entry).add(row + 1, column + 1, -RAYLEIGH * entry);
                    energy.add(row, column, entry);
                }
            }
        }
        Entries inputs = new Entries().add(states / 4 * 2 + 1, 0, 1).add(states - 1, 1, 1);
        return Map.of(
                "A", dynamics.toMatrix(states, states),
                "B", inputs.toMatrix(states, 2).toDense(),
                "E", masses.toMatrix(states, states),
                "Q", energy.toMatrix(states, states));
    }

    /** Upwind flow through a pipe of unit length, whose cells vary in volume. The input is what enters, and Q = hI. */
    public static Map<String, Matrix> transport(int states, long seed) {
        Sizes.requireAtLeast(1, states, "transport");
        double[] rates = Variation.seeded(seed).of(states, states);
        Entries dynamics = new Entries();
        for (int cell = 0; cell < states; cell++) {
            dynamics.add(cell, cell, -rates[cell]);
            if (cell > 0) {
                dynamics.add(cell, cell - 1, rates[cell]);
            }
        }
        return Map.of(
                "A", dynamics.toMatrix(states, states),
                "B", new Entries().add(0, 0, rates[0]).toMatrix(states, 1).toDense(),
                "Q", Matrix.identity(states).scaledBy(1.0 / states));
    }

    /**
     * A string of unit length and wave speed with fixed ends and viscous damping alone, pushed at one point. Each
     * displacement is followed by its velocity. All modes decay alike, so X has no low rank.
     */
    public static Map<String, Matrix> wave(int states) {
        Sizes.requireParity(0, states, "wave");
        int points = states / 2;
        double tension = (points + 1.0) * (points + 1.0);
        Entries dynamics = new Entries();
        for (int place = 0; place < states; place += 2) {
            dynamics.add(place, place + 1, 1).add(place + 1, place + 1, -VISCOUS_DAMPING);
            dynamics.add(place + 1, place, -2 * tension);
            if (place > 0) {
                dynamics.add(place + 1, place - 2, tension).add(place - 1, place, tension);
            }
        }
        Entries inputs = new Entries().add(points * 3 / 10 * 2 + 1, 0, Math.sqrt(points));
        return Map.of(
                "A", dynamics.toMatrix(states, states),
                "B", inputs.toMatrix(states, 1).toDense(),
                "Q", Matrix.identity(states));
    }
}
