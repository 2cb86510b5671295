package org.quadrix.impl.sparse;

/**
 * A unit triangular band factor: for each step, the entries that follow the diagonal.
 *
 * @param entries real numbers, or pairs of real and imaginary parts
 * @param stride the entries stored for each step
 * @param width how many of them are ever nonzero
 * @param exchanges for each step, how many rows ahead its pivot lay; empty if no rows were exchanged
 */
@SuppressWarnings("ArrayRecordComponent")
record Triangle(double[] entries, int stride, int width, byte[] exchanges) {
    static final byte[] NO_EXCHANGES = {};
}
