package org.quadrix.impl.structure;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.NotConvergedException;

/**
 * B, R and S of a plant with many sparse inputs, and their products with R⁻¹. A diagonal R keeps everything sparse. Any
 * other R has a HODLR inverse, once each input has been given a place among the states, near those that it drives.
 */
public record SparseInputs(Sparse b, Sparse s, Sparse r) {
    /** Up to here, inputs are cheaper as a low-rank term of every solve than as a nested closed loop. */
    private static final int FEW_INPUTS = 32;

    /** Below rounding, so that the inverse is as good as a dense one. */
    private static final double INVERSE_ACCURACY = 1e-16;

    /**
     * The products with R⁻¹, with the states in some order.
     *
     * @param inverse R⁻¹
     * @param f BR⁻¹Bᵀ
     * @param addedToA −BR⁻¹Sᵀ
     * @param addedToQ −SR⁻¹Sᵀ
     */
    public record Folded(Matrix inverse, Coefficient f, Coefficient addedToA, Coefficient addedToQ) {}

    /**
     * The inputs of an equation, if they are many and sparse, and R is invertible.
     *
     * @throws InvalidInputException if R is not symmetric
     */
    public static Optional<SparseInputs> of(RiccatiEquation equation) {
        int inputs = equation.inputs();
        if (inputs <= FEW_INPUTS) {
            return Optional.empty();
        }
        Sparse b = Matrices.toSparse(equation.b());
        Coefficient r = Asymmetry.removed("R", Coefficient.of(Matrices.toSparse(equation.r())));
        boolean suits = b.nonzeros() <= (long) inputs * equation.states() / 4
                && (inputs <= equation.states() || r.sparse().bandwidth() == 0)
                && Invertibility.isInvertible(r.reordered(Coefficient.commonOrdering(List.of(r))));
        Sparse s = equation.s().map(Matrices::toSparse).orElseGet(() -> Sparse.zero(b.rows(), inputs));
        return suits ? Optional.of(new SparseInputs(b, s, r.sparse())) : Optional.empty();
    }

    /** A matrix with the pattern that folding adds to the sparse coefficients. The factor π keeps B and S from cancelling. */
    public Coefficient pattern() {
        Sparse both = b.plus(Math.PI, s);
        return product(both.times(r), both);
    }

    /** The products with R⁻¹, with the states in this order. */
    public Folded fold(Ordering ordering) {
        Sparse inputs = ordering.applyToRows(b);
        Sparse cross = ordering.applyToRows(s);
        if (r.bandwidth() > 0) {
            return placed(inputs, cross);
        }
        Sparse inverse = Sparse.diagonal(IntStream.range(0, r.rows())
                .mapToDouble(input -> 1 / r.get(input, input))
                .toArray());
        return folded(Matrices.toMatrix(inverse), inputs, cross, (left, right) -> product(left.times(inverse), right));
    }

    /** Folds with a function that gives left·R⁻¹·rightᵀ. */
    private static Folded folded(
            Matrix inverse, Sparse inputs, Sparse cross, BiFunction<Sparse, Sparse, Coefficient> sandwich) {
        Coefficient f = sandwich.apply(inputs, inputs);
        Coefficient zero = Coefficient.zero(inputs.rows());
        Sparse negated = cross.scaled(-1);
        return cross.nonzeros() == 0
                ? new Folded(inverse, f, zero, zero)
                : new Folded(inverse, f, sandwich.apply(inputs, negated), sandwich.apply(cross, negated));
    }

    private Folded placed(Sparse inputs, Sparse cross) {
        Sparse place = placement(inputs);
        Sparse back = place.transpose();
        Sparse unused = Sparse.identity(place.rows()).plus(-1, place.times(back));
        Coefficient padded = Coefficient.of(place.times(r).times(back).plus(r.normBound(), unused));
        try {
            Coefficient middle = Coefficient.of(padded.toHodlr().inverse(INVERSE_ACCURACY));
            Matrix inverse =
                    Matrices.toMatrix(back).times(Matrices.toMatrix(middle)).times(Matrices.toMatrix(place));
            return folded(
                    inverse,
                    inputs,
                    cross,
                    (left, right) -> Coefficient.of(left.times(back))
                            .times(middle)
                            .times(Coefficient.of(place.times(right.transpose()))));
        } catch (SingularException block) {
            throw new NotConvergedException(
                    "A diagonal block of the indefinite R is singular. Try the solver dense.", Double.NaN);
        }
    }

    /** The n×m matrix with a 1 in each column: in rows that are distinct, and close to the first row of that input. */
    private static Sparse placement(Sparse inputs) {
        int count = inputs.columns();
        int[] wanted = new int[count];
        for (int input = 0; input < count; input++) {
            boolean idle = inputs.start(input) == inputs.start(input + 1);
            wanted[input] = idle ? wanted[Math.max(0, input - 1)] : inputs.row(inputs.start(input));
        }
        int[] sorted = IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingInt(input -> wanted[input]))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] rows = new int[count];
        for (int rank = 0, free = 0; rank < count; rank++) {
            rows[sorted[rank]] = Math.min(Math.max(free, wanted[sorted[rank]]), inputs.rows() - count + rank);
            free = rows[sorted[rank]] + 1;
        }
        return Sparse.identity(inputs.rows())
                .select(IntStream.range(0, inputs.rows()).toArray(), rows);
    }

    /** left·rightᵀ, where an input that reaches many states adds a term of rank 1. */
    private static Coefficient product(Sparse left, Sparse right) {
        return Matrices.toCoefficient(Matrices.toMatrix(left).times(Matrices.toMatrix(right.transpose())));
    }
}
