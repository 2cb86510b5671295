package org.quadrix.impl.equation.descriptor;

import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.Balancing;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.Pencil;
import org.quadrix.impl.work.Heap;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.SparseMatrix;
import org.quadrix.solve.InvalidInputException;

/**
 * A regular pencil, split into its finite and its infinite eigenvalues:
 *
 * <pre>(sE − A)⁻¹ = T·(sI − Â)⁻¹·Wᵀ + M₀ + s·M₁ + s²·M₂ + …</pre>
 *
 * <p>So the consistent states of E·x' = A·x + B·u are x = T·ξ + M₀B·u + M₁B·u' + …, where ξ = WᵀE·x follows the ordinary
 * plant ξ' = Â·ξ + WᵀB·u. In discrete time, later inputs take the place of derivatives. See Stykel, <i>Gramian-based model
 * reduction for descriptor systems</i> (2004).
 */
public sealed interface Splitting permits Staircase, Expansion {
    /**
     * Whether there is an E, and it is singular. Beyond the dense limit only a row or a column of zeros counts, since no
     * other singular E is taken there.
     */
    static boolean isNeeded(Optional<Matrix> mass) {
        Matrix e = mass.orElse(null);
        if (e == null) {
            return false;
        }
        if (e.rows() <= DenseLimits.FASTEST) {
            Dense entries = Matrices.toDense(e);
            Lu factors = Lu.of(entries);
            return (factors.isSingular()
                            || !(entries.norm1() * factors.inverse().norm1() < Invertibility.SAFE_UP_TO))
                    && Staircase.isSingular(e, Invertibility.condition(entries, () -> factors));
        }
        Coefficient form = cheapest(e);
        Sparse entries = form.sparse();
        if (isSparse(form) && Math.min(entries.occupiedRows().length, entries.occupiedColumns().length) < e.rows()) {
            return true;
        }
        return e.rows() <= DenseLimits.PRACTICAL
                && !Invertibility.isDominant(form)
                && Staircase.isSingular(e, Invertibility.condition(form, () -> Pencil.factor(form)));
    }

    /**
     * Splits a pencil.
     *
     * @throws InvalidInputException if it is singular, or large and of a form that its zeros do not show
     */
    static Splitting of(Matrix a, Matrix e) {
        int order = a.rows();
        if (order > DenseLimits.PRACTICAL) {
            return new Expansion(entries("A", a), entries("E", e), Invertibility.SINGULAR_FROM);
        }
        if (order > DenseLimits.FASTEST) {
            try {
                return new Expansion(Matrices.toSparse(a), Matrices.toSparse(e), Invertibility.SAFE_UP_TO);
            } catch (InvalidInputException anotherForm) {
                Heap.require(
                        Staircase.MATRICES_HELD * order * order, "A singular E of this form", "use a coarser model");
            }
        }
        return Staircase.of(Matrices.toDense(a), Matrices.toDense(e));
    }

    private static Sparse entries(String name, Matrix matrix) {
        Coefficient form = cheapest(matrix);
        if (!isSparse(form)) {
            throw Refusals.anotherForm(name + " is not sparse");
        }
        return form.sparse();
    }

    /** A sparse matrix stays whole, though its few full rows could be a term of low rank. */
    private static Coefficient cheapest(Matrix matrix) {
        return matrix instanceof SparseMatrix
                ? Coefficient.of(Matrices.toSparse(matrix))
                : Matrices.toCoefficient(matrix);
    }

    private static boolean isSparse(Coefficient matrix) {
        return matrix.isSparse() && matrix.lowRank().rank() == 0;
    }

    /** The number of finite eigenvalues, which is that of the entries of ξ. */
    int differential();

    /** The number of terms M₀, M₁, …. */
    int index();

    /** Units in which the pencil is well scaled. */
    Balancing units();

    /** T·Wᵀ, which stands for the inverse of E. Its products with E are the projectors on the finite part. */
    Operator residue();

    /** The products of M₀, M₁, …, or of their transposes, with a block. What is only rounding in M₁ and beyond is zero. */
    List<Dense> polynomial(Dense block, boolean transposed);

    /**
     * The finite part with all its entries.
     *
     * @throws LimitExceededException if it is too large for that
     */
    FinitePart finitePart();
}
