package org.quadrix.impl.riccati.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.OrderedForm;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.dense.Qz;
import org.quadrix.impl.dense.Schur;
import org.quadrix.impl.dense.Svd;
import org.quadrix.impl.system.Region;

/**
 * The Hautus test: looks for λ and v with Av = λEv and Cv = 0.
 *
 * <p>Eigenvectors would miss a mode among repeated eigenvalues. So each cluster of eigenvalues is tested as a whole, by
 * the smallest singular value of [A − λE; C] on its invariant subspace. Rounding scatters a defective eigenvalue but
 * keeps the mean of the fragments, so λ is tried at such means too.
 */
final class HiddenModes {
    /** Distances, relative to the norm, over which rounding scatters simple, double and higher eigenvalues. */
    private static final double[] SCATTER = {1e-13, 1e-7, 1e-3};

    /** Bounds the work on one cluster, in units of its size cubed. */
    private static final double CLUSTER_WORK = 2e7;

    /** Choosing the candidates compares each member with all eigenvalues, so a huge cluster is only sampled. */
    private static final int MEMBERS_TRIED = 200;

    /** A mode, its vector as a real and an imaginary column, and the relative change of A and C that hides it fully. */
    record Mode(Complex eigenvalue, Dense vector, double distance) {}

    private final Region region;
    private final Dense a;
    private final Dense source;
    private final @Nullable Dense e;
    private final Dense c;
    private final Dense sourceOfC;
    private final double norm;
    private final double rate;

    /**
     * The test for a C whose rows have been scaled to norms of at most about 1.
     *
     * @param source what A was computed from, and so has the rounding errors of
     * @param sourceOfC the same for C
     */
    HiddenModes(Region region, Dense a, Dense source, @Nullable Dense e, Dense c, Dense sourceOfC) {
        this.region = region;
        this.a = a;
        this.source = source;
        this.e = e;
        this.c = c;
        this.sourceOfC = sourceOfC;
        this.norm = a.maxAbs() == 0 ? 1 : a.norm1();
        this.rate = norm / (e == null ? 1 : e.norm1());
    }

    /**
     * The best hidden mode within a region of the plane.
     *
     * @param projection maps a point to the nearest one of the region
     */
    Optional<Mode> nearest(UnaryOperator<Complex> projection) {
        OrderedForm form = decompose();
        List<Complex> values =
                form.values().stream().filter(value -> !value.isInfinite()).toList();
        List<Complex> open = new ArrayList<>(values.stream()
                .filter(value ->
                        value.getImaginary() >= 0 && distance(value, projection.apply(value)) <= SCATTER[2] * rate)
                .sorted(Comparator.comparingDouble(value -> distance(value, projection.apply(value))))
                .toList());
        open.removeAll(slowButCertain(open, projection));
        List<Mode> modes = new ArrayList<>();
        while (!open.isEmpty()) {
            Complex centre = open.get(0);
            List<Complex> members = within(open, centre, SCATTER[2] * rate);
            open.removeAll(members);
            List<Complex> candidates = candidates(members, values, projection);
            if (!candidates.isEmpty()) {
                int size = form.moveToFront(value -> distance(value, centre) <= 2 * SCATTER[2] * rate)
                        .orElse(a.rows());
                modes.addAll(test(form.rightVectors().columnRange(0, Math.max(size, 1)), candidates));
            }
        }
        return modes.stream().min(Comparator.comparingDouble(Mode::distance)).map(mode -> sharpened(mode, projection));
    }

    /**
     * Whether a mode is hidden by the plant's structure, to within rounding. A small distance alone does not show that.
     * A weak coupling is as small beside the norm, but does not cancel in its own row. And the slow modes of a stiff plant
     * look like one multiple mode, but leave no gap between the singular values of A − λE that vanish and the others.
     */
    boolean isProven(Mode mode) {
        if (mode.distance() > Solvability.CERTAIN) {
            return false;
        }
        Complex value = mode.eigenvalue();
        double noise = Solvability.LIKELY * mode.vector().maxAbs();
        int[] states = IntStream.range(0, a.rows())
                .filter(state -> mode.vector().rowRange(state, state + 1).maxAbs() > noise)
                .toArray();
        Dense masses = mass().selectColumns(states);
        Dense shifted = shifted(a.selectColumns(states), masses, value);
        Dense terms =
                a.abs().add(1, source.abs()).selectColumns(states).add(value.norm() + region.step(), masses.abs());
        double size = terms.norm1();
        if (Arrays.stream(Svd.of(shifted).values())
                .anyMatch(singular -> singular > Solvability.CERTAIN * size && singular < Solvability.LIKELY * size)) {
            return false;
        }
        Dense vector = mode.vector().selectRows(states);
        Dense residual = shifted.times(Dense.wrap(vector.toArray(), shifted.columns(), 1));
        return cancels(
                        Dense.wrap(residual.toArray(), a.rows(), vector.columns()),
                        terms.add(SCATTER[1] * size, masses.abs()),
                        vector)
                && cancels(
                        c.selectColumns(states).times(vector),
                        c.abs().add(1, sourceOfC.abs()).selectColumns(states),
                        vector);
    }

    /** Whether each row of a product with a vector is far smaller than the terms that it sums. */
    private static boolean cancels(Dense product, Dense terms, Dense vector) {
        Dense bounds = terms.times(vector.abs());
        return IntStream.range(0, product.rows())
                .allMatch(row -> product.rowRange(row, row + 1).maxAbs()
                        <= SCATTER[2] * bounds.rowRange(row, row + 1).maxAbs());
    }

