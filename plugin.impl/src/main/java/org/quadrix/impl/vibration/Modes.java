package org.quadrix.impl.vibration;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.solve.Workspace;
import org.quadrix.impl.spectrum.Roots;
import org.quadrix.impl.structure.polynomial.Factors;
import org.quadrix.impl.structure.polynomial.StoredSolution;
import org.quadrix.impl.work.Settings;
import org.quadrix.impl.work.Workers;
import org.quadrix.quadratic.Eigenvalue;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NotConvergedException;

/**
 * The eigenvalues at one end of the spectrum of X. They are located with X, from all of them if it is small and otherwise
 * by a search. Then each is refined and bounded without X, on the polynomial itself.
 */
public enum Modes {
    /** Those of largest modulus. */
    DOMINANT(-1),
    /** Those of smallest modulus. */
    SLOWEST(1);

    /** Beyond one eigenvalue in this many, finding all is faster. */
    private static final int SHARE = 25;

    /** Roots this close, relative to their size, may trade places without harm to any reader. */
    private static final double HARMLESS = 1e-6;

    /** A larger bound than that must be within this factor of what rounding explains, or the refinement has gone astray. */
    private static final double CONVERGED = 30;

    /** A root whose bound exceeds this share of it has not one right digit. */
    private static final double UNRESOLVED = 0.1;

    /** Up to this share of ‖X‖, such a root is taken for zero. Rounding moves a fivefold zero about that far. */
    private static final double ZERO = 1e-3;

    private final int direction;

    Modes(int direction) {
        this.direction = direction;
    }

    /**
     * The first {@code count} of them, or all if there are fewer.
     *
     * @throws NotConvergedException if one of them cannot be resolved
     */
    public List<Eigenvalue> find(QuadraticSolution solution, int count, Settings settings) {
        if (count < 0) {
            throw new InvalidInputException("The number of eigenvalues cannot be negative, but is " + count + ".");
        }
        int wanted = Math.min(count, solution.equation().order());
        if (wanted == 0) {
            return List.of();
        }
        settings.progress().progress("eigenvalues", 0);
        Factors given = StoredSolution.of(solution).factors();
        NaturalUnits natural = NaturalUnits.of(given);
        Factors factors = natural.factors();
        double norm = factors.x().normEstimate();
        if (norm == 0) {
            return Collections.nCopies(wanted, new Eigenvalue(Complex.ZERO, 0));
        }
        List<Location> estimates = locate(factors, norm, wanted);
        estimates.forEach(estimate -> estimate.vector().scaleRows(natural.units()));
        RootRefinement refinement = new RootRefinement(given.polynomial(), norm);
        List<Eigenvalue> roots = Workers.map(
                IntStream.range(0, wanted).boxed().toList(),
                index -> identified(refinement.refine(estimates.get(index)), index, estimates, norm));
        settings.progress().progress("eigenvalues", 1);
        return roots.stream()
                .sorted(Comparator.comparing(Eigenvalue::value, wantedFirst()))
                .toList();
    }

    private List<Location> locate(Factors factors, double norm, int count) {
        int order = factors.x().rows();
        boolean all = order <= DenseLimits.QUICK || count > order / SHARE;
        SpectralTransform transform = this == DOMINANT
                ? SpectralTransform.none(factors, norm)
                : SpectralTransform.nearZero(factors, norm, count);
        if (!all) {
            return EigenvalueSearch.find(factors, transform, this, count);
        }
        Workspace.EIGENVALUES.require(order);
        Eigen eigen = Eigen.of(transform.operator().apply(Dense.identity(order)));
        List<Complex> values = eigen.values();
        return IntStream.range(0, order)
                .mapToObj(index -> new Location(transform.root(values.get(index)), eigen.vector(index), 0))
                .sorted(Comparator.comparing(Location::value, wantedFirst()))
                .toList();
    }

    /**
     * A root that has moved far from its estimate, beside the distance to the next estimate, may be another than the one
     * wanted. Then its bound must cover that move too.
     */
    private static Eigenvalue identified(
            RootRefinement.Refined root, int index, List<Location> estimates, double norm) {
        Complex estimate = estimates.get(index).value();
        double separation = IntStream.range(0, estimates.size())
                .filter(other -> other != index)
                .mapToDouble(
                        other -> estimates.get(other).value().subtract(estimate).norm())
                .min()
                .orElse(norm);
        double move =
                root.value().subtract(estimate).norm() + estimates.get(index).resolution();
        double doubt = move <= separation / 4 ? 0 : 2 * move;
        double bound = root.bound() + doubt;
        double size = root.value().norm();
        boolean resolved =
                bound <= UNRESOLVED * size && bound <= Math.max(HARMLESS * size, CONVERGED * root.rounding());
        boolean zero = UNRESOLVED * size < bound && bound <= ZERO * norm;
        if (!resolved && !zero) {
            throw new NotConvergedException(
                    String.format(
                            Locale.ROOT,
                            "Eigenvalue %d, near %s, is too ill-conditioned to be resolved: it is uncertain by %.1e. A long model with"
                                    + " strong one-way coupling has such eigenvalues.%s",
                            index + 1,
                            Roots.format(estimate),
                            bound,
                            index > 0 ? " Ask for fewer." : ""),
                    Double.NaN);
        }
        if (size <= bound) {
            return new Eigenvalue(Complex.ZERO, bound + size);
        }
        double imaginary = Math.abs(root.value().getImaginary());
        return imaginary <= bound
                ? new Eigenvalue(new Complex(root.value().getReal()), bound + imaginary)
                : new Eigenvalue(root.value(), bound);
    }

    Comparator<Complex> wantedFirst() {
        return Comparator.<Complex>comparingDouble(value -> direction * value.norm())
                .thenComparingDouble(value -> -value.getImaginary());
    }

    /** The modulus that lies this much further towards the wanted end, and still well away from zero. */
    double beyond(double modulus, double distance) {
        return Math.max(modulus / 8, modulus - direction * distance);
    }
}
