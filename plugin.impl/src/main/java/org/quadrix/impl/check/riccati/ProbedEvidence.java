package org.quadrix.impl.check.riccati;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.equation.Evidence;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.StructuredEquation;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.spectrum.Contraction;
import org.quadrix.impl.spectrum.DominantModes;
import org.quadrix.impl.structure.NestedMatrices;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.system.Shift;
import org.quadrix.matrix.Matrix;

/** The evidence on a large, compressed answer, from its products with seeded random vectors and from shifted solves. */
final class ProbedEvidence implements Evidence {
    /** A shift this much nearer to the boundary than to zero mirrors a mode that rounding alone may have damped. */
    private static final double LIGHT = 1e-3;

    /** A solver searches near each with a factorization of its own, so it is told only of the lightest. */
    private static final int LIGHT_MODES = 3;

    private final StructuredEquation plant;
    private final Matrix solution;
    private final Operator x;
    private final ImpliedGain own;
    private final Operator ownGain;
    private final Matrix judged;
    private final Operator gain;
    private final ProbedNorms measured;
    private final double digits;
    private List<Shift> shifts = List.of();
    private double sampledError = Double.NaN;

    ProbedEvidence(RiccatiForm form, Matrix solution, @Nullable Matrix given, double tolerance) {
        NestedMatrices matrices = new NestedMatrices();
        this.solution = solution;
        plant = StructuredEquation.of(form);
        x = matrices.operator(solution);
        own = ImpliedGain.of(plant, solution, x);
        ownGain = matrices.operator(own.gain());
        judged = given == null ? own.gain() : given;
        gain = given == null ? ownGain : matrices.operator(given);
        digits = Math.sqrt(tolerance);
        measured = ProbedNorms.of(plant, x, ownGain, own.reach());
    }

    @Override
    public Matrix gain() {
        return judged;
    }

    @Override
    public Norms norms() {
        return measured.norms();
    }

    @Override
    public double asymmetry() {
        return measured.asymmetry();
    }

    @Override
    public double gainMismatch() {
        if (gain == ownGain) {
            return 0;
        }
        Dense probes = Dense.random(gain.rows(), 4, 9);
        Dense expected = ownGain.transposeTimes(probes);
        double difference = gain.transposeTimes(probes).add(-1, expected).normFrobenius();
        return difference == 0 ? 0 : difference / expected.normFrobenius();
    }

    /** With many inputs, shifted solves are dear, so the certificate comes first where they are not needed anyway. */
    @Override
    public Optional<String> stability() {
        boolean doubtful = !(measured.costShare() <= digits / 2);
        if (!doubtful
                && plant.manyInputs()
                        .filter(inputs -> LyapunovCertificate.holds(plant, inputs, solution, norms().residual()))
                        .isPresent()) {
            return Optional.of("a Lyapunov certificate: the cost X is positive and falls along the loop");
        }
        BalancedLoop loop = BalancedLoop.of(plant, judged, solution);
        if (!(loop.deviation(plant, gain) <= digits)) {
            return Optional.empty();
        }
        Contraction contraction = doubtful ? contractAndSample(loop) : Contraction.of(loop.dynamics());
        shifts = contraction.shifts();
        if (contraction.stable()) {
            return Optional.of("contraction of random vectors under the closed loop's Cayley transforms");
        }
        // A loop with hundreds of lightly damped modes needs a shift for each, and defeats the contraction.
        Dynamics dynamics = loop.dynamics();
        boolean stable = !contraction.unstable()
                && dynamics.order() <= DenseLimits.PRACTICAL
                && DominantModes.largestGrowth(dynamics) < -dynamics.resolution();
        return stable ? Optional.of("all eigenvalues of the closed loop") : Optional.empty();
    }

    private Contraction contractAndSample(BalancedLoop loop) {
        Dense none = Dense.zeros(x.rows(), 0);
        var samples = new GainErrorSamples(
                plant,
                ownGain,
                own.reach(),
                loop,
                block -> plant.times(x, ownGain, block, none).residual());
        Contraction result = Contraction.of(
                loop.dynamics(), Dense.beside(Contraction.probes(x.rows()), samples.starts()), samples::add);
        sampledError = samples.estimate();
        return result;
    }

    @Override
    public double gainError(double negligible) {
        return gainMismatch() + (measured.costShare() <= negligible ? measured.costShare() : sampledError);
    }

    /** The points of the region's boundary beside the oscillations that were hardest to damp. */
    List<Complex> lightModes() {
        Region region = plant.form().region();
        return shifts.stream()
                .filter(shift -> shift.real() < LIGHT * shift.imaginary())
                .sorted(Comparator.comparingDouble(Shift::real))
                .limit(LIGHT_MODES)
                .map(shift -> region.fromHalfPlane(new Complex(0, shift.imaginary())))
                .toList();
    }
}
