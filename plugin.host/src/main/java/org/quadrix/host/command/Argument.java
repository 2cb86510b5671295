package org.quadrix.host.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.Found;
import org.quadrix.host.files.MatrixFiles;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/**
 * What a word of the command line names: a file, FILE:VARIABLE, or a matrix in brackets.
 *
 * @param file none for a matrix in brackets
 * @param variable the variable, field or sheet after the colon
 */
record Argument(String text, @Nullable Path file, @Nullable String variable) {
    private static final Pattern FILE_AND_VARIABLE = Pattern.compile("(.{2,}):([^:/\\\\]+)");
    private static final Pattern EXTENSION = Pattern.compile("\\.[A-Za-z]{2,}+(:|$)");
    private static final int LITERAL_SHOWN = 60;

    /** A file that exists counts before every other reading. */
    static Argument of(Session session, String text) {
        Matcher parts = FILE_AND_VARIABLE.matcher(text);
        if (parts.matches() && exists(session, parts.group(1)) && !exists(session, text)) {
            return new Argument(text, session.resolve(parts.group(1)), parts.group(2));
        }
        boolean literal = text.contains("[") && !EXTENSION.matcher(text).find() && !exists(session, text);
        return new Argument(text, literal ? null : session.resolve(text), null);
    }

    /** The file that an argument names, which may end in :VARIABLE. For a matrix in brackets, it is just the folder. */
    static Path fileOf(Session session, String argument) {
        return Objects.requireNonNullElse(of(session, argument).file(), session.resolve(""));
    }

    /** Reads the matrix that an argument names, and lists it among the inputs. If no reading fits, the caller refuses it. */
    static Matrix matrix(Session session, String argument, String usualName, Predicate<Matrix> fits) {
        Found found = of(session, argument).read(usualName);
        List<Matrix> readings = found.readings();
        return session.uses(
                usualName, found.fitting(readings.stream().anyMatch(fits) ? fits : readings.get(0)::equals));
    }

    /** The variable that is named; otherwise the one of the usual name, or the only matrix. */
    Found read(String usualName) {
        if (file == null) {
            String line = text.strip().replaceAll("\\s+", " ");
            String shown = line.length() > LITERAL_SHOWN ? line.substring(0, LITERAL_SHOWN) + " etc." : line;
            return MatrixFiles.literal(text, "--" + usualName + " " + shown);
        }
        return variable == null ? MatrixFiles.find(file, usualName) : MatrixFiles.variable(file, variable);
    }

    /** The file or struct in which this names a variable of the usual name. */
    Optional<Argument> surroundings(String usualName) {
        if (file == null) {
            return Optional.empty();
        }
        if (variable == null ? MatrixFiles.names(file).contains(usualName) : variable.equals(usualName)) {
            return Optional.of(new Argument(text, file, null));
        }
        return Optional.ofNullable(variable)
                .filter(field -> field.endsWith("." + usualName))
                .map(field -> new Argument(text, file, field.substring(0, field.lastIndexOf('.'))));
    }

    private static boolean exists(Session session, String name) {
        try {
            return Files.exists(session.resolve(name));
        } catch (InvalidInputException noFileName) {
            return false;
        }
    }
}
