package org.quadrix.host.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Readings;
import org.quadrix.host.files.input.Readings.Reading;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/**
 * A matrix that was read. A table can have several readings, such as with and without a column that counts the rows.
 * {@link #fitting} lets the model's sizes choose, and whatever asks for the matrix while several remain is refused.
 */
public final class Found {
    private final String source;
    private final Readings readings;

    Found(String source, Readings readings) {
        this.source = source;
        this.readings = readings;
    }

    static Found in(Catalog catalog, String file, String name) {
        Readings readings = catalog.loaded().get(name);
        if (readings == null) {
            throw new InvalidInputException(file + " changed while it was being read.");
        }
        return new Found(name.equals(Catalog.UNNAMED) ? file : file + ":" + name, readings);
    }

    /** FILE:VARIABLE, or the file if it has no names. */
    public String source() {
        return source;
    }

    /** The length of a 3-D array along its third index. A matrix has one page. */
    public int pages() {
        return readings.pages();
    }

    /** One matrix of a 3-D array, counted from 0. A matrix is each of its pages. */
    public Found page(int index) {
        if (pages() == 1) {
            return this;
        }
        DenseMatrix all = readings.all().get(0).matrix().toDense();
        int columns = all.columns() / pages();
        double[] entries = new double[all.rows() * columns];
        all.values().get(index * entries.length, entries);
        return new Found(source, Readings.of(Matrix.adopt(all.rows(), columns, entries)));
    }

    /** Every matrix that it, or its first page, can be. */
    public List<Matrix> readings() {
        return page(0).readings.all().stream().map(Reading::matrix).toList();
    }

    /** Keeps the readings that fit, unless none does. */
    public Found fitting(Predicate<Matrix> fits) {
        List<Reading> kept = new ArrayList<>(readings.all());
        kept.removeIf(reading -> !fits.test(reading.matrix()));
        return kept.isEmpty() || pages() > 1 ? this : new Found(source, new Readings(kept, readings.doubt()));
    }

    public Matrix matrix() {
        return only().matrix();
    }

    /** Which of several readings it is, such as "without the first column", or nothing. */
    public String reading() {
        return only().how();
    }

    /** A name for each row, or none. */
    public List<String> rowNames() {
        return names(only().rowNames());
    }

    public List<String> columnNames() {
        return names(only().columnNames());
    }

    /** Labels are names if they tell all signals apart. */
    private static List<String> names(List<String> labels) {
        boolean telling = !labels.contains("") && Set.copyOf(labels).size() == labels.size();
        return telling ? labels.stream().map(Failures::printable).toList() : List.of();
    }

    private Reading only() {
        if (pages() > 1) {
            Matrix first = page(0).matrix();
            throw new InvalidInputException(source + " is a 3-D array (" + first.rows() + "x" + first.columns() + "x"
                    + pages() + "), but a real 2-D matrix is needed.");
        }
        if (readings.all().size() == 1) {
            return readings.first();
        }
        StringJoiner choices =
                new StringJoiner(", or ", " is ambiguous, and the model's sizes do not decide: it is ", ".");
        for (Reading reading : readings.all()) {
            String how = reading.how().isEmpty() ? "as it stands" : reading.how();
            choices.add(reading.matrix().rows() + "x" + reading.matrix().columns() + " " + how);
        }
        throw new InvalidInputException(source + choices + readings.doubt());
    }
}
