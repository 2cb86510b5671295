package org.quadrix.host.files.mat;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.quadrix.host.files.input.BinaryInput;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Kind;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.input.NumberType;
import org.quadrix.host.files.input.Source;
import org.quadrix.host.files.input.Triplets;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/** Reads MAT files of version 4: variables one after another, each behind five integers and its name. */
public final class Mat4Reader {
    private static final int HEADER_BYTES = 20;
    private static final int MAX_NAME_BYTES = 4096;
    private static final int TEXT = 1;
    private static final int SPARSE = 2;
    private static final List<NumberType> PRECISIONS = List.of(
            NumberType.DOUBLE,
            NumberType.SINGLE,
            NumberType.INT32,
            NumberType.INT16,
            NumberType.UINT16,
            NumberType.UINT8);

    /** The decimal digits of {@code type} give the machine, zero, the precision and the kind of matrix. */
    private record Header(ByteOrder order, int type, int rows, int columns, int imaginary, int nameBytes) {
        static Optional<Header> of(byte[] bytes) {
            return Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
                    .map(order -> ByteBuffer.wrap(bytes).order(order))
                    .map(in -> new Header(in.order(), in.getInt(), in.getInt(), in.getInt(), in.getInt(), in.getInt()))
                    .filter(Header::isPlausible)
                    .findFirst();
        }

        boolean isPlausible() {
            boolean knownType = type >= 0 && type < 5000 && type % 1000 / 10 < PRECISIONS.size() && type % 10 <= SPARSE;
            return knownType && (imaginary == 0 || imaginary == 1) && nameBytes > 0 && nameBytes <= MAX_NAME_BYTES;
        }

        NumberType precision() {
            return PRECISIONS.get(type % 1000 / 10);
        }
    }

    private Mat4Reader() {}

    public static boolean recognizes(byte[] head) {
        return head.length >= HEADER_BYTES && Header.of(head).isPresent();
    }

    public static void scan(Source source, Catalog catalog) throws IOException {
        long left = source.size();
        while (source.peek(1).length > 0) {
            byte[] start = source.peek(HEADER_BYTES);
            if (start.length < HEADER_BYTES) {
                throw new EOFException();
            }
            Header header = Header.of(start).orElseThrow(() -> Failures.damaged("a variable has no valid header"));
            BinaryInput input = new BinaryInput(source.stream(), header.order(), left);
            input.skipNBytes(HEADER_BYTES);
            variable(header, input, catalog);
            left = input.remaining();
        }
    }

    private static void variable(Header header, BinaryInput input, Catalog catalog) throws IOException {
        if (header.type() >= 2000) {
            throw new InvalidInputException("the file holds VAX or Cray numbers. Save it again on a current machine.");
        }
        String name = input.name(header.nameBytes());
        long entries = (long) header.rows() * header.columns();
        if (name.isEmpty() || header.rows() < 0 || header.columns() < 0) {
            throw Failures.damaged("a variable has no name or a negative size");
        }
        int entryBytes = header.precision().bytes() * (1 + header.imaginary());
        if (entries > input.remaining() / entryBytes) {
            throw Failures.truncated("it is too short for the size " + header.rows() + "x" + header.columns()
                    + " that it claims for " + Failures.printable(name));
        }
        BinaryInput data = input.slice(entries * entryBytes);
        int kind = header.type() % 10;
        if (kind == TEXT) {
            catalog.text(name, () -> dense(header, data));
        } else if (header.imaginary() == 1 || (kind == SPARSE && header.columns() == 4)) {
            catalog.other(name, Kind.COMPLEX);
        } else {
            catalog.matrix(name, () -> kind == SPARSE ? sparse(header, data) : dense(header, data));
        }
        data.skipRest();
    }

    private static Matrix dense(Header header, BinaryInput data) throws IOException {
        int count = Limits.requireDense(header.rows(), header.columns());
        return Matrix.adopt(header.rows(), header.columns(), data.numbers(header.precision(), count));
    }

    /** A table of rows, columns and values, whose last line holds the size. */
    private static Matrix sparse(Header header, BinaryInput data) throws IOException {
        if (header.columns() != 3 || header.rows() == 0) {
            throw Failures.damaged("a sparse matrix is not a table of three columns");
        }
        double[] rows = data.numbers(header.precision(), header.rows());
        double[] columns = data.numbers(header.precision(), header.rows());
        double[] values = data.numbers(header.precision(), header.rows());
        int count = header.rows() - 1;
        Triplets triplets = new Triplets((long) rows[count], (long) columns[count], count);
        for (int index = 0; index < count; index++) {
            triplets.addStored(rows[index], columns[index], values[index]);
        }
        return triplets.toMatrix();
    }
}
