package org.quadrix.impl.riccati.plant;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;

/** A user's equation, validated, folded and brought into a narrow band, with the way back to the user's terms. */
public final class Problem {
    /** Up to here, inputs are cheaper as a low-rank term of every solve than as a nested closed loop. */
    private static final int FEW_INPUTS = 32;

    private final RiccatiEquation equation;
    private final Folding folding;
    private final Ordering ordering;
    private final Plant plant;
    private final Scales scales;

    private Problem(RiccatiEquation equation, @Nullable Ordering given) {
        this.equation = equation;
        Coefficient a = analysed(equation.a());
        Coefficient e = equation.e().map(Problem::analysed).orElseGet(() -> Coefficient.identity(equation.states()));
        Coefficient q = Asymmetry.removed("Q", analysed(equation.q()));
        folding = isWide(equation) ? new WideFolding(equation) : new ThinFolding(equation);
        ordering = given == null ? Coefficient.commonOrdering(List.of(a, e, q, folding.pattern())) : given;
        plant = folding.fold(a.reordered(ordering), e.reordered(ordering), q.reordered(ordering), ordering);
        Invertibility.require("E", plant.e());
        scales = Scales.of(plant);
    }

    /**
     * Analyses an equation.
     *
     * @throws InvalidInputException if Q or R is not symmetric, or R or E is singular
     */
    public static Problem of(RiccatiEquation equation) {
        return new Problem(equation, null);
    }

    /** Analyses an equation for use in an order that is fixed already. */
    public static Problem of(RiccatiEquation equation, Ordering ordering) {
        return new Problem(equation, ordering);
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

    /** The folded and reordered equation. */
    public Plant plant() {
        return plant;
    }

    /** The sizes of the plant's coefficients. */
    public Scales scales() {
        return scales;
    }

    /** The gain in the user's order, from the closed loop of X and from X in that order. */
    public Matrix gain(ClosedLoop loop, Matrix userX) {
        return folding.gain(loop, ordering, userX);
    }
}
