package org.quadrix.impl.vibration;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.quadratic.Quadratic;
import org.quadrix.impl.quadratic.QuadraticMethod;
import org.quadrix.impl.quadratic.dense.DenseQuadratic;
import org.quadrix.impl.quadratic.dense.OrderedQz;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.spectrum.Roots;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Settings;
import org.quadrix.quadratic.Determinacy;
import org.quadrix.quadratic.Determinacy.Kind;
import org.quadrix.quadratic.Eigenvalue;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;

/** The conditions of Blanchard and Kahn: a model of n variables needs n stable roots, with independent eigenvectors. */
public final class StableRoots {
    /** Unit roots are common in these models and count as stable. Rounding moves a double one by less than this. */
    private static final double MARGIN = 1e-6;

    /** The most roots on the wrong side that a search counts. Beyond it the verdict is plain, and the count is dear. */
    private static final int MOST_COUNTED = 16;

    private StableRoots() {}

    /** The verdict on a model. */
    public static Determinacy determinacy(QuadraticEquation equation, Settings settings) {
        if (equation.order() <= DenseLimits.QUICK) {
            return fromAllRoots(equation, settings);
        }
        try {
            return fromBothSolutions(equation, settings);
        } catch (NoSolutionException | NotConvergedException noGap) {
            // A conjugate pair at roots n and n + 1 leaves no minimal solution, but the count still decides.
            if (equation.order() > DenseLimits.PRACTICAL / 2) {
                throw noGap;
            }
            return fromAllRoots(equation, settings);
        }
    }

    private static Determinacy fromAllRoots(QuadraticEquation equation, Settings settings) {
        int order = equation.order();
        Roots roots = OrderedQz.roots(new DenseQuadratic(
                Matrices.toDense(equation.a()), Matrices.toDense(equation.b()), Matrices.toDense(equation.c())));
        int stable = (int) roots.sorted().stream().filter(StableRoots::isStable).count();
        var unit = OptionalInt.of((int) roots.sorted().stream()
                .filter(root -> Math.abs(root.norm() - 1) <= MARGIN)
                .count());
        if (stable == order) {
            try {
                Quadratic.solve(QuadraticMethod.AUTO, equation, settings);
            } catch (NoSolutionException dependent) {
                return new Determinacy(
                        Kind.EXPLOSIVE,
                        OptionalInt.of(stable),
                        unit,
                        Optional.empty(),
                        "The number of stable roots is right, but their eigenvectors are dependent: the rank condition fails.");
            }
        }
        return verdict(order, roots.lastInner(), roots.firstOuter(), OptionalInt.of(stable), unit);
    }

    /** The reciprocals of the other n roots are the eigenvalues of the minimal solution of CᵀY² + BᵀY + Aᵀ = 0. */
    private static Determinacy fromBothSolutions(QuadraticEquation equation, Settings settings) {
        int order = equation.order();
        List<Complex> inner = leadingRoots(equation, 1 + MARGIN, settings);
        if (!isStable(inner.get(0))) {
            long unstable = inner.stream().filter(root -> !isStable(root)).count();
            return verdict(
                    order,
                    inner.get(0),
                    Complex.INF,
                    count(order - unstable, unstable < inner.size()),
                    OptionalInt.empty());
        }
        var reversed = QuadraticEquation.of(
                equation.c().transpose(), equation.b().transpose(), equation.a().transpose());
        List<Complex> outer = leadingRoots(reversed, 1 / (1 + MARGIN), settings).stream()
                .map(Complex::reciprocal)
                .toList();
        long stable = outer.stream().filter(StableRoots::isStable).count();
        return verdict(
                order, inner.get(0), outer.get(0), count(order + stable, stable < outer.size()), OptionalInt.empty());
    }

    /** The dominant eigenvalue of the minimal solution, and more of them for as long as they exceed a modulus. */
    private static List<Complex> leadingRoots(QuadraticEquation equation, double modulus, Settings settings) {
        QuadraticSolution solution = Quadratic.solve(QuadraticMethod.AUTO, equation, settings);
        for (int count = 1; ; count *= 4) {
            List<Eigenvalue> roots = Modes.DOMINANT.find(solution, count, settings);
            if (count >= MOST_COUNTED || roots.get(count - 1).value().norm() <= modulus) {
                return roots.stream().map(Eigenvalue::value).toList();
            }
        }
    }

    private static OptionalInt count(long stable, boolean complete) {
        return complete ? OptionalInt.of((int) stable) : OptionalInt.empty();
    }

    private static boolean isStable(Complex root) {
        return root.norm() <= 1 + MARGIN;
    }

    private static Determinacy verdict(
            int order, Complex lastInner, Complex firstOuter, OptionalInt stable, OptionalInt unit) {
        boolean explosive = !isStable(lastInner);
        String counts = (stable.isPresent() ? stable.getAsInt() : (explosive ? "Fewer than " : "More than ") + order)
                + " of the " + 2 * order + " roots are stable, where " + order + " should be";
        if (explosive) {
            return new Determinacy(
                    Kind.EXPLOSIVE,
                    stable,
                    unit,
                    Optional.of(lastInner),
                    counts + ": root " + order + ", " + Roots.format(lastInner)
                            + ", lies outside the unit circle, so no solution is stable.");
        }
        return isStable(firstOuter)
                ? new Determinacy(
                        Kind.INDETERMINATE,
                        stable,
                        unit,
                        Optional.of(firstOuter),
                        counts + ": root " + (order + 1) + ", " + Roots.format(firstOuter)
                                + ", is stable too, so many solutions are.")
                : new Determinacy(
                        Kind.DETERMINATE,
                        stable,
                        unit,
                        Optional.empty(),
                        counts + ", so exactly one solution is stable.");
    }
}
