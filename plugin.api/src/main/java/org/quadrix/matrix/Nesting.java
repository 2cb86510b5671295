package org.quadrix.matrix;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.quadrix.solve.LimitExceededException;

/** Bounds the depth of a matrix as it is built, so that nothing that walks it by recursion can overflow the stack. */
final class Nesting {
    /** At a few frames for each level, this leaves most of Java's default stack of 1 MB to the caller. */
    private static final int DEEPEST = 512;

    private Nesting() {}

    /** The same matrix, in a form that may be nested once more. */
    static Matrix bounded(Matrix matrix) {
        if (matrix.depth() < DEEPEST) {
            return matrix;
        }
        Matrix regrouped = matrix instanceof ProductMatrix
                ? balanced(links(matrix, Nesting::factors), ProductMatrix::new)
                : balanced(links(matrix, Nesting::diagonalBlocks), Matrix::blockDiagonal);
        // A smaller gain would have the next few links regroup the chain again.
        return regrouped.depth() <= DEEPEST / 2 ? regrouped : multipliedOut(matrix);
    }

    private static List<Matrix> factors(Matrix matrix) {
        return matrix instanceof ProductMatrix product ? List.of(product.left(), product.right()) : List.of();
    }

    private static List<Matrix> diagonalBlocks(Matrix matrix) {
        return matrix instanceof HodlrMatrix node
                        && node.upper().rank() == 0
                        && node.lower().rank() == 0
                ? List.of(node.first(), node.second())
                : List.of();
    }

    /** The operands of a chain of one associative operation, in their order. */
    private static List<Matrix> links(Matrix chain, Function<Matrix, List<Matrix>> operands) {
        List<Matrix> links = new ArrayList<>();
        collect(chain, operands, links);
        return links;
    }

    private static void collect(Matrix matrix, Function<Matrix, List<Matrix>> operands, List<Matrix> links) {
        List<Matrix> parts = operands.apply(matrix);
        if (parts.isEmpty()) {
            links.add(matrix);
        }
        for (Matrix part : parts) {
            collect(part, operands, links);
        }
    }

    private static Matrix balanced(List<Matrix> links, BinaryOperator<Matrix> join) {
        int half = links.size() / 2;
        return half == 0
                ? links.get(0)
                : join.apply(balanced(links.subList(0, half), join), balanced(links.subList(half, links.size()), join));
    }

    private static Matrix multipliedOut(Matrix matrix) {
        try {
            return matrix.toDense();
        } catch (LimitExceededException tooLarge) {
            throw new LimitExceededException(
                    "A " + matrix.shape() + " matrix nests sums, products or blocks " + DEEPEST
                            + " deep, and is too large to multiply out. Apply its steps to vectors instead.",
                    tooLarge);
        }
    }
}
