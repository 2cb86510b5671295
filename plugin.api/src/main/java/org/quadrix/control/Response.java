package org.quadrix.control;

import org.quadrix.matrix.Matrix;

/**
 * The course of some signals of a closed loop.
 *
 * @param interval the time from one sample to the next
 * @param samples a row for each signal, and a column for each time from 0 on
 */
public record Response(double interval, Matrix samples) {}
