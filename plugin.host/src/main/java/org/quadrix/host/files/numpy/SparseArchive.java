package org.quadrix.host.files.numpy;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.commons.io.function.IOFunction;
import org.quadrix.host.files.input.Archive;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Kind;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.input.Triplets;

/** The archive that scipy.sparse.save_npz writes: a matrix's format, shape and data, and the indices of that format. */
final class SparseArchive {
    private final Archive archive;

    SparseArchive(Archive archive) {
        this.archive = archive;
    }

    static boolean recognizes(Archive archive) {
        return archive.names().containsAll(List.of("format.npy", "shape.npy", "data.npy"));
    }

    void offerTo(Catalog catalog) throws IOException {
        Kind kind = member("data", NpyArray::kind);
        double[] shape = numbers("shape");
        if (!kind.equals(Kind.MATRIX)) {
            catalog.other(Catalog.UNNAMED, kind);
        } else if (shape.length != 2) {
            catalog.other(Catalog.UNNAMED, Kind.of("a " + shape.length + "-D sparse array"));
        } else {
            catalog.matrix(
                    Catalog.UNNAMED,
                    () -> read((long) shape[0], (long) shape[1]).toMatrix());
        }
    }

    private Triplets read(long rows, long columns) throws IOException {
        Limits.requireSparse(rows, columns, 0);
        String format = member("format", NpyArray::word);
        double[] data = numbers("data");
        return switch (format) {
            case "csc" -> Triplets.ofColumns(rows, columns, numbers("indptr"), numbers("indices"), data);
            case "csr" -> blockRows(rows, columns, 1, 1, data);
            case "bsr" -> blockRows(rows, columns, length(1), length(2), data);
            case "coo" -> coordinates(rows, columns, data);
            case "dia" -> diagonals(rows, columns, data);
            default -> throw Failures.damaged("it names the unknown sparse format " + Failures.quoted(format));
        };
    }

    /** Compressed rows of blocks, each stored row after row. */
    private Triplets blockRows(long rows, long columns, long height, long width, double[] data) throws IOException {
        double[] starts = numbers("indptr");
        double[] indices = numbers("indices");
        int blockSize = Limits.requireDense(height, width);
        require(blockSize > 0 && (starts.length - 1) * height == rows && starts.length > 0 && starts[0] == 0);
        require((long) indices.length * blockSize == data.length);
        Triplets triplets = new Triplets(rows, columns, data.length);
        for (int row = 0; row + 1 < starts.length; row++) {
            require(starts[row] <= starts[row + 1] && starts[row + 1] <= indices.length);
            for (int block = (int) starts[row]; block < (int) starts[row + 1]; block++) {
                for (int index = 0; index < blockSize; index++) {
                    long down = row * height + index / width;
                    double across = indices[block] * (double) width + (double) (index % width);
                    triplets.addStored((double) down + 1, across + 1, data[block * blockSize + index]);
                }
            }
        }
        return triplets;
    }

    private Triplets coordinates(long rows, long columns, double[] data) throws IOException {
        double[] down = numbers("row");
        double[] across = numbers("col");
        require(down.length == data.length && across.length == data.length);
        Triplets triplets = new Triplets(rows, columns, data.length);
        for (int index = 0; index < data.length; index++) {
            triplets.addStored(down[index] + 1, across[index] + 1, data[index]);
        }
        return triplets;
    }

    /** Each diagonal has a place for every column, and the places outside the matrix mean nothing. */
    private Triplets diagonals(long rows, long columns, double[] data) throws IOException {
        double[] offsets = numbers("offsets");
        require(length(0) == offsets.length);
        Triplets triplets = new Triplets(rows, columns, data.length);
        for (int index = 0; index < data.length; index++) {
            int length = data.length / offsets.length;
            int column = index % length;
            double row = column - offsets[index / length];
            if (column < columns && row >= 0 && row < (double) rows) {
                triplets.addStored(row + 1, column + 1, data[index]);
            }
        }
        return triplets;
    }

    private long length(int axis) throws IOException {
        return member("data", array -> array.length(axis));
    }

    private double[] numbers(String name) throws IOException {
        return member(name, NpyArray::inRowOrder);
    }

    private <T> T member(String name, IOFunction<NpyArray, T> use) throws IOException {
        String member = name + NumpyReader.SUFFIX;
        try (InputStream stream = archive.open(member)) {
            return use.apply(new NpyArray(stream, archive.size(member)));
        }
    }

    private static void require(boolean consistent) {
        if (!consistent) {
            throw Failures.damaged("a sparse matrix's indices do not fit its shape and its data");
        }
    }
}
