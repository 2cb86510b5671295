package org.quadrix.impl.iterate;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Resolvent;
import org.quadrix.impl.system.Shift;

/**
 * A block B as Cayley transforms shrink it, with random vectors beside it. Those hold every mode, so the shifts that remove
 * them also reach the slow modes that are slight in B but heavy in its cost, and the unstable ones that B misses.
 */
public final class ProbedBlock {
    /** Solves take four columns for the price of one, so random vectors fill up the last four. */
    private static final int LANES = 4;

    private static final long SEED = 0x5eed;

    private final double[] scales;
    private final Dense rest;
    private final int repeats;
    private final ResidualShifts chooser;
    private double[] lengths;
    private int steps;

    /** Starts with B's columns at length 1, and takes this many steps with each shift. */
    public ProbedBlock(Dense b, int repeats) {
        this.repeats = repeats;
        scales = lengths(b);
        double[] inverses =
                Arrays.stream(scales).map(scale -> scale > 0 ? 1 / scale : 0).toArray();
        rest = Dense.beside(b, Dense.random(b.rows(), LANES - b.columns() % LANES, SEED));
        rest.columnRange(0, b.columns()).scaleColumns(inverses);
        lengths = lengths(rest);
        chooser = new ResidualShifts(repeats);
    }

    /** Takes the steps of a few shifts, and shows each step's resolvent and its product with all columns to an observer. */
    public void shrink(Dynamics loop, Function<Shift, Resolvent> resolvents, BiConsumer<Resolvent, Dense> observer) {
        for (Shift shift : chooser.next(loop, rest)) {
            Resolvent resolvent = resolvents.apply(shift);
            for (int repeat = 1; repeat <= repeats; repeat++) {
                Dense solved = resolvent.times(rest);
                if (repeat == repeats) {
                    chooser.remember(solved);
                }
                observer.accept(resolvent, solved);
                resolvent.transform(rest, loop.massTimes(solved));
                steps += shift.count();
            }
        }
        lengths = lengths(rest);
    }

    /** The steps so far, with a complex pair as two. */
    public int steps() {
        return steps;
    }

    /** The lengths that B's columns had. */
    double[] scales() {
        return scales;
    }

    /** The length of each column now: those of B, and then the random ones. */
    double[] lengths() {
        return lengths;
    }

    /** The length of the longest random vector. */
    double randomLength() {
        return Arrays.stream(lengths, scales.length, lengths.length).max().orElseThrow();
    }

    /** The length of all columns together. */
    public double length() {
        return Dense.wrap(lengths, 1, lengths.length).normFrobenius();
    }

    private static double[] lengths(Dense block) {
        double[] lengths = new double[block.columns()];
        Arrays.setAll(lengths, column -> block.columnRange(column, column + 1).normFrobenius());
        return lengths;
    }
}
