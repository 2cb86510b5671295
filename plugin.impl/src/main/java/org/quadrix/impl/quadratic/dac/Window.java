package org.quadrix.impl.quadratic.dac;

import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.hodlr.Nested;
import org.quadrix.impl.hodlr.Split;
import org.quadrix.impl.spectrum.Annulus;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.polynomial.Factors;
import org.quadrix.impl.structure.polynomial.Polynomial;

/**
 * The rows and columns of a block to which the correction for a cut is confined.
 *
 * @param from the first of them
 * @param cut the first row of the second half
 * @param to the row after the last of them
 */
record Window(Polynomial block, int from, int cut, int to) {
    /** A window that has proved too narrow grows by this factor, so that few attempts reach the whole block. */
    private static final long WIDENING = 8;

    /** What a correction may have left at an edge, in units of a negligible change. The check allows several times more. */
    private static final double EDGE = 30;

    static Window whole(Polynomial block, int cut) {
        return new Window(block, 0, cut, block.order());
    }

    /** The window outside which the correction of a band matrix is negligible. */
    static Window around(Polynomial block, int cut, int bandwidth, double radius, Tolerances tolerances) {
        int before = DecayLength.of(block, cut, true, bandwidth, radius, tolerances);
        int after = DecayLength.of(block, cut, false, bandwidth, radius, tolerances);
        return new Window(block, cut - before, cut, cut + after);
    }

    boolean isWhole() {
        return to - from == block.order();
    }

    /** Whether a correction has decayed at each edge that is not the block's own, as far as the band reaches. */
    boolean holds(LowRank term, int bandwidth, double negligible) {
        int size = to - from;
        int edge = Math.min(bandwidth, size);
        return (from == 0 || size(term, 0, edge) <= EDGE * negligible)
                && (to == block.order() || size(term, size - edge, size) <= EDGE * negligible);
    }

    /** The norm of some rows of a term, plus that of the same columns. */
    private static double size(LowRank term, int first, int end) {
        return term.v().timesTranspose(term.u().rowRange(first, end)).normFrobenius()
                + term.u().timesTranspose(term.v().rowRange(first, end)).normFrobenius();
    }

    Window widened() {
        long start = Math.max(0, cut - WIDENING * (cut - from));
        long end = Math.min(block.order(), cut + WIDENING * (to - cut));
        return new Window(block, (int) start, cut, (int) end);
    }

    /** The correction of the solved halves inside this window, or nothing if the iteration fails. */
    Optional<Correction.Result> correct(Nested top, Nested bottom, Annulus gap, Tolerances tolerances) {
        Polynomial inside = block.block(from, to);
        Split<Coefficient> a = inside.a().split(cut - from);
        Split<Coefficient> b = inside.b().split(cut - from);
        Split<Coefficient> c = inside.c().split(cut - from);
        List<Factors> halves = List.of(
                new Factors(new Polynomial(a.first(), b.first(), c.first()), top.window(from, cut)),
                new Factors(new Polynomial(a.second(), b.second(), c.second()), bottom.window(0, to - cut)));
        return Correction.solve(halves, new Change(a.coupling(), b.coupling(), c.coupling()), gap, tolerances);
    }
}
