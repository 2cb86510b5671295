package org.quadrix.impl.solve;

import org.quadrix.impl.work.Heap;

/** What each dense computation holds at its peak, in matrices of n×n entries. */
public enum Workspace {
    /** F, the factors of E, the series, Φ, W, Σ, two products and the results. */
    HOLD(10, "A zero-order hold", "sample it by Tustin's rule (--tustin), which keeps it sparse"),
    /** The equation in two units, the powers of a closed loop, and a residual in extended precision. */
    RICCATI(45, "The solver dense", "try another solver"),
    /** The pencil and its eigenvectors, each also in extended precision, and their residual. */
    POLES(20, "Finding all poles", "ask for fewer"),
    /** The coefficients, the iterates of cyclic reduction, and a Newton step. */
    QUADRATIC(20, "The dense solver", "use the solver dac"),
    /** The pencil of twice the order, its Schur form and both bases. */
    QZ(36, "The QZ form", "use the solver dac"),
    /** The coefficients, X, and a Newton step. */
    CHECK(18, "The check of a dense X", "give X compressed"),
    /** A function of X, its eigenvectors, and their real and imaginary parts. */
    EIGENVALUES(8, "Finding all eigenvalues of X", "ask for fewer"),
    /** The blocks, their iterates, and the measures. */
    QUEUE(16, "The analysis without subtraction", "use the solver dac"),
    /** A generator and its factors. */
    LEVEL_ZERO(4, "A dense level 0", "give it fewer phases");

    private final int matrices;
    private final String work;
    private final String advice;

    Workspace(int matrices, String work, String advice) {
        this.matrices = matrices;
        this.work = work;
        this.advice = advice;
    }

    /** The numbers that are held at this order. */
    public double numbers(double order) {
        return matrices * order * order;
    }

    /** Whether the heap holds them. */
    public boolean fits(int order) {
        return Heap.holds(numbers(order));
    }

    /** Throws with the estimate unless it does. */
    public void require(int order) {
        Heap.require(numbers(order), work + " at order " + order, advice);
    }
}
