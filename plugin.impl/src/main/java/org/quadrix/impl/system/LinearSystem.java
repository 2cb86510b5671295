package org.quadrix.impl.system;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.sparse.SecondOrderForm;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.EnergyUnits;
import org.quadrix.impl.structure.Equilibration;
import org.quadrix.impl.structure.LocalTerms;
import org.quadrix.impl.structure.Masses;
import org.quadrix.impl.structure.Units;

/**
 * The pencil (A, E) of a plant in delta form, ordered and scaled once for all iterations on it. A kind of plant is one
 * subclass, which knows how to project it.
 */
public abstract sealed class LinearSystem permits FirstOrder, SecondOrder, Constrained {
    private final Coordinates coordinates;
    private final Coefficient a;
    private final Coefficient e;
    private final Dynamics dynamics;
    private final @Nullable Operator residue;

    LinearSystem(Region region, Coordinates coordinates, Coefficient a, Coefficient e) {
        this(region, coordinates, a, e, null);
    }

    LinearSystem(Region region, Coordinates coordinates, Coefficient a, Coefficient e, @Nullable Operator residue) {
        this.residue = residue;
        this.coordinates = coordinates;
        this.a = a;
        this.e = e;
        double normRatio = a.normBound() / Masses.norm(region.step(), a, e);
        dynamics = restricted(Dynamics.of(region, a, e, normRatio > 0 && Double.isFinite(normRatio) ? normRatio : 1));
    }

    /**
     * The system of the user's pencil in this order, and in units that balance it.
     *
     * @param f the sparse BR⁻¹Bᵀ of many inputs in this order, or zero
     * @param q the state weight in this order
     */
    public static LinearSystem balanced(
            Region region, Coefficient a, Coefficient e, Ordering ordering, Coefficient f, Coefficient q) {
        Coefficient bandA = LocalTerms.banded(a, ordering);
        Coefficient bandE = LocalTerms.banded(e, ordering);
        Units units = Equilibration.of(region.step(), bandA, bandE, f, q);
        if (!units.areGiven() && f.isZero()) {
            units = secondOrderForm(bandA, bandE).flatMap(EnergyUnits::of).orElse(units);
        }
        return of(region, new Coordinates(ordering, units), bandA, bandE);
    }

    /** The system of the user's pencil in coordinates that are fixed already. */
    public static LinearSystem in(Coordinates coordinates, Region region, Coefficient a, Coefficient e) {
        Ordering ordering = coordinates.ordering();
        return of(region, coordinates, LocalTerms.banded(a, ordering), LocalTerms.banded(e, ordering));
    }

    /** The system of a balanced pencil with a singular E, whose inverse has this residue at infinity. */
    public static LinearSystem constrained(
            Region region, Coefficient a, Coefficient e, Ordering ordering, Operator residue) {
        return new Constrained(
                region,
                new Coordinates(ordering, Units.GIVEN),
                LocalTerms.banded(a, ordering),
                LocalTerms.banded(e, ordering),
                Operator.of(
                        a.rows(),
                        a.rows(),
                        block -> ordering.applyToRows(residue.times(ordering.restoreRows(block))),
                        block -> ordering.applyToRows(residue.transposeTimes(ordering.restoreRows(block)))));
    }

    private static LinearSystem of(Region region, Coordinates coordinates, Coefficient bandA, Coefficient bandE) {
        Coefficient a = coordinates.units().ofPencil(bandA);
        Coefficient e = coordinates.units().ofPencil(bandE);
        return secondOrderForm(a, e)
                .<LinearSystem>map(form -> new SecondOrder(region, coordinates, a, e, form, null))
                .orElseGet(() -> new FirstOrder(region, coordinates, a, e));
    }

    static Optional<SecondOrderForm> secondOrderForm(Coefficient a, Coefficient e) {
        return a.isSparse() && e.isSparse() ? SecondOrderForm.of(a.sparse(), e.sparse()) : Optional.empty();
    }

    /** The way to and from the user's states. */
    public final Coordinates coordinates() {
        return coordinates;
    }

    /** A, in these coordinates. */
    public final Coefficient a() {
        return a;
    }

    /** E, in these coordinates. */
    public final Coefficient e() {
        return e;
    }

    /** The open loop, with its products and shifted solves. */
    public final Dynamics dynamics() {
        return dynamics;
    }

    /** A loop around this plant, on the states that keep its constraints if it has any. */
    public final Dynamics restricted(Dynamics loop) {
        return residue == null ? loop : loop.restricted(residue);
    }

    /** Whether the pencil is symmetric with positive masses, as in diffusion, so that no mode oscillates. */
    public final boolean isSelfAdjoint() {
        return Stream.of(a, e)
                        .allMatch(matrix -> matrix.isSparse()
                                && matrix.lowRank().rank() == 0
                                && matrix.sparse().isSymmetric())
                && hasPositiveMasses();
    }

    final boolean hasPositiveMasses() {
        return Arrays.stream(e.sparse().diagonalEntries()).allMatch(mass -> mass > 0);
    }

    /** A projection on a space that is still empty, with a symmetric weight on the states in these coordinates. */
    public abstract Projection projection(Operator weight);

    /** The part of a block that extends such a projection, with zeros in the rows that do not. */
    public Dense spanningPart(Dense block) {
        return block;
    }

    /**
     * The projection on the lightly damped modes and the response of some inputs, if the plant has such modes and can find them.
     *
     * @param open this system's dynamics, which may keep their factorizations
     */
    public Optional<ModalSpace> modalSpace(Dynamics open, Dense inputs, Operator weight) {
        return Optional.empty();
    }

    /** Whether this is a structure. It may have rigid modes, and too many lightly damped ones to search for each. */
    public boolean isStructure() {
        return false;
    }

    /** Whether this is a structure whose lowest modes are lightly damped, and which has few such modes or is small and stiff. */
    public boolean isLightStructure() {
        return false;
    }

    /** The rows of a block on the user's states that are so much smaller than the rest that they are judged by themselves. */
    public Dense minorPart(Dense block) {
        return block;
    }
}
