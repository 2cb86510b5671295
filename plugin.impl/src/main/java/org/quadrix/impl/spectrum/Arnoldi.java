package org.quadrix.impl.spectrum;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.GrowingColumns;
import org.quadrix.impl.dense.KrylovBasis;

/** Block Arnoldi: the Ritz values of an operator on a Krylov space, or on any space that a search builds. */
public final class Arnoldi {
    private final UnaryOperator<Dense> operator;
    private final KrylovBasis basis;
    private final GrowingColumns images;

    /** An empty space of vectors of this length. */
    public Arnoldi(UnaryOperator<Dense> operator, int order) {
        this.operator = operator;
        basis = new KrylovBasis(order);
        images = new GrowingColumns(order);
    }

    /** A Ritz value, with the coordinates of its vector as a real and an imaginary column. */
    public record Pair(Complex value, Dense coordinates) {}

    public int size() {
        return basis.size();
    }

    /** Adds what is new in a block, and returns a view of the added vectors. */
    public Dense add(Dense block) {
        return basis.extend(block);
    }

    /** The operator times the basis. The products wait until they are needed, since one pass then serves many vectors. */
    private Dense images() {
        int known = images.all().columns();
        if (known < size()) {
            images.append(operator.apply(basis.vectors().columnRange(known, size())));
        }
        return images.all();
    }

    /** Grows the Krylov space of a block to this size. An invariant space is left through a seeded random block. */
    public Arnoldi grow(Dense start, int size) {
        Dense next = start;
        for (int step = 1; step <= size && size() < Math.min(size, start.rows()) && next.isFinite(); step++) {
            int added = add(next).columns();
            next = added == 0
                    ? Dense.random(start.rows(), start.columns(), step)
                    : images().columnRange(size() - added, size());
        }
        return this;
    }

    /** The Ritz pairs, or none if a product was not finite. */
    public List<Pair> pairs() {
        Dense projected = basis.vectors().transposeTimes(images());
        List<Pair> pairs = new ArrayList<>();
        if (!projected.isEmpty() && projected.isFinite()) {
            Eigen ritz = Eigen.of(projected);
            for (Complex value : ritz.values()) {
                pairs.add(new Pair(value, ritz.vector(pairs.size())));
            }
        }
        return pairs;
    }

    /** The Ritz vector, of length 1, as a real and an imaginary column. */
    public Dense vector(Pair pair) {
        return basis.vectors().times(pair.coordinates());
    }

    /** The norm of a pair's residual. */
    public double residual(Pair pair) {
        return images().times(pair.coordinates())
                .addProduct(-1, basis.vectors(), Mode.times(pair.coordinates(), pair.value()))
                .normFrobenius();
    }
}
