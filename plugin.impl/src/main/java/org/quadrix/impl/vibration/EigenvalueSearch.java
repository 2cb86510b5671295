package org.quadrix.impl.vibration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.krylov.KrylovBasis;
import org.quadrix.impl.structure.polynomial.Factors;
import org.quadrix.solve.NotConvergedException;

/**
 * A restarted rational Krylov search for eigenvalues of X. The eigenvalues of a long structure crowd together, so each
 * round inverts σI − X at a σ just beyond the first wanted Ritz value that has not converged.
 */
final class EigenvalueSearch {
    private static final int BLOCK = 3;
    private static final int STEPS = 5;
    private static final int SPARE = 12;
    private static final double TOLERANCE = 1e-10;

    private final Factors factors;
    private final Modes end;
    private final int count;
    private final int order;
    private KrylovBasis basis;
    private Dense image;

    /** A Ritz value, its vector in the basis as a real and an imaginary column, and the norm of its residual. */
    private record Pair(Complex value, Dense vector, double residual) {}

    EigenvalueSearch(Factors factors, Modes end, int count) {
        this.factors = factors;
        this.end = end;
        this.count = count;
        order = factors.x().rows();
        basis = new KrylovBasis(order);
        image = Dense.zeros(order, 0);
    }

    /** The most vectors that a search holds. */
    static int capacity(int count) {
        return 2 * (count + SPARE) + 4 * BLOCK * STEPS;
    }

    List<Complex> run() {
        double norm = factors.x().normEstimate();
        UnaryOperator<Dense> towardsEnd =
                end == Modes.DOMINANT ? factors.x()::times : inverse(new Complex(1e-7 * norm + Double.MIN_NORMAL, 0));
        expand(towardsEnd, Dense.random(order, BLOCK, 0), 3 * STEPS);
        double worst = Double.NaN;
        for (int round = 1; round <= 30 + 4 * count; round++) {
            List<Pair> pairs = leadingPairs();
            List<Pair> open = pairs.stream()
                    .limit(count)
                    .filter(pair -> pair.residual() > TOLERANCE * norm)
                    .toList();
            if (open.isEmpty() && pairs.size() >= count) {
                return pairs.stream().map(Pair::value).toList();
            }
            Pair first = open.isEmpty() ? pairs.get(pairs.size() - 1) : open.get(0);
            worst = first.residual();
            Dense start = Dense.random(order, BLOCK, round);
            if (!open.isEmpty()) {
                start.columnRange(0, 1).set(basis.vectors().times(first.vector().columnRange(0, 1)));
            }
            restart(pairs);
            double modulus = end.beyond(first.value().norm(), Math.max(worst, 10 * TOLERANCE * norm));
            double scale = modulus / Math.max(first.value().norm(), Double.MIN_NORMAL);
            Complex shift = new Complex(
                    scale * first.value().getReal(), scale * first.value().getImaginary());
            expand(inverse(shift), start, STEPS);
        }
        throw new NotConvergedException(
                "The search for " + count + " eigenvalues stalled at a residual of " + (float) worst
                        + ". Ask for fewer.",
                worst);
    }

    /** Multiplies by (σI − X)⁻¹. For a complex σ, the imaginary part is the real operator that both conjugates give. */
    private UnaryOperator<Dense> inverse(Complex shift) {
        UnaryOperator<ComplexDense> inverse = factors.rightInverse(shift);
        return block -> {
            ComplexDense solved = inverse.apply(ComplexDense.of(block));
            return shift.getImaginary() == 0 ? solved.real() : Dense.beside(solved.imaginary(), solved.real());
        };
    }

    private void expand(UnaryOperator<Dense> operator, Dense start, int steps) {
        int known = basis.size();
        Dense block = start;
        for (int step = 0; step < steps && !block.isEmpty(); step++) {
            Dense product = operator.apply(block);
            Dense added = basis.extend(product.isFinite() ? product : block);
            block = added.columnRange(0, Math.min(BLOCK, added.columns())).copy();
        }
        image = Dense.beside(image, factors.x().times(basis.vectors().columnRange(known, basis.size())));
    }

    private List<Pair> leadingPairs() {
        Eigen ritz = Eigen.of(basis.vectors().transposeTimes(image));
        List<Complex> values = ritz.values();
        List<Pair> pairs = new ArrayList<>();
        for (int index : IntStream.range(0, values.size())
                .boxed()
                .sorted((left, right) -> end.wantedFirst().compare(values.get(left), values.get(right)))
                .limit(count + SPARE)
                .toList()) {
            Complex value = values.get(index);
            Dense vector = ritz.vector(index);
            Dense rotation = Dense.ofRows(
                    new double[] {value.getReal(), value.getImaginary()},
                    new double[] {-value.getImaginary(), value.getReal()});
            double residual = pairs.size() < count
                    ? image.times(vector)
                            .addProduct(-1, basis.vectors(), vector.times(rotation))
                            .normFrobenius()
                    : 0;
            pairs.add(new Pair(value, vector, residual));
        }
        return pairs;
    }

    /** Keeps only the span of these Ritz vectors, once the basis has grown large. */
    private void restart(List<Pair> pairs) {
        if (basis.size() + 2 * BLOCK * STEPS > capacity(count)) {
            Dense kept = new KrylovBasis(basis.size())
                    .extend(Dense.beside(pairs.stream().map(Pair::vector).toList()));
            Dense vectors = basis.vectors().times(kept);
            basis = new KrylovBasis(order);
            image = factors.x().times(basis.extend(vectors));
        }
    }
}