    /** A − λE, which for a complex λ acts on a real part above an imaginary one. */
    private static Dense shifted(Dense a, Dense e, Complex value) {
        Dense real = a.copy().add(-value.getReal(), e);
        Dense imaginary = e.scaled(value.getImaginary());
        return value.getImaginary() == 0
                ? real
                : Dense.stacked(Dense.beside(real, imaginary), Dense.beside(imaginary.scaled(-1), real));
    }

    /**
     * The eigenvalues outside the region that look like rounding errors beside the fast ones, but are not: they stay
     * where they are when each entry changes in its last digits.
     */
    private List<Complex> slowButCertain(List<Complex> values, UnaryOperator<Complex> projection) {
        List<Complex> slow = new ArrayList<>(values);
        slow.removeIf(value -> {
            double gap = distance(value, projection.apply(value));
            return gap == 0 || gap > Solvability.LIKELY * rate;
        });
        for (int seed = 0; seed < 2 && !slow.isEmpty(); seed++) {
            List<Complex> moved = Eigen.valuesOf(
                    shaken(a, source.abs().add(region.step(), mass().abs()), seed),
                    e == null ? null : shaken(e, e, ~seed));
            slow.removeIf(value ->
                    within(moved, value, 1e-4 * Math.abs(region.growth(value))).isEmpty());
        }
        return slow;
    }

    private Dense mass() {
        return e == null ? Dense.identity(a.rows()) : e;
    }

    private static Dense shaken(Dense matrix, Dense source, long seed) {
        Dense noise = Dense.random(matrix.rows(), matrix.columns(), seed).scale(Solvability.CERTAIN);
        return Dense.of(matrix.rows(), matrix.columns(), (row, column) -> {
            double entry = matrix.get(row, column);
            return entry + noise.get(row, column) * (Math.abs(entry) + Math.abs(source.get(row, column)));
        });
    }

    /**
     * The errors of an ill-conditioned eigenvalue and its subspace can blur a verdict. So a near miss is tested on the
     * whole space, where C pins the vector down, and at the Rayleigh quotient of that vector while this halves the distance.
     */
    private Mode sharpened(Mode mode, UnaryOperator<Complex> projection) {
        if (mode.distance() <= Solvability.CERTAIN || mode.distance() >= Solvability.LIKELY) {
            return mode;
        }
        Mode best;
        Mode next = test(Dense.identity(a.rows()), List.of(mode.eigenvalue())).get(0);
        do {
            best = next;
            Dense image = mass().times(best.vector());
            Dense products = image.transposeTimes(a.times(best.vector()));
            Complex quotient = new Complex(
                            products.trace(), products.rows() == 1 ? 0 : products.get(0, 1) - products.get(1, 0))
                    .divide(Math.pow(image.normFrobenius(), 2));
            next = test(Dense.identity(a.rows()), List.of(projection.apply(quotient)))
                    .get(0);
        } while (best.distance() > Solvability.CERTAIN && next.distance() < best.distance() / 2);
        return best;
    }

    /** QZ costs several times a Schur form, so it is kept for an E that division would not do justice to. */
    private OrderedForm decompose() {
        if (e == null) {
            return Schur.of(a);
        }
        Lu mass = Lu.of(e);
        return mass.reciprocalCondition() > 1e-2 ? Schur.of(mass.solve(a)) : Qz.of(a, e);
    }

    private List<Complex> candidates(List<Complex> members, List<Complex> values, UnaryOperator<Complex> projection) {
        List<Complex> candidates = new ArrayList<>();
        for (Complex member : members.subList(0, Math.min(members.size(), MEMBERS_TRIED))) {
            for (double scatter : SCATTER) {
                List<Complex> fragments = within(values, member, 2 * scatter * rate);
                Complex mean =
                        fragments.stream().reduce(Complex.ZERO, Complex::add).divide(fragments.size());
                Complex candidate = projection.apply(mean);
                if (distance(mean, candidate) <= SCATTER[1] * rate
                        && within(candidates, candidate, Math.ulp(rate)).isEmpty()) {
                    candidates.add(candidate);
                }
            }
        }
        return candidates;
    }

    private List<Mode> test(Dense basis, List<Complex> candidates) {
        int size = basis.columns();
        Dense images = Qr.of(Dense.beside(a.times(basis), e == null ? basis : e.times(basis)))
                .r()
                .scale(1 / (norm + region.step() * norm / rate));
        Dense seen = Qr.of(c.times(basis)).r();
        Dense dynamics = Dense.stacked(images.columnRange(0, size), seen);
        Dense mass = Dense.stacked(images.columnRange(size, 2 * size), Dense.zeros(seen.rows(), size));
        List<Mode> modes = new ArrayList<>();
        for (Complex value :
                candidates.subList(0, (int) Math.min(candidates.size(), 3 + CLUSTER_WORK / Math.pow(size, 3)))) {
            Svd svd = Svd.of(shifted(dynamics, mass, value));
            int last = svd.values().length - 1;
            Dense vector = Dense.wrap(svd.v().columnRange(last, last + 1).toArray(), size, (last + 1) / size);
            modes.add(new Mode(value, basis.times(vector), svd.values()[last]));
        }
        return modes;
    }

    private static List<Complex> within(List<Complex> values, Complex centre, double radius) {
        return values.stream()
                .filter(value -> distance(value, centre) <= radius)
                .toList();
    }

    private static double distance(Complex first, Complex second) {
        return Math.hypot(first.getReal() - second.getReal(), first.getImaginary() - second.getImaginary());
    }
}
