package org.quadrix.impl.quadratic.dac;

import org.quadrix.impl.dense.LowRank;

/** The low-rank changes δA, δB and δC of the coefficients. */
public record Change(LowRank a, LowRank b, LowRank c) {}
