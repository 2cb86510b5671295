package org.quadrix.solve;

/**
 * One try of a method in the course of a solve.
 *
 * @param method what was tried. The words are for people, and may change
 * @param outcome {@link #SOLVED}, or why it did not give the answer
 * @param seconds its time, with that of its check
 */
public record Attempt(String method, String outcome, double seconds) {
    /** The outcome of an attempt that has reached an answer. */
    public static final String SOLVED = "solved";
}
