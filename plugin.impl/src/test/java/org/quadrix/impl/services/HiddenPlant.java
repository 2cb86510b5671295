package org.quadrix.impl.services;

import java.util.Arrays;
import java.util.Random;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Qr;

/**
 * An ordinary plant of four states behind nilpotent blocks, a random change of coordinates, and units. In the coordinates
 * z = Z·x, the plant is ξ' = Â·ξ + B̂·u and N·η' = η + B₂·u. The input reaches the end of each chain in N, so the other links
 * follow its derivatives, and only the ends are weighted.
 */
final class HiddenPlant {
    static final int ORDER = 4;
    static final int INPUTS = 2;

    final Dense a;
    final Dense e;
    final Dense b;
    final Dense q;

    /** The consistent states are T·ξ + G·u, but for the derivatives of u. */
    final Dense t;

    final Dense g;
    final Dense ordinaryA;
    final Dense ordinaryB;

    /** The weight on ξ and u together, without R. */
    final Dense ordinaryWeight;

    HiddenPlant(long seed, int index, double decades) {
        Random random = new Random(seed);
        int chains = 1 + random.nextInt(3);
        int links = chains * index;
        int states = ORDER + links;
        ordinaryA = Dense.random(ORDER, ORDER, random.nextLong()).scale(0.6);
        ordinaryB = Dense.random(ORDER, INPUTS, random.nextLong());
        Dense nilpotent = Dense.of(links, links, (row, column) -> column == row + 1 && column % index != 0 ? 1 : 0);
        Dense pushes = Dense.of(links, INPUTS, (row, column) -> (row + 1) % index == 0 ? random.nextGaussian() : 0);
        Dense outputs = Dense.of(
                states,
                states,
                (row, column) -> column < ORDER || (column - ORDER + 1) % index == 0 ? random.nextGaussian() : 0);
        Dense left = mixture(states, random).scaleRows(units(states, decades, random));
        double[] units = units(states, decades, random);
        Dense mixture = mixture(states, random);
        Dense z = mixture.copy().scaleColumns(units);
        Dense inverse = Lu.of(mixture)
                .inverse()
                .scaleRows(Arrays.stream(units).map(unit -> 1 / unit).toArray());
        a = left.times(Dense.blockDiagonal(ordinaryA, Dense.identity(links))).times(z);
        e = left.times(Dense.blockDiagonal(Dense.identity(ORDER), nilpotent)).times(z);
        b = left.times(Dense.stacked(ordinaryB, pushes));
        q = outputs.times(z).gram();
        t = inverse.columnRange(0, ORDER);
        g = inverse.columnRange(ORDER, states).times(pushes).scale(-1);
        ordinaryWeight = outputs.times(Dense.blockDiagonal(Dense.identity(ORDER), pushes.scaled(-1)))
                .gram();
    }

    /** A dense matrix whose condition is up to 10. */
    private static Dense mixture(int order, Random random) {
        return Qr.of(Dense.random(order, order, random.nextLong()))
                .q()
                .scaleColumns(units(order, 1, random))
                .times(Qr.of(Dense.random(order, order, random.nextLong())).q());
    }

    private static double[] units(int count, double decades, Random random) {
        return random.doubles(count)
                .map(share -> Math.pow(10, decades * (share - 0.5)))
                .toArray();
    }
}
