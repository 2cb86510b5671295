package org.quadrix.impl.spectrum;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.hipparchus.complex.Complex;

/** The 2n roots of det(λ²A + λB + C), by rising modulus. */
public record Roots(List<Complex> sorted) {
    /** Roots this close, relative to their size, may be one multiple root that rounding has split. */
    public static final double BLURRED = 2e-6;

    /** Moduli this close cannot be told apart. */
    private static final double TIED = 1e-12;

    public static Roots of(List<Complex> roots) {
        return new Roots(
                roots.stream().sorted(Comparator.comparingDouble(Complex::norm)).toList());
    }

    /** Root n. */
    public Complex lastInner() {
        return sorted.get(sorted.size() / 2 - 1);
    }

    /** Root n + 1. */
    public Complex firstOuter() {
        return sorted.get(sorted.size() / 2);
    }

    public Annulus gap() {
        return new Annulus(lastInner().norm(), firstOuter().norm());
    }

    public boolean isTied() {
        return !(lastInner().norm() < (1 - TIED) * firstOuter().norm());
    }

    /** Whether all the roots whose modulus is near that of root n are one multiple root. */
    public boolean meetInOneRoot() {
        double modulus = lastInner().norm();
        return sorted.stream()
                .filter(root -> Math.abs(root.norm() - modulus) <= BLURRED * modulus)
                .allMatch(root -> root.subtract(lastInner()).norm() <= 2 * BLURRED * modulus);
    }

    public static String format(Complex root) {
        return root.getImaginary() == 0
                ? String.format(Locale.ROOT, "%.6g", root.getReal())
                : String.format(Locale.ROOT, "%.6g%+.6gi", root.getReal(), root.getImaginary());
    }
}
