package org.quadrix.host.files;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Readings;
import org.quadrix.host.files.input.Readings.Reading;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/**
 * A matrix that was read. A table can have several readings, such as with and without a column that counts the rows.
 * {@link #fitting} lets the model's sizes choose, and whatever asks for the matrix while several remain is refused.
 */
public final class Found {
    private final String source;
    private final Readings readings;

    private Found(String source, Readings readings) {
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

    /** Every matrix that it can be. */
    public List<Matrix> readings() {
        return readings.all().stream().map(Reading::matrix).toList();
    }

    /** Keeps the readings that fit, unless none does. */
    public Found fitting(Predicate<Matrix> fits) {
        List<Reading> kept = readings.all().stream()
                .filter(reading -> fits.test(reading.matrix()))
                .toList();
        return kept.isEmpty() ? this : new Found(source, new Readings(kept, readings.doubt()));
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
        return only().rowNames();
    }

    /** A name for each column, or none. */
    public List<String> columnNames() {
        return only().columnNames();
    }

    private Reading only() {
        if (readings.all().size() == 1) {
            return readings.all().get(0);
        }
        String choices = readings.all().stream()
                .map(reading -> reading.matrix().rows() + "x" + reading.matrix().columns() + " "
                        + (reading.how().isEmpty() ? "as it stands" : reading.how()))
                .collect(Collectors.joining(", or "));
        throw new InvalidInputException(source + " is ambiguous, and the model's sizes do not decide: it is " + choices
                + ". " + readings.doubt());
    }
}
