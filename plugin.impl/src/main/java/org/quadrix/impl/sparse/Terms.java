package org.quadrix.impl.sparse;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;

/** The sparse matrix C₀ − σC₁ + σ²C₂ − …, such as A − σE, by its coefficients. */
record Terms(List<Sparse> coefficients) {
    int order() {
        return coefficients.get(0).rows();
    }

    /** The weight of each coefficient at a shift. */
    List<Complex> weights(Complex shift) {
        return Stream.iterate(Complex.ONE, power -> power.multiply(shift).negate())
                .limit(coefficients.size())
                .toList();
    }

    /** The real matrices that the {@link #realWeights} combine into this one, or at a complex shift into its real form. */
    List<Sparse> realTerms(boolean complex) {
        return complex
                ? coefficients.stream()
                        .flatMap(matrix -> Stream.of(cells(matrix, false), cells(matrix, true)))
                        .toList()
                : coefficients;
    }

    double[] realWeights(Complex shift) {
        return weights(shift).stream()
                .flatMapToDouble(weight -> shift.getImaginary() == 0
                        ? DoubleStream.of(weight.getReal())
                        : DoubleStream.of(weight.getReal(), weight.getImaginary()))
                .toArray();
    }

    /** The product with a block, which is complex if the shift is. */
    ComplexDense times(ComplexDense block, Complex shift, boolean transposed) {
        List<Complex> weights = weights(shift);
        ComplexDense sum = block.map(part -> Dense.zeros(part.rows(), part.columns()));
        // A real right-hand side comes to a complex shift with room for its imaginary part.
        ComplexDense factor =
                block.isComplex() && block.imaginary().maxAbs() == 0 ? ComplexDense.of(block.real()) : block;
        for (int term = 0; term < weights.size(); term++) {
            Sparse matrix = coefficients.get(term);
            Complex weight = weights.get(term);
            sum.add(
                    weight.getReal(),
                    weight.getImaginary(),
                    factor.map(transposed ? matrix::transposeTimes : matrix::times));
        }
        return sum;
    }

    /** The {@link RealForm} of a real matrix, or of i times it. */
    private static Sparse cells(Sparse matrix, boolean imaginary) {
        var builder = new SparseBuilder(2 * matrix.rows(), 2 * matrix.columns(), 2 * matrix.nonzeros());
        for (int column = 0; column < 2 * matrix.columns(); column++) {
            int part = imaginary ? 1 - column % 2 : column % 2;
            for (int entry = matrix.start(column / 2); entry < matrix.start(column / 2 + 1); entry++) {
                builder.add(
                        2 * matrix.row(entry) + part,
                        imaginary || part == 0 ? matrix.value(entry) : -matrix.value(entry));
            }
            builder.endColumn();
        }
        return builder.build();
    }
}
