package org.quadrix.host.files.mat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.input.BinaryInput;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Kind;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.input.NumberType;
import org.quadrix.host.files.input.Triplets;
import org.quadrix.matrix.Matrix;

/** One variable of a MAT 5 file: its flags, dimensions, name and data, each a tagged part padded to eight bytes. */
final class Mat5Variable {
    private static final int CELL = 1;
    private static final int STRUCT = 2;
    private static final int OBJECT = 3;
    private static final int CHAR = 4;
    private static final int SPARSE = 5;
    private static final int LAST_NUMERIC = 15;
    private static final int OPAQUE = 17;
    private static final int LOGICAL_FLAG = 0x200;
    private static final int COMPLEX_FLAG = 0x800;
    private static final int MAX_HEADER_PART_BYTES = 4096;

    /** The types of numbers in the order of their codes. The last two are those of UTF-8 and UTF-16. */
    private static final String TYPES = "?0i1u1i2u2i4u4f4?0f8?0?0i8u8?0?0u1u2";

    private final BinaryInput input;
    private int partType;
    private int padding;
    private boolean loaded;

    Mat5Variable(BinaryInput input) {
        this.input = input;
    }

    /** Adds the variable to a catalog, and tells whether its data were read. */
    boolean offerTo(Catalog catalog) throws IOException {
        return input.remaining() > 0 && offerTo(catalog, null);
    }

    /** A field has no name of its own, and gets it from its struct. */
    private boolean offerTo(Catalog catalog, @Nullable String fieldName) throws IOException {
        BinaryInput flagsPart = headerPart();
        int flags = (int) flagsPart.unsignedInt();
        flagsPart.skipRest();
        int kind = flags & 0xff;
        long[] dimensions = kind == OPAQUE ? new long[0] : dimensions();
        String ownName = text();
        String name = fieldName == null ? ownName : fieldName;
        if (name.isEmpty()) {
            return false; // MATLAB keeps the insides of its objects in a variable without a name.
        }
        if (kind == STRUCT && Arrays.stream(dimensions).allMatch(length -> length == 1)) {
            return catalog.struct(name) && offerFields(catalog, name);
        } else if (kind == CHAR && dimensions.length == 2) {
            catalog.text(name, () -> load(flags, dimensions[0], dimensions[1]));
        } else if (kind < SPARSE || kind > LAST_NUMERIC) {
            catalog.other(name, describe(kind));
        } else if ((flags & COMPLEX_FLAG) != 0) {
            catalog.other(name, Kind.COMPLEX);
        } else {
            catalog.array(name, dimensions, (rows, columns) -> load(flags, rows, columns));
        }
        return loaded;
    }

    /** The room for each name, the names, and then an element for each field. An empty one is the matrix []. */
    private boolean offerFields(Catalog catalog, String struct) throws IOException {
        Limits.requireUnpacked(input.remaining());
        double[] room = numbers(headerPart());
        BinaryInput names = part();
        if (room.length != 1 || room[0] > MAX_HEADER_PART_BYTES || names.remaining() > 0 && !(room[0] >= 1)) {
            throw Failures.damaged("the struct " + Failures.printable(struct) + " has no valid field names");
        }
        List<String> fields = new ArrayList<>();
        while (names.remaining() > 0) {
            Limits.requireVariables(fields.size() + 1);
            fields.add(struct + "." + names.name((int) room[0]));
        }
        for (String field : fields) {
            BinaryInput element = part();
            Mat5Reader.requireMatrix(partType);
            if (element.remaining() == 0) {
                catalog.matrix(field, () -> Matrix.zero(0, 0));
            } else {
                new Mat5Variable(element).offerTo(catalog, field);
            }
            element.skipRest();
        }
        return true;
    }

    /** The class of an object follows its name, in the newer form after the word MCOS. */
    private Kind describe(int kind) throws IOException {
        if (kind == OPAQUE) {
            text();
        }
        return switch (kind) {
            case CELL -> Kind.CELL;
            case STRUCT -> Kind.STRUCT_ARRAY;
            case CHAR -> Kind.TEXT;
            case OBJECT, OPAQUE -> Kind.ofClass(text());
            default -> Kind.OBJECT;
        };
    }

    private String text() throws IOException {
        BinaryInput part = headerPart();
        return part.name((int) part.remaining());
    }

    private long[] dimensions() throws IOException {
        return Arrays.stream(numbers(headerPart()))
                .mapToLong(length -> (long) length)
                .toArray();
    }

    private Matrix load(int flags, long rows, long columns) throws IOException {
        loaded = true;
        boolean logical = (flags & LOGICAL_FLAG) != 0;
        BinaryInput first = part();
        // Octave 7 gives a sparse logical matrix the class of a dense one. Its further parts show what it is.
        boolean hasMoreParts = input.remaining() - first.remaining() > padding;
        return (flags & 0xff) == SPARSE || (logical && hasMoreParts)
                ? sparse(rows, columns, first, logical)
                : dense(rows, columns, first);
    }

    private Matrix dense(long rows, long columns, BinaryInput data) throws IOException {
        int count = Limits.requireDense(rows, columns);
        if (data.remaining() != (long) count * numberType().bytes()) {
            throw Failures.damaged("the data do not fit the size " + rows + "x" + columns + " that it claims");
        }
        return Matrix.adopt((int) rows, (int) columns, numbers(data));
    }

    private Matrix sparse(long rows, long columns, BinaryInput indexPart, boolean logical) throws IOException {
        Limits.requireSparse(rows, columns, 0);
        double[] indices = numbers(indexPart);
        double[] starts = numbers(part());
        BinaryInput data = part();
        // MATLAB tags the values of a logical matrix as doubles, but writes one byte for each.
        boolean bytes = logical && data.remaining() <= indices.length;
        double[] values = bytes ? data.numbers(NumberType.UINT8, data.remaining()) : numbers(data);
        return Triplets.ofColumns(rows, columns, starts, indices, values).toMatrix();
    }

    private BinaryInput headerPart() throws IOException {
        BinaryInput part = part();
        if (part.remaining() > MAX_HEADER_PART_BYTES) {
            throw Failures.damaged("a variable claims a header of " + part.remaining() + " bytes");
        }
        return part;
    }

    /** Starts the next part. One of up to four bytes may share a single word between its length and its type. */
    private BinaryInput part() throws IOException {
        input.skipNBytes(padding);
        long tag = input.unsignedInt();
        boolean small = (tag >> 16) != 0;
        long length = small ? tag >> 16 : input.unsignedInt();
        partType = (int) (tag & 0xffff);
        padding = (int) ((small ? 4 - length : -length) & 7);
        return input.slice(length);
    }

    private double[] numbers(BinaryInput part) throws IOException {
        NumberType type = numberType();
        if (part.remaining() % type.bytes() != 0) {
            throw Failures.damaged("an array ends in the middle of a number");
        }
        return part.numbers(type, part.remaining() / type.bytes());
    }

    private NumberType numberType() {
        int place = partType < TYPES.length() / 2 ? 2 * partType : 0;
        return NumberType.of(TYPES.charAt(place), TYPES.charAt(place + 1) - '0');
    }
}
