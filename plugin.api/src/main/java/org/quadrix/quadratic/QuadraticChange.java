package org.quadrix.quadratic;

import java.util.List;
import java.util.stream.Stream;
import org.quadrix.matrix.LowRankMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/** A change of low rank to a {@link QuadraticEquation}, for {@link QuadraticEquationSolver#update}. Immutable. */
public final class QuadraticChange {
    private static final QuadraticChange NONE = new QuadraticChange(List.of(), List.of(), List.of());

    private final List<LowRankMatrix> toA;
    private final List<LowRankMatrix> toB;
    private final List<LowRankMatrix> toC;

    private QuadraticChange(List<LowRankMatrix> toA, List<LowRankMatrix> toB, List<LowRankMatrix> toC) {
        this.toA = toA;
        this.toB = toB;
        this.toC = toC;
    }

    /** The change that changes nothing. */
    public static QuadraticChange none() {
        return NONE;
    }

    /** Adds U·Vᵀ to A, for n×k factors. */
    public QuadraticChange addToA(Matrix u, Matrix v) {
        return new QuadraticChange(with(toA, u, v), toB, toC);
    }

    /** Adds U·Vᵀ to B, for n×k factors. */
    public QuadraticChange addToB(Matrix u, Matrix v) {
        return new QuadraticChange(toA, with(toB, u, v), toC);
    }

    /** Adds U·Vᵀ to C, for n×k factors. */
    public QuadraticChange addToC(Matrix u, Matrix v) {
        return new QuadraticChange(toA, toB, with(toC, u, v));
    }

    /**
     * The changed equation. Each changed coefficient is a sum whose last terms are the ones added here.
     *
     * @throws InvalidInputException if the change does not fit the equation
     */
    public QuadraticEquation applyTo(QuadraticEquation equation) {
        return QuadraticEquation.of(
                sum("A", equation.a(), toA), sum("B", equation.b(), toB), sum("C", equation.c(), toC));
    }

    private static List<LowRankMatrix> with(List<LowRankMatrix> terms, Matrix u, Matrix v) {
        return Stream.concat(terms.stream(), Stream.of(Matrix.lowRank(u, v))).toList();
    }

    private static Matrix sum(String name, Matrix matrix, List<LowRankMatrix> terms) {
        Matrix sum = matrix;
        for (LowRankMatrix term : terms) {
            sum = sum.plus(Orders.requireLike("The change of " + name, term, name, matrix));
        }
        return sum;
    }
}
