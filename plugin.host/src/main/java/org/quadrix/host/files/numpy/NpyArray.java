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
import org.quadrix.solve.LimitExceededException;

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
        if (!fortranOrder || shape.length < 2) {
            return stored;
        }
        double[] values = new double[stored.length];
        for (int index = 0; index < stored.length; index++) {
            long rest = index;
            long place = 0;
            for (long length : shape) {
                place = place * length + rest % length;
                rest /= length;
            }
            values[(int) place] = stored[index];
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
        if (fortranOrder) {
            return Matrix.adopt((int) rows, (int) columns, values);
        }
        int width = (int) length(1);
        int pages = (int) length(2);
        double[] byColumns = new double[values.length];
        Arrays.setAll(byColumns, index -> {
            int column = index / (int) rows;
            return values[index % (int) rows * (int) columns + column % width * pages + column / width];
        });
        return Matrix.adopt((int) rows, (int) columns, byColumns);
    }

    private double[] numbers(int count) throws IOException {
        if ((long) count * entryBytes > data.remaining()) {
            throw Failures.truncated("it is cut short of the " + count + " numbers that it announces");
        }
        double[] values = letter == 'f' && entryBytes > Double.BYTES
                ? LongDoubles.read(data, entryBytes, count)
                : data.numbers(numberType(), count);
        if (stream.read() >= 0) {
            throw new InvalidInputException("more data follow the " + count + " numbers that the header announces."
                    + " Save one array to a file, or several with numpy.savez.");
        }
        return values;
    }

    private NumberType numberType() {
        return switch (letter + Integer.toString(entryBytes)) {
            case "b1", "u1" -> NumberType.UINT8;
            case "u2" -> NumberType.UINT16;
            case "u4" -> NumberType.UINT32;
            case "u8" -> NumberType.UINT64;
            case "i1" -> NumberType.INT8;
            case "i2" -> NumberType.INT16;
            case "i4" -> NumberType.INT32;
            case "i8" -> NumberType.INT64;
            case "f2" -> NumberType.HALF;
            case "f4" -> NumberType.SINGLE;
            case "f8" -> NumberType.DOUBLE;
            default -> throw Failures.damaged("numbers are stored in the type " + letter + entryBytes);
        };
    }

    private static String header(BinaryInput input) throws IOException {
        String start = new String(input.bytes(SIGNATURE.length() + 2).array(), StandardCharsets.ISO_8859_1);
        int version = start.charAt(SIGNATURE.length());
        if (!start.startsWith(SIGNATURE) || version < 1 || version > 3) {
            throw Failures.damaged("an array is not in version 1, 2 or 3 of NumPy's format");
        }
        long length = version == 1 ? input.bytes(2).getChar() : input.unsignedInt();
        if (length > MAX_HEADER_BYTES) {
            throw new LimitExceededException("an array's header is over the limit of " + MAX_HEADER_BYTES + " bytes.");
        }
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
