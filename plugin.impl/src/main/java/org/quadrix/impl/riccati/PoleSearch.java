package org.quadrix.impl.riccati;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.check.riccati.BalancedLoop;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.KrylovBasis;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.riccati.LoopEigenvalues.Estimate;
import org.quadrix.impl.spectrum.Contraction;
import org.quadrix.impl.spectrum.DominantModes;
import org.quadrix.impl.spectrum.Mode;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;

/** The least stable poles of a large loop by a Krylov search, and the test that it has missed none. */
final class PoleSearch {
    /** A pole that is missed may be less stable than the last one found by this share, so that a cluster can be cut. */
    private static final double TIED = 0.05;

    private PoleSearch() {}

    /** At least so many poles with their errors, or none unless they are shown to be the least stable. */
    static List<Estimate> of(RiccatiForm form, Matrix gain, @Nullable Matrix x, int count) {
        BalancedLoop loop = BalancedLoop.of(form, gain, x);
        Dynamics dynamics = loop.dynamics();
        List<Mode> modes = DominantModes.search(dynamics, count);
        // Far from normality a small residual says little. The left vectors then give other digits.
        List<Mode> others = loop.system().isSelfAdjoint() ? modes : DominantModes.search(dynamics.transposed(), count);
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
            last = poles.size() < count ? form.region().growth(mode.value()) : last;
            Complex pole = form.region().toUser(mode.value());
            Stream.of(pole, pole.conjugate())
                    .limit(mode.count())
                    .forEach(value -> poles.add(new Estimate(value, error)));
        }
        double boundary = last + TIED * Math.abs(last) + dynamics.resolution();
        return poles.size() >= count && missesNone(BalancedLoop.of(moved(form, boundary), gain, x), loop, modes)
                ? poles
                : List.of();
    }

    /** The equation whose loop is stable if every pole of this one's has less than this growth. */
    private static RiccatiForm moved(RiccatiForm form, double growth) {
        RiccatiEquation plant = form.matrices();
        Matrix e = plant.e().orElseGet(() -> Matrix.identity(form.states()));
        int step = form.region().step();
        RiccatiEquation other = RiccatiEquation.of(plant.a().minus(e.scaledBy((1 - step) * growth)), plant.b())
                .massMatrix(e.scaledBy(1 + step * growth))
                .stateWeight(plant.q())
                .inputWeight(plant.r());
        Operator residue = form.residue();
        double scale = 1 / (1 + step * growth);
        return new RiccatiForm(
                form.region(),
                plant.s().map(other::crossWeight).orElse(other),
                residue == null
                        ? null
                        : Operator.of(
                                residue.rows(),
                                residue.rows(),
                                block -> residue.times(block).scale(scale),
                                block -> residue.transposeTimes(block).scale(scale)));
    }

    /** Whether random vectors vanish under the moved loop, once the modes that were found are taken out of every step. */
    private static boolean missesNone(BalancedLoop moved, BalancedLoop searched, List<Mode> modes) {
        Dense found = searched.system()
                .coordinates()
                .toStates(Dense.beside(modes.stream().map(Mode::vector).toList()));
        Dense states = new KrylovBasis(found.rows())
                .extend(moved.dynamics()
                        .consistentStates(moved.system().coordinates().fromStates(found)));
        Dense images = Qr.of(moved.dynamics().massTimes(states)).q();
        Dense probes = moved.dynamics().consistentSides(Contraction.probes(found.rows()));
        return Contraction.of(moved.dynamics(), probes, (resolvent, solved) -> {
                    solved.addProduct(-1, states, states.transposeTimes(solved));
                    probes.addProduct(-1, images, images.transposeTimes(probes));
                })
                .stable();
    }
}
