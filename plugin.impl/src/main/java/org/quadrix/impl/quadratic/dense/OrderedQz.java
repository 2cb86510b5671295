package org.quadrix.impl.quadratic.dense;

import java.util.List;
import java.util.OptionalInt;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Balancing;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Qz;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.solve.Workspace;
import org.quadrix.impl.spectrum.Annulus;
import org.quadrix.impl.spectrum.Roots;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;

/**
 * The minimal solution from the pencil [0 I; −C −B] − λ[I 0; 0 A], whose deflating subspace for the n smallest roots is
 * spanned by [I; X]. It needs no inverse, and sees why an equation has no minimal solution.
 */
public final class OrderedQz {

    private OrderedQz() {}

    /** All 2n roots, those at infinity included. */
    public static Roots roots(DenseQuadratic original) {
        double unit = original.typicalRoot();
        DenseQuadratic equation = prepared(original, unit);
        return roots(Eigen.valuesOf(companion(equation), mass(equation)), unit);
    }

    private static Roots roots(List<Complex> values, double unit) {
        return Roots.of(values.stream().map(root -> root.multiply(unit)).toList());
    }

    private static DenseQuadratic prepared(DenseQuadratic original, double unit) {
        Workspace.QZ.require(original.order());
        DenseQuadratic equation = original.inUnitsOf(unit).equilibrated();
        requireRegular(equation);
        return equation;
    }

    private static Dense companion(DenseQuadratic equation) {
        int order = equation.order();
        return Dense.stacked(
                Dense.beside(Dense.zeros(order, order), Dense.identity(order)),
                Dense.beside(equation.c(), equation.b()).scale(-1));
    }

    private static Dense mass(DenseQuadratic equation) {
        return Dense.blockDiagonal(Dense.identity(equation.order()), equation.a());
    }

    static DenseSolution solve(DenseQuadratic original) {
        double unit = original.typicalRoot();
        DenseQuadratic equation = prepared(original, unit);
        int order = equation.order();
        if (equation.c().maxAbs() == 0) {
            return new DenseSolution(Dense.zeros(order, order), new Annulus(0, Double.POSITIVE_INFINITY), List.of());
        }
        Qz form = Qz.of(companion(equation), mass(equation));
        Roots roots = roots(form.values(), unit);
        requireGap(equation, roots, unit);
        double radius = roots.gap().radius() / unit;
        if (!form.moveToFront(root -> root.norm() < radius).equals(OptionalInt.of(order))) {
            throw tooClose(roots);
        }
        Lu top = Lu.of(form.z().block(0, 0, order, order));
        Dense x = top.solveRight(form.z().block(order, 0, order, order));
        if (top.isSingular() || !(x.maxAbs() * Rounding.DOZENS * order < Math.max(1, radius))) {
            throw Refusals.proven(
                    "the eigenvectors of the " + order + " smallest roots are linearly dependent, so no matrix X"
                            + " has these roots as its eigenvalues.",
                    roots.lastInner());
        }
        return new DenseSolution(x.scale(unit), roots.gap(), List.of());
    }

    /** Tries points of several sizes and both signs, at which no model has a root by design. */
    private static void requireRegular(DenseQuadratic equation) {
        for (double point : new double[] {0.7390851, -1.3247179, 1.1673e-4, -8.5657e3}) {
            Dense value = equation.c().copy().add(point, equation.b()).add(point * point, equation.a());
            if (Lu.overwriting(Balancing.ofMass(value.rows(), value).apply(value))
                            .reciprocalCondition()
                    > Rounding.DOZENS / 10) {
                return;
            }
        }
        throw new NoSolutionException(
                NoSolutionException.Reason.NO_MINIMAL_SOLUTION,
                "The equation has no minimal solution: λ²A + λB + C is singular for every λ, so it has no smallest"
                        + " roots. Look for a row or a column that is zero, or repeated, in all three matrices.");
    }

    private static void requireGap(DenseQuadratic equation, Roots roots, double unit) {
        int order = equation.order();
        Complex last = roots.lastInner();
        if (!(last.norm() * Rounding.DOZENS < unit)) {
            throw Refusals.proven("det(λ²A + λB + C) has fewer than " + order + " finite roots.", null);
        }
        if (roots.isTied()) {
            requireCertainTie(equation, roots, unit);
            boolean conjugate = last.getImaginary() * roots.firstOuter().getImaginary() < 0;
            throw Refusals.proven(
                    "roots " + order + " and " + (order + 1) + " of det(λ²A + λB + C), counted by rising modulus, "
                            + (conjugate ? "are a conjugate pair, " : "have the same modulus, ") + both(roots)
                            + ", so there is no gap between the " + order + " smallest roots and the others.",
                    last);
        }
    }

    /**
     * Rounding can turn two real roots that nearly meet into a conjugate pair. So a tie counts only if its roots lie much
     * farther apart than a change in the last digits of the coefficients moves them, and their moduli no farther.
     */
    private static void requireCertainTie(DenseQuadratic equation, Roots roots, double unit) {
        Complex last = roots.lastInner();
        Dense companion = companion(equation);
        Dense shaken = companion.add(Rounding.DOZENS, Dense.random(companion.rows(), companion.rows(), 0));
        double move = Rounding.DOZENS * last.norm()
                + Eigen.valuesOf(shaken, mass(equation)).stream()
                        .mapToDouble(root -> root.multiply(unit).subtract(last).norm())
                        .min()
                        .orElseThrow();
        if (roots.sorted().stream()
                .noneMatch(root -> Math.abs(root.norm() - last.norm()) <= move
                        && root.subtract(last).norm() > 10 * move)) {
            throw tooClose(roots);
        }
    }

    private static NotConvergedException tooClose(Roots roots) {
        int order = roots.sorted().size() / 2;
        return new NotConvergedException(
                "The gap between roots " + order + " and " + (order + 1) + ", " + both(roots)
                        + ", is too narrow for double precision.",
                Double.NaN);
    }

    private static String both(Roots roots) {
        return Roots.format(roots.lastInner()) + " and " + Roots.format(roots.firstOuter());
    }
}
