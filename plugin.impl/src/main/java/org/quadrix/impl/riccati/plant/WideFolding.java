package org.quadrix.impl.riccati.plant;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Asymmetry;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.NotConvergedException;

/**
 * The folding of many sparse inputs. A diagonal R keeps everything sparse. Any other R has a HODLR inverse, once each
 * input has been given a place among the states, near those that it drives.
 */
final class WideFolding implements Folding {
    private static final double INVERSE_ACCURACY = 1e-16;

    private final RiccatiEquation equation;
    private final Sparse b;
    private final Sparse s;
    private final Sparse r;
    private Matrix inverse;

    WideFolding(RiccatiEquation equation) {
        this.equation = equation;
        b = Matrices.toSparse(equation.b());
        s = equation.s().map(Matrices::toSparse).orElseGet(() -> Sparse.zero(b.rows(), b.columns()));
        Coefficient weight = Asymmetry.removed("R", Coefficient.of(Matrices.toSparse(equation.r())));
        r = weight.sparse();
        Invertibility.require("R", weight.reordered(Coefficient.commonOrdering(List.of(weight))));
        inverse = Matrix.diagonal(IntStream.range(0, r.rows())
                .mapToDouble(input -> 1 / r.get(input, input))
                .toArray());
    }

    @Override
    public Coefficient pattern() {
        Sparse both = b.plus(Math.PI, s);
        return product(both.times(r), both);
    }

    @Override
    public Plant fold(Coefficient a, Coefficient e, Coefficient q, Ordering ordering) {
        Sparse inputs = ordering.applyToRows(b);
        Sparse cross = ordering.applyToRows(s);
        Sandwich sandwich = r.bandwidth() == 0
                ? (left, right) -> product(left.times(Matrices.toSparse(inverse)), right)
                : placed(inputs);
        ManyInputs f = new ManyInputs(sandwich.of(inputs, inputs));
        if (cross.nonzeros() == 0) {
            return new Plant(a, e, f, q);
        }
        Sparse negated = cross.scaled(-1);
        return new Plant(a.plus(sandwich.of(inputs, negated)), e, f, q.plus(sandwich.of(cross, negated)));
    }

    @Override
    public Matrix gain(ClosedLoop loop, Ordering ordering, Matrix userX) {
        Matrix weighted = equation.e().map(e -> userX.times(kept(e))).orElse(userX);
        Matrix rows = Matrices.toMatrix(b.transpose()).times(weighted);
        return inverse.times(s.nonzeros() == 0 ? rows : rows.plus(Matrices.toMatrix(s.transpose())));
    }

    /** A dense factor would have the product computed at once. */
    private static Matrix kept(Matrix factor) {
        return factor instanceof DenseMatrix ? Matrices.toMatrix(Matrices.toCoefficient(factor)) : factor;
    }

    /** Gives left·R⁻¹·rightᵀ. */
    private interface Sandwich {
        Coefficient of(Sparse left, Sparse right);
    }

    private Sandwich placed(Sparse inputs) {
        Sparse place = placement(inputs);
        Sparse back = place.transpose();
        Sparse unused = Sparse.identity(place.rows()).plus(-1, place.times(back));
        Coefficient padded = Coefficient.of(place.times(r).times(back).plus(r.normBound(), unused));
        try {
            Coefficient middle = Coefficient.of(padded.toHodlr().inverse(INVERSE_ACCURACY));
            inverse = Matrices.toMatrix(back).times(Matrices.toMatrix(middle)).times(Matrices.toMatrix(place));
            return (left, right) -> Coefficient.of(left.times(back))
                    .times(middle)
                    .times(Coefficient.of(place.times(right.transpose())));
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
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return Sparse.wrap(inputs.rows(), IntStream.rangeClosed(0, count).toArray(), rows, ones);
    }

    /** left·rightᵀ, where an input that reaches many states adds a term of rank 1. */
    private static Coefficient product(Sparse left, Sparse right) {
        return Matrices.toCoefficient(Matrices.toMatrix(left).times(Matrices.toMatrix(right.transpose())));
    }
}
