package org.quadrix.impl.riccati.plant;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.structure.Asymmetry;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.structure.LocalTerms;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;

/** A user's equation, validated, folded, balanced and brought into a narrow band, with the way back to the user's terms. */
public final class Problem {
    /** Up to here, inputs are cheaper as a low-rank term of every solve than as a nested closed loop. */
    private static final int FEW_INPUTS = 32;

    private final RiccatiEquation equation;
    private final Folding folding;
    private final Ordering ordering;
    private final Plant unscaled;
    private final Units units;
    private final Plant plant;
    private final Scales scales;

    private Problem(RiccatiEquation equation, Folding folding, Ordering ordering, Plant unscaled, Units units) {
        this.equation = equation;
        this.folding = folding;
        this.ordering = ordering;
        this.unscaled = unscaled;
        this.units = units;
        plant = units.apply(unscaled);
        scales = Scales.of(plant);
    }

    /**
     * Analyses an equation.
     *
     * @throws InvalidInputException if Q or R is not symmetric, or R or E is singular
     */
    public static Problem of(RiccatiEquation equation) {
        return analyse(equation, null, null);
    }

    /** Analyses an equation for use in an order that is fixed already. */
    public static Problem of(RiccatiEquation equation, Ordering ordering) {
        return analyse(equation, ordering, null);
    }

    /** Analyses another equation in the order and the units of this one. */
    public Problem alike(RiccatiEquation other) {
        return analyse(other, ordering, units);
    }

    /** This problem in units that suit a solution of it better, if its own units cost the gain digits. */
    public Optional<Problem> levelledFor(SymmetricNested x) {
        return Balancing.levelling(plant, x)
                .map(factors -> new Problem(equation, folding, ordering, unscaled, units.times(factors)));
    }

    private static Problem analyse(RiccatiEquation equation, @Nullable Ordering fixed, @Nullable Units units) {
        Coefficient a = analysed(equation.a());
        Coefficient e = equation.e().map(Problem::analysed).orElseGet(() -> Coefficient.identity(equation.states()));
        Coefficient q = Asymmetry.removed("Q", analysed(equation.q()));
        Folding folding = isWide(equation) ? new WideFolding(equation) : new ThinFolding(equation);
        Ordering ordering = fixed == null ? Coefficient.commonOrdering(List.of(a, e, q, folding.pattern())) : fixed;
        Plant plant = folding.fold(banded(a, ordering), banded(e, ordering), banded(q, ordering), ordering);
        Invertibility.require("E", plant.e());
        return new Problem(equation, folding, ordering, plant, units == null ? Balancing.of(plant) : units);
    }

    /** Changes of single entries arrive as low-rank terms, each of which would otherwise add to every shifted solve. */
    private static Coefficient banded(Coefficient coefficient, Ordering ordering) {
        Coefficient reordered = coefficient.reordered(ordering);
        return LocalTerms.asEntries(reordered, reordered.sparse().bandwidth() + 1);
    }

    private static boolean isWide(RiccatiEquation equation) {
        int inputs = equation.inputs();
        if (inputs <= FEW_INPUTS) {
            return false;
        }
        boolean sparse = Matrices.toSparse(equation.b()).nonzeros() <= (long) inputs * equation.states() / 4;
        return sparse
                && (inputs <= equation.states()
                        || Matrices.toSparse(equation.r()).bandwidth() == 0);
    }

    /** Many changes of the same few directions pile up as terms, which then have far more columns than rank. */
    private static Coefficient analysed(Matrix matrix) {
        Coefficient found = Matrices.toCoefficient(matrix);
        if (found.lowRank().rank() < 8) {
            return found;
        }
        LowRank compact = found.lowRank().truncated(0, 4 * Scales.EPSILON);
        return 4 * compact.rank() <= 3 * found.lowRank().rank()
                ? found.withoutLowRank().plus(compact)
                : found;
    }

    /** The equation as the user gave it. */
    public RiccatiEquation equation() {
        return equation;
    }

    /** The order of the plant's states. */
    public Ordering ordering() {
        return ordering;
    }

    /** The units of the plant. */
    public Units units() {
        return units;
    }

    /** The folded and reordered equation in the user's units. */
    public Plant unscaled() {
        return unscaled;
    }

    /** The folded, reordered and balanced equation. */
    public Plant plant() {
        return plant;
    }

    /** The sizes of the plant's coefficients. */
    public Scales scales() {
        return scales;
    }

    /** The gain in the user's order, from the unscaled closed loop of X and from X in that order. */
    public Matrix gain(ClosedLoop loop, Matrix userX) {
        return folding.gain(loop, ordering, userX);
    }
}
