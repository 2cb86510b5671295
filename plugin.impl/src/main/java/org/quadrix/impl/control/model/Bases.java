package org.quadrix.impl.control.model;

import org.quadrix.impl.dense.Dense;

/**
 * The two sides of a projection, with WᵀEV = I.
 *
 * @param left W, which combines the equations
 * @param right V, whose columns are the states that are kept
 */
public record Bases(Dense left, Dense right) {}
