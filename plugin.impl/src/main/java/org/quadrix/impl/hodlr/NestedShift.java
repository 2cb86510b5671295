package org.quadrix.impl.hodlr;

import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.RealForm;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.dense.Woodbury;

/**
 * Factors nested matrices A − σE at one shift, by the Woodbury formula at each node. It remembers every subtree for as
 * long as it lives, so shared subtrees are factored once, and a parent reuses what was factored for its children.
 * For terms of rank k, a factorization costs O(k²·n·log²n) and a solve O(k·n·log n). Safe to share between threads.
 */
public final class NestedShift {
    private final double realShift;
    private final double imaginaryShift;
    private final Memo<Key, ShiftedFactorization> factored = new Memo<>();

    public NestedShift(double realShift, double imaginaryShift) {
        this.realShift = realShift;
        this.imaginaryShift = imaginaryShift;
    }

    /**
     * Factors A − σI.
     *
     * @throws SingularException if σ is an eigenvalue of A or of one of its subtrees
     */
    public ShiftedFactorization factor(Nested a) {
        return factor(a, null);
    }

    /** Factors A − σE, where E has the tree of A, or is null for the identity. */
    public ShiftedFactorization factor(Nested a, @Nullable Nested e) {
        return factored.get(new Key(a, e), () -> a.isLeaf() ? leaf(a, e) : node(a, e));
    }

    private ShiftedFactorization leaf(Nested a, @Nullable Nested e) {
        ComplexDense mass = ComplexDense.of(e == null ? Dense.identity(a.rows()) : e.block());
        return RealForm.overwriting(
                ComplexDense.of(a.block()).copy(imaginaryShift != 0).add(-realShift, -imaginaryShift, mass));
    }

    private ShiftedFactorization node(Nested a, @Nullable Nested e) {
        boolean twins = a.hasTwins() && (e == null || e.hasTwins());
        var halves = Halves.both(
                twins,
                () -> factor(a.first(), e == null ? null : e.first()),
                () -> factor(a.second(), e == null ? null : e.second()));
        var diagonal =
                new BlockDiagonal(halves.first(), halves.second(), a.first().rows(), twins);
        LowRank massTerm = e == null ? LowRank.zero(a.rows(), a.rows()) : e.term();
        return Woodbury.of(diagonal, a.term(), massTerm, realShift, imaginaryShift);
    }

    private record Key(Nested a, @Nullable Nested e) {}

    private record BlockDiagonal(ShiftedFactorization first, ShiftedFactorization second, int cut, boolean twins)
            implements ShiftedFactorization {
        @Override
        public boolean isComplex() {
            return first.isComplex();
        }

        @Override
        public void solveInPlace(ComplexDense block, boolean transposed) {
            Dense real = block.real();
            if (real.isEmpty()) {
                return;
            }
            if (!twins) {
                Halves.run(
                        real.rows(),
                        real.columns(),
                        () -> first.solveInPlace(block.rowRange(0, cut), transposed),
                        () -> second.solveInPlace(block.rowRange(cut, real.rows()), transposed));
            } else if (isPacked(real) && (!block.isComplex() || isPacked(block.imaginary()))) {
                first.solveInPlace(block.map(BlockDiagonal::folded), transposed);
            } else {
                block.set(solve(block, transposed));
            }
        }

        /** Whether the columns of a block follow each other without gaps. */
        private static boolean isPacked(Dense block) {
            return block.stride() == block.rows() || block.columns() == 1;
        }

        /** A view of a packed block with the halves of each column side by side, so that twins act on both in one pass. */
        private static Dense folded(Dense packed) {
            return Dense.view(
                    packed.data(), packed.offset(), packed.rows() / 2, 2 * packed.columns(), packed.rows() / 2);
        }
    }
}
