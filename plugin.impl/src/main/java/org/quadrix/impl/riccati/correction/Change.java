package org.quadrix.impl.riccati.correction;

import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.SymmetricLowRank;

/** The low-rank differences δA, δE, δF and δQ between a plant and an earlier one whose solution is known. */
public record Change(LowRank a, LowRank e, SymmetricLowRank f, SymmetricLowRank q) {}
