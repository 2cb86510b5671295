package org.quadrix.impl.control.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.KrylovBasis;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.spectrum.Contraction;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.system.Coordinates;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.LinearSystem;
import org.quadrix.impl.system.ModalSpace;
import org.quadrix.impl.system.Projection;
import org.quadrix.impl.system.Shift;
import org.quadrix.impl.work.Heap;

/**
 * Finds the Gramians of the loops around one plant. Each loop has the plant's states, and behind them those of a controller, if
 * any. Its A is the plant's sparse part and a small corner, coupled by a term of low rank. So all loops share the plant's
 * ordering, its factorizations and, for a structure, its modes.
 */
public final class GramianSolver {
    /** The share of the entries up to which a shifted solve is far cheaper than a dense one. */
    private static final double THIN = 0.05;

    private final int states;
    private @Nullable Plant plant;

    /**
     * What the loops share.
     *
     * @param open the sparse part, which keeps its factorizations
     * @param modes those of a structure, with its response to the inputs of the first loop
     */
    private record Plant(LinearSystem system, Dynamics open, Optional<ModalSpace> modes) {}

    /** A solver for a plant of so many states. */
    public GramianSolver(int states) {
        this.states = states;
    }

    /** The Gramians, unless the loop is unstable, or large and too lightly damped to tell. */
    public Optional<Gramians> of(Realization loop) {
        int order = loop.order();
        boolean fits = order <= DenseLimits.PRACTICAL && loop.residue() == null;
        if (order > DenseLimits.QUICK && !(fits && loop.a().sparse().nonzeros() > THIN * order * order)) {
            Coordinates coordinates = plantOf(loop).system().coordinates();
            Dynamics dynamics = closed(plantOf(loop), loop);
            Dense b = onPlant(coordinates::fromEquations).apply(loop.b());
            Dense outputs = onPlant(coordinates::fromOutputs).apply(loop.c().transpose());
            var reached = new GramianFactor(order, onPlant(coordinates::toStates));
            var seen = new GramianFactor(order, onPlant(coordinates::toCostates));
            Contraction outcome = LowRankAdi.run(dynamics, b, reached, outputs, seen);
            if (outcome.stable()) {
                return Optional.of(new Gramians(
                        reached,
                        seen,
                        dynamics::massTimes,
                        LowRankAdi.LEFT,
                        frequency -> response(dynamics, b, outputs, loop.d(), frequency)));
            }
            if (outcome.unstable() || !fits) {
                return Optional.empty();
            }
        }
        return HalfPlaneForm.ifStable(loop).map(HalfPlaneForm::gramians);
    }

    /**
     * The plant's own kind of projection, which keeps a dissipative plant or a passive structure stable, on the space of both
     * Gramians of a loop without a controller.
     */
    public Bases projection(Realization loop, Gramians gramians) {
        LinearSystem system = plantOf(loop).system();
        Coordinates coordinates = system.coordinates();
        List<Dense> blocks = new ArrayList<>();
        for (Stream<Dense> factor : List.of(
                gramians.reached().blocks().map(coordinates::fromStates),
                gramians.seen().blocks().map(coordinates::fromCostates))) {
            List<Dense> parts = factor.map(system::spanningPart).toList();
            double size = parts.stream().mapToDouble(Dense::normFrobenius).reduce(0, Math::hypot);
            parts.forEach(part -> blocks.add(part.scale(1 / size)));
        }
        // The large directions of all blocks go first, as pivoting would have it, and leave fewer small ones.
        KrylovBasis basis = new KrylovBasis(states);
        for (double threshold : new double[] {Math.sqrt(gramians.resolution()), gramians.resolution()}) {
            blocks.forEach(block -> basis.extend(block, threshold));
        }
        Projection small = system.projection(Coefficient.zero(states));
        small.extend(basis.vectors());
        return new Bases(
                coordinates.toCostates(
                        small.toCostates(Lu.of(small.e()).inverse().transpose())),
                coordinates.toStates(small.toStates(Dense.identity(small.order()))));
    }

    private Plant plantOf(Realization loop) {
        if (plant == null) {
            plant = prepare(loop);
        }
        return plant;
    }

    private Plant prepare(Realization loop) {
        Coefficient none = Coefficient.zero(states);
        Coefficient a = Coefficient.of(loop.a().sparse().block(0, 0, states, states));
        Coefficient e = Coefficient.of(
                loop.e().sparse().block(0, 0, states, states),
                loop.e().lowRank().block(0, 0, states, states));
        Ordering ordering = Coefficient.commonOrdering(List.of(a, e));
        Operator residue = loop.residue();
        LinearSystem system = residue == null
                ? LinearSystem.balanced(loop.region(), a, e, ordering, none, none)
                : LinearSystem.constrained(loop.region(), a, e, ordering, leading(residue));
        Dynamics open = system.dynamics().keeping(Heap.capacity() / 4);
        Dense inputs = Dense.beside(loop.b(), loop.a().lowRank().u()).rowRange(0, states);
        return new Plant(
                system, open, system.modalSpace(open, system.coordinates().fromEquations(inputs), none));
    }

    /** The plant's part of a block diagonal matrix. */
    private Operator leading(Operator whole) {
        Function<Operator, UnaryOperator<Dense>> product = matrix ->
                block -> matrix.times(Dense.stacked(block, Dense.zeros(whole.rows() - states, block.columns())))
                        .rowRange(0, states)
                        .copy();
        return whole.rows() == states
                ? whole
                : Operator.of(states, states, product.apply(whole), product.apply(whole.transposed()));
    }

    /** The loop in the plant's coordinates, with the shifts that its lightly damped modes need. */
    private Dynamics closed(Plant shared, Realization loop) {
        int added = loop.order() - states;
        Dense corner = loop.a().sparse().block(states, states, added, added).toDense();
        Dense u = onPlant(shared.system().coordinates()::fromEquations)
                .apply(loop.a().lowRank().u());
        Dense v = onPlant(shared.system().coordinates()::fromOutputs)
                .apply(loop.a().lowRank().v());
        Dynamics closed = (added == 0 ? shared.open() : shared.open().followedBy(corner)).plus(new LowRank(u, v));
        return shared.modes()
                .map(modes -> {
                    Projection small = modes.projection();
                    Dense a = Dense.blockDiagonal(small.a(), corner)
                            .add(
                                    1,
                                    onPlant(small::ofInputs)
                                            .apply(u)
                                            .timesTranspose(
                                                    onPlant(small::ofOutputs).apply(v)));
                    Lu mass = Lu.overwriting(Dense.blockDiagonal(small.e(), Dense.identity(added)));
                    return modes.plan(closed, Eigen.valuesOf(mass.solve(a)));
                })
                .orElse(closed);
    }

    /** A map of the plant's rows that leaves those of the controller as they are. */
    private UnaryOperator<Dense> onPlant(UnaryOperator<Dense> map) {
        return block -> block.rows() == states
                ? map.apply(block)
                : Dense.stacked(map.apply(block.rowRange(0, states)), block.rowRange(states, block.rows()));
    }

    private static Dense response(Dynamics dynamics, Dense b, Dense outputs, Dense d, double frequency) {
        Dense parts = outputs.transposeTimes(
                        dynamics.factor(new Shift(0, frequency)).times(b))
                .scale(-1);
        Dense real = d.plus(parts.columnRange(0, b.columns()));
        return HalfPlaneForm.realForm(
                real, frequency == 0 ? real.scaled(0) : parts.columnRange(b.columns(), parts.columns()));
    }
}
