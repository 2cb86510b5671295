package org.quadrix.impl.riccati.correction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.krylov.Dynamics;
import org.quadrix.impl.krylov.Pole;
import org.quadrix.impl.krylov.Region;
import org.quadrix.impl.krylov.Resolvent;
import org.quadrix.impl.riccati.plant.ManyInputs;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Scales;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.work.Workers;

/**
 * Shifted solves with a closed loop of many inputs, which factor only a band. Let X have the residual C. Then
 * w = v − XEu solves (A_c − δE)ᵀw = r − (1 + τδ)·Cu, where N = E + τA and
 *
 * <pre>(A + δN)·u − F·v = 0,     (1 + τδ)·Qu + (A − δE)ᵀv = r</pre>
 *
 * <p>That is the Hamiltonian or symplectic pencil, which holds no X. The term in C does no harm to a Krylov space that
 * starts from C. The pencil trusts X to have that residual, so it can supply directions, but cannot check anything.
 */
final class Hamiltonian {
    /** A pole mirrors an eigenvalue of the loop, and so is one of this pencil. This factor steps aside from it. */
    private static final double ASIDE = 1.01;

    /** Refinement squares the relative error, so a step of this size leaves about the tolerance of a solve. */
    private static final double SETTLED = 1e-6;

    private final Plant plant;
    private final Operator x;
    private final Dynamics loop;
    private final Dynamics pencil;

    /** An orthonormal basis of C. */
    private final Dense range;

    /** With v in this unit, both couplings of the pencil have the same norm. */
    private final double unit;

    /** The maps of u and of v to their places, which alternate so that the band stays narrow. */
    private final List<Sparse> places;

    private Hamiltonian(CorrectionEquation equation, Coefficient f, Operator x) {
        Scales scales = equation.accuracy().scales();
        plant = equation.plant();
        loop = equation.loop().dynamics().transposed();
        this.x = x;
        range = Qr.of(equation.constant().u()).q();
        unit = scales.f() > 0 ? Math.sqrt(scales.q() / scales.f()) : 1;
        places = List.of(alternate(0), alternate(1));
        Coefficient q = plant.q().scaled(1 / unit);
        Coefficient m = placed(plant.a(), 0, 0)
                .plus(placed(f.scaled(-unit), 0, 1))
                .plus(placed(q, 1, 0))
                .plus(placed(plant.a().transpose(), 1, 1));
        Coefficient l = placed(plant.transition().scaled(-1), 0, 0)
                .plus(placed(plant.e().transpose(), 1, 1));
        boolean discrete = plant.region() == Region.DISCRETE;
        pencil = Dynamics.of(plant.region(), m, discrete ? l.plus(placed(q.scaled(-1), 1, 0)) : l, scales.speed());
    }

    /** The pencil of a correction, if the plant's inputs are many and its coefficients sparse. */
    static Optional<Hamiltonian> of(CorrectionEquation equation) {
        Plant plant = equation.plant();
        return plant.inputs() instanceof ManyInputs many
                        && Stream.of(plant.a(), plant.e(), many.f(), plant.q()).allMatch(Coefficient::isSparse)
                ? equation.loop().solution().map(x -> new Hamiltonian(equation, many.f(), x))
                : Optional.empty();
    }

    /**
     * The real and imaginary parts of (A_c − δE)⁻ᵀR near each of these poles, with R changed within the range of C. A step
     * of refinement makes up for the error of X. All poles share each pass over X.
     *
     * @return nothing if the loop is so far from normal, as under strong convection, that this pencil is all but singular
     */
    Optional<Dense> solve(List<Pole> poles, Dense block) {
        List<Resolvent> resolvents = new ArrayList<>();
        try {
            pencil.forEach(
                    poles.stream()
                            .map(pole -> new Pole(ASIDE * pole.real(), pole.imaginary()))
                            .toList(),
                    resolvents::add);
        } catch (SingularException singular) {
            return Optional.empty();
        }
        Dense given = Dense.beside(resolvents.stream()
                .map(resolvent -> resolvent.pole().isComplex() ? Dense.beside(block, block.scaled(0)) : block)
                .toList());
        Dense solved = solveRoughly(resolvents, given);
        Dense weighted = loop.massTimes(solved);
        Dense error = loop.times(solved).add(-1, given);
        forEach(
                resolvents,
                error.columns(),
                (resolvent, part) ->
                        part.apply(error).add(-1, resolvent.scaled(part.apply(weighted), resolvent.shift())));
        Dense excess = solveRoughly(resolvents, error.addProduct(-1, range, range.transposeTimes(error)));
        boolean settled = IntStream.range(0, solved.columns())
                .allMatch(at -> excess.columnRange(at, at + 1).normFrobenius()
                        < SETTLED * solved.columnRange(at, at + 1).normFrobenius());
        return settled ? Optional.of(solved.add(-1, excess)) : Optional.empty();
    }

    private Dense solveRoughly(List<Resolvent> resolvents, Dense given) {
        Dense all = places.get(1).times(given);
        forEach(resolvents, all.columns(), (resolvent, part) -> resolvent.overwrite(part.apply(all)));
        Dense u = places.get(0).transposeTimes(all);
        return places.get(1)
                .transposeTimes(all)
                .add(-1 / unit, x.times(plant.e().times(u)));
    }

    /** Gives each resolvent the view of its own columns, in blocks of this width. */
    private static void forEach(
            List<Resolvent> resolvents, int columns, BiConsumer<Resolvent, UnaryOperator<Dense>> task) {
        int[] ends = resolvents.stream()
                .mapToInt(resolvent -> resolvent.pole().count())
                .toArray();
        Arrays.parallelPrefix(ends, Integer::sum);
        int width = columns / ends[ends.length - 1];
        Workers.forEach(
                ends.length,
                at -> task.accept(
                        resolvents.get(at),
                        block -> block.columnRange(at == 0 ? 0 : width * ends[at - 1], width * ends[at])));
    }

    private Sparse alternate(int first) {
        int order = plant.order();
        return Sparse.identity(2 * order)
                .select(
                        IntStream.range(0, 2 * order).toArray(),
                        IntStream.range(0, order)
                                .map(state -> 2 * state + first)
                                .toArray());
    }

    private Coefficient placed(Coefficient block, int row, int column) {
        Sparse left = places.get(row);
        Sparse right = places.get(column);
        return Coefficient.of(
                left.times(block.sparse()).times(right.transpose()),
                new LowRank(
                        left.times(block.lowRank().u()),
                        right.times(block.lowRank().v())));
    }
}
