package org.quadrix.host.report;

/**
 * The response of a closed loop, as a report draws it.
 *
 * @param interval the time from one sample to the next
 * @param givenStart whether the user chose the start. Otherwise every state starts at 1
 */
public record Motion(double interval, boolean givenStart, Signals states, Signals inputs) {
    /** Some entries of a vector, counted from 0, each with its row of samples. */
    public record Signals(int[] indices, double[][] values) {}
}
