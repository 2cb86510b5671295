package org.quadrix.impl.riccati.plant;

import java.util.List;
import org.quadrix.impl.hodlr.SymmetricNested;

/**
 * What a method has found, before the final check.
 *
 * @param detail how it went, in words
 * @param history the residuals of its last iteration
 */
public record Candidate(SymmetricNested x, String detail, List<Double> history) {
    /** This candidate with the X that a polish has made of it. */
    public Candidate polished(SymmetricNested better) {
        return new Candidate(better, detail + ", polished", history);
    }
}
