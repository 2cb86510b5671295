package org.quadrix.impl.riccati.correction;

import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.SymmetricLowRank;

/** The low-rank differences δA, δE, δF and δQ between a plant and an earlier one whose solution is known. */
public record Change(LowRank a, LowRank e, SymmetricLowRank f, SymmetricLowRank q) {
    /** A change of Q alone. */
    public static Change ofWeight(SymmetricLowRank q) {
        LowRank none = LowRank.zero(q.rows(), q.rows());
        return new Change(none, none, SymmetricLowRank.zero(q.rows()), q);
    }
}
