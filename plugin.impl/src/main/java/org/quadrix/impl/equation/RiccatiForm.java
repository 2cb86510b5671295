package org.quadrix.impl.equation;

import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.structure.Asymmetry;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Region;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;

/**
 * A user's Riccati equation in either time. With the region's step τ, and A − τE in the place of A, both read
 *
 * <pre>AᵀXE + EᵀXA + τAᵀXA − G·K + Q = 0,    G = (E + τA)ᵀXB + S,    K = (R + τBᵀXB)⁻¹Gᵀ</pre>
 *
 * @param matrices the coefficients as the user gave them, so with a discrete A that is not yet in delta form
 * @param residue null, unless E is singular and the equation is restricted to the finite part of its pencil, on which this
 *     stands for the inverse of E
 */
public record RiccatiForm(
        Region region, RiccatiEquation matrices, @Nullable Operator residue) {
    /** The form of a user's matrices. */
    public RiccatiForm(Region region, RiccatiEquation matrices) {
        this(region, matrices, null);
    }

    /** The form of an equation of either time. */
    public static RiccatiForm of(RiccatiCoefficients equation) {
        if (equation instanceof RiccatiEquation continuous) {
            return new RiccatiForm(Region.CONTINUOUS, continuous);
        }
        RiccatiEquation plain = RiccatiEquation.of(equation.a(), equation.b())
                .stateWeight(equation.q())
                .inputWeight(equation.r());
        RiccatiEquation massive = equation.e().map(plain::massMatrix).orElse(plain);
        return new RiccatiForm(
                Region.DISCRETE, equation.s().map(massive::crossWeight).orElse(massive));
    }

    /** The equation in its own time. */
    public RiccatiCoefficients coefficients() {
        return region == Region.CONTINUOUS ? matrices : DiscreteRiccatiEquation.withMatricesOf(matrices);
    }

    /** E, in its cheapest form. */
    public Coefficient mass() {
        return matrices.e().map(this::ofPencil).orElseGet(() -> Coefficient.identity(states()));
    }

    /** A − τE in its cheapest form, given E. */
    public Coefficient deltaA(Coefficient mass) {
        Coefficient a = ofPencil(matrices.a());
        return region.step() == 0 ? a : a.plus(mass.scaled(-1));
    }

    /** A sparse constraint stays whole, however many states it holds. */
    private Coefficient ofPencil(Matrix matrix) {
        return residue == null ? Matrices.toCoefficient(matrix) : Coefficient.of(Matrices.toSparse(matrix));
    }

    /**
     * Q, in its cheapest form.
     *
     * @throws InvalidInputException if it is not symmetric
     */
    public Coefficient weight() {
        return Asymmetry.removed("Q", Matrices.toCoefficient(matrices.q()));
    }

    /**
     * All entries of R.
     *
     * @throws InvalidInputException if it is not symmetric, or is singular in continuous time
     */
    public Dense inputWeight() {
        Dense r = Matrices.toDense(matrices.r());
        Asymmetry.check("R", r);
        if (region == Region.CONTINUOUS) {
            Invertibility.require("R", r);
        }
        return r.symmetrize();
    }

    /** Throws unless a gain is finite and fits the plant. */
    public void requireGain(Matrix gain) {
        require("The gain", gain, matrices.inputs());
    }

    /** Throws unless a matrix is finite, and has these rows and a column for each state. */
    public void require(String name, Matrix matrix, int rows) {
        if (matrix.rows() != rows || matrix.columns() != states()) {
            throw new InvalidInputException(name + " is " + matrix.rows() + "x" + matrix.columns() + ", but must be "
                    + rows + "x" + states() + " for this plant.");
        }
        matrix.requireFinite(name);
    }

    /** The number of states. */
    public int states() {
        return matrices.states();
    }
}
