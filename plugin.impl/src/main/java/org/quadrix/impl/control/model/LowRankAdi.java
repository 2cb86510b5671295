package org.quadrix.impl.control.model;

import java.util.stream.IntStream;
import org.quadrix.impl.dense.Arena;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.KrylovBasis;
import org.quadrix.impl.spectrum.Contraction;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Resolvent;

/**
 * One Gramian's side of the low-rank ADI iteration: Li and White, <i>Low rank solution of Lyapunov equations</i>. The inputs
 * ride along with the random vectors of the {@link Contraction} that shows the system to be stable. The outputs take the same
 * steps transposed, which then damp every mode on their side too, with no random vectors and no factorization of their own.
 */
final class LowRankAdi {
    /** The share of each input and output that the iteration may leave. */
    static final double LEFT = 1e-8;

    /** The length at which they start, for a contraction that ends at 0.005. */
    private static final double START = 5e5;

    private final GramianFactor factor;
    private final Dense start;
    private final double[] scales;

    /** For each input, the length of all its increments so far. */
    private final double[] sums;

    private LowRankAdi(Dense inputs, GramianFactor factor) {
        this.factor = factor;
        start = KrylovBasis.normalized(inputs).scale(START);
        scales = IntStream.range(0, inputs.columns())
                .mapToDouble(input -> inputs.columnRange(input, input + 1).normFrobenius() / START)
                .toArray();
        sums = new double[scales.length];
    }

    /** Fills both factors, which are complete if the outcome is stable. */
    static Contraction run(Dynamics loop, Dense inputs, GramianFactor reached, Dense outputs, GramianFactor seen) {
        var forward = new LowRankAdi(inputs, reached);
        var backward = new LowRankAdi(outputs, seen);
        Dynamics adjoint = loop.transposed();
        Dense block = Dense.beside(forward.start, loop.consistentSides(Contraction.probes(loop.order())));
        Dense rest = backward.start;
        Contraction outcome = Contraction.of(loop, block, (resolvent, solved) -> {
            forward.keep(resolvent, solved);
            if (rest.columns() > 0) {
                Resolvent transposed = resolvent.transpose();
                try (Arena room = new Arena()) {
                    Dense image = transposed.times(rest, room);
                    backward.keep(transposed, image);
                    transposed.transform(rest, image, adjoint::massTimes);
                }
            }
        });
        return outcome.stable() ? Contraction.of(adjoint, rest, backward::keep) : outcome;
    }

    private void keep(Resolvent resolvent, Dense solved) {
        int width = scales.length;
        int half = solved.columns() / 2;
        Dense own = resolvent.shift().isComplex()
                ? Dense.beside(solved.columnRange(0, width), solved.columnRange(half, half + width))
                : solved.columnRange(0, width);
        for (Dense increment : resolvent.increments(own)) {
            for (int input = 0; input < width; input++) {
                Dense column = increment.columnRange(input, input + 1);
                double length = column.normFrobenius();
                sums[input] = Math.hypot(sums[input], length);
                // The random vectors need steps that add nothing to an input's Gramian.
                if (length > LEFT / 10 * sums[input]) {
                    factor.append(scales[input], column);
                }
            }
        }
    }
}
