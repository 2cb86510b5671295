package org.quadrix.host.files.exchange;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Kind;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.input.Triplets;
import org.quadrix.host.files.text.Lines;
import org.quadrix.host.files.text.NumberList;
import org.quadrix.host.files.text.Numerals;
import org.quadrix.matrix.Matrix;

/** Reads Matrix Market files: matrices and vectors, as arrays or coordinates, with any symmetry. */
public final class MatrixMarketReader {
    private static final Pattern BANNER =
            Pattern.compile("(?i)\\s*+%++\\s*+Matrix ?Market\\s++(?=matrix|vector)|\\s*+%%MatrixMarket");

    private final Lines lines;
    private final boolean vector;
    private final boolean coordinate;
    private final String field;
    private final String symmetry;

    private MatrixMarketReader(String banner, Lines lines) {
        this.lines = lines;
        List<String> words = Lines.words(BANNER.matcher(banner).replaceFirst("").toLowerCase(Locale.ROOT), 4);
        vector = choice(words, 0, "matrix", "vector").equals("vector");
        coordinate = choice(words, 1, "coordinate", "array").equals("coordinate");
        field = choice(words, 2, "real", "double", "integer", "unsigned-integer", "pattern", "complex");
        symmetry =
                words.size() == 3 ? "general" : choice(words, 3, "general", "symmetric", "skew-symmetric", "hermitian");
        if (!coordinate && field.equals("pattern")) {
            throw lines.fault("a Matrix Market array cannot be a pattern.");
        }
    }

    /** Whether the banner is among the comments that a text starts with. */
    public static boolean recognizes(List<String> comments) {
        return comments.stream().anyMatch(line -> BANNER.matcher(line).lookingAt());
    }

    public static void scan(Lines lines, Catalog catalog) throws IOException {
        String banner;
        do {
            banner = Objects.requireNonNull(lines.next());
        } while (!BANNER.matcher(banner).lookingAt());
        MatrixMarketReader reader = new MatrixMarketReader(banner, lines);
        if (reader.field.equals("complex")) {
            catalog.other(Catalog.UNNAMED, Kind.COMPLEX);
        } else {
            catalog.matrix(Catalog.UNNAMED, reader::read);
        }
    }

    private String choice(List<String> words, int index, String... allowed) {
        String word = index < words.size() ? words.get(index) : "";
        if (!List.of(allowed).contains(word)) {
            throw lines.fault("the Matrix Market banner has " + Failures.quoted(word) + " in place of one of: "
                    + String.join(", ", allowed) + ".");
        }
        return word;
    }

    private Matrix read() throws IOException {
        String line = lines.required("before the line that gives the size");
        List<String> size = lines.fields(line, indices() + (coordinate ? 1 : 0), "the size");
        long rows = Numerals.count(size.get(0), lines);
        long columns = vector ? 1 : Numerals.count(size.get(1), lines);
        if (isMirrored() && rows != columns) {
            throw lines.fault("a " + symmetry + " matrix must be square, but is " + rows + "x" + columns + ".");
        }
        Matrix matrix = coordinate
                ? coordinates(rows, columns, Numerals.count(size.get(indices()), lines))
                : array(rows, columns);
        lines.requireLineEnd();
        lines.requireAnnounced(lines.nextContent() == null);
        return matrix;
    }

    private Matrix coordinates(long rows, long columns, long count) throws IOException {
        Limits.requireSparse(rows, columns, isMirrored() && count <= Limits.MAX_ENTRIES ? 2 * count : count);
        Triplets triplets = new Triplets(rows, columns, count);
        NumberList.readEntries(lines, count, lines::nextContent, indices(), field.equals("pattern"), triplets);
        if (isMirrored()) {
            triplets.mirror(mirrorSign());
        }
        return triplets.toMatrix();
    }

    private double[] values(int count) throws IOException {
        return NumberList.read(lines, count, lines::nextContent);
    }

    /** A symmetric array lists the lower triangle by columns, and a skew-symmetric one leaves out the diagonal too. */
    private Matrix array(long rows, long columns) throws IOException {
        int count = Limits.requireDense(rows, columns);
        int height = (int) rows;
        if (!isMirrored()) {
            return Matrix.adopt(height, (int) columns, values(count));
        }
        double sign = mirrorSign();
        double[] triangle = values((sign < 0 ? count - height : count + height) / 2);
        double[] values = new double[count];
        int next = 0;
        for (int column = 0; column < height; column++) {
            for (int row = sign < 0 ? column + 1 : column; row < height; row++) {
                values[column + row * height] = sign * triangle[next];
                values[row + column * height] = triangle[next++];
            }
        }
        return Matrix.adopt(height, height, values);
    }

    private int indices() {
        return vector ? 1 : 2;
    }

    private boolean isMirrored() {
        return !symmetry.equals("general");
    }

    private double mirrorSign() {
        return symmetry.equals("skew-symmetric") ? -1 : 1;
    }
}
