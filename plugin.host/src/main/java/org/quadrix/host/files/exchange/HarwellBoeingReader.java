package org.quadrix.host.files.exchange;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Kind;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.input.Triplets;
import org.quadrix.host.files.text.Lines;
import org.quadrix.host.files.text.Numerals;
import org.quadrix.matrix.Matrix;

/**
 * Reads Harwell-Boeing and Rutherford-Boeing files: a title, the numbers of lines, the type and size, the formats, and
 * then compressed columns. Right-hand sides are left out.
 */
public final class HarwellBoeingReader {
    /** The letters say what the values are, which symmetry they have, and whether they are assembled. */
    private static final Pattern TYPE = Pattern.compile("(?i)\\h*+[ricpq][surhz][ae](\\h++\\d++){3,4}\\h*+");

    private static final Pattern FORMAT = Pattern.compile("\\([^()]{0,20}+(\\([^()]{0,20}+\\))?\\)");
    private static final int RIGHT_HAND_SIDE_LINES = 4;

    private final Lines lines;
    private final String type;
    private final List<String> size;
    private final boolean hasRightHandSides;

    private HarwellBoeingReader(Lines lines, String lineCounts, String typeAndSize) {
        this.lines = lines;
        List<String> counts = Lines.words(lineCounts, RIGHT_HAND_SIDE_LINES + 1);
        hasRightHandSides =
                counts.size() > RIGHT_HAND_SIDE_LINES && Numerals.count(counts.get(RIGHT_HAND_SIDE_LINES), lines) > 0;
        size = Lines.words(typeAndSize, 4);
        type = size.get(0).toLowerCase(Locale.ROOT);
    }

    /** Whether the line with the type is among these first lines, with formats below it. */
    public static boolean recognizes(List<String> head) {
        List<String> filled = head.stream().filter(line -> !line.isBlank()).toList();
        return IntStream.range(1, filled.size())
                .anyMatch(index -> filled.get(index).stripLeading().startsWith("(")
                        && TYPE.matcher(filled.get(index - 1)).matches());
    }

    public static void scan(Lines lines, Catalog catalog) throws IOException {
        String above = "";
        String line = lines.required("inside its header");
        while (!TYPE.matcher(line).matches()) {
            above = line;
            line = lines.required("inside its header");
        }
        HarwellBoeingReader reader = new HarwellBoeingReader(lines, above, line);
        if (reader.type.startsWith("c")) {
            catalog.other(Catalog.UNNAMED, Kind.COMPLEX);
        } else if (reader.type.startsWith("q")) {
            catalog.other(Catalog.UNNAMED, Kind.of("a pattern whose values are in another file"));
        } else if (reader.type.endsWith("e")) {
            catalog.other(Catalog.UNNAMED, new Kind("a list of finite elements", "Save it assembled."));
        } else {
            catalog.matrix(Catalog.UNNAMED, reader::read);
        }
    }

    private Matrix read() throws IOException {
        long rows = Numerals.count(size.get(1), lines);
        long columns = Numerals.count(size.get(2), lines);
        long count = Numerals.count(size.get(3), lines);
        Limits.requireSparse(rows, columns, count);
        boolean mirrored = "shz".indexOf(type.charAt(1)) >= 0;
        if (mirrored && rows != columns) {
            throw lines.fault("a matrix of type " + type + " must be square, but is " + rows + "x" + columns + ".");
        }
        boolean pattern = type.startsWith("p");
        List<FortranFormat> formats = formats(pattern ? 2 : 3);
        if (hasRightHandSides) {
            lines.required("inside its header");
        }
        double[] starts = formats.get(0).read(lines, (int) columns + 1, "column starts");
        double[] indices = formats.get(1).read(lines, (int) count, "row indices");
        double[] values = pattern
                ? DoubleStream.generate(() -> 1).limit(count).toArray()
                : formats.get(2).read(lines, (int) count, "values");
        lines.requireLineEnd();
        lines.requireAnnounced(hasRightHandSides || lines.nextContent() == null);
        if (starts[(int) columns] != count + 1) {
            throw Failures.damaged("its column starts do not end at the " + count + " entries that it announces");
        }
        Arrays.setAll(starts, index -> starts[index] - 1);
        Arrays.setAll(indices, index -> indices[index] - 1);
        Triplets triplets = Triplets.ofColumns(rows, columns, starts, indices, values);
        if (mirrored) {
            triplets.mirror(type.charAt(1) == 'z' ? -1 : 1);
        }
        return triplets.toMatrix();
    }

    private List<FortranFormat> formats(int count) throws IOException {
        List<FortranFormat> formats = FORMAT.matcher(lines.required("inside its header"))
                .results()
                .limit(count)
                .map(format -> FortranFormat.of(format.group(), lines))
                .toList();
        if (formats.size() < count) {
            throw lines.fault("the line should hold " + count + " Fortran formats, such as (16I5).");
        }
        return formats;
    }
}
