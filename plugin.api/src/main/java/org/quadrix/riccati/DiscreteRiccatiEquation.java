package org.quadrix.riccati;

import java.util.Optional;
import org.hipparchus.linear.RealMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/**
 * The discrete-time Riccati equation of the plant E·x⁺ = A·x + B·u with the cost Σ xᵀQx + 2xᵀSu + uᵀRu:
 *
 * <pre>AᵀXA − EᵀXE − (AᵀXB + S) (R + BᵀXB)⁻¹ (BᵀXA + Sᵀ) + Q = 0</pre>
 *
 * <p>Q, R and E are the identity and S is zero until they are set. Q and R must be symmetric but may be indefinite. A
 * and R may be singular, and E and R + BᵀXB must be invertible. Each method checks dimensions and finiteness, throws
 * {@link InvalidInputException} if they are wrong, and returns a new equation. The solver checks the rest.
 *
 * <p>For A = 2 and B = Q = R = 1, the stabilizing solution is X = 2 + √5, and its gain is the golden ratio.
 */
public final class DiscreteRiccatiEquation implements RiccatiCoefficients {
    /** Holds and checks the matrices. It is never handed out, since a solver would take it for continuous. */
    private final RiccatiEquation matrices;

    private DiscreteRiccatiEquation(RiccatiEquation matrices) {
        this.matrices = matrices;
    }

    /** The equation of the plant with n×n state matrix A and n×m input matrix B. */
    public static DiscreteRiccatiEquation of(Matrix a, Matrix b) {
        return withMatricesOf(RiccatiEquation.of(a, b));
    }

    /** See {@link #of(Matrix, Matrix)}. */
    public static DiscreteRiccatiEquation of(RealMatrix a, RealMatrix b) {
        return withMatricesOf(RiccatiEquation.of(a, b));
    }

    /** The discrete equation with the same six matrices as this one. Nothing is sampled. */
    public static DiscreteRiccatiEquation withMatricesOf(RiccatiEquation equation) {
        return new DiscreteRiccatiEquation(equation);
    }

    /** Sets the n×n state weight Q. */
    public DiscreteRiccatiEquation stateWeight(Matrix q) {
        return withMatricesOf(matrices.stateWeight(q));
    }

    /** See {@link #stateWeight(Matrix)}. */
    public DiscreteRiccatiEquation stateWeight(RealMatrix q) {
        return stateWeight(Matrix.of(q));
    }

    /** Sets Q = CᵀC for the p×n output matrix C, without forming the product. */
    public DiscreteRiccatiEquation outputMatrix(Matrix c) {
        return withMatricesOf(matrices.outputMatrix(c));
    }

    /** See {@link #outputMatrix(Matrix)}. */
    public DiscreteRiccatiEquation outputMatrix(RealMatrix c) {
        return outputMatrix(Matrix.of(c));
    }

    /** Sets the m×m input weight R. */
    public DiscreteRiccatiEquation inputWeight(Matrix r) {
        return withMatricesOf(matrices.inputWeight(r));
    }

    /** See {@link #inputWeight(Matrix)}. */
    public DiscreteRiccatiEquation inputWeight(RealMatrix r) {
        return inputWeight(Matrix.of(r));
    }

    /** Sets the n×n mass matrix E. */
    public DiscreteRiccatiEquation massMatrix(Matrix e) {
        return withMatricesOf(matrices.massMatrix(e));
    }

    /** See {@link #massMatrix(Matrix)}. */
    public DiscreteRiccatiEquation massMatrix(RealMatrix e) {
        return massMatrix(Matrix.of(e));
    }

    /** Sets the n×m cross weight S. */
    public DiscreteRiccatiEquation crossWeight(Matrix s) {
        return withMatricesOf(matrices.crossWeight(s));
    }

    /** See {@link #crossWeight(Matrix)}. */
    public DiscreteRiccatiEquation crossWeight(RealMatrix s) {
        return crossWeight(Matrix.of(s));
    }

    @Override
    public int states() {
        return matrices.states();
    }

    @Override
    public int inputs() {
        return matrices.inputs();
    }

    @Override
    public Matrix a() {
        return matrices.a();
    }

    @Override
    public Matrix b() {
        return matrices.b();
    }

    @Override
    public Matrix q() {
        return matrices.q();
    }

    @Override
    public Matrix r() {
        return matrices.r();
    }

    @Override
    public Optional<Matrix> e() {
        return matrices.e();
    }

    @Override
    public Optional<Matrix> s() {
        return matrices.s();
    }

    DiscreteRiccatiEquation changedBy(RiccatiChange change) {
        return withMatricesOf(change.applyTo(matrices));
    }
}
