package org.quadrix.impl.riccati.plant;

import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.matrix.Matrix;

/** B, R and S, which fold into F = BR⁻¹Bᵀ, A − BR⁻¹Sᵀ and Q − SR⁻¹Sᵀ, and come back in the gain. */
interface Folding {
    /** A matrix with the pattern that the folding adds to the sparse coefficients, in the user's order. */
    Coefficient pattern();

    /** The plant of coefficients that are in this order already. */
    Plant fold(Coefficient a, Coefficient e, Coefficient q, Ordering ordering);

    /** K = R⁻¹(BᵀXE + Sᵀ) in the user's order, from the closed loop of X and from X in that order. */
    Matrix gain(ClosedLoop loop, Ordering ordering, Matrix userX);
}
