package org.quadrix.impl.sparse;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.RealForm;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.dense.SingularException;

/**
 * The pencil A − σE of a mesh or a network, laid out once in fronts. Rows are exchanged within a front only, which can
 * fail, so each factorization is tried on a random vector before it is handed out.
 */
final class FrontalPencil {
    /** What partial pivoting over the whole matrix would leave, with a margin. */
    private static final double BACKWARD_ERROR = 1e-13;

    private final Sparse a;
    private final Sparse e;
    private final double stiffnessNorm;
    private final double massNorm;
    private final boolean symmetric;
    private final Dense probe;
    private final Layout real;
    private @Nullable Layout complex;

    /** The fronts, the terms whose weights are 1, −Re σ and −Im σ, and the most numbers that a factorization holds. */
    private record Layout(Fronts fronts, List<FrontalEntries> terms, double peak) {}

    FrontalPencil(Sparse a, Sparse e, Supernodes tree) {
        this.a = a;
        this.e = e;
        stiffnessNorm = a.normBound();
        massNorm = e.normBound();
        symmetric = a.isSymmetric() && e.isSymmetric();
        probe = Dense.random(a.rows(), 1, 1);
        real = layout(tree, a, e);
    }

    /** The numbers that a factorization at a real shift keeps. A complex shift takes four times as many. */
    double entries() {
        return real.fronts().entries() * (symmetric ? 1 : 2);
    }

    /** The factorization, unless it met a singular front or is inaccurate. */
    Optional<ShiftedFactorization> factor(double realShift, double imaginaryShift) {
        boolean isComplex = imaginaryShift != 0;
        Layout layout = isComplex ? complex() : real;
        // Refusing no earlier lets a method add the size of a factorization to its own estimate.
        SparsePencil.requireMemory(layout.peak());
        double[] weights = {1, -realShift, -imaginaryShift};
        try {
            var lu = new RealForm(
                    new FrontalLu(layout.fronts(), symmetric, (matrix, front) -> {
                        for (int term = 0; term < layout.terms().size(); term++) {
                            layout.terms().get(term).addTo(matrix, front, weights[term]);
                        }
                    }),
                    isComplex);
            return Stream.of(lu, refined(lu, realShift, imaginaryShift))
                    .filter(factors -> isAccurate(factors, realShift, imaginaryShift))
                    .findFirst();
        } catch (SingularException singularFront) {
            return Optional.empty();
        }
    }

    private Layout layout(Supernodes tree, Sparse... terms) {
        var fronts = new Fronts(tree);
        // The largest front lives beside its children's, which are together no more than twice as large.
        double widest =
                fronts.tasks().stream().mapToDouble(Fronts.Task::widest).max().orElse(0);
        return new Layout(
                fronts,
                List.of(terms).stream()
                        .map(term -> new FrontalEntries(term, tree, symmetric))
                        .toList(),
                fronts.entries() * (symmetric ? 1 : 2) + 3 * widest * widest);
    }

    private synchronized Layout complex() {
        if (complex == null) {
            complex = layout(real.fronts().tree.doubled(), cells(a, false), cells(e, false), cells(e, true));
        }
        return complex;
    }

    /** The {@link RealForm} of a real matrix, or of i times it. */
    static Sparse cells(Sparse matrix, boolean imaginary) {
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

    private boolean isAccurate(ShiftedFactorization lu, double realShift, double imaginaryShift) {
        ComplexDense solution = lu.solve(probe, false);
        ComplexDense residual =
                times(solution, realShift, imaginaryShift, false).add(-1, 0, ComplexDense.of(probe));
        double norm = stiffnessNorm + Math.hypot(realShift, imaginaryShift) * massNorm;
        double size = solution.maxAbs();
        return Double.isFinite(size) && residual.maxAbs() <= BACKWARD_ERROR * norm * size;
    }

    private ComplexDense times(ComplexDense block, double realShift, double imaginaryShift, boolean transposed) {
        return block.map(transposed ? a::transposeTimes : a::times)
                .add(-realShift, -imaginaryShift, block.map(transposed ? e::transposeTimes : e::times));
    }

    /** A shift inside the spectrum makes entries grow, which costs a few digits. A step of refinement restores them. */
    private ShiftedFactorization refined(RealForm factors, double realShift, double imaginaryShift) {
        return new ShiftedFactorization() {
            @Override
            public boolean isComplex() {
                return factors.isComplex();
            }

            @Override
            public void solveInPlace(ComplexDense block, boolean transposed) {
                ComplexDense solution = factors.solve(block, transposed);
                block.add(-1, 0, times(solution, realShift, imaginaryShift, transposed));
                factors.solveInPlace(block, transposed);
                block.add(1, 0, solution);
            }
        };
    }
}
