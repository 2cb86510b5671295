package org.quadrix.impl.check.riccati;

import org.quadrix.impl.krylov.Region;
import org.quadrix.riccati.RiccatiEquation;

/**
 * A user's Riccati equation in either time. With the region's step τ, and A − τE in the place of A, both read
 *
 * <pre>AᵀXE + EᵀXA + τAᵀXA − G·K + Q = 0,    G = (E + τA)ᵀXB + S,    K = (R + τBᵀXB)⁻¹Gᵀ</pre>
 *
 * @param matrices the coefficients as the user gave them, so with a discrete A that is not yet in delta form
 */
public record RiccatiForm(Region region, RiccatiEquation matrices) {
    /** The form of a continuous equation. */
    public static RiccatiForm of(RiccatiEquation equation) {
        return new RiccatiForm(Region.CONTINUOUS, equation);
    }

    /** The number of states. */
    public int states() {
        return matrices.states();
    }
}
