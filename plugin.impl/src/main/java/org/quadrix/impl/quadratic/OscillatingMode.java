package org.quadrix.impl.quadratic;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.quadratic.dense.DenseQuadratic;
import org.quadrix.impl.quadratic.dense.DenseSolver;
import org.quadrix.impl.quadratic.dense.Refusals;
import org.quadrix.impl.spectrum.Arnoldi;
import org.quadrix.impl.spectrum.Roots;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.polynomial.Polynomial;
import org.quadrix.impl.structure.polynomial.Resolvent;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.SolverException;

/**
 * A slow mode of a symmetric structure that is not overdamped. If its shape is real, as under proportional damping, then
 * a conjugate pair of roots shares one eigenvector, on the left and on the right. Neither linear factor can hold both
 * roots, and no gap can part them, so there is no minimal solution.
 *
 * @param root one of the roots of xᵀφ(λ)x, for a real shape x
 * @param defect how far x is from an eigenvector for it, relative to its length
 * @param isReal whether it is one, but for the rounding of the damping
 */
record OscillatingMode(Complex root, double defect, boolean isReal) {
    /** A shape this nearly real would make X a million times larger than its root. */
    private static final double REAL = 1e-6;

    /** Enough to converge the first few modes after the six rigid ones of a free body. */
    private static final int STEPS = 24;

    /** The square of this, times the mass, lifts the stiffness of a free structure clear of its rounding. */
    private static final double SHIFT = 1e-7;

    /** A frequency below this share of the decay may be the rounding of a critically damped mode. */
    private static final double CRITICAL = 1e-2;

    /** What the assembly of a symmetric matrix leaves of asymmetry. */
    private static final double ROUNDING = 1e-12;

    /** An odd order, so that a block whose modes all oscillate splits a pair. The leaves of a mesh would take minutes. */
    private static final int SAMPLE = 95;

    /** The clearest such mode that Arnoldi's method finds near λ = 0. */
    static Optional<OscillatingMode> find(Polynomial polynomial) {
        Dense probe = Dense.random(polynomial.order(), 1, 0);
        List<Coefficient> matrices = List.of(polynomial.a(), polynomial.b(), polynomial.c());
        if (!matrices.stream()
                .allMatch(matrix ->
                        matrix.less(matrix.transposed()).times(probe).maxAbs() <= ROUNDING * matrix.normBound())) {
            return Optional.empty();
        }
        double shift =
                SHIFT * Math.sqrt(polynomial.c().normBound() / polynomial.a().normBound());
        Resolvent.Inverse inverse = polynomial.resolvent().at(new Complex(shift));
        UnaryOperator<Dense> operator =
                block -> inverse.solve(ComplexDense.of(polynomial.a().times(block)), false)
                        .real();
        Arnoldi space = new Arnoldi(operator, polynomial.order()).grow(operator.apply(probe), STEPS);
        return space.pairs().stream()
                .filter(pair -> space.residual(pair) <= REAL * pair.value().norm())
                .flatMap(pair -> of(space.vector(pair).columnRange(0, 1), matrices, inverse, shift).stream())
                .min(Comparator.comparingDouble(OscillatingMode::defect));
    }

    private static Optional<OscillatingMode> of(
            Dense shape, List<Coefficient> matrices, Resolvent.Inverse inverse, double shift) {
        List<Dense> images =
                matrices.stream().map(matrix -> matrix.times(shape)).toList();
        double[] modal = Dense.beside(images).transposeTimes(shape).toArray();
        double decay = modal[1] / (2 * modal[0]);
        double frequency = Math.sqrt(modal[2] / modal[0] - decay * decay);
        // Below the shift, a frequency may be the rounding of a rigid mode.
        if (!(frequency > Math.max(shift / 2, CRITICAL * Math.abs(decay)) && Double.isFinite(frequency))) {
            return Optional.empty();
        }
        // The imaginary part of φ(λ)x is the frequency times this. With it, the real part vanishes too.
        Dense coupling = images.get(1).add(-2 * decay, images.get(0)).scale(frequency);
        double defect = inverse.solve(ComplexDense.of(coupling), false).real().normFrobenius() / shape.normFrobenius();
        double terms = frequency * matrices.get(1).normBound() * shape.normFrobenius();
        return Optional.of(new OscillatingMode(
                new Complex(-decay, frequency),
                defect,
                defect <= REAL && coupling.normFrobenius() <= ROUNDING * terms));
    }

    /** Whether this rules a minimal solution out: by itself, or since the structure has no gap on a small scale either. */
    boolean isConclusive(Polynomial polynomial) {
        if (defect <= REAL) {
            return true;
        }
        int middle = polynomial.order() / 2;
        try {
            DenseSolver.solveGeneral(DenseQuadratic.of(polynomial.block(middle, middle + SAMPLE)));
            return false;
        } catch (NoSolutionException | NotConvergedException failure) {
            return failure instanceof NoSolutionException refusal
                    && refusal.eigenvalue().isPresent();
        }
    }

    /** Only a real shape proves that there is no minimal solution. */
    SolverException refusal() {
        String finding = "a mode oscillates, with the conjugate pair of roots near " + Roots.format(root);

        return isReal
                ? Refusals.proven(finding + ", which share one real eigenvector.", root)
                : Refusals.likely(finding);
    }
}
