package org.quadrix.impl.structure;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.RealForm;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.dense.Woodbury;
import org.quadrix.impl.hodlr.Hodlr;
import org.quadrix.impl.hodlr.Nested;
import org.quadrix.impl.hodlr.NestedShift;

/**
 * The pencil A − σE, prepared once and factored for any real or complex σ. Its sparse or hierarchical core is factored
 * directly, and the low-rank parts of A and E enter by the Woodbury formula. Immutable.
 */
public final class Pencil {
    /** Beyond this cancellation in the Woodbury formula, each solve is refined. */
    private static final double REFINED_FROM = 1e5;

    /** Beyond this, the core is too near to singular for refinement to converge. */
    private static final double HOPELESS_FROM = 1e13;

    /** A singular core is factored at a shift this much further on, relative to the size of the matrix. */
    private static final double DETOUR = 1e-9;

    /** A row of a hierarchical factorization: its leaf, and ranks of some tens on some levels. */
    private static final int NESTED_ROW = 512;

    private final Core core;
    private final double factorSize;
    private final Operator a;
    private final Coefficient e;
    private final LowRank term;

    /** If factorizations are kept: the latest at each shift, whose solves with its term's left factor may serve again. */
    private final @Nullable Map<Complex, Factored> latest;

    private record Factored(Dense left, ShiftedFactorization factors) {}

    /** The pencil (a + term) − σ·e, where the core factors it without the term and the low-rank part of e. */
    private Pencil(Core core, double factorSize, Operator a, Coefficient e, LowRank term) {
        this(core, factorSize, a, e, term, null);
    }

    private Pencil(
            Core core,
            double factorSize,
            Operator a,
            Coefficient e,
            LowRank term,
            @Nullable Map<Complex, Factored> latest) {
        this.latest = latest;
        this.core = core;
        this.factorSize = factorSize;
        this.a = a;
        this.e = e;
        this.term = term;
    }

    public static Pencil of(Coefficient a, Coefficient e) {
        if (a.isSparse() && e.isSparse()) {
            // Beside a row of zeros in E, what a hub leaves of A could be singular at every shift.
            boolean whole = e.lowRank().rank() == 0 && e.sparse().occupiedRows().length < e.rows();
            Coefficient stiffness = whole ? a : a.withHubsAsLowRank();
            Coefficient mass = whole ? e : e.withHubsAsLowRank();
            SparseCore core = SparseCore.of(stiffness.sparse(), mass.sparse());
            return new Pencil(core, core.factorSize(), stiffness.sparse(), mass, stiffness.lowRank());
        }
        boolean dense = Math.max(a.offDiagonalRank(), e.offDiagonalRank()) > a.rows() / 8;
        Hodlr tree = a.withoutLowRank().toHodlr(dense ? a.rows() : Hodlr.LEAF_SIZE);
        return of(tree.toNested(), e).plus(a.lowRank());
    }

    /** The pencil A − σI. */
    public static Pencil of(Coefficient a) {
        return of(a, Coefficient.identity(a.rows()));
    }

    public static Pencil of(Nested a, Coefficient e) {
        Nested mass = e.isIdentity() ? null : new Nesting().shapedLike(e.withoutLowRank(), a);
        Core core = (real, imaginary) -> new NestedShift(real, imaginary).factor(a, mass);
        return of(core, a, e);
    }

    /** The pencil whose core factors it without the low-rank part of E. */
    static Pencil of(Core core, Operator a, Coefficient e) {
        return new Pencil(core, (double) NESTED_ROW * a.rows(), a, e, LowRank.zero(a.rows(), a.rows()));
    }

    /** The pencil A − σI. To reuse the factorizations of subtrees, see {@link NestedShift}. */
    public static Pencil of(Nested a) {
        return of(a, Coefficient.identity(a.rows()));
    }

    /**
     * Factors one matrix, even if its sparse part alone is singular.
     *
     * @throws SingularException if the matrix is singular
     */
    public static ShiftedFactorization factor(Coefficient matrix) {
        Pencil pencil = of(matrix);
        try {
            return pencil.factor(0);
        } catch (SingularException singularCore) {
            ShiftedFactorization nearby = pencil.factor(DETOUR * matrix.normBound());
            return Refinement.untilConverged(nearby, pencil.shifted(0, 0), matrix.rows());
        }
    }

    /** The pencil (A + addend) − σE, which shares all that was prepared. */
    public Pencil plus(LowRank addend) {
        return new Pencil(core, factorSize, a, e, term.plus(addend), latest);
    }

