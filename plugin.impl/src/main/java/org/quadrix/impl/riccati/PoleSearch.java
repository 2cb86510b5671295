package org.quadrix.impl.riccati;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.check.riccati.BalancedLoop;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.KrylovBasis;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.equation.GainIteration;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.StructuredEquation;
import org.quadrix.impl.riccati.LoopEigenvalues.Estimate;
import org.quadrix.impl.solve.Chain;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.spectrum.Contraction;
import org.quadrix.impl.spectrum.DominantModes;
import org.quadrix.impl.spectrum.Mode;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.LinearSystem;
import org.quadrix.matrix.Matrix;

/** The least stable poles of a large loop by a Krylov search, and the test that it has missed none. */
final class PoleSearch {
    /** A pole that is missed may be less stable than the last one found by this share, so that a cluster can be cut. */
    private static final double TIED = 0.05;

    private PoleSearch() {}

    /** At least so many poles with their errors, or none unless they are shown to be the least stable. */
    static List<Estimate> of(RiccatiForm form, Matrix gain, @Nullable Matrix x, int count) {
        BalancedLoop loop = BalancedLoop.of(form, gain, x);
        if (loop.system().isStructure() && gain.rows() <= DenseLimits.FASTEST) {
            List<Estimate> poles = new Chain()
                    .attempt(
                            "modes",
                            () -> ofStructure(form, Matrices.toDense(gain).transpose(), loop.system(), count))
                    .orElse(List.of());
            if (!poles.isEmpty()) {
                return poles;
            }
        }
        // The left and the right vectors are sought at the same places, and share their factorizations.
        var kept = new BalancedLoop(loop.dynamics().forColumns(1), loop.system());
        List<Complex> centres = DominantModes.centres(kept.dynamics());
        return of(kept, dynamics -> DominantModes.search(dynamics, centres, count), count);
    }

    /** A search would need a factorization for each lightly damped mode, but the projection on those modes shows them all. */
    private static List<Estimate> ofStructure(RiccatiForm form, Dense gain, LinearSystem system, int count) {
        var newton = new GainIteration(StructuredEquation.of(form), system);
        List<Complex> estimates = newton.modalPoles(gain);
        return estimates.isEmpty()
                ? List.of()
                : of(
                        new BalancedLoop(newton.closedLoop(gain), system),
                        dynamics -> DominantModes.refine(dynamics, estimates, count),
                        count);
    }

    private static List<Estimate> of(BalancedLoop loop, Function<Dynamics, List<Mode>> search, int count) {
        Dynamics dynamics = loop.dynamics();
        List<Mode> modes = search.apply(dynamics);
        // Far from normality a small residual says little. The left vectors then give other digits.
        List<Mode> others = loop.system().isSelfAdjoint() ? modes : search.apply(dynamics.transposed());
        List<Estimate> poles = new ArrayList<>();
        double last = 0;
        for (Mode mode : modes) {
            double disagreement = others.stream()
                    .mapToDouble(other -> other.value().subtract(mode.value()).norm())
                    .min()
                    .orElse(mode.value().norm());
            // A solve is exact for a loop whose entries are rounded, which moves a pole by a hundredth of the
            // resolution.
            double error = disagreement + dynamics.resolution() / 100;
            last = poles.size() < count ? dynamics.region().growth(mode.value()) : last;
            Complex pole = dynamics.region().toUser(mode.value());
            Stream.of(pole, pole.conjugate())
                    .limit(mode.count())
                    .forEach(value -> poles.add(new Estimate(value, error)));
        }
        double boundary = last + TIED * Math.abs(last) + dynamics.resolution();
        return poles.size() >= count && missesNone(dynamics.moved(boundary), modes) ? poles : List.of();
    }

    /** Whether random vectors vanish under the moved loop, once the modes that were found are taken out of every step. */
    private static boolean missesNone(Dynamics moved, List<Mode> modes) {
        Dense found = Dense.beside(modes.stream().map(Mode::vector).toList());
        Dense states = new KrylovBasis(found.rows()).extend(moved.consistentStates(found));
        Dense images = Qr.of(moved.massTimes(states)).q();
        Dense probes = moved.consistentSides(Contraction.probes(found.rows()));
        return Contraction.of(moved, probes, (resolvent, solved) -> {
                    solved.addProduct(-1, states, states.transposeTimes(solved));
                    probes.addProduct(-1, images, images.transposeTimes(probes));
                })
                .stable();
    }
}
