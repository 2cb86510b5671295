package org.quadrix.host.files.exports;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.input.Readings;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/**
 * The variables of Dymola's dslin.mat and of Modelica's LinearSystems: ABCD = [A B; C D], the number of states nx, and
 * perhaps xuyName, whose rows name the states, then the inputs, then the outputs.
 */
public final class PackedPlant {
    private static final List<String> PARTS = List.of("ABCD", "nx");
    private static final String NAMES = "xuyName";

    private PackedPlant() {}

    public static boolean recognizes(Catalog file) {
        return file.kinds().keySet().containsAll(PARTS) && !file.kinds().containsKey("A");
    }

    /** A catalog that loads what {@link #unpack} needs. */
    public static Catalog parts() {
        return new Catalog(PARTS, false).wantingText(NAMES);
    }

    /** Offers A, B, C and D in the place of the parts. */
    public static void unpack(Catalog parts, Catalog file) throws IOException {
        Matrix all = part(parts, "ABCD");
        Matrix count = part(parts, "nx");
        double order = count.rows() == 1 && count.columns() == 1 ? count.entry(0, 0) : Double.NaN;
        if (!(order >= 1 && order <= Math.min(all.rows(), all.columns()) && order == Math.rint(order))) {
            throw new InvalidInputException(
                    "nx must be the number of states: one whole number, at least 1, that fits ABCD, which is "
                            + all.rows() + "x" + all.columns() + ".");
        }
        int states = (int) order;
        List<String> names = parts.text().map(PackedPlant::lines).orElse(List.of());
        int inputsEnd = all.columns();
        if (!names.isEmpty() && names.size() != inputsEnd + all.rows() - states) {
            throw new InvalidInputException(NAMES + " has " + names.size() + " names, but ABCD and nx give "
                    + (inputsEnd + all.rows() - states) + " states, inputs and outputs.");
        }
        PARTS.forEach(file::hide);
        for (int block = 0; block < 4; block++) {
            int top = block < 2 ? 0 : states;
            int left = block % 2 == 0 ? 0 : states;
            int rows = top == 0 ? states : all.rows() - states;
            int columns = left == 0 ? states : all.columns() - states;
            if (rows > 0 && columns > 0) {
                file.readings("ABCD".substring(block, block + 1), () -> {
                    double[] values = new double[Limits.requireDense(rows, columns)];
                    Arrays.setAll(values, index -> all.entry(top + index % rows, left + index / rows));
                    return Readings.of(
                            Matrix.adopt(rows, columns, values),
                            names.stream()
                                    .skip(top == 0 ? 0 : inputsEnd)
                                    .limit(rows)
                                    .toList(),
                            names.stream().skip(left).limit(columns).toList());
                });
            }
        }
    }

    private static Matrix part(Catalog parts, String name) {
        return Objects.requireNonNull(parts.loaded().get(name)).all().get(0).matrix();
    }

    /** Each row holds the bytes of one name, padded with blanks or zeros. */
    private static List<String> lines(Matrix codes) {
        return IntStream.range(0, codes.columns() == 0 ? 0 : codes.rows())
                .mapToObj(row -> {
                    byte[] bytes = new byte[codes.columns()];
                    IntStream.range(0, bytes.length).forEach(column -> bytes[column] = (byte) codes.entry(row, column));
                    return Failures.printable(new String(bytes, StandardCharsets.UTF_8).trim());
                })
                .toList();
    }
}
