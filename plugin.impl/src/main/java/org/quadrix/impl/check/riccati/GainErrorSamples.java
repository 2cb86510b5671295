package org.quadrix.impl.check.riccati;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.equation.StructuredEquation;
import org.quadrix.impl.system.Resolvent;

/**
 * Samples the change that a Newton step would make to the gain, which estimates its error, in the course of a {@link
 * Contraction}.
 *
 * <p>The step's δX solves the Lyapunov equation of the closed loop with the residual as its constant term. The ADI
 * iteration gives uᵀδX·w = ΣZ(u)ᵀ·Res·Z(w), where Z(u) is a step's increment from the start u. The gain changes by
 * δK = W⁻¹BᵀδX(N − τBK), so for normal vectors g and z that sum is gᵀδK·z, and has about the size of ‖δK‖.
 */
final class GainErrorSamples {
    /** Three samples fall below a tenth of the truth once in some hundred times, or in ten if δK has rank 1 and K not. */
    private static final int SAMPLES = 3;

    /** A pass over X costs about as much for this many columns as for one. */
    private static final int STEPS_A_PASS = 12;

    private static final long SEED = 0x6a19;

    private final BalancedLoop loop;
    private final UnaryOperator<Dense> residual;
    private final Dense starts;
    private final double scale;
    private final List<Dense> pending = new ArrayList<>();
    private final Dense samples = Dense.zeros(SAMPLES, 1);

    /** Prepares the samples for a gain K with the reach B·W⁻¹, whose residual has this product. */
    GainErrorSamples(
            StructuredEquation plant, Operator gain, Operator reach, BalancedLoop loop, UnaryOperator<Dense> residual) {
        this.loop = loop;
        this.residual = residual;
        Dense g = Dense.random(gain.rows(), 1, SEED);
        Dense z = Dense.random(gain.columns(), SAMPLES, SEED + 1);
        Dense advanced = plant.e().times(z);
        if (plant.step() != 0) {
            advanced.add(1, plant.a().times(z)).add(-1, plant.b().times(gain.times(z)));
        }
        Dense u = loop.coordinates().fromEquations(reach.times(g));
        Dense w = loop.coordinates().fromEquations(advanced);
        // At the length of the contraction's own probes, they vanish together with those.
        double lengths = normalize(u) * normalize(w);
        starts = Dense.beside(u, w);
        double size = gain.transposeTimes(g).normFrobenius();
        scale = size == 0 ? 0 : lengths / (size * Math.sqrt(SAMPLES));
    }

    private static double normalize(Dense block) {
        double length = block.normFrobenius() / Math.sqrt((double) block.rows() * block.columns());
        block.scale(length == 0 ? 0 : 1 / length);
        return length;
    }

    /** The vectors u and w, to be shrunk behind the contraction's own. */
    Dense starts() {
        return starts;
    }

    /** Takes in a step of the contraction. */
    void add(Resolvent resolvent, Dense solved) {
        for (Dense increment : resolvent.increments(solved)) {
            pending.add(loop.coordinates()
                    .toStates(increment.columnRange(increment.columns() - starts.columns(), increment.columns())));
        }
        if (pending.size() >= STEPS_A_PASS) {
            flush();
        }
    }

    /** About ‖δK‖/‖K‖ in the Frobenius norm, to within a factor of a few. */
    double estimate() {
        flush();
        return scale * samples.normFrobenius();
    }

    private void flush() {
        if (!pending.isEmpty()) {
            Dense images = residual.apply(Dense.beside(
                    pending.stream().map(step -> step.columnRange(0, 1)).toList()));
            for (int step = 0; step < pending.size(); step++) {
                samples.gemm(
                        1,
                        pending.get(step).columnRange(1, 1 + SAMPLES),
                        true,
                        images.columnRange(step, step + 1),
                        false,
                        1);
            }
            pending.clear();
        }
    }
}
