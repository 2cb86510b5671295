package org.quadrix.impl.check.riccati;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.NestedMatrices;
import org.quadrix.impl.structure.SparseInputs;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;

/**
 * The user's matrices, in the user's order and units, ready for products on the solve's kernel.
 *
 * @param a A in delta form
 */
public record UserPlant(
        RiccatiForm form,
        Coefficient a,
        Coefficient e,
        Coefficient q,
        Operator b,
        Optional<Operator> s,
        Optional<SparseInputs> manyInputs) {
    /** Prepares the matrices of an equation. */
    public static UserPlant of(RiccatiForm form) {
        RiccatiEquation equation = form.matrices();
        Coefficient e = form.mass();
        NestedMatrices matrices = new NestedMatrices();
        return new UserPlant(
                form,
                form.deltaA(e),
                e,
                form.weight(),
                matrices.operator(equation.b()),
                equation.s().map(matrices::operator),
                SparseInputs.of(equation));
    }

    /** The step τ. */
    public int step() {
        return form.region().step();
    }

    /** N = E + τA as the user gave it: E in continuous time and A in discrete time. Empty for the identity. */
    Optional<Matrix> transition() {
        return step() == 0 ? form.matrices().e() : Optional.of(form.matrices().a());
    }

    /**
     * The products of a block Z with the parts of the equation.
     *
     * @param residual of the whole left-hand side
     * @param inputCost of its quadratic term G·K
     * @param reach GᵀZ
     * @param solution of X, with the other block
     */
    record Products(Dense residual, Dense inputCost, Dense reach, Dense solution) {}

    /** The products for an X and its gain, by one pass over X, which costs far more than the rest. */
    Products times(Operator x, Operator gain, Dense block, Dense other) {
        int width = block.columns();
        // Where E is the identity and both blocks are one, so are their products.
        boolean shared = other == block && e.isIdentity();
        Dense images = x.times(Dense.beside(a.times(block), e.times(block), shared ? other.columnRange(0, 0) : other));
        Dense ofOther =
                shared ? images.columnRange(width, 2 * width).copy() : images.columnRange(2 * width, images.columns());
        Dense ofA = images.columnRange(0, width);
        Dense ofN = images.columnRange(width, 2 * width).add(step(), ofA);
        Dense reach = b.transposeTimes(ofN);
        s.ifPresent(cross -> reach.add(1, cross.transposeTimes(block)));
        Dense inputCost = gain.transposeTimes(reach);
        Dense residual = a.transposeTimes(ofN)
                .add(1, e.transposeTimes(ofA))
                .add(-1, inputCost)
                .add(1, q.times(block));
        return new Products(residual, inputCost, reach, ofOther);
    }
}
