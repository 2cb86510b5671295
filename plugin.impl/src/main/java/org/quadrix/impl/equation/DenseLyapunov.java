package org.quadrix.impl.equation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Balancing;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.Extended;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Lyapunov;
import org.quadrix.impl.dense.Schur;
import org.quadrix.impl.dense.SquaredSmith;
import org.quadrix.impl.structure.Asymmetry;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.work.Heap;
import org.quadrix.solve.NoSolutionException;

/**
 * A Lyapunov equation with all its entries, in balanced units. As the Riccati equation without inputs it reads
 * MᵀXN + NᵀXM + Q = 0 in either time, with M = A − τE and N = E + τM/2. A clearly stable one is solved by squaring, which is all
 * matrix products, and any other from the Schur form of N⁻¹M.
 */
public final class DenseLyapunov {
    /** The equation, its Schur form or its powers, and a residual in extended precision, at their peak. */
    private static final int MATRICES_HELD = 36;

    /** The rounding errors of the Schur form, in units of its norm, by which a sum of eigenvalues may miss zero. */
    private static final double ROUNDING = 4 * Math.ulp(1.0);

    private final Region region;
    private final Balancing units;
    private final Dense a;
    private final @Nullable Dense e;
    private final Dense q;
    private final Dense m;
    private final @Nullable Dense n;
    private final UnaryOperator<Dense> solver;
    private final boolean squared;

    /** Two eigenvalues of N⁻¹M. */
    private record Pair(Complex first, Complex second) {
        double gap() {
            return Math.hypot(first.getReal() + second.getReal(), first.getImaginary() + second.getImaginary());
        }
    }

    /**
     * Factors an equation.
     *
     * @throws NoSolutionException if it has no unique solution
     */
    public DenseLyapunov(RiccatiForm form) {
        int order = form.states();
        Heap.require(
                (double) MATRICES_HELD * order * order,
                "For " + order + " states, the solver dense",
                "try another solver");
        region = form.region();
        Dense givenA = Matrices.toDense(form.matrices().a());
        Dense givenE = form.matrices().e().map(Matrices::toDense).orElse(null);
        Dense givenQ = Matrices.toDense(form.matrices().q());
        Asymmetry.check("Q", givenQ);
        if (givenE != null) {
            Invertibility.require("E", givenE);
        }
        units = Balancing.of(givenA, givenE);
        a = units.apply(givenA);
        e = givenE == null ? null : units.apply(givenE);
        q = givenQ.symmetrize().scaled(units.states(), units.states());
        if (region.step() == 0) {
            m = a;
            n = e;
        } else {
            Dense unit = e == null ? Dense.identity(order) : e;
            m = a.minus(unit);
            n = unit.copy().add(0.5, m);
        }
        // A discrete eigenvalue is rounded relative to 1, however near to 1 all of them are.
        Optional<SquaredSmith> powers =
                SquaredSmith.toAllDigits(m, n).filter(found -> found.margin() > ROUNDING * region.step());
        squared = powers.isPresent();
        solver = squared ? powers.get()::solve : bySchurForm();
    }

    private UnaryOperator<Dense> bySchurForm() {
        Lu mass = n == null ? null : Lu.of(n);
        if (mass != null && mass.isSingular()) {
            throw mirrored(region, Complex.MINUS_ONE, Complex.MINUS_ONE);
        }
        Schur schur = Schur.of(mass == null ? m : mass.solve(m));
        Pair nearest = nearestPair(schur.values());
        Supplier<NoSolutionException> failure =
                () -> mirrored(region, toUser(nearest.first()), toUser(nearest.second()));
        if (nearest.gap() <= ROUNDING * (schur.t().norm1() + region.step())) {
            throw failure.get();
        }
        return constant -> {
            Dense y = Lyapunov.solve(schur, constant).orElseThrow(failure);
            return mass == null
                    ? y
                    : mass.solveTransposed(mass.solveTransposed(y).transpose()).symmetrize();
        };
    }

    /** The method, in words. */
    public String method() {
        return squared ? "Smith's method of squaring" : "the method of Bartels and Stewart";
    }

    /** The failure for two of the user's eigenvalues that leave no unique solution. */
    public static NoSolutionException mirrored(Region region, Complex first, Complex second) {
        return new NoSolutionException(
                NoSolutionException.Reason.MIRRORED_EIGENVALUES,
                "The equation has no unique solution: the eigenvalues " + text(first) + " and " + text(second)
                        + (region.step() == 0 ? " add up to zero" : " have the product 1") + ", to working precision.",
                first,
                List.of());
    }

    /** The two eigenvalues that come nearest to leaving no unique solution, in words. */
    public String nearestEigenvalues() {
        Pair pair = nearestPair(Eigen.valuesOf(n == null ? m : Lu.of(n).solve(m)));
        return text(toUser(pair.first())) + " and " + text(toUser(pair.second()));
    }

    private Complex toUser(Complex value) {
        return region.toUser(region.fromHalfPlane(value));
    }

    private static String text(Complex value) {
        double imaginary = value.getImaginary();
        return String.format(Locale.ROOT, "%.6g", value.getReal())
                + (imaginary == 0 ? "" : String.format(Locale.ROOT, "%+.6gi", imaginary));
    }

    private static Pair nearestPair(List<Complex> values) {
        Pair nearest = new Pair(values.get(0), values.get(0));
        double least = nearest.gap();
        for (int first = 0; first < values.size(); first++) {
            for (Complex second : values.subList(first, values.size())) {
                if (Math.abs(values.get(first).getReal() + second.getReal()) < least
                        && new Pair(values.get(first), second).gap() < least) {
                    nearest = new Pair(values.get(first), second);
                    least = nearest.gap();
                }
            }
        }
        return nearest;
    }

    /** X, as far as rounding lets the method find it. */
    public Dense solution() {
        return solve(q);
    }

    /** What has to be added to an X with this {@link #residual}, as far as rounding lets the method find it. */
    public Dense correction(Dense residual) {
        return solve(residual.scaled(units.states(), units.states()));
    }

    private Dense solve(Dense constant) {
        return solver.apply(constant).scaled(units.equations(), units.equations());
    }

    /** The left-hand side for a symmetric X, which is summed in extended precision. */
    public Dense residual(Dense solution) {
        Dense x = balanced(solution);
        Extended sum = Extended.transposeProduct(x, a);
        if (region.step() == 0) {
            Extended half = e == null ? sum : sum.transposeTimes(e);
            sum = half.plus(1, half.transpose());
        } else {
            sum = sum.transposeTimes(a)
                    .plus(
                            -1,
                            e == null
                                    ? Extended.of(x)
                                    : Extended.transposeProduct(x, e).transposeTimes(e));
        }
        double[] back = inverses(units.states());
        return sum.plus(1, q).rounded().symmetrize().scaled(back, back);
    }

    /** An X in the units that balance the equation. */
    public Dense balanced(Dense solution) {
        double[] factors = inverses(units.equations());
        return solution.scaled(factors, factors);
    }

    /** The norm of a residual over that of the terms that make it up, in those units. */
    public double backwardError(Dense residual, Dense solution) {
        double size = residual.scaled(units.states(), units.states()).normFrobenius();
        double other = e == null ? 1 : e.norm1();
        double terms = region.step() == 0 ? 2 * a.norm1() * other : a.norm1() * a.norm1() + other * other;
        return size == 0 ? 0 : size / (terms * balanced(solution).normFrobenius() + q.normFrobenius());
    }

    private static double[] inverses(double[] factors) {
        return Arrays.stream(factors).map(factor -> 1 / factor).toArray();
    }
}
