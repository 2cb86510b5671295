package org.quadrix.impl.dense;

/** The shares of a norm below which a result is rounding error. */
public final class Rounding {
    /** What a few roundings leave, as in one entry or a short sum. */
    public static final double FEW = 1e-15;

    /** What ten roundings leave, as in a product of matrices. */
    public static final double TEN = 2e-15;

    /** What some dozens of roundings leave, as in a factorization, or in numbers that another program has computed. */
    public static final double DOZENS = 1e-14;

    /** A change whose square is rounding, so that a step of a quadratically convergent iteration is its last. */
    public static final double ROOT = 3e-8;

    /** The bits of a number, and so the most steps that a doubling iteration needs, since at worst each gains one. */
    public static final int BITS = 53;

    private Rounding() {}
}
