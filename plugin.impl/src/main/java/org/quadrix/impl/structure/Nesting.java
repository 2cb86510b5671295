package org.quadrix.impl.structure;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.hodlr.Memo;
import org.quadrix.impl.hodlr.Nested;
import org.quadrix.impl.hodlr.Split;
import org.quadrix.impl.work.Workers;

/**
 * Combines coefficients with a nested matrix X, exactly and over the tree of X. Equal blocks of the coefficients over
 * one shared subtree of X give one shared subtree of the result. An instance remembers its results for as long as it
 * lives, so a parent reuses those of its children. Safe to share between threads.
 */
public final class Nesting {
    private final Memo<Key, Nested> done = new Memo<>();

    /** Returns C + L·X·R. Each node's rank is that of X plus the off-diagonal ranks of C, L and R. */
    public Nested combine(Coefficient c, Coefficient l, Nested x, Coefficient r) {
        if (c.lowRank().rank() > 0 && !x.isLeaf()) {
            return combine(c.withoutLowRank(), l, x, r).plus(c.lowRank());
        }
        return done.get(new Key(c, l, x, r), () -> x.isLeaf() ? leaf(c, l, x, r) : node(c, l, x, r));
    }

    /** Returns C + L·X. */
    public Nested combine(Coefficient c, Coefficient l, Nested x) {
        return combine(c, l, x, Coefficient.identity(x.rows()));
    }

    /** Returns C over the tree of X. */
    public Nested shapedLike(Coefficient c, Nested x) {
        Coefficient zero = Coefficient.zero(x.rows());
        return combine(c, zero, x, zero);
    }

    private static Nested leaf(Coefficient c, Coefficient l, Nested x, Coefficient r) {
        if (l.isZero()) {
            return Nested.leaf(c.toDense());
        }
        Dense product = r.isIdentity()
                ? x.block()
                : r.transposeTimes(x.block().transpose()).transpose();
        return Nested.leaf(l.times(product).add(1, c.toDense()));
    }

    /** With d and o for the block diagonal and the rest, L·X·R = Ld·Xd·Rd + Lo·Xd·Rd + L·Xd·Ro + L·Xo·R. */
    private Nested node(Coefficient c, Coefficient l, Nested x, Coefficient r) {
        int cut = x.first().rows();
        Split<Coefficient> constant = c.split(cut);
        Split<Coefficient> left = l.split(cut);
        Split<Coefficient> right = r.split(cut);
        var first = new Key(constant.first(), left.first(), x.first(), right.first());
        var second = new Key(constant.second(), left.second(), x.second(), right.second());
        Workers.Both<Nested, Nested> halves;
        if (first.equals(second)) {
            Nested twin = combine(first);
            halves = new Workers.Both<>(twin, twin);
        } else {
            halves = Workers.both(() -> combine(first), () -> combine(second));
        }
        LowRank term = constant.coupling();
        if (!l.isZero()) {
            var leftRest = new Split<>(
                    x,
                    across(left.upper(), x.second(), right.second()),
                    across(left.lower(), x.first(), right.first()),
                    x);
            LowRank rightRest = right.coupling();
            term = term.plus(leftRest.coupling())
                    .plus(new LowRank(
                            l.times(Nested.blockDiagonal(x.first(), x.second()).times(rightRest.u())), rightRest.v()))
                    .plus(new LowRank(
                            l.times(x.term().u()), r.transposeTimes(x.term().v())));
        }
        return Nested.node(halves.first(), halves.second(), term);
    }

    private Nested combine(Key key) {
        return combine(key.c(), key.l(), key.x(), key.r());
    }

    private static LowRank across(LowRank corner, Nested x, Coefficient r) {
        return new LowRank(corner.u(), r.transposeTimes(x.transposeTimes(corner.v())));
    }

    private record Key(Coefficient c, Coefficient l, Nested x, Coefficient r) {}
}
