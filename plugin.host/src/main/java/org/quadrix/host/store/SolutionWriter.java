package org.quadrix.host.store;

import java.io.IOException;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.quadrix.host.store.Node.Kind;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.HodlrMatrix;
import org.quadrix.matrix.LowRankMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.PermutedMatrix;
import org.quadrix.matrix.ProductMatrix;
import org.quadrix.matrix.SparseMatrix;
import org.quadrix.matrix.SumMatrix;

/** Stores structured matrices as a table of nodes and one long run of values. A shared block is stored once. */
public final class SolutionWriter {
    /** A reader holds one part at a time, so this bounds the memory that it needs beyond the matrix itself. */
    private static final int PART_LENGTH = 1 << 22;

    private final int partLength;
    private final Map<String, Integer> roots = new TreeMap<>();
    private final IdentityHashMap<Matrix, Integer> numbers = new IdentityHashMap<>();
    private final List<Node> nodes = new ArrayList<>();
    private final List<Supplier<DoubleBuffer>> values = new ArrayList<>();
    private long length;

    /** A writer that holds no matrix yet. */
    public SolutionWriter() {
        this(PART_LENGTH);
    }

    SolutionWriter(int partLength) {
        this.partLength = partLength;
    }

    /** Adds a matrix under a name. */
    public SolutionWriter add(String name, Matrix matrix) {
        roots.put(name, number(matrix));
        return this;
    }

    /** Writes all that was added. */
    public void writeTo(MatWriter file) throws IOException {
        file.row(Layout.FORMAT, Layout.VERSION);
        for (Map.Entry<String, Integer> root : roots.entrySet()) {
            file.row(Layout.root(root.getKey()), root.getValue());
        }
        DenseMatrix table = Matrix.dense(nodes.stream().map(Node::toRow).toArray(double[][]::new));
        file.matrix(Layout.NODES, table);
        List<Checksum> checksums = new ArrayList<>();
        checksums.add(new Checksum()
                .add(table.values())
                .add(DoubleBuffer.wrap(
                        roots.values().stream().mapToDouble(root -> root).toArray())));
        double[] lengths = new double[(int) ((length + partLength - 1) / partLength)];
        Arrays.setAll(lengths, part -> (double) Math.min(partLength, length - (long) part * partLength));
        file.row(Layout.PART_LENGTHS, lengths);
        int part = 0;
        int room = 0;
        for (Supplier<DoubleBuffer> source : values) {
            DoubleBuffer block = source.get();
            while (block.hasRemaining()) {
                if (room == 0) {
                    room = (int) lengths[part];
                    file.startDense(Layout.part(part++), room, 1);
                    checksums.add(new Checksum());
                }
                int count = Math.min(room, block.remaining());
                checksums.get(part).add(block.slice(block.position(), count));
                file.entries(block.slice(block.position(), count));
                block.position(block.position() + count);
                room -= count;
            }
        }
        file.row(
                Layout.CHECKSUMS,
                checksums.stream().mapToDouble(Checksum::value).toArray());
    }

    private int number(Matrix matrix) {
        Integer number = numbers.get(matrix);
        if (number == null) {
            number = store(matrix);
            numbers.put(matrix, number);
        }
        return number;
    }

    private int store(Matrix matrix) {
        if (matrix instanceof SparseMatrix sparse) {
            return append(Kind.SPARSE, matrix, Math.multiplyExact(3, sparse.nonzeros()), () -> triplets(sparse));
        } else if (matrix instanceof LowRankMatrix lowRank) {
            Supplier<DoubleBuffer> weights = () -> DoubleBuffer.wrap(lowRank.weights());
            return append(
                    Kind.LOW_RANK, matrix, lowRank.rank(), weights, number(lowRank.left()), number(lowRank.right()));
        } else if (matrix instanceof HodlrMatrix blocks) {
            return join(
                    Kind.BLOCKS,
                    matrix,
                    number(blocks.first()),
                    number(blocks.upper()),
                    number(blocks.lower()),
                    number(blocks.second()));
        } else if (matrix instanceof SumMatrix sum) {
            return storeSum(sum.terms());
        } else if (matrix instanceof ProductMatrix product) {
            return join(Kind.PRODUCT, matrix, number(product.left()), number(product.right()));
        } else if (matrix instanceof PermutedMatrix permuted) {
            Supplier<DoubleBuffer> order = () -> DoubleBuffer.wrap(Arrays.stream(permuted.order())
                    .mapToDouble(index -> index + 1)
                    .toArray());
            return append(Kind.PERMUTED, matrix, matrix.rows(), order, number(permuted.inner()));
        }
        DenseMatrix dense = matrix.toDense();
        return append(Kind.DENSE, matrix, dense.values().remaining(), dense::values);
    }

    /** A sum is split in halves, which keeps a reader's recursion shallow however many terms there are. */
    private int storeSum(List<Matrix> terms) {
        if (terms.size() == 1) {
            return number(terms.get(0));
        }
        int half = terms.size() / 2;
        return join(
                Kind.SUM, terms.get(0), storeSum(terms.subList(0, half)), storeSum(terms.subList(half, terms.size())));
    }

    private int join(Kind kind, Matrix shape, int... children) {
        return append(kind, shape, 0, () -> DoubleBuffer.allocate(0), children);
    }

    private int append(Kind kind, Matrix shape, int count, Supplier<DoubleBuffer> source, int... children) {
        nodes.add(new Node(kind, shape.rows(), shape.columns(), length, count, children));
        values.add(source);
        length += count;
        return nodes.size();
    }

    private static DoubleBuffer triplets(SparseMatrix matrix) {
        int count = matrix.nonzeros();
        int[] starts = matrix.columnStarts();
        int[] rows = matrix.rowIndices();
        double[] triplets = new double[3 * count];
        for (int column = 0; column < matrix.columns(); column++) {
            for (int position = starts[column]; position < starts[column + 1]; position++) {
                triplets[position] = rows[position] + 1;
                triplets[count + position] = column + 1;
            }
        }
        System.arraycopy(matrix.values(), 0, triplets, 2 * count, count);
        return DoubleBuffer.wrap(triplets);
    }
}
