package org.quadrix.impl.riccati.dense;

import java.util.List;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.dense.DenseEquation;
import org.quadrix.impl.solve.Chain;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.work.Settings;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.Attempt;

/** Dense equations and their solves, where null stands for E = I and S = 0, and A is the user's. */
public final class DenseSolves {
    private DenseSolves() {}

    /** An answer, and the attempts that led to it. */
    public record Solution(Dense x, Dense gain, List<Attempt> attempts) {}

    /** The equation with these coefficients. */
    public static RiccatiForm form(Region region, Dense a, Dense b, Dense q, Dense r, Dense e, Dense s) {
        RiccatiEquation equation = RiccatiEquation.of(Matrices.toMatrix(a), Matrices.toMatrix(b))
                .stateWeight(Matrices.toMatrix(q))
                .inputWeight(Matrices.toMatrix(r));
        equation = e == null ? equation : equation.massMatrix(Matrices.toMatrix(e));
        return new RiccatiForm(region, s == null ? equation : equation.crossWeight(Matrices.toMatrix(s)));
    }

    /** Solves with the default settings. */
    public static Solution solve(RiccatiForm form) {
        Chain chain = new Chain();
        var found = DenseRiccati.solve(DenseEquation.of(form), Settings.DEFAULT, chain)
                .orElseThrow(chain::failure);
        return new Solution(
                found.x(),
                Matrices.toDense(found.verdict().gain().orElseThrow()),
                chain.complete(found.verdict().report()).attempts());
    }

    /** Solves with the default settings. */
    public static Solution solve(Region region, Dense a, Dense b, Dense q, Dense r, Dense e, Dense s) {
        return solve(form(region, a, b, q, r, e, s));
    }
}
