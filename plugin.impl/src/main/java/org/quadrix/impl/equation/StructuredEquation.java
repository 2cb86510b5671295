package org.quadrix.impl.equation;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.NestedMatrices;
import org.quadrix.impl.structure.SparseInputs;
import org.quadrix.impl.system.LinearSystem;
import org.quadrix.impl.work.Heap;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;

/**
 * The user's matrices in their cheapest forms, in the user's order and units.
 *
 * @param a A in delta form
 */
public record StructuredEquation(
        RiccatiForm form,
        Coefficient a,
        Coefficient e,
        Coefficient q,
        Operator b,
        Optional<Operator> s,
        Optional<SparseInputs> manyInputs) {
    /** Prepares the matrices of an equation. */
    public static StructuredEquation of(RiccatiForm form) {
        RiccatiEquation equation = form.matrices();
        Coefficient e = form.mass();
        NestedMatrices matrices = new NestedMatrices();
        return new StructuredEquation(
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

    /** Throws {@link InvalidInputException} if R is not symmetric, or if E or a continuous R is singular. */
    public StructuredEquation requireValid() {
        if (form.residue() == null) {
            Invertibility.require("E", e);
        }
        if (manyInputs.isEmpty()) {
            int inputs = b.columns();
            Heap.require(
                    4.0 * inputs * (form.states() + inputs),
                    "A plant with " + inputs + " dense inputs",
                    "make B sparse and R invertible");
            form.inputWeight();
        }
        return this;
    }

    /** The matrices whose patterns an order of the states must suit. */
    public List<Coefficient> patterns() {
        return Stream.concat(Stream.of(a, e, q), manyInputs.map(SparseInputs::pattern).stream())
                .toList();
    }

    /** The plant in an order that narrows its band. */
    public LinearSystem system() {
        return system(Coefficient.commonOrdering(patterns()));
    }

    /** The plant in this order. */
    public LinearSystem system(Ordering ordering) {
        Operator residue = form.residue();
        if (residue != null) {
            return LinearSystem.constrained(form.region(), a, e, ordering, residue);
        }
        Coefficient f = manyInputs.map(many -> many.fold(ordering).f()).orElseGet(() -> Coefficient.zero(a.rows()));
        return LinearSystem.balanced(
                form.region(), a, e, ordering, f, Coefficient.of(q.sparse()).reordered(ordering));
    }

    /** N = E + τA as the user gave it: E in continuous time and A in discrete time. Empty for the identity. */
    public Optional<Matrix> transition() {
        return step() == 0 ? form.matrices().e() : Optional.of(form.matrices().a());
    }

    /**
     * The feedback of an X, from X·B.
     *
     * @throws SingularException if R + τBᵀXB is singular
     */
    public Feedback feedback(Dense cost) {
        Dense coupling = transition()
                .map(matrix -> new NestedMatrices().operator(matrix).transposeTimes(cost))
                .orElseGet(cost::copy);
        s.ifPresent(cross -> coupling.add(1, cross.toDense()));
        return Feedback.of(form.region(), Matrices.toDense(form.matrices().b()), form.inputWeight(), cost, coupling);
    }

    /**
     * The products of a block Z with the parts of the equation.
     *
     * @param residual of the whole left-hand side
     * @param inputCost of its quadratic term G·K
     * @param coupling GᵀZ
     * @param solution of X, with the other block
     */
    public record Products(Dense residual, Dense inputCost, Dense coupling, Dense solution) {}

    /** The products for an X and its gain, by one pass over X, which costs far more than the rest. */
    public Products times(Operator x, Operator gain, Dense block, Dense other) {
        int width = block.columns();
        // Where E is the identity and both blocks are one, so are their products.
        boolean shared = other == block && e.isIdentity();
        Dense images = x.times(Dense.beside(a.times(block), e.times(block), shared ? other.columnRange(0, 0) : other));
        Dense ofOther =
                shared ? images.columnRange(width, 2 * width).copy() : images.columnRange(2 * width, images.columns());
        Dense ofA = images.columnRange(0, width);
        Dense ofN = images.columnRange(width, 2 * width).add(step(), ofA);
        Dense coupling = b.transposeTimes(ofN);
        s.ifPresent(cross -> coupling.add(1, cross.transposeTimes(block)));
        Dense inputCost = gain.transposeTimes(coupling);
        Dense residual = a.transposeTimes(ofN)
                .add(1, e.transposeTimes(ofA))
                .add(-1, inputCost)
                .add(1, q.times(block));
        return new Products(residual, inputCost, coupling, ofOther);
    }
}
