package org.quadrix.host.report;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The response of a closed loop, as a report draws it.
 *
 * @param interval the time from one sample to the next
 * @param givenStart whether the user chose the start. Otherwise every state starts at 1
 */
public record Motion(double interval, boolean givenStart, Signals states, Signals inputs) {
    /** Some entries of a vector, counted from 0, each with its row of samples. */
    public record Signals(int[] indices, double[][] values) {
        private int samplesUntilBelow(double share) {
            double peak = Arrays.stream(values)
                    .flatMapToDouble(Arrays::stream)
                    .map(Math::abs)
                    .reduce(0, Math::max);
            return Arrays.stream(values)
                    .flatMapToInt(row -> IntStream.range(0, row.length).filter(at -> Math.abs(row[at]) > share * peak))
                    .map(at -> at + 1)
                    .reduce(0, Math::max);
        }
    }

    /** The time of the last sample. */
    public double duration() {
        return interval * (states.values()[0].length - 1);
    }

    /** The time from which all curves stay below this share of their chart's peak. */
    public double settlingTime(double share) {
        return interval * Math.max(states.samplesUntilBelow(share), inputs.samplesUntilBelow(share));
    }
}
