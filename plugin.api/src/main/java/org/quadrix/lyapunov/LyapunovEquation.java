package org.quadrix.lyapunov;

import java.util.Optional;
import org.hipparchus.linear.RealMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;

/**
 * A Lyapunov equation with a symmetric Q, as MATLAB's {@code lyap} and {@code dlyap} pose it:
 *
 * <pre>
 * AXEᵀ + EXAᵀ + Q = 0      in continuous time
 * AXAᵀ − EXEᵀ + Q = 0      in discrete time</pre>
 *
 * <p>Q and E are the identity until they are set. Each method checks dimensions and finiteness, throws {@link
 * InvalidInputException} if they are wrong, and returns a new equation.
 */
public final class LyapunovEquation {
    /** Holds Aᵀ, Eᵀ and Q. */
    private final RiccatiEquation dual;

    private final boolean discrete;

    private LyapunovEquation(RiccatiEquation dual, boolean discrete) {
        this.dual = dual;
        this.discrete = discrete;
    }

    /** The continuous equation of an n×n matrix A. */
    public static LyapunovEquation continuous(Matrix a) {
        RiccatiEquation given = RiccatiEquation.of(a, Matrix.zero(a.rows(), 0));
        return new LyapunovEquation(RiccatiEquation.of(a.transpose(), given.b()), false);
    }

    /** See {@link #continuous(Matrix)}. */
    public static LyapunovEquation continuous(RealMatrix a) {
        return continuous(Matrix.of(a));
    }

    /** The discrete equation of an n×n matrix A, which is also called Stein's. */
    public static LyapunovEquation discrete(Matrix a) {
        return new LyapunovEquation(continuous(a).dual, true);
    }

    /** See {@link #discrete(Matrix)}. */
    public static LyapunovEquation discrete(RealMatrix a) {
        return discrete(Matrix.of(a));
    }

    /** Sets the n×n constant term Q. */
    public LyapunovEquation constant(Matrix q) {
        return new LyapunovEquation(dual.stateWeight(q), discrete);
    }

    /** See {@link #constant(Matrix)}. */
    public LyapunovEquation constant(RealMatrix q) {
        return constant(Matrix.of(q));
    }

    /** Sets Q = BBᵀ without forming the product. X is then the controllability Gramian of a stable plant. */
    public LyapunovEquation inputMatrix(Matrix b) {
        return new LyapunovEquation(
                dual.outputMatrix(RiccatiEquation.of(dual.a(), b).b().transpose()), discrete);
    }

    /** See {@link #inputMatrix(Matrix)}. */
    public LyapunovEquation inputMatrix(RealMatrix b) {
        return inputMatrix(Matrix.of(b));
    }

    /** Sets the n×n mass matrix E. */
    public LyapunovEquation massMatrix(Matrix e) {
        return new LyapunovEquation(
                dual.massMatrix(dual.massMatrix(e).e().orElseThrow().transpose()), discrete);
    }

    /** See {@link #massMatrix(Matrix)}. */
    public LyapunovEquation massMatrix(RealMatrix e) {
        return massMatrix(Matrix.of(e));
    }

    /** The equation with Aᵀ and Eᵀ in the places of A and E. */
    public LyapunovEquation transposed() {
        LyapunovEquation other = (discrete ? discrete(dual.a()) : continuous(dual.a())).constant(q());
        return dual.e().map(other::massMatrix).orElse(other);
    }

    /** Whether this is the discrete equation. */
    public boolean isDiscrete() {
        return discrete;
    }

    /** The order of X, n. */
    public int order() {
        return dual.states();
    }

    /** The matrix A. */
    public Matrix a() {
        return dual.a().transpose();
    }

    /** The constant term Q. */
    public Matrix q() {
        return dual.q();
    }

    /** The mass matrix E, if it was set. */
    public Optional<Matrix> e() {
        return dual.e().map(Matrix::transpose);
    }

    /** The same equation as the Riccati equation of (Aᵀ, Eᵀ) without inputs. Its X is stabilizing only if A is stable. */
    public RiccatiCoefficients asRiccati() {
        return discrete ? DiscreteRiccatiEquation.withMatricesOf(dual) : dual;
    }
}
