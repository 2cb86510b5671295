package org.quadrix.impl.riccati.plant;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.check.riccati.RiccatiForm;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.sparse.Separators;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.structure.LocalTerms;
import org.quadrix.impl.structure.SparseInputs;
import org.quadrix.impl.structure.Units;
import org.quadrix.impl.system.Region;

/** A user's equation, validated, folded, balanced and brought into a narrow band, with the way back to the user's terms. */
public final class Problem {
    /** Up to this rank of Q, one correction of X = 0 is cheaper than a recursion. */
    public static final int FEW_OUTPUTS = 100;

    private final RiccatiForm form;
    private final @Nullable ThinFolding folding;
    private final Separators order;
    private final Plant unscaled;
    private final Units units;
    private final Plant plant;
    private final Scales scales;

    private Problem(RiccatiForm form, @Nullable ThinFolding folding, Separators order, Plant unscaled, Units units) {
        this.form = form;
        this.folding = folding;
        this.order = order;
        this.unscaled = unscaled;
        this.units = units;
        plant = unscaled.in(units);
        scales = Scales.of(plant);
    }

    private Problem(Problem other, Plant plant) {
        form = other.form;
        folding = other.folding;
        order = other.order;
        unscaled = other.unscaled;
        units = other.units;
        scales = other.scales;
        this.plant = plant;
    }

    /**
     * Analyses an equation.
     *
     * @throws InvalidInputException if Q or R is not symmetric, or E is singular, or R is singular beyond what its time allows
     */
    public static Problem of(RiccatiForm form) {
        return analyse(form, null, null);
    }

    /** Analyses an equation for use in an order that is fixed already. */
    public static Problem of(RiccatiForm form, Ordering ordering) {
        return analyse(form, new Separators(ordering, form.states()), null);
    }

    /** Analyses another equation in the order and the units of this one. */
    public Problem alike(RiccatiForm other) {
        return analyse(other, order, units);
    }

    /** This problem in units that suit a solution of it better, if its own units cost the gain digits. */
    public Optional<Problem> levelledFor(SymmetricNested x) {
        return Rescaling.of(plant, x).map(factors -> new Problem(form, folding, order, unscaled, units.times(factors)));
    }

    /** This problem with other inputs, as a step on the way to it. Its scales and its way back stay as they are. */
    public Problem with(Inputs inputs) {
        return new Problem(this, plant.with(inputs, plant.q()));
    }

    private static Problem analyse(RiccatiForm form, @Nullable Separators fixed, @Nullable Units units) {
        Region region = form.region();
        Coefficient e = compact(form.mass());
        Coefficient a = compact(form.deltaA(e));
        Coefficient q = compact(form.weight());
        SparseInputs many = SparseInputs.of(form.matrices()).orElse(null);
        Separators order =
                fixed != null ? fixed : orderFor(many == null ? List.of(a, e, q) : List.of(a, e, q, many.pattern()), q);
        Ordering ordering = order.ordering();
        a = banded(a, ordering);
        e = banded(e, ordering);
        q = banded(q, ordering);
        Invertibility.require("E", e);
        ThinFolding folding = null;
        Plant plant;
        if (many == null) {
            folding = ThinFolding.of(form, q.normBound() / Math.pow(e.normBound(), 2))
                    .in(ordering);
            plant = folding.fold(region, a, e, q);
        } else {
            SparseInputs.Folded folded = many.fold(ordering);
            plant = new Plant(
                    region, a.plus(folded.addedToA()), e, new ManyInputs(folded.f()), q.plus(folded.addedToQ()));
        }
        return new Problem(form, folding, order, plant, units == null ? plant.balancingUnits() : units);
    }

    /** A narrow band, or for a plant like a tree an order with narrow cuts. With a Q of low rank, nothing will be cut. */
    private static Separators orderFor(List<Coefficient> matrices, Coefficient q) {
        Ordering band = Coefficient.commonOrdering(matrices);
        List<Sparse> patterns = matrices.stream().map(Coefficient::sparse).toList();
        boolean cut = q.sparse().occupiedRows().length > FEW_OUTPUTS
                && matrices.stream().allMatch(Coefficient::isSparse);
        return Separators.narrowerThan(cut ? band.bandwidth(patterns) : 0, patterns)
                .orElse(new Separators(band, q.rows()));
    }

    /** Changes of single entries arrive as low-rank terms, each of which would otherwise add to every shifted solve. */
    private static Coefficient banded(Coefficient coefficient, Ordering ordering) {
        Coefficient reordered = coefficient.reordered(ordering);
        return LocalTerms.asEntries(reordered, reordered.sparse().bandwidth() + 1);
    }

    /** Many changes of the same few directions pile up as terms, which then have far more columns than rank. */
    private static Coefficient compact(Coefficient found) {
        if (found.lowRank().rank() < 8) {
            return found;
        }
        LowRank compact = found.lowRank().truncated(0, 4 * Scales.EPSILON);
        return 4 * compact.rank() <= 3 * found.lowRank().rank()
                ? found.withoutLowRank().plus(compact)
                : found;
    }

    /** The equation as the user gave it. */
    public RiccatiForm form() {
        return form;
    }

    /** The order of the plant's states. */
    public Ordering ordering() {
        return order.ordering();
    }

    /** Whether the plant has no narrow band, and is to be cut at its separators instead. */
    public boolean isTreeLike() {
        return order.width() < plant.order();
    }

    /** About the largest rank that a cut leaves of one of the plant's coefficients. */
    public int couplings(Coefficient coefficient) {
        return coefficient.offDiagonalRank(order.width());
    }

    /** The units of the plant. */
    public Units units() {
        return units;
    }

    /** The folded, reordered and balanced equation. */
    public Plant plant() {
        return plant;
    }

    /** The sizes of the plant's coefficients. */
    public Scales scales() {
        return scales;
    }

    /** The folding, if it has given some inputs a virtual weight, so that the plant's solution is not yet the user's. */
    public Optional<ThinFolding> regularization() {
        return Optional.ofNullable(folding).filter(thin -> thin.virtualWeight().columns() > 0);
    }
}
