package org.quadrix.host.gallery;

import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/** Gives each mass, spring, damper, conductance and weight of a model its value. */
public final class Variation {
    /** Every part has its nominal value. */
    public static final Variation NONE = new Variation(() -> 1);

    private final DoubleSupplier factors;

    private Variation(DoubleSupplier factors) {
        this.factors = factors;
    }

    /** Every part has its own factor from [0.8, 1.2], so that no two blocks of the model are equal. */
    public static Variation seeded(long seed) {
        Random random = new Random(seed);
        return new Variation(() -> 0.8 + 0.4 * random.nextDouble());
    }

    /** The same with factors from [0.9, 1.1]. */
    public static Variation byATenth(long seed) {
        Random random = new Random(seed);
        return new Variation(() -> 0.9 + 0.2 * random.nextDouble());
    }

    double of(double nominal) {
        return nominal * factors.getAsDouble();
    }

    double[] of(double nominal, int count) {
        return DoubleStream.generate(() -> of(nominal)).limit(count).toArray();
    }
}
