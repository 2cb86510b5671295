package org.quadrix.host.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.MatrixFiles;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/** The matrices of an equation, from a model file and from flags that override its variables. */
final class Model {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern FILE_AND_VARIABLE = Pattern.compile("(.{2,}):([A-Za-z]\\w*)");
    private static final int NAMES_SHOWN = 20;

    private final Session session;
    private final @Nullable Path file;
    private final List<String> variables;
    private final Map<String, String> flags;
    private final Map<String, Matrix> loaded = new HashMap<>();
    private final Map<String, Double> numbers = new HashMap<>();

    /** Each flag holds a number, a file, or FILE:VARIABLE. */
    Model(Session session, @Nullable String fileName, Map<String, String> flags) {
        this.session = session;
        this.file = fileName == null ? null : session.resolve(fileName);
        this.variables = file == null ? List.of() : MatrixFiles.names(file);
        this.flags = flags;
    }

    /** The file that an argument names, which may end in :VARIABLE. */
    static Path fileOf(Session session, String argument) {
        Matcher parts = FILE_AND_VARIABLE.matcher(argument);
        boolean split = parts.matches() && Files.exists(session.resolve(parts.group(1)));
        return session.resolve(split ? parts.group(1) : argument);
    }

    /** Reads the variable that an argument names; otherwise the file's only matrix, or the one of the usual name. */
    static Matrix read(Session session, String argument, String usualName) {
        Path path = fileOf(session, argument);
        Matcher parts = FILE_AND_VARIABLE.matcher(argument);
        if (!parts.matches() || !path.equals(session.resolve(parts.group(1)))) {
            return MatrixFiles.readOne(path, usualName);
        }
        Matrix variable = MatrixFiles.read(path, List.of(parts.group(2))).get(parts.group(2));
        if (variable == null) {
            throw new InvalidInputException(lacks(path, parts.group(2), MatrixFiles.names(path)));
        }
        return variable;
    }

    /** Of two names for one role, the one to use: a flag counts before a variable, and then the first name. */
    String either(String first, String second) {
        boolean useSecond = !flags.containsKey(first)
                && (flags.containsKey(second) || !variables.contains(first) && variables.contains(second));
        return useSecond ? second : first;
    }

    /** Reads those of these matrices that are there. No other variable is looked at. */
    void load(String... names) {
        List<String> fromFile = new ArrayList<>();
        for (String name : names) {
            String flag = flags.get(name);
            if (flag == null) {
                fromFile.add(name);
            } else if (NUMBER.matcher(flag).matches()) {
                numbers.put(name, Double.parseDouble(flag));
            } else {
                loaded.put(name, read(session, flag, name));
            }
        }
        if (file != null) {
            loaded.putAll(MatrixFiles.read(file, fromFile));
        }
    }

    /** The most rows among those of these matrices that are not given as numbers; at least 1. */
    int rows(String... names) {
        return Stream.of(names)
                .map(this::stored)
                .flatMap(Optional::stream)
                .mapToInt(Matrix::rows)
                .reduce(1, Math::max);
    }

    /** The matrix as it was read, unless it is absent or given as a number. */
    Optional<Matrix> stored(String name) {
        return Optional.ofNullable(loaded.get(name));
    }

    /** A matrix that must be there. A number on the command line is that multiple of the identity. */
    Matrix required(String name, int order) {
        Double number = numbers.get(name);
        return number == null ? stored(name).orElseThrow(() -> missing(name, name)) : multiple(number, order);
    }

    /** A square matrix that may be absent or empty. A stored scalar is a multiple of the identity too. */
    Optional<Matrix> square(String name, int order) {
        return scalar(name).map(number -> multiple(number, order)).or(() -> nonEmpty(name));
    }

    /** A {@link #square} matrix that must be there. */
    Matrix coefficient(String name, int order) {
        return square(name, order).orElseGet(() -> required(name, order));
    }

    /** A cross term, for which a scalar 0 or an empty matrix means none. */
    Optional<Matrix> cross(String name, int rows, int columns) {
        Optional<Double> scalar = scalar(name);
        if (scalar.isEmpty()) {
            return nonEmpty(name);
        }
        if (scalar.get() != 0 && rows != columns) {
            throw new InvalidInputException(name + " is the cross term and must be " + rows + "x" + columns
                    + ", but is the number " + scalar.get() + ". For no cross term, add --" + name + " 0.");
        }
        return scalar.filter(number -> number != 0).map(number -> multiple(number, rows));
    }

    /** The complaint about a matrix that is needed but not given. */
    InvalidInputException missing(String what, String flag) {
        String cause = file == null ? what + " is missing, and no model file is given." : lacks(file, what, variables);
        return new InvalidInputException(cause + " Supply it with --" + flag + " FILE or --" + flag + " NUMBER.");
    }

    private Optional<Double> scalar(String name) {
        return Optional.ofNullable(numbers.get(name))
                .or(() -> stored(name)
                        .filter(matrix -> matrix.rows() == 1 && matrix.columns() == 1)
                        .map(matrix -> matrix.entry(0, 0)));
    }

    private Optional<Matrix> nonEmpty(String name) {
        return stored(name).filter(matrix -> matrix.rows() > 0 || matrix.columns() > 0);
    }

    private static Matrix multiple(double number, int order) {
        return Matrix.identity(order).scaledBy(number);
    }

    private static String lacks(Path file, String what, List<String> variables) {
        List<String> shown = variables.stream().limit(NAMES_SHOWN).toList();
        String held = String.join(", ", shown) + (variables.size() > shown.size() ? " and more" : "");
        return file + " has no variable " + what + (held.isEmpty() ? "." : "; it holds " + held + ".");
    }
}