    /** The pencil (A − offset·E) − σ·stretch·E, which shares all that was prepared. */
    public Pencil moved(double offset, double stretch) {
        return new Pencil(
                (real, imaginary) -> core.factor(offset + stretch * real, stretch * imaginary),
                factorSize,
                a.less(e.withoutLowRank().scaled(offset)),
                e.scaled(stretch),
                term.plus(e.scaled(-offset).lowRank()));
    }

    /** The pencil diag(A, corner) − σ·diag(E, I), which shares all that was prepared. */
    public Pencil followedBy(Dense corner) {
        int own = a.rows();
        Dense identity = Dense.identity(corner.rows());
        Core both = (real, imaginary) -> {
            ShiftedFactorization first = core.factor(real, imaginary);
            RealForm second = RealForm.overwriting(
                    ComplexDense.of(corner).copy(first.isComplex()).add(-real, -imaginary, ComplexDense.of(identity)));
            return ShiftedFactorization.of(first.isComplex(), (block, transposed) -> {
                first.solveInPlace(block.rowRange(0, own), transposed);
                second.solveInPlace(block.rowRange(own, own + corner.rows()), transposed);
            });
        };
        return new Pencil(both, factorSize, a.followedBy(corner), e.followedBy(identity), term.padded(corner.rows()));
    }

    /** About the numbers in a factorization at a real shift. */
    public double factorSize() {
        return factorSize;
    }

    /** This pencil, with its core's factorizations kept in this many numbers, for itself and for all its sums. */
    public Pencil keeping(double numbers) {
        KeptFactors kept = core.kept().limitTo(numbers / factorSize);
        return new Pencil(kept::factor, factorSize, a, e, term, new ConcurrentHashMap<>());
    }

    /** Factors at a real shift. */
    public ShiftedFactorization factor(double shift) {
        return factor(shift, 0);
    }

    /**
     * Factors at σ = real + i·imaginary.
     *
     * @throws SingularException if σ is an eigenvalue of the pencil or of its core; move it a little and try again
     */
    public ShiftedFactorization factor(double real, double imaginary) {
        Complex shift = new Complex(real, imaginary);
        Factored earlier = latest == null ? null : latest.get(shift);
        if (earlier != null && earlier.left().equals(term.u())) {
            return refactor(earlier.factors(), real, imaginary);
        }
        ShiftedFactorization whole = Woodbury.of(core.factor(real, imaginary), term, e.lowRank(), real, imaginary);
        if (latest != null && term.rank() > 0 && !shift.isZero()) {
            latest.put(shift, new Factored(term.u(), whole));
        }
        return refined(whole, real, imaginary);
    }

    /**
     * Factors at almost no cost, given the factors at the same nonzero σ of a pencil that differs from this one only in
     * the right factor of its low-rank term.
     */
    public ShiftedFactorization refactor(ShiftedFactorization earlier, double real, double imaginary) {
        ShiftedFactorization plain = earlier instanceof Refinement refinement ? refinement.inexact() : earlier;
        return term.rank() > 0 && plain instanceof Woodbury formula
                ? refined(formula.withRight(term.plus(e.lowRank()).v()), real, imaginary)
                : earlier;
    }

    private ShiftedFactorization refined(ShiftedFactorization whole, double real, double imaginary) {
        if (term.rank() + e.lowRank().rank() > 0
                && whole instanceof Woodbury formula
                && formula.amplification() > REFINED_FROM) {
            ShiftedProduct product = shifted(real, imaginary);
            return formula.amplification() > HOPELESS_FROM
                    ? Refinement.untilConverged(whole, product, a.rows())
                    : new Refinement(whole, product, 1);
        }
        return whole;
    }

    private ShiftedProduct shifted(double real, double imaginary) {
        return (block, transposed) -> {
            ComplexDense product = block.map(part -> transposed
                    ? a.transposeTimes(part).add(1, term.transposeTimes(part))
                    : a.times(part).add(1, term.times(part)));
            return product.add(-real, -imaginary, block.map(transposed ? e::transposeTimes : e::times));
        };
    }

    /** Factors a pencil at any shift. */
    interface Core {
        ShiftedFactorization factor(double real, double imaginary);

        /** A store for this core's factorizations. */
        default KeptFactors kept() {
            return new KeptFactors(shift -> factor(shift.getReal(), shift.getImaginary()));
        }
    }

    /** The product of the shifted matrix, or its transpose, with a block that is complex if the shift is. */
    interface ShiftedProduct {
        ComplexDense apply(ComplexDense block, boolean transposed);
    }
}
