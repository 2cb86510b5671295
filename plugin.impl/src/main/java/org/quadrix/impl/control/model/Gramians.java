package org.quadrix.impl.control.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.KrylovBasis;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.spectrum.Contraction;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.system.Coordinates;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.LinearSystem;
import org.quadrix.impl.system.Shift;
import org.quadrix.impl.work.Heap;

/**
 * The factors of a stable system's Gramians. Those of a large one are the increments of the ADI iteration that shows it to be
 * stable: its inputs ride along with the random vectors of a {@link Contraction}.
 *
 * @param reached Z of the controllability Gramian Z·Zᵀ
 * @param seen the same of the observability Gramian
 * @param resolution about the share of each that is lost
 * @param response the system's own response at a frequency, as {@link HalfPlaneForm#response} gives it
 * @param planned the shifts that the lightly damped modes of a large structure have needed
 */
public record Gramians(
        Dense reached, Dense seen, double resolution, DoubleFunction<Dense> response, List<Shift> planned) {
    /** The length at which the inputs start. The contraction ends at 0.005, and so leaves 1e-8 of them. */
    private static final double START = 5e5;

    private static final double LEFT = 1e-8;

    /** The share of the entries up to which a shifted solve is far cheaper than a dense one. */
    private static final double THIN = 0.05;

    /** The Gramians, unless the system is unstable, or large and too lightly damped to tell. */
    public static Optional<Gramians> of(Realization system) {
        return of(system, List.of());
    }

    /** The same for a system that is no plain structure, but whose lightly damped modes are known to need these shifts. */
    public static Optional<Gramians> of(Realization system, List<Shift> planned) {
        int order = system.order();
        boolean fits = order <= DenseLimits.PRACTICAL && system.residue() == null;
        if (order > DenseLimits.QUICK && !(fits && system.a().sparse().nonzeros() > THIN * order * order)) {
            Iteration iteration = new Iteration(system, planned);
            Optional<Gramians> found = iteration.run();
            if (found.isPresent() || iteration.exploded || !fits) {
                return found;
            }
        }
        return HalfPlaneForm.ifStable(system).map(HalfPlaneForm::gramians);
    }

    private static final class Iteration {
        private final Realization system;
        private final Coordinates coordinates;
        private final Dynamics dynamics;
        private final Dense b;
        private final Dense outputs;
        private boolean exploded;

        Iteration(Realization system, List<Shift> planned) {
            this.system = system;
            Coefficient none = Coefficient.zero(system.order());
            Coefficient a = system.a().withoutLowRank();
            Ordering ordering = Coefficient.commonOrdering(List.of(a, system.e()));
            Operator residue = system.residue();
            LinearSystem balanced = residue == null
                    ? LinearSystem.balanced(system.region(), a, system.e(), ordering, none, none)
                    : LinearSystem.constrained(system.region(), a, system.e(), ordering, residue);
            coordinates = balanced.coordinates();

            b = coordinates.fromEquations(system.b());
            outputs = coordinates.fromOutputs(system.c().transpose());
            Dynamics open = balanced.dynamics().keeping(Heap.capacity() / 4);
            Dense u = coordinates.fromEquations(system.a().lowRank().u());
            Dense v = coordinates.fromOutputs(system.a().lowRank().v());
            Dynamics closed = open.plus(new LowRank(u, v));
            dynamics = planned.isEmpty()
                    ? balanced.modalSpace(open, Dense.beside(b, u), none)
                            .map(modes -> modes.plan(closed, u, v.scaled(-1)))
                            .orElse(closed)
                    : closed.planning(planned);
        }

        Optional<Gramians> run() {
            return factor(dynamics, b)
                    .map(coordinates::toStates)
                    .flatMap(reached -> (outputs.columns() == 0
                                    ? Optional.of(outputs)
                                    : factor(dynamics.transposed().planning(dynamics.planned()), outputs))
                            .map(seen -> new Gramians(
                                    reached, coordinates.toCostates(seen), LEFT, this::response, dynamics.planned())));
        }

        private Optional<Dense> factor(Dynamics loop, Dense inputs) {
            int width = inputs.columns();
            double[] lengths = IntStream.range(0, width)
                    .mapToDouble(input -> inputs.columnRange(input, input + 1).normFrobenius() / START)
                    .toArray();
            List<Dense> blocks = new ArrayList<>();
            double[] sums = new double[width];
            Dense block = Dense.beside(
                    KrylovBasis.normalized(inputs).scale(START),
                    loop.consistentSides(Contraction.probes(loop.order())));
            Contraction contraction = Contraction.of(loop, block, (resolvent, solved) -> {
                Heap.require(
                        4.0 * blocks.stream().mapToInt(Dense::columns).sum() * loop.order(),
                        "A Gramian of this plant",
                        "use a coarser model, or fewer inputs and outputs");
                for (Dense increment : resolvent.increments(solved)) {
                    // The random vectors need steps that add nothing to an input's Gramian.
                    int[] kept = IntStream.range(0, width)
                            .filter(input -> {
                                double length =
                                        increment.columnRange(input, input + 1).normFrobenius();
                                sums[input] = Math.hypot(sums[input], length);
                                return length > LEFT / 10 * sums[input];
                            })
                            .toArray();
                    blocks.add(increment
                            .columnRange(0, width)
                            .copy()
                            .scaleColumns(lengths)
                            .selectColumns(kept));
                }
            });
            exploded = contraction.unstable();
            return contraction.stable() ? Optional.of(Dense.beside(blocks)) : Optional.empty();
        }

        private Dense response(double frequency) {
            Dense parts = outputs.transposeTimes(
                            dynamics.factor(new Shift(0, frequency)).times(b))
                    .scale(-1);
            Dense real = system.d().plus(parts.columnRange(0, b.columns()));
            return HalfPlaneForm.realForm(
                    real, frequency == 0 ? real.scaled(0) : parts.columnRange(b.columns(), parts.columns()));
        }
    }
}
