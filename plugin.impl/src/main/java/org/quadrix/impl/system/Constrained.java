package org.quadrix.impl.system;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.quadrix.impl.dense.Basis;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.KrylovBasis;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.PivotedQr;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.EnergyUnits;

/**
 * A plant with algebraic states or constraints, whose inputs and feedback belong to the finite part of its pencil. A shifted
 * solve with the whole pencil then keeps the constraints by itself, so only random vectors and bases need a projection. See
 * Freitas, Rommes and Martins (2008) for algebraic states, and Heinkenschloss, Sorensen and Sun (2008) for flows.
 */
final class Constrained extends LinearSystem {
    /** A direction that has cancelled further than this is mostly rounding, which keeps no constraint. */
    private static final double DEPENDENT_BELOW = 1e-13;

    /** The same plant as a structure, if it is one that lacks some masses. */
    private final Optional<SecondOrder> structure;

    Constrained(Region region, Coordinates coordinates, Coefficient a, Coefficient e, Operator residue) {
        super(region, coordinates, a, e, residue);
        structure = secondOrderForm(a, e)
                .filter(form -> form.lacksMasses() && EnergyUnits.of(form).isPresent())
                .map(form -> new SecondOrder(region, coordinates, a, e, form, residue));
    }

    @Override
    public boolean isStructure() {
        return structure.isPresent();
    }

    @Override
    public Optional<ModalSpace> modalSpace(Dynamics open, Dense inputs, Operator weight) {
        return structure.flatMap(modal -> modal.modalSpace(open, inputs, weight));
    }

    @Override
    public Dense minorPart(Dense block) {
        return structure.map(modal -> modal.minorPart(block)).orElse(block);
    }

    /** Galerkin's projection on consistent states, or the one with W = EV if a mass is negative. */
    @Override
    public Projection projection(Operator weight) {
        boolean galerkin = Arrays.stream(e().sparse().diagonalEntries()).allMatch(mass -> mass >= 0);
        Operator same = Operator.symmetric(a().rows(), UnaryOperator.identity());
        return new Projection(
                dynamics(),
                weight,
                same,
                galerkin ? same : e(),
                new ConsistentBasis(new KrylovBasis(a().rows()), dynamics()),
                (a, e) -> new Projection.Change(Dense.identity(a.rows()), Dense.identity(a.rows())));
    }

    /** Orthogonalization magnifies the rounding in nearly dependent vectors, so what it leaves is made consistent again. */
    private record ConsistentBasis(KrylovBasis basis, Dynamics dynamics) implements Basis {
        @Override
        public Dense vectors() {
            return basis.vectors();
        }

        @Override
        public Dense extend(Dense block) {
            Dense rest = KrylovBasis.normalized(block);
            rest.addProduct(-1, vectors(), vectors().transposeTimes(rest));
            return basis.extend(
                    dynamics.consistentStates(
                            PivotedQr.of(rest, DEPENDENT_BELOW).q()),
                    0.5);
        }
    }
}
