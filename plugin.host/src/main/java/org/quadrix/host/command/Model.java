package org.quadrix.host.command;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.Found;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/**
 * The matrices of an equation, from a model file and from flags that override its variables. Each that is loaded is
 * listed among the session's inputs.
 *
 * <p>A vector is reshaped only where it would be refused as it stands, and can mean one thing.
 */
final class Model {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    /** A vector is the diagonal of a weight or a noise intensity. Not so of E: MATLAB's lqr returns poles by that name. */
    private static final Set<String> WEIGHTS = Set.of("Q", "R", "W", "V");

    private final Session session;
    private final @Nullable Workspace workspace;
    private final Map<String, String> flags;
    private final Map<String, Matrix> loaded = new HashMap<>();
    private final Map<String, Double> numbers = new HashMap<>();

    /** The roles are the names of the command's matrices. Each flag holds a number, or what an {@link Argument} names. */
    Model(Session session, @Nullable String fileName, Collection<String> roles, Map<String, String> flags) {
        this.session = session;
        this.workspace = fileName == null
                ? null
                : new Workspace(Argument.of(session, fileName), roles, flags.keySet(), session::notice);
        this.flags = flags;
    }

    /** The file that an argument names, which may end in :VARIABLE. For a matrix in brackets, it is just the folder. */
    static Path fileOf(Session session, String argument) {
        return Objects.requireNonNullElse(Argument.of(session, argument).file(), session.resolve(""));
    }

    /** Reads the matrix that an argument names, and lists it among the inputs under its usual name. */
    static Matrix read(Session session, String argument, String usualName) {
        return use(session, usualName, Argument.of(session, argument).read(usualName));
    }

    /** Whether a flag or a variable gives this matrix. */
    boolean has(String name) {
        return flags.containsKey(name) || workspace != null && workspace.holds(name);
    }

    /** Of two names for one role, the one to use: a flag counts before a variable, and then the first name. */
    String either(String first, String second) {
        boolean useSecond = !flags.containsKey(first) && (flags.containsKey(second) || !has(first) && has(second));
        return useSecond ? second : first;
    }

    /** Reads those of these matrices that are there. No other variable is looked at. */
    void load(String... names) {
        List<String> unflagged =
                Stream.of(names).filter(name -> !flags.containsKey(name)).toList();
        Map<String, Found> variables = workspace == null ? Map.of() : workspace.read(unflagged, List.of(names));
        for (String name : names) {
            String flag = flags.get(name);
            Found variable = variables.get(name);
            if (flag != null && NUMBER.matcher(flag).matches()) {
                numbers.put(name, Double.parseDouble(flag));
                session.uses(new Input(name, "--" + name + " " + flag, 1, 1, ""));
            } else if (flag != null) {
                loaded.put(name, read(session, flag, name));
            } else if (variable != null) {
                loaded.put(name, use(session, name, variable));
            }
        }
    }

    /** The model's variable Ts if that is a real number, and otherwise 0, which means a continuous plant. */
    double samplingPeriod() {
        return workspace == null ? 0 : workspace.scalar("Ts").orElse(0.0);
    }

    /** Lists Ts among the inputs, where it has decided which equation is solved. Call it after {@link #load}. */
    void usePeriod() {
        if (workspace != null && samplingPeriod() != 0) {
            workspace.read(List.of("Ts"), loaded.keySet()).forEach((name, period) -> use(session, name, period));
        }
    }

    /** The most rows among those of these matrices that are not given as numbers; at least 1. */
    int rows(String... names) {
        return Stream.of(names)
                .flatMap(name -> stored(name).stream()
                        .map(matrix -> WEIGHTS.contains(name) && matrix.rows() == 1 ? matrix.columns() : matrix.rows()))
                .reduce(1, Math::max);
    }

    /** The matrix as it was read, unless it is absent or given as a number. */
    Optional<Matrix> stored(String name) {
        return Optional.ofNullable(loaded.get(name));
    }

    /** A plant's matrix that must be there. A number on the command line is that multiple of the identity. */
    Matrix required(String name, int states) {
        Double number = numbers.get(name);
        if (number != null) {
            return multiple(name, number, states);
        }
        Matrix matrix = stored(name).orElseThrow(() -> missing(name, name));
        return switch (name) {
            case "B" -> oriented(name, matrix, states, 1);
            case "C" -> oriented(name, matrix, 1, states);
            default -> matrix;
        };
    }

    /** A square matrix that may be absent or empty. A stored scalar is a multiple of the identity too. */
    Optional<Matrix> square(String name, int order) {
        return scalar(name)
                .map(number -> multiple(name, number, order))
                .or(() -> nonEmpty(name).map(matrix -> fromVector(name, matrix, order)));
    }

    /** A {@link #square} matrix that must be there. */
    Matrix coefficient(String name, int order) {
        return square(name, order).or(() -> stored(name)).orElseThrow(() -> missing(name, name));
    }

    /** A cross term, for which a scalar 0 or an empty matrix means none. */
    Optional<Matrix> cross(String name, int rows, int columns) {
        Optional<Double> scalar = scalar(name);
        if (scalar.isEmpty()) {
            return nonEmpty(name)
                    .map(matrix -> rows == 1 || columns == 1 ? oriented(name, matrix, rows, columns) : matrix);
        }
        if (scalar.get() == 0) {
            reread(name, Matrix.zero(rows, columns), "as no cross term");
            return Optional.empty();
        }
        if (rows != columns) {
            throw new InvalidInputException(name + " is the cross term and must be " + rows + "x" + columns
                    + ", but is the number " + scalar.get() + ". For no cross term, add --" + name + " 0.");
        }
        return scalar.map(number -> multiple(name, number, rows));
    }

    /** The complaint about a matrix that is needed but not given. */
    InvalidInputException missing(String what, String flag) {
        String cause = workspace == null ? what + " is missing, and no model file is given." : workspace.lacks(what);
        return new InvalidInputException(cause + (cause.endsWith(".") ? " " : "\n") + "Supply " + what + " with --"
                + flag + " FILE or --" + flag + " NUMBER.");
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

    private Matrix multiple(String name, double number, int order) {
        Matrix matrix = Matrix.identity(order).scaledBy(number);
        return order == 1 ? matrix : reread(name, matrix, "as that multiple of the identity");
    }

    private Matrix fromVector(String name, Matrix matrix, int order) {
        boolean vector =
                Math.min(matrix.rows(), matrix.columns()) == 1 && Math.max(matrix.rows(), matrix.columns()) == order;
        if (vector && WEIGHTS.contains(name)) {
            return reread(name, Matrix.diagonal(matrix.toDense().toColumnMajor()), "a vector read as the diagonal");
        }
        return name.equals("G") ? oriented(name, matrix, order, 1) : matrix;
    }

    /** Turns a vector that has the given shape only when it is turned. */
    private Matrix oriented(String name, Matrix matrix, int rows, int columns) {
        if (rows == columns || matrix.rows() != columns || matrix.columns() != rows) {
            return matrix;
        }
        return reread(name, matrix.transpose(), columns == 1 ? "a row read as a column" : "a column read as a row");
    }

    private Matrix reread(String name, Matrix matrix, String how) {
        session.inputs().stream()
                .filter(input -> input.name().equals(name))
                .forEach(input -> session.uses(input.readAs(matrix, how)));
        return matrix;
    }

    private static Matrix use(Session session, String name, Found found) {
        session.uses(Input.of(name, found.source(), found.matrix()));
        found.notices().forEach(session::notice);
        return found.matrix();
    }
}
