package org.quadrix.host.files.exports;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.input.Readings;
import org.quadrix.host.files.pasted.PastedReader;
import org.quadrix.host.files.text.Lines;
import org.quadrix.matrix.Matrix;

/** Reads the linearized_model.mo of OpenModelica: sizes, the matrices A to D, an alias for each signal, and two equations. */
public final class ModelicaReader {
    private static final String GAP = "(?:[\\s\ufeff]++|//.*+)*+";
    private static final String TEXT = "(?:\\s*+\"(?:[^\"\\\\]++|\\\\.)*+\")?";
    private static final String HEAD = "(?:within\\b[^;]*+;\\s*+)?model\\h++[\\w'.]++" + TEXT;
    private static final Pattern START =
            Pattern.compile(GAP + HEAD + GAP + "(parameter|Real|extends|equation|Modelica)\\b");

    /** The groups are a size and its value; a matrix, its sizes and its value; and an alias and its signal. */
    private static final Pattern STATEMENT = Pattern.compile(GAP + "(?:" + HEAD
            + "|parameter Integer (\\w++) ?= ?(\\d{1,9}+)" + TEXT + ";"
            + "|parameter Real ([ABCD])\\[(\\w++), ?(\\w++)\\] ?=\\s*+(\\[[^\\]]*+\\]|zeros\\([\\w, ]++\\));"
            + "|Real '?[xuy]_((?:[^'\\\\\\s]++|\\\\.| (?!=))++)'? = ([xuy]\\[\\d++\\]);"
            + "|parameter Real (?:[xuyz]0|[CD]z)\\[[\\w, ]++\\] ?=\\s*+(?:\\[[^\\]]*+\\]|[^;]++);"
            + "|(?:input |output )?Real (?:[xuyz]\\[\\w++\\](?:\\(start ?= ?\\w++\\))?|'z_[^']++' = z\\[\\d++\\]);"
            + "|equation\\s++der\\(x\\) = A \\* x \\+ B \\* u;\\s++y = C \\* x \\+ D \\* u;\\s++"
            + "(?:z = Cz \\* x \\+ Dz \\* u;\\s++)?end [\\w'.]++;\\s*+\\z)");

    private final Map<String, Integer> sizes = new HashMap<>();
    private final Map<String, String> names = new HashMap<>();
    private final Map<String, MatchResult> matrices = new TreeMap<>();
    private final StringBuilder text = new StringBuilder();

    private ModelicaReader() {}

    public static boolean recognizes(String start) {
        return START.matcher(start).lookingAt();
    }

    public static void scan(Lines lines, Catalog catalog) throws IOException {
        ModelicaReader reader = new ModelicaReader();
        for (String line = lines.next(); line != null; line = lines.next()) {
            Limits.requirePasted(reader.text.append(line).append('\n').length());
        }
        Matcher statement = STATEMENT.matcher(reader.text.toString());
        for (int start = 0; start < reader.text.length(); start = statement.end()) {
            reader.take(statement.region(start, reader.text.length()));
        }
        for (MatchResult matrix : reader.matrices.values()) {
            int rows = reader.sizes.getOrDefault(matrix.group(4), -1);
            int columns = reader.sizes.getOrDefault(matrix.group(5), -1);
            if (rows != 0 && columns != 0) {
                catalog.readings(matrix.group(3), () -> reader.read(matrix, rows, columns));
            }
        }
    }

    private void take(Matcher statement) {
        if (!statement.lookingAt()) {
            String rest = text.substring(statement.regionStart()).stripLeading();
            String cause = "the file is cut short here, or is no linearized_model.mo as OpenModelica writes it."
                    + " Quadrix reads no other Modelica: linearize the model first.";
            throw Failures.atLine(line(text.length() - rest.length()), cause);
        } else if (statement.group(1) != null) {
            sizes.put(statement.group(1), Integer.valueOf(statement.group(2)));
        } else if (statement.group(3) != null) {
            matrices.put(statement.group(3), statement.toMatchResult());
        } else if (statement.group(7) != null) {
            names.put(statement.group(8), statement.group(7));
        }
    }

    private Readings read(MatchResult declared, int rows, int columns) {
        Limits.requireSparse(rows, columns, 0);
        long line = line(declared.start(6));
        boolean zero = declared.group(6).startsWith("zeros");
        Matrix matrix = zero ? Matrix.zero(rows, columns) : PastedReader.literal(declared.group(6), line);
        if (matrix.rows() != rows || matrix.columns() != columns) {
            String size = matrix.rows() + "x" + matrix.columns();
            throw Failures.atLine(line, "it is " + size + ", but is declared " + rows + "x" + columns + ".");
        }
        String name = declared.group(3);
        return Readings.of(
                matrix, names("AB".contains(name) ? 'x' : 'y', rows), names("AC".contains(name) ? 'x' : 'u', columns));
    }

    private List<String> names(char vector, int count) {
        IntFunction<String> name = index -> names.getOrDefault(vector + "[" + index + "]", "");
        return IntStream.rangeClosed(1, count).mapToObj(name).toList();
    }

    private long line(int position) {
        return 1L + StringUtils.countMatches(text.substring(0, position), '\n');
    }
}
