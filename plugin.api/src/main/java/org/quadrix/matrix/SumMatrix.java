package org.quadrix.matrix;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.quadrix.solve.InvalidInputException;

/** A sum that is kept as its terms, such as a banded matrix plus one of low rank. */
public final class SumMatrix extends Matrix {
    private final List<Matrix> terms;

    SumMatrix(List<Matrix> summands) {
        super(summands.get(0).rows(), summands.get(0).columns(), depthOfSum(summands));
        List<Matrix> flat = new ArrayList<>();
        for (Matrix term : summands) {
            if (term.rows() != rows() || term.columns() != columns()) {
                throw new InvalidInputException("Cannot add a " + shape() + " and a " + term.shape() + " matrix.");
            }
            flat.addAll(term instanceof SumMatrix sum ? sum.terms : List.of(term));
        }
        this.terms = Collections.unmodifiableList(flat);
    }

    private static int depthOfSum(List<Matrix> summands) {
        int depth = 0;
        for (Matrix term : summands) {
            depth = Math.max(depth, term instanceof SumMatrix ? term.depth() : 1 + term.depth());
        }
        return depth;
    }

    /** The terms: at least two, and none of them a sum. */
    public List<Matrix> terms() {
        return terms;
    }

    @Override
    public SumMatrix transpose() {
        return new SumMatrix(terms.stream().map(Matrix::transpose).toList());
    }

    @Override
    public SumMatrix scaledBy(double factor) {
        return new SumMatrix(terms.stream().map(term -> term.scaledBy(factor)).toList());
    }

    @Override
    void addProduct(Panel input, Panel output) {
        terms.forEach(term -> term.addProduct(input, output));
    }

    @Override
    void checkFinite(String name) {
        terms.forEach(term -> term.checkFinite(name));
    }
}
