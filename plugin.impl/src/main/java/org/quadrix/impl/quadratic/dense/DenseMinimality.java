package org.quadrix.impl.quadratic.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.Lu;

/** Shows that a solution X is the minimal one. The remaining roots are those of λA + M, with M = AX + B. */
public final class DenseMinimality {
    private static final int MOST_SQUARINGS = 16;

    private DenseMinimality() {}

    /** The words for the check that X has passed, or nothing if it is not minimal. */
    public static Optional<String> check(DenseQuadratic equation, Dense x) {
        Dense leftFactor = equation.leftFactor(x);
        if (powersVanish(x.copy(), Lu.of(leftFactor).solve(equation.a()))) {
            return Optional.of("the powers of X and of (AX + B)⁻¹A, which show that X has the smallest roots");
        }
        List<Complex> inner = Eigen.valuesOf(x);
        List<Complex> outer = Eigen.valuesOf(leftFactor.scale(-1), equation.a());
        double largest = inner.stream().mapToDouble(Complex::norm).max().orElseThrow();
        double smallest = outer.stream().mapToDouble(Complex::norm).min().orElseThrow();
        List<Complex> all = new ArrayList<>(inner);
        all.addAll(outer);
        Roots roots = Roots.of(all);
        if (largest < smallest && !roots.isTied()) {
            return Optional.of("all roots, of which X has the smallest");
        }
        return largest <= (1 + Roots.BLURRED) * smallest && roots.meetInOneRoot()
                ? Optional.of("all roots, of which X has the smallest; roots n and n + 1 are one multiple root")
                : Optional.empty();
    }

    /** A product of the norms of equal powers below 1 bounds the product of the spectral radii. */
    private static boolean powersVanish(Dense x, Dense inverseRoots) {
        Dense inner = x;
        Dense outer = inverseRoots;
        Doubling doubling = new Doubling();
        for (int count = 0; count < MOST_SQUARINGS; count++) {
            double innerNorm = inner.norm1();
            double outerNorm = outer.norm1();
            if (!(innerNorm * outerNorm >= 0.5 && Double.isFinite(innerNorm * outerNorm))) {
                return innerNorm * outerNorm < 0.5;
            }
            doubling.balance(inner, innerNorm, outer, outerNorm);
            inner = inner.times(inner);
            outer = outer.times(outer);
        }
        return false;
    }
}
