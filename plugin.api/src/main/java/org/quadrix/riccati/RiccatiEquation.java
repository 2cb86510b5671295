package org.quadrix.riccati;

import java.util.Optional;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/**
 * The continuous-time Riccati equation of the plant E·x' = A·x + B·u with the cost ∫ xᵀQx + 2xᵀSu + uᵀRu dt:
 *
 * <pre>AᵀXE + EᵀXA − (EᵀXB + S) R⁻¹ (BᵀXE + Sᵀ) + Q = 0</pre>
 *
 * <p>Q, R and E are the identity and S is zero until they are set. Q and R must be symmetric but may be indefinite,
 * and R and E must be invertible. Each method checks dimensions and finiteness, throws {@link InvalidInputException}
 * if they are wrong, and returns a new equation. The solver checks the rest.
 */
public final class RiccatiEquation implements RiccatiCoefficients {
    private final Matrix a;
    private final Matrix b;
    private final Matrix q;
    private final Matrix r;
    private final @Nullable Matrix e;
    private final @Nullable Matrix s;

    private RiccatiEquation(Matrix a, Matrix b, Matrix q, Matrix r, @Nullable Matrix e, @Nullable Matrix s) {
        this.a = a;
        this.b = b;
        this.q = q;
        this.r = r;
        this.e = e;
        this.s = s;
    }

    /** The equation of the plant with n×n state matrix A and n×m input matrix B. */
    public static RiccatiEquation of(Matrix a, Matrix b) {
        Shapes.requireSquare("A", a);
        Shapes.require("B", b, a.rows(), b.columns(), "it needs a row for each state of A");
        return new RiccatiEquation(a, b, Matrix.identity(a.rows()), Matrix.identity(b.columns()), null, null);
    }

    /** See {@link #of(Matrix, Matrix)}. */
    public static RiccatiEquation of(RealMatrix a, RealMatrix b) {
        return of(Matrix.of(a), Matrix.of(b));
    }

    /** Sets the n×n state weight Q. */
    public RiccatiEquation stateWeight(Matrix q) {
        return new RiccatiEquation(a, b, Shapes.require("Q", q, states(), states(), "like A"), r, e, s);
    }

    /** See {@link #stateWeight(Matrix)}. */
    public RiccatiEquation stateWeight(RealMatrix q) {
        return stateWeight(Matrix.of(q));
    }

    /** Sets Q = CᵀC for the p×n output matrix C, without forming the product. */
    public RiccatiEquation outputMatrix(Matrix c) {
        Shapes.require("C", c, c.rows(), states(), "it needs a column for each state of A");
        return stateWeight(Shapes.gram(c.transpose()));
    }

    /** See {@link #outputMatrix(Matrix)}. */
    public RiccatiEquation outputMatrix(RealMatrix c) {
        return outputMatrix(Matrix.of(c));
    }

    /** Sets the m×m input weight R. */
    public RiccatiEquation inputWeight(Matrix r) {
        Shapes.require("R", r, inputs(), inputs(), "it needs a row and a column for each column of B");
        return new RiccatiEquation(a, b, q, r, e, s);
    }

    /** See {@link #inputWeight(Matrix)}. */
    public RiccatiEquation inputWeight(RealMatrix r) {
        return inputWeight(Matrix.of(r));
    }

    /** Sets the n×n mass matrix E. */
    public RiccatiEquation massMatrix(Matrix e) {
        return new RiccatiEquation(a, b, q, r, Shapes.require("E", e, states(), states(), "like A"), s);
    }

    /** See {@link #massMatrix(Matrix)}. */
    public RiccatiEquation massMatrix(RealMatrix e) {
        return massMatrix(Matrix.of(e));
    }

    /** Sets the n×m cross weight S. */
    public RiccatiEquation crossWeight(Matrix s) {
        return new RiccatiEquation(a, b, q, r, e, Shapes.require("S", s, states(), inputs(), "like B"));
    }

    /** See {@link #crossWeight(Matrix)}. */
    public RiccatiEquation crossWeight(RealMatrix s) {
        return crossWeight(Matrix.of(s));
    }

    @Override
    public int states() {
        return a.rows();
    }

    @Override
    public int inputs() {
        return b.columns();
    }

    @Override
    public Matrix a() {
        return a;
    }

    @Override
    public Matrix b() {
        return b;
    }

    @Override
    public Matrix q() {
        return q;
    }

    @Override
    public Matrix r() {
        return r;
    }

    @Override
    public Optional<Matrix> e() {
        return Optional.ofNullable(e);
    }

    @Override
    public Optional<Matrix> s() {
        return Optional.ofNullable(s);
    }
}
