package org.quadrix.host.files.exports;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.input.Readings;
import org.quadrix.host.files.pasted.PastedReader;
import org.quadrix.host.files.text.Lines;
import org.quadrix.matrix.Matrix;

/** Reads the linearized_model.mo of OpenModelica: sizes, the matrices A to D, an alias for each signal, and two equations. */
public final class ModelicaReader {
    private static final Pattern START =
            Pattern.compile("\\s*+(within\\b.*+|model\\h++[\\w'.]++\\h*+(\".*+|parameter\\b.*+)?)");
    private static final String TEXT = "(?:\\s*+\"(?:[^\"\\\\]++|\\\\.)*+\")?";

    /** Blanks and comments, then one of the statements that such a file has. Those without a group change nothing. */
    private static final Pattern STATEMENT = Pattern.compile("(?:\\s++|//.*+)*+(?:"
            + "parameter Integer (?<size>\\w++)\\h*+=\\h*+(?<count>\\d{1,9}+)" + TEXT + ";"
            + "|parameter Real (?<matrix>[ABCD])\\[(?<rows>\\w++),\\h*+(?<columns>\\w++)\\]\\s*+=\\s*+"
            + "(?:(?<literal>\\[[^\\]]*+\\])|zeros\\([\\w, ]++\\))" + TEXT + ";"
            + "|Real (?:'[xuy]_(?<quoted>(?:[^'\\\\]++|\\\\.)++)'|[xuy]_(?<plain>\\w++))\\h*+=\\h*+(?<signal>[xuy]\\[\\d++\\]);"
            + "|(?:equation\\s++der\\(x\\) = A \\* x \\+ B \\* u;\\s++y = C \\* x \\+ D \\* u;\\s++"
            + "(?:z = Cz \\* x \\+ Dz \\* u;\\s++)?end [\\w'.]++;\\s*+\\z)"
            + "|parameter Real (?:[xuyz]0|[CD]z)\\[[\\w, ]++\\]\\s*+=\\s*+(?:\\[[^\\]]*+\\]|[^;]++)\\s*+;"
            + "|(?:input |output )?Real (?:[xuyz]\\[\\w++\\](?:\\(start ?= ?\\w++\\))?|'z_[^']++' = z\\[\\d++\\]);"
            + "|within\\b[^;]*+;|model\\h++[\\w'.]++" + TEXT + ")");

    private ModelicaReader() {}

    public static boolean recognizes(List<String> head) {
        return head.stream()
                        .filter(line -> !line.isBlank() && !line.strip().startsWith("//"))
                        .limit(1)
                        .anyMatch(START.asMatchPredicate())
                && head.stream().anyMatch(line -> line.strip().matches("(parameter|Real|equation|end)\\b.*+"));
    }

    public static void scan(Lines lines, Catalog catalog) throws IOException {
        StringBuilder text = new StringBuilder();
        for (String line = lines.next(); line != null; line = lines.next()) {
            Limits.requirePasted(text.append(line).append('\n').length());
        }
        Map<String, Integer> sizes = new HashMap<>();
        Map<String, String> names = new HashMap<>();
        Map<String, Declared> matrices = new HashMap<>();
        Matcher statement = STATEMENT.matcher(text);
        long line = 1;
        for (int start = 0; start < text.length(); start = statement.end()) {
            if (!statement.region(start, text.length()).lookingAt()) {
                String rest = text.substring(start).stripLeading();
                throw rest.isEmpty()
                        ? Failures.truncated("it ends before its equations")
                        : Failures.atLine(
                                line + breaks(text, start, text.length() - rest.length()),
                                Failures.quoted(rest.replaceAll("\\s+", " "))
                                        + " is cut short, or no part of a linearized_model.mo as"
                                        + " OpenModelica writes it. Quadrix reads no other Modelica: linearize the model first.");
            }
            if (statement.group("size") != null) {
                sizes.put(statement.group("size"), Integer.valueOf(statement.group("count")));
            } else if (statement.group("signal") != null) {
                names.put(
                        statement.group("signal"),
                        Failures.printable(
                                Objects.requireNonNullElse(statement.group("quoted"), statement.group("plain"))));
            } else if (statement.group("matrix") != null) {
                matrices.put(
                        statement.group("matrix"),
                        new Declared(
                                sizes.getOrDefault(statement.group("rows"), -1),
                                sizes.getOrDefault(statement.group("columns"), -1),
                                Objects.requireNonNullElse(statement.group("literal"), ""),
                                line
                                        + breaks(
                                                text,
                                                start,
                                                Math.max(statement.start("literal"), statement.start("matrix")))));
            }
            line += breaks(text, start, statement.end());
        }
        for (String role : List.of("Axx", "Bxu", "Cyx", "Dyu")) {
            Declared matrix = matrices.get(role.substring(0, 1));
            if (matrix != null && matrix.rows() != 0 && matrix.columns() != 0) {
                catalog.readings(
                        role.substring(0, 1),
                        () -> Readings.of(
                                matrix.read(),
                                names(names, role.charAt(1), matrix.rows()),
                                names(names, role.charAt(2), matrix.columns())));
            }
        }
    }

    /** A matrix of zeros has no literal. */
    private record Declared(int rows, int columns, String literal, long line) {
        Matrix read() {
            if (rows < 0 || columns < 0) {
                throw Failures.atLine(line, "its size is not declared above it.");
            }
            Limits.requireSparse(rows, columns, 0);
            Matrix matrix = literal.isEmpty() ? Matrix.zero(rows, columns) : PastedReader.literal(literal, line);
            if (matrix.rows() != rows || matrix.columns() != columns) {
                throw Failures.atLine(
                        line,
                        "it is " + matrix.rows() + "x" + matrix.columns() + ", but is declared " + rows + "x" + columns
                                + ".");
            }
            return matrix;
        }
    }

    private static List<String> names(Map<String, String> aliases, char vector, int count) {
        List<String> names = IntStream.rangeClosed(1, count)
                .mapToObj(index -> aliases.get(vector + "[" + index + "]"))
                .takeWhile(Objects::nonNull)
                .toList();
        return names.size() == count ? names : List.of();
    }

    private static long breaks(StringBuilder text, int from, int to) {
        return text.substring(from, to).chars().filter(letter -> letter == '\n').count();
    }
}
