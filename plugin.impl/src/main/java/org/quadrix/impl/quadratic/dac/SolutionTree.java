package org.quadrix.impl.quadratic.dac;

import java.util.IdentityHashMap;
import java.util.Map;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.SharedEntries;
import org.quadrix.impl.work.Workers;
import org.quadrix.matrix.Matrix;

/**
 * The solution as divide and conquer leaves it: a dense leaf, or diag(first, second) plus a low-rank term that covers
 * only a window of rows and columns around the cut. Equal subtrees are one object, and equality is identity.
 */
public abstract sealed class SolutionTree implements Operator {
    private static final int SHARED_ENTRIES = 1 << 13;

    private final int order;

    private SolutionTree(int order) {
        this.order = order;
    }

    static SolutionTree leaf(Dense entries) {
        return new Leaf(entries);
    }

    /** The matrix diag(first, second) plus a square term whose first row and column are {@code offset}. */
    static SolutionTree node(SolutionTree first, SolutionTree second, int offset, LowRank term) {
        return new Node(first, second, offset, term);
    }

    @Override
    public int rows() {
        return order;
    }

    @Override
    public int columns() {
        return order;
    }

    @Override
    public Dense times(Dense block) {
        return product(0, block, false);
    }

    @Override
    public Dense transposeTimes(Dense block) {
        return product(0, block, true);
    }

    /** The diagonal block from one row, inclusive, to another, exclusive. */
    Operator window(int from, int to) {
        return new Operator() {
            @Override
            public int rows() {
                return to - from;
            }

            @Override
            public int columns() {
                return to - from;
            }

            @Override
            public Dense times(Dense block) {
                return product(from, block, false);
            }

            @Override
            public Dense transposeTimes(Dense block) {
                return product(from, block, true);
            }
        };
    }

    private Dense product(int from, Dense block, boolean transposed) {
        Dense product = Dense.zeros(block.rows(), block.columns());
        if (!product.isEmpty()) {
            multiply(from, block, transposed, product);
        }
        return product;
    }

    /** The same matrix in the API's classes, with the same sharing. */
    public Matrix toMatrix() {
        return toMatrix(new IdentityHashMap<>());
    }

    private Matrix toMatrix(Map<SolutionTree, Matrix> done) {
        Matrix matrix = done.get(this);
        if (matrix == null) {
            matrix = convert(done);
            done.put(this, matrix);
        }
        return matrix;
    }

    /** The largest rank of a term. */
    public abstract int rank();

    /** How many numbers it would hold without sharing. */
    abstract long numbers();

    abstract Matrix convert(Map<SolutionTree, Matrix> done);

    /** Sets the output to the product of the input with the diagonal block of its height that starts at a row. */
    abstract void multiply(int from, Dense input, boolean transposed, Dense output);

    private static final class Leaf extends SolutionTree {
        private final Dense entries;

        Leaf(Dense entries) {
            super(entries.rows());
            this.entries = entries;
        }

        @Override
        public int rank() {
            return 0;
        }

        @Override
        long numbers() {
            return (long) rows() * rows();
        }

        @Override
        Matrix convert(Map<SolutionTree, Matrix> done) {
            return SharedEntries.toMatrix(entries);
        }

        @Override
        void multiply(int from, Dense input, boolean transposed, Dense output) {
            output.gemm(1, entries.block(from, from, input.rows(), input.rows()), transposed, input, false, 0);
        }
    }

    private static final class Node extends SolutionTree {
        private final SolutionTree first;
        private final SolutionTree second;
        private final int offset;
        private final LowRank term;
        private final int rank;
        private final long numbers;

        Node(SolutionTree first, SolutionTree second, int offset, LowRank term) {
            super(first.rows() + second.rows());
            this.first = first;
            this.second = second;
            this.offset = offset;
            this.term = term;
            rank = Math.max(term.rank(), Math.max(first.rank(), second.rank()));
            numbers = first.numbers() + second.numbers() + 2L * term.rows() * term.rank();
        }

        @Override
        public int rank() {
            return rank;
        }

        @Override
        long numbers() {
            return numbers;
        }

        @Override
        Matrix convert(Map<SolutionTree, Matrix> done) {
            Matrix diagonal = Matrix.blockDiagonal(first.toMatrix(done), second.toMatrix(done));
            if (term.rank() == 0) {
                return diagonal;
            }
            Matrix padded = Matrix.lowRank(SharedEntries.toMatrix(term.u()), SharedEntries.toMatrix(term.v()));
            int after = rows() - offset - term.rows();
            padded = offset == 0 ? padded : Matrix.blockDiagonal(zero(offset), padded);
            return diagonal.plus(after == 0 ? padded : Matrix.blockDiagonal(padded, zero(after)));
        }

        private static Matrix zero(int order) {
            return Matrices.toMatrix(LowRank.zero(order, order));
        }

        @Override
        void multiply(int from, Dense input, boolean transposed, Dense output) {
            multiplyDiagonal(from, input, transposed, output);
            int start = Math.max(from, offset);
            int end = Math.min(from + input.rows(), offset + term.rows());
            if (start < end && term.rank() > 0) {
                Dense left = (transposed ? term.v() : term.u()).rowRange(start - offset, end - offset);
                Dense right = (transposed ? term.u() : term.v()).rowRange(start - offset, end - offset);
                output.rowRange(start - from, end - from)
                        .addProduct(1, left, right.transposeTimes(input.rowRange(start - from, end - from)));
            }
        }

        private void multiplyDiagonal(int from, Dense input, boolean transposed, Dense output) {
            int height = input.rows();
            int cut = first.rows() - from;
            if (cut <= 0) {
                second.multiply(-cut, input, transposed, output);
            } else if (cut >= height) {
                first.multiply(from, input, transposed, output);
            } else if (first.equals(second) && height == rows()) {
                multiplyTwins(input, transposed, output);
            } else if ((long) height * input.columns() < SHARED_ENTRIES) {
                first.multiply(from, input.rowRange(0, cut), transposed, output.rowRange(0, cut));
                second.multiply(0, input.rowRange(cut, height), transposed, output.rowRange(cut, height));
            } else {
                Workers.runBoth(
                        () -> first.multiply(from, input.rowRange(0, cut), transposed, output.rowRange(0, cut)),
                        () -> second.multiply(
                                0, input.rowRange(cut, height), transposed, output.rowRange(cut, height)));
            }
        }

        /** Equal halves act in one pass, on the halves of each column laid side by side. */
        private void multiplyTwins(Dense input, boolean transposed, Dense output) {
            Dense packed = output.stride() == rows() ? output : Dense.zeros(rows(), output.columns());
            first.multiply(0, folded(input.stride() == rows() ? input : input.copy()), transposed, folded(packed));
            if (output.stride() != rows()) {
                output.set(packed);
            }
        }

        private static Dense folded(Dense packed) {
            int half = packed.rows() / 2;
            return Dense.view(packed.data(), packed.offset(), half, 2 * packed.columns(), half);
        }
    }
}
