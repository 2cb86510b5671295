package org.quadrix.impl.equation.dense;

import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Extended;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.structure.Asymmetry;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Region;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;

/**
 * A user's equation with all its entries, as given and in balanced units. Of Q and R the symmetric parts count.
 *
 * @param transition E + τA in balanced units, which is the user's discrete A without the rounding of A − E; null stands for I
 */
public record DenseEquation(
        RiccatiForm form,
        DeltaForm given,
        SymplecticScaling units,
        DeltaForm balanced,
        @Nullable Dense transition) {
    /**
     * Expands, validates and balances an equation.
     *
     * @throws org.quadrix.solve.InvalidInputException if Q or R is not symmetric, or E or a continuous R is singular
     */
    public static DenseEquation of(RiccatiForm form) {
        RiccatiEquation matrices = form.matrices();
        int order = form.states();
        boolean discrete = form.region() == Region.DISCRETE;
        Dense a = Matrices.toDense(matrices.a());
        Dense e = matrices.e()
                .map(Matrices::toDense)
                .filter(mass -> !mass.equals(Dense.identity(order)))
                .orElse(null);
        Dense q = symmetric("Q", matrices.q());
        Dense r = symmetric("R", matrices.r());
        if (!discrete) {
            Invertibility.require("R", r);
        }
        if (e != null) {
            Invertibility.require("E", e);
        }
        DeltaForm given = new DeltaForm(
                form.region(),
                discrete ? a.minus(e == null ? Dense.identity(order) : e) : a,
                Matrices.toDense(matrices.b()),
                q,
                r,
                e,
                matrices.s().map(Matrices::toDense).orElseGet(() -> Dense.zeros(order, matrices.inputs())));
        return in(new SymplecticScaling(given), form, given, a);
    }

    private static Dense symmetric(String name, Matrix given) {
        Dense weight = Matrices.toDense(given);
        if (!weight.equals(weight.transpose())) {
            Asymmetry.check(name, weight);
            weight.symmetrize();
        }
        return weight;
    }

    /** This equation in units that bring the diagonal of a balanced X near 1. */
    public DenseEquation rescaled(Dense x) {
        return in(
                new SymplecticScaling(units, x),
                form,
                given,
                Matrices.toDense(form.matrices().a()));
    }

    private static DenseEquation in(SymplecticScaling units, RiccatiForm form, DeltaForm given, Dense a) {
        DeltaForm balanced = units.apply(given);
        return new DenseEquation(form, given, units, balanced, given.step() == 0 ? balanced.e() : units.dynamics(a));
    }

    /** The balanced A in delta form, exactly. */
    public Extended exactA() {
        return transition == null || balanced.step() == 0
                ? Extended.of(balanced.a())
                : Extended.of(transition).plus(-1, balanced.mass());
    }
}
