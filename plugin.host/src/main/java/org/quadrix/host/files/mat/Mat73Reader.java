package org.quadrix.host.files.mat;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Kind;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.input.Source;
import org.quadrix.host.files.input.Triplets;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.LimitExceededException;
import org.quadrix.solve.SolverException;

/**
 * Reads MAT files of version 7.3, which are HDF5 files: a dense variable is a dataset with its dimensions reversed, and
 * a sparse one is a group of three. Only this class and its helpers load jhdf.
 */
public final class Mat73Reader {
    /** MATLAB's own header comes first, and HDF5's starts here. */
    public static final int USER_BLOCK = 512;

    private static final Pattern NUMERIC = Pattern.compile("double|single|logical|u?int(8|16|32|64)");

    private Mat73Reader() {}

    public static void scan(Source source, Catalog catalog) throws IOException {
        if (source.gzipped()) {
            throw new InvalidInputException("the file is a gzipped MAT 7.3 file. Unpack it with gunzip first.");
        }
        try (FileChannel channel = FileChannel.open(source.file())) {
            offerMembers(BoundedStorage.open(channel), "", catalog);
        } catch (SolverException typed) {
            throw typed;
        } catch (RuntimeException | StackOverflowError failure) {
            if (Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                    .anyMatch(ArithmeticException.class::isInstance)) {
                throw new LimitExceededException(
                        "the file claims a size far over the limit of " + Limits.MAX_ENTRIES + " entries.", failure);
            }
            // jhdf reports a malformed file with whatever exception its parsing runs into.
            throw new InvalidInputException(
                    "the file is truncated or damaged: its HDF5 structure cannot be read. Save or copy it again.",
                    failure);
        }
    }

    /** MATLAB keeps the insides of cells and objects in groups whose names start with #. */
    private static void offerMembers(Group group, String prefix, Catalog catalog) throws IOException {
        for (Node node : group) {
            if (!node.getName().isEmpty() && !node.getName().startsWith("#")) {
                variable(node, prefix + node.getName(), catalog);
            }
        }
    }

    private static void variable(Node node, String name, Catalog catalog) throws IOException {
        if (node.isLink()) {
            catalog.other(name, Kind.of("a link")); // It could lead to any other file, so it is never followed.
            return;
        }
        Attribute declared = node.getAttribute("MATLAB_class");
        String kind = declared == null ? "" : text(declared);
        Attribute sparseRows = node.getAttribute("MATLAB_sparse");
        if (kind.equals("struct") && node instanceof Group struct) {
            if (catalog.struct(name)) {
                offerMembers(struct, name + ".", catalog);
            }
        } else if (!NUMERIC.matcher(kind).matches()) {
            catalog.other(name, describe(kind));
        } else if (node instanceof Dataset dataset) {
            offerDense(dataset, name, catalog);
        } else if (node instanceof Group group && sparseRows != null) {
            offerSparse(group, name, whole(sparseRows), catalog);
        } else {
            catalog.other(name, Kind.OBJECT);
        }
    }

    private static Kind describe(String kind) {
        return switch (kind) {
            case "char" -> Kind.TEXT;
            case "struct" -> Kind.STRUCT_ARRAY;
            case "cell" -> Kind.CELL;
            case "" -> Kind.of("without a MATLAB_class attribute");
            default -> Kind.ofClass(kind);
        };
    }

    /** An empty array stores its dimensions in place of data. */
    private static void offerDense(Dataset dataset, String name, Catalog catalog) throws IOException {
        if (dataset.isCompound()) {
            catalog.other(name, Kind.COMPLEX);
            return;
        }
        Attribute emptyMark = dataset.getAttribute("MATLAB_empty");
        boolean empty = emptyMark != null && whole(emptyMark) != 0;
        long[] size = empty ? storedSize(dataset) : reversed(dataset.getDimensions());
        catalog.array(name, size, (rows, columns) -> {
            Limits.requireDense(rows, columns);
            return Matrix.adopt((int) rows, (int) columns, empty ? new double[0] : Hdf5Numbers.read(dataset));
        });
    }

    private static void offerSparse(Group group, String name, long rows, Catalog catalog) throws IOException {
        if (group.getChildren().get("data") instanceof Dataset data && data.isCompound()) {
            catalog.other(name, Kind.COMPLEX);
            return;
        }
        catalog.matrix(name, () -> {
            double[] starts = member(group, "jc");
            long columns = Math.max(0, starts.length - 1);
            Limits.requireSparse(rows, columns, starts.length == 0 ? 0 : (long) starts[starts.length - 1]);
            return Triplets.ofColumns(rows, columns, starts, member(group, "ir"), member(group, "data"))
                    .toMatrix();
        });
    }

    /** A matrix of zeros has neither indices nor data. */
    private static double[] member(Group group, String name) throws IOException {
        return group.getChildren().get(name) instanceof Dataset dataset ? Hdf5Numbers.read(dataset) : new double[0];
    }

    private static long[] storedSize(Dataset dataset) throws IOException {
        if (dataset.getSize() > Byte.MAX_VALUE) {
            throw Failures.damaged("an empty array claims " + dataset.getSize() + " dimensions");
        }
        return Arrays.stream(Hdf5Numbers.read(dataset))
                .mapToLong(length -> (long) length)
                .toArray();
    }

    private static long[] reversed(int[] dimensions) {
        long[] size = new long[Math.max(2, dimensions.length)];
        Arrays.setAll(size, index -> index < dimensions.length ? dimensions[dimensions.length - 1 - index] : 1);
        return size;
    }

    /** jhdf would allocate an array of whatever size the attribute claims. */
    private static String text(Attribute attribute) {
        return attribute.getSize() == 1 ? String.valueOf(attribute.getData()).trim() : "";
    }

    private static long whole(Attribute attribute) {
        return (long) Hdf5Numbers.decode(attribute.getDataType(), attribute.getBuffer(), 1)[0];
    }
}
