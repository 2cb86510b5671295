package org.quadrix.host.command;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.Found;
import org.quadrix.host.files.MatrixFiles;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/**
 * The matrices of an equation, from a model file and from flags that override its variables. Each that is loaded is
 * listed among the session's inputs.
 *
 * <p>A vector is reshaped only where it would be refused as it stands, and can mean one thing.
 */
final class Model {
    private final Session session;
    private final @Nullable Workspace workspace;
    private final @Nullable Readings readings;
    private final Collection<String> roles;
    private final Map<String, String> flags;
    private final Shapes shapes;
    private final Map<String, Matrix> loaded = new HashMap<>();
    private final Map<String, Double> numbers = new HashMap<>();
    private final Map<String, Found> stacks = new LinkedHashMap<>();

    /** Whether this is a {@link #page}, which reads no file and leaves the session as it is. */
    private final boolean settled;

    /** The roles are the names of the command's matrices. Each flag holds a number, or what an {@link Argument} names. */
    Model(Session session, @Nullable String fileName, Collection<String> roles, Map<String, String> flags) {
        this.session = session;
        this.roles = roles;
        this.flags = flags;
        this.shapes = new Shapes(roles);
        this.workspace = fileName == null ? null : new Workspace(Argument.of(session, fileName), roles, flags.keySet());
        this.readings = workspace == null ? null : new Readings(workspace, this::isInUse);
        this.settled = false;
    }

    private Model(Model first, int page) {
        this.session = first.session;
        this.roles = first.roles;
        this.flags = first.flags;
        this.shapes = first.shapes;
        this.workspace = first.workspace;
        this.readings = null;
        this.settled = true;
        numbers.putAll(first.numbers);
        loaded.putAll(first.loaded);
        first.stacks.forEach((name, stack) -> loaded.put(name, stack.page(page).matrix()));
    }

    /** The number of plants in the 3-D arrays that have been loaded, or 1. This model is the first of them. */
    int pages() {
        return stacks.values().stream().mapToInt(Found::pages).findFirst().orElse(1);
    }

    /** Refuses a stack, once the matrices have been loaded. */
    void requireOnePlant(String command) {
        if (pages() > 1) {
            throw new InvalidInputException(command + " takes one plant, but the model is a stack of " + pages() + ".");
        }
    }

    /** A plant of the stack, whose variables mean what they were found to mean for the first. Any thread may ask. */
    Model page(int index) {
        return new Model(this, index);
    }

    /** Whether a flag or a variable gives this matrix. */
    boolean has(String name) {
        return flags.containsKey(name) || workspace != null && workspace.holds(name);
    }

    boolean isFlagged(String name) {
        return flags.containsKey(name);
    }

    /** Refuses two options for one matrix. */
    void requireOneFlagOf(String first, String second, String what) {
        if (isFlagged(first) && isFlagged(second)) {
            throw new InvalidInputException(
                    "--" + first + " and --" + second + " both give " + what + ". Leave one of them out.");
        }
    }

    Optional<Workspace> workspace() {
        return Optional.ofNullable(workspace);
    }

    /** The variables among which an option finds its matrix, if that has the name of the option there too. */
    Optional<Workspace> homeOf(String name) {
        String flag = flags.get(name);
        if (flag == null || MatrixFiles.number(flag).isPresent()) {
            return Optional.empty();
        }
        return Argument.of(session, flag).surroundings(name).map(home -> new Workspace(home, roles, List.of()));
    }

    /** Reads those of these matrices that are there. */
    void load(String... names) {
        if (settled) {
            return;
        }
        if (workspace != null) {
            workspace.preload(Stream.of(names).filter(name -> !isFlagged(name)).toList());
        }
        for (String name : names) {
            String flag = flags.get(name);
            if (loaded.containsKey(name) || numbers.containsKey(name)) {
                continue;
            }
            Double number = flag == null ? null : MatrixFiles.number(flag).orElse(null);
            if (number != null) {
                numbers.put(name, number);
            } else if (flag != null) {
                shapes.add(name, Argument.of(session, flag).read(name));
            } else if (workspace != null && workspace.holds(name)) {
                shapes.add(name, workspace.read(name));
            }
        }
        for (String name : names) {
            if (numbers.containsKey(name)
                    && session.inputs().stream().noneMatch(input -> input.name().equals(name))) {
                session.uses(new Input(name, "--" + name + " " + flags.get(name), 1, 1, ""));
            } else if (has(name) && !numbers.containsKey(name) && !loaded.containsKey(name)) {
                Found found = shapes.settled(name);
                boolean plant = roles.contains("E");
                Found first = plant ? found.page(0) : found;
                loaded.put(name, session.uses(name, first));
                session.labels().add(name, shapes.letters(name), first);
                if (found.pages() > 1) {
                    addStack(name, found);
                }
            }
        }
    }

