package org.quadrix.impl.dense;

/**
 * Factors M + U·Vᵀ from a factorization of M. With Z = M⁻¹U and C = I + VᵀZ, its inverse is (I − Z·C⁻¹·Vᵀ)·M⁻¹, which
 * serves plain and transposed solves alike.
 */
public final class Woodbury implements ShiftedFactorization {
    /** An entry of C⁻¹ this large on the diagonal means that VᵀZ has cancelled I. */
    private static final double SINGULAR = 1e15;

    private final ShiftedFactorization base;
    private final ComplexDense z;
    private final ComplexDense v;
    private final RealForm capacitance;
    private final double amplification;

    private Woodbury(ShiftedFactorization base, ComplexDense z, Dense v) {
        this.base = base;
        this.z = z;
        this.v = ComplexDense.of(v);
        ComplexDense c = this.v.transposeTimes(z);
        c.real().addToDiagonal(1);
        amplification = c.largestOnDiagonal();
        capacitance = RealForm.overwriting(c);
        if (!(capacitance.solve(Dense.identity(v.columns()), false).largestOnDiagonal() < SINGULAR)) {
            throw new SingularException();
        }
    }

    /**
     * Factors M plus a real term, at one solve with M for each of its columns.
     *
     * @throws SingularException if the sum is singular
     */
    public static ShiftedFactorization of(ShiftedFactorization base, LowRank term) {
        return of(base, ComplexDense.of(term.u()), term.v());
    }

    /** Factors M + U·Vᵀ, where U may be complex. */
    public static ShiftedFactorization of(ShiftedFactorization base, ComplexDense u, Dense v) {
        return v.columns() == 0 ? base : new Woodbury(base, base.solve(u, false), v);
    }

    /** Factors M + plain − σ·shifted. */
    public static ShiftedFactorization of(
            ShiftedFactorization base, LowRank plain, LowRank shifted, double realShift, double imaginaryShift) {
        if (shifted.rank() == 0 || (realShift == 0 && imaginaryShift == 0)) {
            return of(base, plain);
        }
        LowRank real = plain.plus(shifted.scaled(-realShift));
        if (imaginaryShift == 0) {
            return of(base, real);
        }
        Dense imaginary = Dense.beside(
                Dense.zeros(plain.rows(), plain.rank()), shifted.u().scaled(-imaginaryShift));
        return of(base, ComplexDense.of(real.u(), imaginary), real.v());
    }

    /** Factors M + U·Wᵀ for the same M and U, with no solve. */
    public Woodbury withRight(Dense w) {
        return new Woodbury(base, z, w);
    }

    /** About the factor by which cancellation in the formula magnifies rounding errors; large if M is nearly singular. */
    public double amplification() {
        return amplification;
    }

    @Override
    public boolean isComplex() {
        return z.isComplex();
    }

    @Override
    public void solveInPlace(ComplexDense block, boolean transposed) {
        if (!transposed) {
            base.solveInPlace(block, false);
        }
        ComplexDense weights = (transposed ? z : v).transposeTimes(block);
        capacitance.solveInPlace(weights, transposed);
        block.addProduct(-1, transposed ? v : z, false, weights);
        if (transposed) {
            base.solveInPlace(block, true);
        }
    }
}
