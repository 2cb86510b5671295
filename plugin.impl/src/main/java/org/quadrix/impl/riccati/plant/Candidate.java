package org.quadrix.impl.riccati.plant;

import java.util.List;
import org.quadrix.impl.hodlr.SymmetricNested;

/**
 * What a method has found, before the final check.
 *
 * @param norm about ‖X‖
 * @param detail how it went, in words
 * @param history the residuals of its last iteration
 */
public record Candidate(SymmetricNested x, double norm, String detail, List<Double> history) {
    /** This candidate with the X that a further step has made of it. */
    public Candidate after(String step, SymmetricNested better) {
        return new Candidate(better, norm, detail + ", " + step, history);
    }
}
