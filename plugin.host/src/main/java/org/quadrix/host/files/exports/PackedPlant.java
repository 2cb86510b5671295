package org.quadrix.host.files.exports;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Readings;
import org.quadrix.host.files.input.Readings.Reading;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/**
 * The variables of Dymola's dslin.mat and of Modelica's LinearSystems: ABCD = [A B; C D], the number of states nx, and
 * perhaps xuyName, whose rows name the states, then the inputs, then the outputs.
 */
public final class PackedPlant {
    private static final String NAMES = "xuyName" + Catalog.CODES;

    private PackedPlant() {}

    public static boolean recognizes(Catalog file) {
        return file.kinds().keySet().containsAll(List.of("ABCD", "nx"))
                && !file.kinds().containsKey("A");
    }

    /** A catalog that loads what {@link #unpack} needs. */
    public static Catalog parts() {
        return new Catalog(List.of("ABCD", "nx", NAMES), false);
    }

    /** Offers A, B, C and D in the place of the parts. */
    public static void unpack(Catalog parts, Catalog file) throws IOException {
        Matrix all = part(parts, "ABCD");
        Matrix count = part(parts, "nx");
        double order = count.rows() == 1 && count.columns() == 1 ? count.entry(0, 0) : Double.NaN;
        if (!(order >= 1 && order <= Math.min(all.rows(), all.columns()) && order == Math.rint(order))) {
            throw new InvalidInputException("nx must be the number of states, from 1 up to the size of ABCD.");
        }
        int states = (int) order;
        List<String> names = parts.loaded().containsKey(NAMES) ? lines(part(parts, NAMES)) : List.of();
        int signals = all.columns() + all.rows() - states;
        if (!names.isEmpty() && names.size() != signals) {
            throw new InvalidInputException("xuyName has " + names.size() + " names for " + signals + " signals.");
        }
        List<String> rows = new ArrayList<>(names);
        rows.subList(Math.min(states, rows.size()), Math.min(all.columns(), rows.size()))
                .clear();
        Reading whole = new Reading(all, "", rows, names);
        file.hide("ABCD");
        file.hide("nx");
        for (String name : List.of("A", "B", "C", "D")) {
            boolean top = "AB".contains(name);
            boolean left = "AC".contains(name);
            if ((top || all.rows() > states) && (left || all.columns() > states)) {
                Reading block = whole.without(row -> (row < states) != top, column -> (column < states) != left, "");
                file.readings(name, () -> new Readings(List.of(block), ""));
            }
        }
    }

    private static Matrix part(Catalog parts, String name) {
        Readings part = Objects.requireNonNull(parts.loaded().get(name));
        if (part.pages() > 1) {
            throw new InvalidInputException(name + " is a 3-D array, but a real 2-D matrix is needed.");
        }
        return part.first().matrix();
    }

    /** Each row holds the bytes of one name, padded with blanks or zeros. */
    private static List<String> lines(Matrix codes) {
        List<String> names = new ArrayList<>();
        for (double[] row :
                codes.columns() == 0 ? new double[0][] : codes.toDense().toRows()) {
            byte[] bytes = new byte[row.length];
            IntStream.range(0, row.length).forEach(column -> bytes[column] = (byte) row[column]);
            names.add(new String(bytes, StandardCharsets.UTF_8).trim());
        }
        return names;
    }
}
