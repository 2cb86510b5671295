package org.quadrix.impl.riccati.correction;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.riccati.plant.HamiltonianPencil;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Resolvent;
import org.quadrix.impl.system.Shift;
import org.quadrix.impl.work.Workers;

/**
 * Shifted solves with a closed loop of many inputs, which factor only a band. Let X have the residual C, and let u and v solve
 * the {@link HamiltonianPencil} for the right-hand sides 0 and r. Then w = v − XEu solves (A_c − δE)ᵀw = r − (1 + τδ)·Cu.
 *
 * <p>The term in C does no harm to a Krylov space that starts from C. The pencil trusts X to have that residual, so it can
 * supply directions, but cannot check anything.
 */
final class Hamiltonian {
    /** A shift mirrors an eigenvalue of the loop, and so is one of this pencil. This factor steps aside from it. */
    private static final double ASIDE = 1.01;

    /** Refinement squares the relative error, so a step of this size leaves about the tolerance of a solve. */
    private static final double SETTLED = 1e-6;

    /** What a Cayley transform may magnify: well above the 200 that stepping aside gives, and little enough for one refinement. */
    private static final double HARMLESS_GROWTH = 1e4;

    /** After these, a shift is within a millionth of its modulus from the axis. */
    private static final int MOST_TURNS = 21;

    /** A resolvent of the pencil, and its u and v for some right-hand sides. */
    private record Shifted(Resolvent resolvent, Dense solution) {}

    private final Plant plant;
    private final Operator x;
    private final Dynamics loop;
    private final HamiltonianPencil pencil;

    /** An orthonormal basis of C. */
    private final Dense range;

    private Hamiltonian(CorrectionEquation equation, HamiltonianPencil pencil, Operator x) {
        plant = equation.plant();
        loop = equation.loop().dynamics().transposed();
        this.pencil = pencil;
        this.x = x;
        range = Qr.of(equation.constant().u()).q();
    }

    /** The solves of a correction, if its plant has such a pencil. */
    static Optional<Hamiltonian> of(CorrectionEquation equation) {
        return equation.loop()
                .solution()
                .flatMap(x -> HamiltonianPencil.of(
                                equation.plant(), equation.accuracy().scales())
                        .map(pencil -> new Hamiltonian(equation, pencil, x)));
    }

    /**
     * The real and imaginary parts of (A_c − δE)⁻ᵀR near each of these shifts, with R changed within the range of C. All shifts
     * share each pass over X.
     *
     * @return nothing if the error of X is too large for one step of refinement
     */
    Optional<Dense> solve(List<Shift> shifts, Dense block) {
        Dense driving = pencil.v().times(block);
        List<Shifted> shifted = pencil.dynamics().map(shifts, shift -> solveNear(shift, driving)).stream()
                .flatMap(Optional::stream)
                .toList();
        if (shifted.isEmpty()) {
            return Optional.empty();
        }
        List<Resolvent> resolvents = shifted.stream().map(Shifted::resolvent).toList();
        Dense solved =
                ofLoop(Dense.beside(shifted.stream().map(Shifted::solution).toList()));

        Dense given = Dense.beside(resolvents.stream()
                .map(resolvent -> resolvent.shift().isComplex() ? Dense.beside(block, block.scaled(0)) : block)
                .toList());
        Dense weighted = loop.massTimes(solved);
        Dense error = loop.times(solved).add(-1, given);
        forEach(
                resolvents,
                error.columns(),
                (resolvent, part) ->
                        part.apply(error).add(-1, resolvent.scaled(part.apply(weighted), resolvent.point())));
        Dense excess = solveRoughly(resolvents, error.addProduct(-1, range, range.transposeTimes(error)));
        boolean settled = IntStream.range(0, solved.columns())
                .allMatch(at -> excess.columnRange(at, at + 1).normFrobenius()
                        < SETTLED * solved.columnRange(at, at + 1).normFrobenius());
        return settled ? Optional.of(solved.add(-1, excess)) : Optional.empty();
    }

    private Dense solveRoughly(List<Resolvent> resolvents, Dense given) {
        Dense all = pencil.v().times(given);
        forEach(resolvents, all.columns(), (resolvent, part) -> resolvent.overwrite(part.apply(all)));
        return ofLoop(all);
    }

    /**
     * Solves the pencil at a shift, or at one of the same modulus nearer to the axis. Under convection the eigenvalues lie deep
     * inside a region where u grows exponentially with the order, and w would be lost in it. The axis lies outside.
     */
    private Optional<Shifted> solveNear(Shift wanted, Dense driving) {
        return Stream.iterate(new Shift(ASIDE * wanted.real(), wanted.imaginary()), Shift::turnedToAxis)
                .limit(MOST_TURNS)
                .flatMap(shift -> solveIfTame(shift, driving).stream())
                .findFirst();
    }

    private Optional<Shifted> solveIfTame(Shift shift, Dense driving) {
        try {
            Resolvent resolvent = pencil.dynamics().factor(shift);
            Dense solution = resolvent.times(driving);
            Dense transformed = driving.copy();
            resolvent.transform(transformed, solution, pencil.dynamics()::massTimes);
            return transformed.normFrobenius() <= HARMLESS_GROWTH * driving.normFrobenius()
                    ? Optional.of(new Shifted(resolvent, solution))
                    : Optional.empty();
        } catch (SingularException underflow) {
            return Optional.empty();
        }
    }

    /** The vectors w = v − XEu. */
    private Dense ofLoop(Dense all) {
        Dense u = pencil.u().transposeTimes(all);
        return pencil.v()
                .transposeTimes(all)
                .add(-1 / pencil.unit(), x.times(plant.e().times(u)));
    }

    /** Gives each resolvent the view of its own columns, in blocks of this width. */
    private static void forEach(
            List<Resolvent> resolvents, int columns, BiConsumer<Resolvent, UnaryOperator<Dense>> task) {
        int[] ends = resolvents.stream()
                .mapToInt(resolvent -> resolvent.shift().count())
                .toArray();
        Arrays.parallelPrefix(ends, Integer::sum);
        int width = columns / ends[ends.length - 1];
        Workers.forEach(
                ends.length,
                at -> task.accept(
                        resolvents.get(at),
                        block -> block.columnRange(at == 0 ? 0 : width * ends[at - 1], width * ends[at])));
    }
}
