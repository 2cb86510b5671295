package org.quadrix.impl.riccati.plant;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.structure.Coefficient;

/** The symmetric matrix F = BR⁻¹Bᵀ through which the inputs act. Equal content means equal. */
public sealed interface Inputs permits FewInputs, ManyInputs {
    /** The diagonal blocks of F, and the rest of it. */
    record Halves(Inputs first, Inputs second, SymmetricLowRank coupling) {}

    /** F, to multiply by. */
    Operator operator();

    /** F in the form of the other coefficients. */
    Coefficient toCoefficient();

    /** Cuts F after this many rows and columns. */
    Halves split(int cut);

    /** F + P·Pᵀ. */
    Inputs plusColumns(Dense columns);

    /** L·F·L for the diagonal L with these entries. */
    Inputs scaled(double[] factors);

    /** The closed loop A − FXE. */
    ClosedLoop closedLoop(Coefficient a, Coefficient e, SymmetricNested x, double speed);

    /** VᵀFV as the inputs of a small equation. */
    Inputs projected(Dense basis);

    /** The stabilizing solution of a small equation with this F, if one is found. */
    Optional<Dense> solveDense(Dense a, Coefficient e, Dense q);
}
