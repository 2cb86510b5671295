package org.quadrix.host.files.numpy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.quadrix.host.files.input.BinaryInput;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Kind;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.input.NumberType;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/** One array in NumPy's format, versions 1 to 3: a header that is a Python dictionary, and then the raw entries. */
final class NpyArray {
    static final String SIGNATURE = "\223NUMPY";

    /** What NumPy itself reads without being told to trust a file. */
    private static final int MAX_HEADER_BYTES = 10_000;

    private static final int MAX_TEXT_BYTES = 64;
    private static final Pattern TYPE =
            Pattern.compile("['\"]descr['\"]\\s*+:\\s*+(?:\\[|['\"]([<>|=]?)([a-zA-Z])(\\d{0,9}+)[^'\"]*+['\"])");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*+:\\s*+(True|False)");
    private static final Pattern SHAPE =
            Pattern.compile("['\"]shape['\"]\\s*+:\\s*+\\(((?:\\s*+\\d{1,18}+L?\\s*+(?:,|(?=\\)))){0,64}+)\\s*+\\)");
    private static final Kind PICKLED = new Kind(
            "a pickled Python object",
            "Those are never loaded, since they can run code. Save an array of numbers, or a sparse matrix with"
                    + " scipy.sparse.save_npz.");

    private final InputStream stream;
    private final BinaryInput data;
    private final char letter;
    private final int entryBytes;
    private final boolean fortranOrder;
    private final long[] shape;

    /** Reads the header from a stream of at most the given length. */
    NpyArray(InputStream stream, long length) throws IOException {
        this.stream = stream;
        BinaryInput input = new BinaryInput(stream, ByteOrder.LITTLE_ENDIAN, length);
        String header = header(input);
        Matcher type = find(TYPE, header);
        letter = type.group(2) == null ? 'V' : type.group(2).charAt(0);
        entryBytes = type.group(3) == null || type.group(3).isEmpty() ? 0 : Integer.parseInt(type.group(3));
        fortranOrder = find(ORDER, header).group(1).equals("True");
        shape = Stream.of(find(SHAPE, header).group(1).split("\\D+"))
                .filter(number -> !number.isEmpty())
                .mapToLong(Long::parseLong)
                .toArray();
        ByteOrder order = ">".equals(type.group(1)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        data = new BinaryInput(stream, order, input.remaining());
    }

    /** A vector is a column, and a number a 1x1 matrix. */
    void offerTo(Catalog catalog, String name) throws IOException {
        Kind kind = kind();
        if (kind.equals(Kind.MATRIX)) {
            long[] size = Arrays.copyOf(shape, Math.max(2, shape.length));
            Arrays.fill(size, shape.length, size.length, 1);
            catalog.array(name, size, this::matrix);
        } else {
            catalog.other(name, kind);
        }
    }

    Kind kind() {
        return switch (letter) {
            case 'b', 'i', 'u', 'f' -> Kind.MATRIX;
            case 'c' -> Kind.COMPLEX;
            case 'O' -> PICKLED;
            case 'S', 'U' -> Kind.TEXT;
            case 'm', 'M' -> Kind.of("an array of times");
            default -> new Kind("an array of records", "Save its numbers as a plain 2-D array.");
        };
    }

    /** The length along an axis, which is 1 beyond the last. */
    long length(int axis) {
        return axis < shape.length ? shape[axis] : 1;
    }

    /** All entries, with the last index changing fastest. */
    double[] inRowOrder() throws IOException {
        long count = 1;
        for (long length : shape) {
            count = Limits.requireNumbers(count * Math.min(length, Limits.MAX_ENTRIES + 1L));
        }
        double[] stored = numbers((int) count);
        return fortranOrder ? reordered(stored, shape) : stored;
    }

    /** From the order in which the first of these axes changes fastest to that in which the last does. */
    private static double[] reordered(double[] stored, long[] axes) {
        double[] values = new double[stored.length];
        for (int index = 0; index < stored.length; index++) {
            int rest = index;
            int place = 0;
            for (long length : axes) {
                place = place * (int) length + rest % (int) length;
                rest /= (int) length;
            }
            values[place] = stored[index];
        }
        return values;
    }

    /** A short word of ASCII letters, stored as bytes or as Unicode. */
    String word() throws IOException {
        byte[] bytes =
                data.bytes((int) Math.min(data.remaining(), MAX_TEXT_BYTES)).array();
        return new String(bytes, StandardCharsets.ISO_8859_1).replace("\0", "");
    }

    private Matrix matrix(long rows, long columns) throws IOException {
        double[] values = numbers(Limits.requireDense(rows, columns));
        long[] reversed = {length(2), length(1), length(0)};
        return Matrix.adopt((int) rows, (int) columns, fortranOrder ? values : reordered(values, reversed));
    }

    private double[] numbers(int count) throws IOException {
        if ((long) count * entryBytes > data.remaining()) {
            throw Failures.truncated("it is cut short of the " + count + " numbers that it announces");
        }
        double[] values = letter == 'f' && entryBytes > Double.BYTES
                ? LongDoubles.read(data, entryBytes, count)
                : data.numbers(NumberType.of(letter == 'b' ? 'u' : letter, entryBytes), count);
        if (stream.read() >= 0) {
            throw new InvalidInputException("more data follow the " + count + " numbers that the header announces."
                    + " Save one array to a file, or several with numpy.savez.");
        }
        return values;
    }

    private static String header(BinaryInput input) throws IOException {
        String start = new String(input.bytes(SIGNATURE.length() + 2).array(), StandardCharsets.ISO_8859_1);
        int version = start.charAt(SIGNATURE.length());
        if (!start.startsWith(SIGNATURE) || version < 1 || version > 3) {
            throw Failures.damaged("an array is not in version 1, 2 or 3 of NumPy's format");
        }
        long length = version == 1 ? input.bytes(2).getChar() : input.unsignedInt();
        Limits.require(length, MAX_HEADER_BYTES, "an array's header", "bytes");
        return input.name((int) length);
    }

    private static Matcher find(Pattern pattern, String header) {
        Matcher matcher = pattern.matcher(header);
        if (!matcher.find()) {
            throw Failures.damaged("an array's header lacks its type, order or shape");
        }
        return matcher;
    }
}
