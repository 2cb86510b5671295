package org.quadrix.impl.hodlr;

import java.util.List;

/**
 * Where an iteration in HODLR arithmetic ended. It has not been checked against the equation.
 *
 * @param x the solution
 * @param history for each step, a measure of the relative error that remained
 */
public record Limit(Hodlr x, List<Double> history) {}
