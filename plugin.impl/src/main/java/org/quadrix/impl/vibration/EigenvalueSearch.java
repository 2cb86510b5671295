package org.quadrix.impl.vibration;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.spectrum.Arnoldi;
import org.quadrix.impl.structure.polynomial.Factors;
import org.quadrix.impl.work.Heap;
import org.quadrix.impl.work.Stall;
import org.quadrix.solve.NotConvergedException;

/**
 * A restarted rational Krylov search for the eigenvalues at one end of the spectrum of X. Those of a long structure crowd
 * together, so each round inverts σI − X at a σ just beyond the first wanted Ritz value that has not settled.
 */
final class EigenvalueSearch {
    /** Vectors in a first block, and so the copies of a multiple eigenvalue that one round finds. */
    private static final int BLOCK = 3;

    /** Solves at each shift. A nearer shift gains more than further ones would. */
    private static final int STEPS = 5;

    /** Ritz vectors that a restart keeps besides the wanted ones, since they hold the next eigenvalues off. */
    private static final int SPARE = 12;

    /** The relative error at which a value is left to the refinement, unless noise stops it sooner. */
    private static final double TOLERANCE = 1e-12;

    /** Noise beyond this relative error leaves nothing to refine. */
    private static final double COARSEST = 1e-2;

    /** Below this relative residual, a value's change in one round is the better measure of its error. */
    private static final double LOCATED = 1e-6;

    /** More rounds than this without progress show the noise of the solves. */
    private static final int PATIENCE = 2;

    /** A round gains a digit at least, so these bring the shift from anywhere to the first value, with room for setbacks. */
    private static final int FIRST_ROUNDS = 30;

    /** Each further value starts from the space of its neighbour, and mostly needs one round. */
    private static final int ROUNDS_PER_VALUE = 4;

    private final Factors factors;
    private final SpectralTransform transform;
    private final Modes end;
    private final int count;
    private final int width;
    private Arnoldi space;

    /** A Ritz pair of the transform, its eigenvalue of X, and an estimate of that value's relative error. */
    private record Ritz(Arnoldi.Pair pair, Complex value, double scale, double error) {}

    private EigenvalueSearch(Factors factors, SpectralTransform transform, Modes end, int count, int width) {
        this.width = width;
        this.factors = factors;
        this.transform = transform;
        this.end = end;
        this.count = count;
        space = new Arnoldi(transform.operator(), factors.x().rows());
    }

    /** The wanted values in their order, and some that follow. A value that fills a block may have more copies, so the block grows. */
    static List<Location> find(Factors factors, SpectralTransform transform, Modes end, int count) {
        for (int width = BLOCK; ; width *= 2) {
            List<Location> found = new EigenvalueSearch(factors, transform, end, count, width).run();
            if (mostCopies(found.subList(0, count)) < width) {
                return found;
            }
        }
    }

    /** The most copies of one value. Those of the last do not count, since more of them would not be wanted. */
    private static long mostCopies(List<Location> wanted) {
        Location last = wanted.get(wanted.size() - 1);
        return wanted.stream()
                .filter(location -> !location.covers(last))
                .mapToLong(location -> wanted.stream().filter(location::covers).count())
                .max()
                .orElse(0);
    }

    /** The most vectors that a search holds. */
    private int capacity() {
        return 2 * (count + SPARE) + 4 * width * STEPS;
    }

    private List<Location> run() {
        int order = factors.x().rows();
        Heap.require(
                8.0 * order * capacity(),
                "Finding " + count + " eigenvalues of an equation of order " + order,
                "ask for fewer");
        space.grow(Dense.random(order, width, 0), Math.max(3 * width * STEPS, count + SPARE));
        List<Ritz> leading = leading(List.of());
        double tolerance = TOLERANCE;
        Stall stall = new Stall(PATIENCE);
        int settled = 0;
        for (int round = 1;
                round <= FIRST_ROUNDS + ROUNDS_PER_VALUE * count && tolerance <= COARSEST && leading.size() >= count;
                round++) {
            int first = 0;
            while (first < count && leading.get(first).error() <= tolerance) {
                first++;
            }
            if (first == count) {
                double reached = tolerance;
                return leading.stream()
                        .map(ritz -> new Location(ritz.value(), space.vector(ritz.pair()), reached * ritz.scale()))
                        .toList();
            }
            Ritz open = leading.get(first);
            stall = first > settled ? new Stall(PATIENCE) : stall;
            settled = Math.max(settled, first);
            if (!stall.continues(open.error()) && open.error() <= COARSEST / 2) {
                tolerance = 2 * open.error();
                stall = new Stall(PATIENCE);
            } else {
                expand(open, leading, round);
                leading = leading(leading);
            }
        }
        throw new NotConvergedException(
                "The search for " + count
                        + " eigenvalues did not settle. They may be too sensitive to be found, as in a long model"
                        + " with strong one-way coupling. Ask for fewer.",
                Double.NaN);
    }

    private void expand(Ritz open, List<Ritz> leading, int round) {
        Dense block = Dense.random(factors.x().rows(), width, round);
        block.columnRange(0, 1).set(space.vector(open.pair()).columnRange(0, 1));
        if (space.size() + 2 * width * STEPS > capacity()) {
            Dense kept = Dense.beside(
                    leading.stream().map(ritz -> space.vector(ritz.pair())).toList());
            space = new Arnoldi(transform.operator(), block.rows());
            space.add(kept);
        }
        double modulus = open.value().norm();
        double factor = end.beyond(modulus, open.error() * open.scale()) / Math.max(modulus, Double.MIN_NORMAL);
        UnaryOperator<Dense> inverse = inverse(open.value().multiply(factor));
        for (int step = 0; step < STEPS && !block.isEmpty(); step++) {
            Dense product = inverse.apply(block);
            Dense added = space.add(product.isFinite() ? product : block);
            block = added.columnRange(0, Math.min(width, added.columns())).copy();
        }
    }

    /** Multiplies by (σI − X)⁻¹. For a complex σ, the imaginary part is the real operator that both conjugates give. */
    private UnaryOperator<Dense> inverse(Complex shift) {
        UnaryOperator<ComplexDense> inverse = factors.rightInverse(shift);
        return block -> {
            ComplexDense solved = inverse.apply(ComplexDense.of(block));
            return shift.getImaginary() == 0 ? solved.real() : Dense.beside(solved.imaginary(), solved.real());
        };
    }

    private List<Ritz> leading(List<Ritz> before) {
        List<Arnoldi.Pair> pairs = space.pairs().stream()
                .sorted(Comparator.comparing(pair -> transform.root(pair.value()), end.wantedFirst()))
                .limit(count + SPARE)
                .toList();
        return IntStream.range(0, pairs.size())
                .mapToObj(index -> {
                    Arnoldi.Pair pair = pairs.get(index);
                    Complex value = transform.root(pair.value());
                    double scale = transform.scale(value);
                    double error = index < count ? transform.error(value, space.residual(pair)) / scale : 0;
                    // Tenfold, since a round that gains little changes the value by less than its error.
                    if (error <= LOCATED && index < before.size()) {
                        error = Math.min(
                                error,
                                10 * value.subtract(before.get(index).value()).norm() / scale);
                    }
                    return new Ritz(pair, value, scale, error);
                })
                .toList();
    }
}
