package org.quadrix.host.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.hipparchus.complex.Complex;
import org.quadrix.host.store.MatWriter;
import org.quadrix.host.store.OutputFile;
import org.quadrix.host.store.OutputFile.Contents;
import org.quadrix.host.store.VariableWriter;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.LimitExceededException;

/** The file of the option {@code -o}, in the format that its extension names. */
final class Output {
    /** The most entries of a matrix that is written entry by entry. */
    static final long LARGEST_DENSE = 1 << 24;

    enum Format {
        MAT,
        NPZ,
        JSON,
        CSV
    }

    private final OutputFile file;
    private final Format format;

    /** Reserves the file as {@link #reserve} does. */
    Output(Path path, List<Path> taken) {
        String name = path.toString().toLowerCase(Locale.ROOT);
        this.file = reserve(path, taken);
        this.format = Arrays.stream(Format.values())
                .filter(candidate -> name.endsWith("." + Summary.plain(candidate)))
                .findFirst()
                .orElse(Format.MAT);
    }

    /** Reserves a file that must not replace any of those that are taken, and adds it to them. */
    static OutputFile reserve(Path path, List<Path> taken) {
        OutputFile file = OutputFile.reserve(path);
        if (taken.stream().anyMatch(file::replaces)) {
            throw new InvalidInputException(
                    "Writing " + path + " would replace another file of this command. Choose another name.");
        }
        taken.add(path);
        return file;
    }

    Format format() {
        return format;
    }

    /** Refuses a matrix that only a MAT file can hold. */
    void requireRoomFor(String name, Matrix matrix) {
        if (format != Format.MAT && (long) matrix.rows() * matrix.columns() > LARGEST_DENSE) {
            throw new LimitExceededException(name + " is " + matrix.rows() + "x" + matrix.columns()
                    + ", which is too large for a ." + Summary.plain(format) + " file. Write a .mat file, which keeps"
                    + " it compressed or sparse.");
        }
    }

    /**
     * Writes what the format has room for.
     *
     * @param table all that a CSV file holds, one matrix below the other
     * @param summary what a JSON file holds beside the variables
     * @param more what a MAT file holds beside them
     */
    void write(Contents<VariableWriter> variables, List<Matrix> table, Summary summary, Contents<MatWriter> more) {
        switch (format) {
            case MAT ->
                file.writeMat(writer -> {
                    variables.writeTo(writer);
                    more.writeTo(writer);
                });
            case NPZ -> file.writeNpz(variables);
            case JSON ->
                file.writeText(text -> {
                    Summary all = summary.copy();
                    variables.writeTo(new Fields(all));
                    text.append(all.toJson()).append('\n');
                });
            case CSV -> file.writeText(text -> appendRows(table, text));
        }
    }

    private static void appendRows(List<Matrix> table, Appendable text) throws IOException {
        for (Matrix matrix : table) {
            for (double[] row : matrix.toDense().toRows()) {
                text.append(Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(",", "", "\n")));
            }
        }
    }

    private record Fields(Summary object) implements VariableWriter {
        @Override
        public void matrix(String name, Matrix matrix) {
            object.putIfAbsent(name, matrix);
        }

        @Override
        public void stack(String name, List<Matrix> pages) {
            object.putIfAbsent(name, pages);
        }

        @Override
        public void columns(String name, List<List<Complex>> columns) {
            object.putIfAbsent(name, columns);
        }

        @Override
        public void number(String name, double value) {
            object.putIfAbsent(name, value);
        }

        @Override
        public void row(String name, double... values) {
            object.putIfAbsent(name, values);
        }

        @Override
        public void column(String name, List<Complex> values) {
            object.putIfAbsent(name, values);
        }
    }
}
