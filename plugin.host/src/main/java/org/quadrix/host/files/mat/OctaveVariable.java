package org.quadrix.host.files.mat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Kind;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.input.Triplets;
import org.quadrix.host.files.text.Lines;
import org.quadrix.host.files.text.NumberList;
import org.quadrix.host.files.text.Numerals;
import org.quadrix.matrix.Matrix;

/** The header and the numbers of one variable in Octave's text format, after its "# type:" line. */
final class OctaveVariable {
    private static final int MAX_DIMENSIONS = 1024;
    private static final Pattern CLASS_PREFIX = Pattern.compile("^(float |u?int\\d+ |double_|null_)");

    private final Lines lines;
    private final String name;

    OctaveVariable(Lines lines, String name) {
        this.lines = lines;
        this.name = name;
    }

    void offerTo(Catalog catalog, String type) throws IOException {
        switch (CLASS_PREFIX.matcher(type).replaceFirst("")) {
            case "scalar", "bool" -> catalog.matrix(name, () -> Matrix.adopt(1, 1, lastNumbers(1)));
            case "matrix", "bool matrix" -> offerArray(catalog);
            case "sparse matrix", "sparse bool matrix" -> catalog.matrix(name, this::sparse);
            case "diagonal matrix" -> catalog.matrix(name, this::diagonal);
            case "permutation matrix" -> catalog.matrix(name, this::permutation);
            case "range" -> catalog.matrix(name, this::range);
            case "string", "sq_string" -> catalog.other(name, Kind.TEXT);
            case "struct" -> catalog.other(name, Kind.STRUCT_ARRAY);
            case "class" -> catalog.other(name, Kind.ofClass(keyword("classname")));
            case "cell" -> catalog.other(name, Kind.CELL);
            default -> catalog.other(name, type.contains("complex") ? Kind.COMPLEX : Kind.OBJECT);
        }
    }

    /** With "# ndims:" the numbers come column after column, and otherwise row after row. */
    private void offerArray(Catalog catalog) throws IOException {
        String order = OctaveTextReader.value(lines.next(), "ndims");
        if (order == null) {
            lines.unread();
            long rows = count("rows");
            long columns = count("columns");
            catalog.matrix(name, () -> dense(columns, rows).transpose());
            return;
        }
        String line = nextData();
        List<String> words = line == null ? List.of() : Lines.words(line, MAX_DIMENSIONS);
        if (words.size() != Numerals.count(order, lines)) {
            throw lines.fault("the line should give " + order + " dimensions. The file may be truncated.");
        }
        long[] size =
                words.stream().mapToLong(word -> Numerals.count(word, lines)).toArray();
        catalog.array(name, size, this::dense);
    }

    private Matrix dense(long rows, long columns) throws IOException {
        return Matrix.adopt((int) rows, (int) columns, lastNumbers(Limits.requireDense(rows, columns)));
    }

    private Matrix sparse() throws IOException {
        long count = count("nnz");
        Triplets triplets = new Triplets(count("rows"), count("columns"), count);
        NumberList.readEntries(lines, count, this::nextData, 2, false, triplets);
        lines.requireAnnounced(nextData() == null);
        return triplets.toMatrix();
    }

    private Matrix diagonal() throws IOException {
        long rows = count("rows");
        long columns = count("columns");
        Triplets triplets = new Triplets(rows, columns, Math.min(rows, columns));
        double[] values = lastNumbers((int) Math.min(rows, columns));
        for (int index = 1; index <= values.length; index++) {
            triplets.addStored(index, index, values[index - 1]);
        }
        return triplets.toMatrix();
    }

    private Matrix permutation() throws IOException {
        long order = count("size");
        boolean byColumns = keyword("orient").equalsIgnoreCase("c");
        Triplets triplets = new Triplets(order, order, order);
        double[] places = lastNumbers((int) order);
        for (int index = 1; index <= order; index++) {
            triplets.addStored(places[index - 1], index, 1);
        }
        return byColumns ? triplets.toMatrix() : triplets.toMatrix().transpose();
    }

    /** The row base:increment:limit. Without an increment, the limit is the number of entries. */
    private Matrix range() throws IOException {
        lines.next(); // # base, limit, increment
        double[] numbers = lastNumbers(3);
        double base = numbers[0];
        double limit = numbers[1];
        double increment = numbers[2];
        double slack = 3 * Math.ulp(Math.max(Math.abs(base), Math.abs(limit))) / Math.abs(increment);
        double length = increment == 0 ? limit : Math.floor((limit - base) / increment + Math.min(slack, 0.5)) + 1;
        if (Double.isNaN(length)) {
            throw lines.fault("the range has no defined length.");
        }
        double[] values = new double[Limits.requireDense(1, (long) Math.max(0, length))];
        Arrays.setAll(values, index -> base + index * increment);
        if (values.length > 0 && (values[values.length - 1] - limit) * increment > 0) {
            values[values.length - 1] = limit;
        }
        return Matrix.adopt(1, values.length, values);
    }

    private double[] lastNumbers(int count) throws IOException {
        double[] numbers = NumberList.read(lines, count, this::nextData);
        lines.requireAnnounced(nextData() == null);
        return numbers;
    }

    /** The next line of numbers, or null where the file or the variable ends. */
    private @Nullable String nextData() throws IOException {
        String line = lines.next();
        while (line != null && (line.isBlank() || Lines.isComment(line))) {
            if (OctaveTextReader.value(line, "name") != null) {
                lines.unread();
                return null;
            }
            line = lines.nextAfterIdle();
        }
        return line;
    }

    private long count(String keyword) throws IOException {
        return Numerals.count(keyword(keyword), lines);
    }

    private String keyword(String keyword) throws IOException {
        String value = OctaveTextReader.value(lines.next(), keyword);
        if (value == null) {
            throw lines.fault("\"# " + keyword + ":\" is missing. The file may be truncated.");
        }
        return value;
    }
}