    /** Reads those of these matrices that options give. A variable of such a name is first judged by its size. */
    void loadFlagged(String... names) {
        load(Stream.of(names).filter(this::isFlagged).toArray(String[]::new));
    }

    /** The order of A, or where A is a number, the order that these other matrices have as rows, or C as columns. */
    int states(String... others) {
        return stored("A")
                .map(Matrix::rows)
                .orElseGet(() ->
                        Math.max(rows(others), stored("C").map(Matrix::columns).orElse(1)));
    }

    /** The most rows among those of these matrices that are not given as numbers; at least 1. */
    int rows(String... names) {
        return Stream.of(names)
                .flatMap(name -> stored(name)
                        .or(() -> workspace().filter(file -> !isFlagged(name)).flatMap(file -> file.peek(name)))
                        .map(matrix ->
                                Shapes.WEIGHTS.contains(name) && matrix.rows() == 1 ? matrix.columns() : matrix.rows())
                        .stream())
                .reduce(1, Math::max);
    }

    /** The matrix as it was read, unless it is absent or given as a number. */
    Optional<Matrix> stored(String name) {
        return Optional.ofNullable(loaded.get(name));
    }

    /** Whether this matrix was taken from a flag or a variable, and is not empty. */
    boolean wasRead(String name) {
        return numbers.containsKey(name) || nonEmpty(name).isPresent();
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

    OptionalParts parts() {
        return new OptionalParts(this, readings);
    }

    /** The complaint about a matrix that is needed but not given. */
    InvalidInputException missing(String what, String flag) {
        String cause = workspace == null ? what + " is missing, and no model file is given." : workspace.lacks(what);
        return new InvalidInputException(cause + (cause.endsWith(".") ? " " : "\n") + "Supply " + what + " with --"
                + flag + " FILE or --" + flag + " NUMBER.");
    }

    private void addStack(String name, Found stack) {
        Matrix first = stack.page(0).matrix();
        if (List.of("A", "E", "M", "K").contains(name) && first.rows() != first.columns()) {
            throw new InvalidInputException(name + " is " + first.rows() + "x" + first.columns() + "x" + stack.pages()
                    + ", but a stack runs along the third index. In NumPy, save numpy.moveaxis(" + name + ", 0, 2).");
        }
        stacks.forEach((other, earlier) -> {
            if (earlier.pages() != stack.pages()) {
                throw new InvalidInputException(other + " is a stack of " + earlier.pages() + " matrices along its"
                        + " third index, but " + name + " one of " + stack.pages() + ".");
            }
        });
        stacks.put(name, stack);
        reread(name, first.requireFinite(name + "(:,:,1)"), "a stack of " + stack.pages());
    }

    /** Whether a variable of the model file is one of the inputs. */
    boolean isInUse(String variable) {
        return workspace != null
                && workspace.holds(variable)
                && session.inputs().stream().anyMatch(input -> input.source().equals(workspace.source(variable)));
    }

    Optional<Double> scalar(String name) {
        return Optional.ofNullable(numbers.get(name))
                .or(() -> stored(name).filter(Entries::isScalar).map(matrix -> matrix.entry(0, 0)));
    }

    Optional<Matrix> nonEmpty(String name) {
        return stored(name).filter(matrix -> !Entries.isEmpty(matrix));
    }

    Matrix multiple(String name, double number, int order) {
        Matrix matrix = Matrix.identity(order).scaledBy(number);
        return order == 1 ? matrix : reread(name, matrix, "as that multiple of the identity");
    }

    private Matrix fromVector(String name, Matrix matrix, int order) {
        if (Entries.fits(matrix, order, 1) && Shapes.WEIGHTS.contains(name)) {
            return reread(name, Matrix.diagonal(matrix.toDense().toColumnMajor()), "a vector read as the diagonal");
        }
        return name.equals("G") ? oriented(name, matrix, order, 1) : matrix;
    }

    /** Turns a vector that has the given shape only when it is turned. */
    Matrix oriented(String name, Matrix matrix, int rows, int columns) {
        if (rows == columns || matrix.rows() != columns || matrix.columns() != rows) {
            return matrix;
        }
        return reread(name, matrix.transpose(), columns == 1 ? "a row read as a column" : "a column read as a row");
    }

    Matrix reread(String name, Matrix matrix, String how) {
        if (settled) {
            return matrix;
        }
        session.inputs().stream()
                .filter(input -> input.name().equals(name))
                .forEach(input -> session.uses(input.readAs(matrix, how)));
        return matrix;
    }
}
