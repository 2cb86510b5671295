package org.quadrix.impl.quadratic.dac;

import java.util.List;
import java.util.Optional;
import org.quadrix.impl.hodlr.Nested;
import org.quadrix.impl.hodlr.Split;
import org.quadrix.impl.quadratic.dense.Gap;
import org.quadrix.impl.quadratic.polynomial.Factors;
import org.quadrix.impl.quadratic.polynomial.Polynomial;
import org.quadrix.impl.structure.Coefficient;

/**
 * The rows and columns of a block to which the correction for a cut is confined.
 *
 * @param from the first of them
 * @param cut the first row of the second half
 * @param to the row after the last of them
 */
record Window(Polynomial block, int from, int cut, int to) {
    private static final long WIDENING = 8;

    static Window whole(Polynomial block, int cut) {
        return new Window(block, 0, cut, block.order());
    }

    /** The window outside which the correction of a band matrix is negligible. */
    static Window around(Polynomial block, int cut, int bandwidth, double radius, Targets targets) {
        int before = Reach.of(block, cut, true, bandwidth, radius, targets);
        int after = Reach.of(block, cut, false, bandwidth, radius, targets);
        return new Window(block, cut - before, cut, cut + after);
    }

    boolean isWhole() {
        return to - from == block.order();
    }

    Window widened() {
        long start = Math.max(0, cut - WIDENING * (cut - from));
        long end = Math.min(block.order(), cut + WIDENING * (to - cut));
        return new Window(block, (int) start, cut, (int) end);
    }

    /** The correction of the solved halves inside this window, or nothing if the iteration fails. */
    Optional<Correction.Result> correct(Nested top, Nested bottom, Gap gap, Targets targets) {
        Polynomial inside = block.block(from, to);
        Split<Coefficient> a = inside.a().split(cut - from);
        Split<Coefficient> b = inside.b().split(cut - from);
        Split<Coefficient> c = inside.c().split(cut - from);
        List<Factors> halves = List.of(
                new Factors(new Polynomial(a.first(), b.first(), c.first()), top.window(from, cut)),
                new Factors(new Polynomial(a.second(), b.second(), c.second()), bottom.window(0, to - cut)));
        return Correction.solve(halves, new Change(a.coupling(), b.coupling(), c.coupling()), gap, targets);
    }
}
