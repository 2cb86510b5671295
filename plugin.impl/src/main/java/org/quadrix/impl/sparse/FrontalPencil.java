package org.quadrix.impl.sparse;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.dense.SingularException;

/**
 * The pencil A − σE of a mesh or a network, laid out once in fronts. Rows are exchanged within a front only, which can
 * fail, so each factorization is tried on a random vector before it is handed out.
 */
final class FrontalPencil {
    /** What partial pivoting over the whole matrix would leave, with a margin. */
    private static final double BACKWARD_ERROR = 1e-13;

    private final Terms terms;
    private final double[] norms;
    private final boolean symmetric;
    private final Dense probe;
    private final Fronts fronts;
    private final List<FrontalEntries> entries;

    FrontalPencil(Terms terms, Supernodes tree) {
        this.terms = terms;
        norms = terms.coefficients().stream().mapToDouble(Sparse::normBound).toArray();
        symmetric = terms.coefficients().stream().allMatch(Sparse::isSymmetric);
        probe = Dense.random(terms.order(), 1, 1);
        fronts = new Fronts(tree);
        entries = terms.coefficients().stream()
                .map(term -> new FrontalEntries(term, fronts, symmetric))
                .toList();
    }

    /** The numbers that a factorization at a real shift keeps. A complex shift takes twice as many. */
    double entries() {
        return fronts.entries() * (symmetric ? 1 : 2);
    }

    /** The factorization, unless it met a singular front or is inaccurate. */
    Optional<ShiftedFactorization> factor(Complex shift) {
        int parts = shift.getImaginary() == 0 ? 1 : 2;
        // The largest front lives beside its children's, which are together no more than twice as large.
        double widest =
                fronts.tasks().stream().mapToDouble(Fronts.Task::widest).max().orElse(0);
        // Refusing no earlier lets a method add the size of a factorization to its own estimate.
        SparsePencil.requireMemory(parts * (entries() + 3 * widest * widest));
        double[] weights = terms.realWeights(shift);
        try {
            var lu = new FrontalLu(fronts, symmetric, parts == 2, (matrix, front) -> {
                for (int at = 0; at < weights.length; at++) {
                    entries.get(at / parts).addTo(matrix, front, weights[at], at % parts, parts);
                }
            });
            return Stream.of(lu, refined(lu, shift))
                    .filter(factors -> isAccurate(factors, shift))
                    .findFirst();
        } catch (SingularException singularFront) {
            return Optional.empty();
        }
    }

    private boolean isAccurate(ShiftedFactorization lu, Complex shift) {
        ComplexDense solution = lu.solve(probe, false);
        ComplexDense residual = terms.times(solution, shift, false).add(-1, 0, ComplexDense.of(probe));
        double norm = IntStream.range(0, norms.length)
                .mapToDouble(power -> Math.pow(shift.norm(), power) * norms[power])
                .sum();
        double size = solution.maxAbs();
        return Double.isFinite(size) && residual.maxAbs() <= BACKWARD_ERROR * norm * size;
    }

    /** A shift inside the spectrum makes entries grow, which costs a few digits. A step of refinement restores them. */
    private ShiftedFactorization refined(FrontalLu factors, Complex shift) {
        return ShiftedFactorization.of(factors.isComplex(), (block, transposed) -> {
            ComplexDense solution = factors.solve(block, transposed);
            block.add(-1, 0, terms.times(solution, shift, transposed));
            factors.solveInPlace(block, transposed);
            block.add(1, 0, solution);
        });
    }
}
