package org.quadrix.impl.riccati.plant;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.dense.Doubling;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.system.Region;

/** The symmetric matrix F = BR⁻¹Bᵀ through which the inputs act. Equal content means equal. */
public sealed interface Inputs permits FewInputs, ManyInputs {
    /** F as diag(first, second) + coupling. */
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

    /** The plant, whose inputs these are, under the feedback of X. */
    ClosedLoop closedLoop(Plant plant, SymmetricNested x, Scales scales);

    /** The stabilizing solution of a small equation, if one is found. An F in factors is never formed. */
    static Optional<Dense> solveDense(Region region, Dense a, @Nullable Dense e, Operator f, Dense q) {
        return f instanceof SymmetricLowRank thin
                ? Doubling.solve(region, a, e, thin.root(), thin.signs(), q)
                : Doubling.solveWithF(region, a, e, f.toDense().symmetrize(), q);
    }
}
