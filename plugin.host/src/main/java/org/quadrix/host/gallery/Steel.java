package org.quadrix.host.gallery;

/** The material of the sheet, the block and the beam, in SI units. */
final class Steel {
    static final double YOUNG = 210e9;
    static final double POISSON = 0.3;
    static final double DENSITY = 7850;
    static final double SHEAR = YOUNG / (2 * (1 + POISSON));
    static final double DAMPING_RATIO = 0.01;

    /** The speed of a wave along a bar. */
    static final double SOUND = Math.sqrt(YOUNG / DENSITY);

    /** Timoshenko's share of a rectangular section that carries the shear. */
    static final double SHEAR_SHARE = 5.0 / 6;

    /** The wave number, times the length, of a cantilever's first mode. */
    static final double FIRST_CLAMPED = 1.8751;

    private Steel() {}

    /** The frequency in Hz of a bending wave on a bar of this depth, by Euler and Bernoulli. */
    static double bendingFrequency(double waveNumber, double depth) {
        return waveNumber * waveNumber * SOUND * depth / Math.sqrt(12) / (2 * Math.PI);
    }

    /** The same with the first correction for shear and rotary inertia. */
    static double thickBendingFrequency(double waveNumber, double depth) {
        double slenderness = waveNumber * depth / Math.sqrt(12);
        return bendingFrequency(waveNumber, depth)
                / Math.sqrt(1 + slenderness * slenderness * (1 + YOUNG / (SHEAR_SHARE * SHEAR)));
    }
}
