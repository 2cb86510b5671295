package org.quadrix.host.command;

import java.io.PrintStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quadrix.host.files.Found;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/** The surroundings of one command, and what it has to tell beside its result: its inputs and its notices. */
final class Session {
    private final Registry registry;
    private final PrintStream out;
    private final PrintStream err;
    private final Path folder;
    private final boolean terminal;
    private final Map<String, Input> inputs = new LinkedHashMap<>();
    private final Labels labels = new Labels();
    private final Set<String> notices = new LinkedHashSet<>();

    /** Relative file names start from {@code folder}, and {@code terminal} says whether a person watches {@code err}. */
    Session(Registry registry, PrintStream out, PrintStream err, Path folder, boolean terminal) {
        this.registry = registry;
        this.out = out;
        this.err = err;
        this.folder = folder;
        this.terminal = terminal;
    }

    Registry registry() {
        return registry;
    }

    PrintStream out() {
        return out;
    }

    PrintStream err() {
        return err;
    }

    boolean terminal() {
        return terminal;
    }

    Path resolve(String name) {
        try {
            return folder.resolve(name);
        } catch (InvalidPathException failure) {
            throw new InvalidInputException("'" + name + "' is not a file name: " + failure.getReason() + ".", failure);
        }
    }

    /** Gives a notice once. It is printed at once, since it may explain a failure that follows. */
    void notice(String sentence) {
        if (notices.add(sentence)) {
            err.println("quadrix: notice: " + sentence);
        }
    }

    List<String> notices() {
        return List.copyOf(notices);
    }

    /** Lists a matrix among the inputs, in the place of an earlier one of its name. */
    void uses(Input input) {
        inputs.put(input.name(), input);
    }

    /** Lists a matrix that was found among the inputs, and returns it. */
    Matrix uses(String name, Found found) {
        uses(Input.of(name, found.source(), found.matrix()).readAs(found.matrix(), found.reading()));
        return found.matrix();
    }

    Labels labels() {
        return labels;
    }

    List<Input> inputs() {
        return List.copyOf(inputs.values());
    }
}
