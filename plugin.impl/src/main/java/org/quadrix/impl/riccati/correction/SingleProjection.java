package org.quadrix.impl.riccati.correction;

import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.KrylovBasis;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Lyapunov;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.dense.Schur;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.structure.Symmetric;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Resolvent;

/**
 * Finds a correction that has exactly low rank, as it has without inputs where Q is the plant's own energy: X is then a
 * rational function of the stiffness. ADI must still damp every mode, which takes over a hundred steps if they oscillate. But
 * its first few solves span δX already, so one Galerkin projection ends the work. See Benner, Li and Truhar, <i>On the ADI
 * method for Sylvester equations</i>.
 *
 * <p>The projection knows nothing of stability, so the caller must see that X₀ + δX is positive.
 */
final class SingleProjection {

    private SingleProjection() {}

    /** The correction of a plant without inputs, if it is of that kind. */
    static Optional<Correction> solve(CorrectionEquation equation) {
        Dynamics dynamics = equation.loop().dynamics().transposed();
        SymmetricLowRank constant = equation.constant();
        Dense v = basis(dynamics, constant.u());
        Dense moved = dynamics.times(v);
        Dense weighted =
                dynamics.massTimes(v).plus(moved.scaled(dynamics.region().step() / 2.0));
        Lu mass = Lu.overwriting(v.transposeTimes(weighted));
        Dense a = mass.solve(v.transposeTimes(moved)).transpose();
        Dense c = new SymmetricLowRank(mass.solve(v.transposeTimes(constant.u())), constant.d()).toDense();
        Dense y = a.isFinite() ? Lyapunov.solve(Schur.of(a), c).orElse(null) : null;
        if (y == null) {
            return Optional.empty();
        }
        double residual = Symmetric.plusTranspose(new LowRank(moved.times(y), weighted))
                .plus(constant)
                .norm2();
        double norm = y.norm2();
        if (!(residual <= equation.accuracy().residual(norm))) {
            return Optional.empty();
        }
        SymmetricLowRank small = SymmetricLowRank.of(y, Math.max(equation.truncation(norm), Rounding.FEW * norm));
        double q = equation.accuracy().scales().q();
        return Optional.of(new Correction(small.mappedBy(v), norm, "one projection", List.of(residual / q)));
    }

    /** The range of such a δX lies within one solve of that of the residual for diffusion, and two for a structure. */
    private static Dense basis(Dynamics dynamics, Dense start) {
        Resolvent resolvent = dynamics.factor(dynamics.fastShift());
        KrylovBasis basis = new KrylovBasis(dynamics.order());
        Dense newest = basis.extend(resolvent.times(start));
        basis.extend(resolvent.times(dynamics.massTimes(newest)));
        return basis.vectors();
    }
}
