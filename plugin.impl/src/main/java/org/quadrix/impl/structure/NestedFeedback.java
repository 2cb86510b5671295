package org.quadrix.impl.structure;

import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Factorization;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.hodlr.Nested;
import org.quadrix.impl.hodlr.NestedShift;
import org.quadrix.impl.hodlr.SymmetricNested;

/**
 * The plant (A, E) under the feedback of a nested X through an F = BR⁻¹Bᵀ of high rank. With the step τ of the delta form
 * and D = I + τFX, the closed loop is the pencil (D⁻¹(A − FXE), E). It is factored over the tree of X.
 */
public final class NestedFeedback {
    private final int step;
    private final Coefficient a;
    private final Coefficient e;
    private final Coefficient f;
    private final SymmetricNested x;
    private final @Nullable Nested denominator;
    private final @Nullable Factorization division;

    /**
     * Closes the loop.
     *
     * @throws SingularException if D is singular, so that X has no gain
     */
    public NestedFeedback(int step, Coefficient a, Coefficient e, Coefficient f, SymmetricNested x) {
        this.step = step;
        this.a = a;
        this.e = e;
        this.f = f;
        this.x = x;
        denominator = step == 0 ? null : new Nesting().combine(Coefficient.identity(a.rows()), f, x.toNested());
        division = denominator == null ? null : new NestedShift(0, 0).factor(denominator);
    }

    /** The mass matrix E. */
    public Coefficient e() {
        return e;
    }

    /** D⁻¹F = B(R + τBᵀXB)⁻¹Bᵀ, through which the inputs act in the closed loop. */
    public Operator inputs() {
        return Operator.symmetric(a.rows(), block -> divided(f.times(block), false));
    }

    /** D⁻¹(A − FXE). */
    public Operator matrix() {
        return Operator.of(
                a.rows(),
                a.rows(),
                block -> divided(a.times(block).add(-1, f.times(x.times(e.times(block)))), false),
                block -> {
                    Dense divided = divided(block, true);
                    return a.transposeTimes(divided).add(-1, e.transposeTimes(x.times(f.times(divided))));
                });
    }

    /** The closed loop, to factor. In discrete time its resolvent is (A + E − (1 + δ)·D·E)⁻¹D. */
    public Pencil pencil() {
        if (denominator == null) {
            return Pencil.of(new Nesting().combine(a, f.scaled(-1), x.toNested(), e), e);
        }
        Coefficient core = e.withoutLowRank();
        Nested mass = core.isIdentity() ? denominator : new Nesting().combine(core, f, x.toNested(), core);
        Nested transition = new Nesting().shapedLike(a.plus(core), mass).plus(feedbackOfMass());
        return Pencil.of(
                (real, imaginary) ->
                        new Multiplied(new NestedShift(step + real, imaginary).factor(transition, mass), denominator),
                matrix(),
                e);
    }

    /** The share −FXE of the low-rank part of E, which the pencil keeps apart from its core. */
    private LowRank feedbackOfMass() {
        return new LowRank(
                f.times(x.times(e.lowRank().u())).scale(-1), e.lowRank().v());
    }

    private Dense divided(Dense block, boolean transposed) {
        if (division == null) {
            return block;
        }
        return transposed ? division.solveTransposed(block) : division.solve(block);
    }

    /** The inverse of a matrix, times a factor. */
    private record Multiplied(ShiftedFactorization inverse, Operator factor) implements ShiftedFactorization {
        @Override
        public boolean isComplex() {
            return inverse.isComplex();
        }

        @Override
        public void solveInPlace(ComplexDense block, boolean transposed) {
            block.set(
                    transposed
                            ? inverse.solve(block, true).map(factor::transposeTimes)
                            : inverse.solve(block.map(factor::times), false));
        }
    }
}
