package org.quadrix.impl.equation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Balancing;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Extended;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Lyapunov;
import org.quadrix.impl.dense.Schur;
import org.quadrix.impl.structure.Asymmetry;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.work.Heap;
import org.quadrix.solve.NoSolutionException;

/**
 * A Lyapunov equation with all its entries, in balanced units, and the Schur form that solves it. As the Riccati equation
 * without inputs it reads MᵀXN + NᵀXM + Q = 0 in either time, with M = A − τE and N = E + τM/2.
 */
public final class DenseLyapunov {
    /** The equation, its Schur form, and a residual in extended precision, at their peak. */
    private static final int MATRICES_HELD = 24;

    /** The rounding errors of the Schur form, in units of its norm, by which a sum of eigenvalues may miss zero. */
    private static final double ROUNDING = 4 * Math.ulp(1.0);

    private final Region region;
    private final Balancing units;
    private final Dense a;
    private final @Nullable Dense e;
    private final Dense q;
    private final @Nullable Lu mass;
    private final Schur schur;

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
        Dense unit = e == null ? Dense.identity(order) : e;
        Dense m = a.copy().add(-region.step(), unit);
        mass = e == null && region.step() == 0
                ? null
                : Lu.overwriting(unit.copy().add(region.step() / 2.0, m));
        if (mass != null && mass.isSingular()) {
            throw mirrored(region, Complex.MINUS_ONE, Complex.MINUS_ONE);
        }
        schur = Schur.of(mass == null ? m : mass.solve(m));
        // A discrete eigenvalue is rounded relative to 1, however near to 1 all of them are.
        if (nearestPair().gap() <= ROUNDING * (schur.t().norm1() + region.step())) {
            throw mirrored();
        }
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

    private NoSolutionException mirrored() {
        Pair pair = nearestPair();
        return mirrored(region, toUser(pair.first()), toUser(pair.second()));
    }

    /** The two eigenvalues that come nearest to leaving no unique solution, in words. */
    public String nearestEigenvalues() {
        Pair pair = nearestPair();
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

    private Pair nearestPair() {
        List<Complex> values = schur.values();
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

    /** X, as far as the Schur form gives it. */
    public Dense solution() {
        return solve(q);
    }

    /** What has to be added to an X with this {@link #residual}, as far as the Schur form gives it. */
    public Dense correction(Dense residual) {
        return solve(residual.scaled(units.states(), units.states()));
    }

    private Dense solve(Dense constant) {
        Dense y = Lyapunov.solve(schur, constant).orElseThrow(this::mirrored);
        Dense x = mass == null
                ? y
                : mass.solveTransposed(mass.solveTransposed(y).transpose()).symmetrize();
        return x.scaled(units.equations(), units.equations());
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
