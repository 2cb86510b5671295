package org.quadrix.host.store;

import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.quadrix.host.files.MatrixFiles;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.LowRankMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/** Reads back what {@link SolutionWriter} stored, with the same structure and sharing, and trusts none of it. */
public final class SolutionReader {
    private static final String GAIN_ONLY = " The gain was found without X, and 'apply --matrix' takes its name."
            + " To get X, solve again with care or dare, or with --solver auto.";

    private final Path file;

    private SolutionReader(Path file) {
        this.file = file;
    }

    /**
     * Reads one matrix, such as X or K.
     *
     * @throws InvalidInputException if the file is no solution file, is of a later version, or is damaged
     */
    public static Matrix read(Path file, String name) {
        List<String> variables = MatrixFiles.names(file);
        if (!isSolutionFile(variables)) {
            throw new InvalidInputException(file + " is not a solution file: it has no variable " + Layout.FORMAT
                    + ". Write one with the option -o of a command that solves an equation.");
        }
        SolutionReader reader = new SolutionReader(file);
        double version = reader.scalar(Layout.FORMAT);
        if (version > Layout.VERSION) {
            throw new InvalidInputException(
                    file + " is in version " + (long) Math.ceil(version) + " of the solution format, and"
                            + " this Quadrix reads up to version " + Layout.VERSION + ". Use a newer Quadrix.");
        }
        if (!stores(variables, name)) {
            boolean gainOnly = name.equals("X") && (stores(variables, "K") || stores(variables, "L"));
            throw new InvalidInputException(file + " stores no matrix " + name + "; it stores " + stored(variables)
                    + "." + (gainOnly ? GAIN_ONLY : ""));
        }
        try {
            NodeTable.whole(Layout.FORMAT, version, 1, Layout.VERSION);
            return reader.matrix(name, variables);
        } catch (InvalidInputException damage) {
            throw new InvalidInputException(
                    file + " is damaged. " + damage.getMessage() + " Solve again to replace it.", damage);
        }
    }

    /** Whether a file with these variables is a solution file. */
    public static boolean isSolutionFile(List<String> variables) {
        return variables.contains(Layout.FORMAT);
    }

    /** Whether a solution file with these variables stores a matrix. */
    public static boolean stores(List<String> variables, String name) {
        return variables.contains(Layout.root(name));
    }

    private Matrix matrix(String name, List<String> variables) {
        double[] checksums = variables.contains(Layout.CHECKSUMS)
                ? variable(Layout.CHECKSUMS).toDense().toColumnMajor()
                : new double[0];
        double[] lengths = variable(Layout.PART_LENGTHS).toDense().toColumnMajor();
        StoredValues values =
                new StoredValues(indices("A part's length", lengths, 0, Integer.MAX_VALUE), checksums, this::variable);
        DenseMatrix table = variable(Layout.NODES).toDense();
        List<Node> nodes = NodeTable.parse(table, values.length());
        int root = (int) NodeTable.whole(Layout.root(name), scalar(Layout.root(name)), 1, nodes.size());
        if (checksums.length > 0) {
            double[] roots = variables.stream()
                    .filter(variable -> variable.endsWith(Layout.root("")))
                    .sorted()
                    .mapToDouble(this::scalar)
                    .toArray();
            new Checksum()
                    .add(table.values())
                    .add(DoubleBuffer.wrap(roots))
                    .require(checksums[0], "the table of nodes");
        }
        Matrix[] built = new Matrix[root + 1];
        needed(nodes, root).stream().forEach(number -> {
            Node node = nodes.get(number - 1);
            Matrix[] children = Arrays.stream(node.children())
                    .mapToObj(child -> built[child])
                    .toArray(Matrix[]::new);
            built[number] = build(node, values.read(node.offset(), node.count()), children);
            if (built[number].rows() != node.rows() || built[number].columns() != node.columns()) {
                throw new InvalidInputException("Node " + number + " is not of the size that its children have.");
            }
        });
        return built[root];
    }

    private static BitSet needed(List<Node> nodes, int root) {
        BitSet needed = new BitSet();
        needed.set(root);
        for (int number = root; number > 0; number = needed.previousSetBit(number - 1)) {
            Arrays.stream(nodes.get(number - 1).children()).forEach(needed::set);
        }
        return needed;
    }

    private static Matrix build(Node node, double[] values, Matrix[] children) {
        return switch (node.kind()) {
            case DENSE -> Matrix.adopt(node.rows(), node.columns(), values);
            case SPARSE -> sparse(node, values);
            case LOW_RANK -> lowRank(children[0], values, children[1]);
            case BLOCKS -> Matrix.hodlr(children[0], offDiagonal(children[1]), offDiagonal(children[2]), children[3]);
            case SUM -> children[0].plus(children[1]);
            case PRODUCT -> product(children[0], children[1]);
            case PERMUTED -> Matrix.permuted(children[0], indices("An index of a permutation", values, 1, node.rows()));
        };
    }

    private static Matrix sparse(Node node, double[] triplets) {
        int count = triplets.length / 3;
        return Matrix.sparse(
                node.rows(),
                node.columns(),
                indices("A row of a sparse node", Arrays.copyOfRange(triplets, 0, count), 1, node.rows()),
                indices("A column of a sparse node", Arrays.copyOfRange(triplets, count, 2 * count), 1, node.columns()),
                Arrays.copyOfRange(triplets, 2 * count, triplets.length));
    }

    private static Matrix lowRank(Matrix left, double[] weights, Matrix right) {
        if (left == right) {
            return Matrix.symmetricLowRank(left, weights);
        }
        boolean plain =
                weights.length == left.columns() && Arrays.stream(weights).allMatch(weight -> weight == 1);
        return Matrix.lowRank(plain ? left : left.times(Matrix.diagonal(weights)), right);
    }

    private static LowRankMatrix offDiagonal(Matrix block) {
        if (block instanceof LowRankMatrix lowRank) {
            return lowRank;
        }
        throw new InvalidInputException("An off-diagonal block is not a low-rank node.");
    }

    /** Keeps the factors apart: {@link Matrix#times} would multiply out a dense right one. */
    private static Matrix product(Matrix left, Matrix right) {
        return right instanceof DenseMatrix
                ? right.transpose().times(left.transpose()).transpose()
                : left.times(right);
    }

    /** Whole numbers from {@code first} to {@code last}, renumbered from 0. */
    private static int[] indices(String what, double[] values, int first, int last) {
        return Arrays.stream(values)
                .mapToInt(value -> (int) NodeTable.whole(what, value, first, last) - first)
                .toArray();
    }

    private double scalar(String name) {
        Matrix value = variable(name);
        if (value.rows() != 1 || value.columns() != 1) {
            throw new InvalidInputException(name + " in " + file + " should be a single number.");
        }
        return value.entry(0, 0);
    }

    private Matrix variable(String name) {
        Matrix value = MatrixFiles.read(file, List.of(name)).get(name);
        if (value == null) {
            throw new InvalidInputException("The variable " + name + " is missing.");
        }
        return value;
    }

    private static String stored(List<String> variables) {
        String suffix = Layout.root("");
        return variables.stream()
                .filter(variable -> variable.endsWith(suffix))
                .map(variable -> variable.substring(0, variable.length() - suffix.length()))
                .collect(
                        Collectors.collectingAndThen(Collectors.joining(" and "), all -> all.isEmpty() ? "none" : all));
    }
}
