package org.quadrix.host.files.pasted;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Kind;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.table.TableReader;
import org.quadrix.host.files.text.Lines;
import org.quadrix.host.files.text.Numerals;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/**
 * Reads text that was typed or pasted: literals and displays, each with or without "NAME =" before it. Nothing is
 * evaluated, so a name that is last given an expression, or changed in part, is no matrix.
 */
public final class PastedReader {
    private static final Kind EXPRESSION =
            new Kind("an expression", "Quadrix evaluates none: write out the numbers, as in NAME = [1 0; 0 1].");

    private static final Pattern PROMPT =
            Pattern.compile("^[\\s\\h]*+(>{1,3}+|julia>|octave(:\\d++)?>|(In |Out)\\[\\d++\\]:)");
    private static final String NAME = "([A-Za-z]\\w{0,62}+(?:\\.[A-Za-z]\\w{0,62}+)?)";
    private static final Pattern ASSIGNMENT =
            Pattern.compile("(?!(?i:sep)=)" + NAME + "\\h*+(?:=(?!=)|:(?=\\h*+\\[))\\h*+");
    private static final Pattern CHANGE = Pattern.compile(NAME + "\\h*+(\\([^=]*+|\\[[^=]*+|[-+*/@])=(?!=)");
    private static final Pattern OUTPUTS = Pattern.compile("\\[([A-Za-z~][\\w~, ]*+)\\]\\h*+=");
    private static final Pattern BRANCH =
            Pattern.compile("(end(if|for|while)?|else:?|elseif\\b.*+|(if|for|while)\\b.*:)[;\\h]*+");
    private static final Pattern NO_VALUE = Pattern.compile("(\\.\\.\\.)?[\\h,;]*+");
    private static final Pattern BRACKETED_NUMBER = Pattern.compile("\\[\\h*+[-+.\\d\\[]");
    /** What MATLAB and Octave print below the matrices of a state-space model. */
    private static final Pattern MODEL_FOOTER =
            Pattern.compile("(?i)\\h*+(sampl(e|ing) time:|(continuous|discrete)-time .{0,20}model)");

    private static final Pattern PERIOD = Pattern.compile("(?i)sampl(?:e|ing) time:\\h*+([\\d.][-+\\d.e]*+)?");
    private static final Pattern OCTAVE_TYPE = Pattern.compile("(?i)\\s*+[#%]\\s*+type:");

    private final Lines lines;
    private final Catalog catalog;
    private final Map<String, Optional<Failures.Reading<Matrix>>> values = new LinkedHashMap<>();
    private long characters;
    private int statements;
    private int commentDepth;

    private PastedReader(Lines lines, Catalog catalog) {
        this.lines = lines;
        this.catalog = catalog;
    }

    /** Whether a text with these first lines is no table: a display's mark comes before its first row, or no row comes. */
    public static boolean recognizes(List<String> head) {
        boolean literal = false;
        int depth = 0;
        for (String line : head) {
            String code = code(line);
            Matcher assignment = ASSIGNMENT.matcher(code);
            String value = assignment.lookingAt() ? code.substring(assignment.end()) : code;
            if (depth > 0 || Literal.starts(value)) {
                literal = true;
                depth += (int) (count(code, '[') - count(code, ']'));
            } else if (Display.isMark(value)
                    || !value.equals(code) && NO_VALUE.matcher(value).matches()) {
                return true;
            } else if (TableReader.isRow(code) || OCTAVE_TYPE.matcher(line).lookingAt()) {
                return false;
            }
        }
        return literal;
    }

    public static void scan(Lines lines, Catalog catalog) throws IOException {
        PastedReader reader = new PastedReader(lines, catalog);
        for (String line = reader.nextCode(); line != null; line = reader.nextCode()) {
            for (String rest = line; !rest.isEmpty(); ) {
                rest = reader.statement(rest);
            }
        }
        reader.offerValues();
    }

    /** The matrix of one literal, which may have a name before it. */
    public static Matrix literal(String text) {
        String code = text.lines().map(PastedReader::code).collect(Collectors.joining("\n"));
        Matcher assignment = ASSIGNMENT.matcher(code.strip());
        return Literal.parse(assignment.lookingAt() ? code.strip().substring(assignment.end()) : code, 1);
    }

    /** Takes the statement that starts this text, with its further lines, and returns what follows it on its last line. */
    private String statement(String code) throws IOException {
        Limits.requireVariables(++statements);
        Matcher assignment = ASSIGNMENT.matcher(code);
        Matcher change = CHANGE.matcher(code);
        Matcher outputs = OUTPUTS.matcher(code);
        Matcher period = PERIOD.matcher(code);
        if (assignment.lookingAt()) {
            return value(assignment.group(1), code.substring(assignment.end()));
        } else if (period.lookingAt()) {
            // MATLAB's own mark for a discrete plant of unknown period is −1.
            return expression("Ts", Objects.requireNonNullElse(period.group(1), "-1"));
        } else if (!Literal.starts(code) && (change.lookingAt() || outputs.lookingAt())) {
            for (String name : (change.lookingAt() ? change : outputs).group(1).split("[~, ]+")) {
                if (!name.isEmpty()) {
                    values.put(name, Optional.empty());
                }
            }
        } else if (Literal.starts(code) || Display.isMark(code) || TableReader.isRow(code)) {
            if (values.containsKey(Catalog.UNNAMED)) {
                throw lines.fault("a second matrix without a name starts here. Name each, as in A = [1 2; 3 4].");
            }
            return value(Catalog.UNNAMED, code);
        } else if (BRANCH.matcher(code).matches()
                || !values.isEmpty()
                        && (!Character.isLetter(code.charAt(0))
                                || BRACKETED_NUMBER.matcher(code).find())) {
            throw lines.fault(Failures.quoted(code) + " is no matrix, and Quadrix runs no programs. If it is a remark,"
                    + " start it with #.");
        }
        return afterSemicolon(code);
    }

    private String value(String name, String start) throws IOException {
        String code = NO_VALUE.matcher(start).matches() ? nextCode() : start;
        if (code == null) {
            throw Failures.truncated("nothing follows \"" + name + " =\"");
        }
        if (!code.equals(start) && ASSIGNMENT.matcher(code).lookingAt()) {
            return code; // The name was a model's, and its matrices follow.
        }
        boolean belowName = !code.equals(start) || name.equals(Catalog.UNNAMED);
        if (!Literal.starts(code) && (belowName || Display.isMark(code))) {
            display(name, code);
            return "";
        }
        return expression(name, code);
    }

    /** A display runs up to the next name or prompt. */
    private void display(String name, String first) throws IOException {
        long firstLine = lines.number();
        StringBuilder text = new StringBuilder(first);
        for (String line = nextLine(); line != null; line = nextLine()) {
            if (PROMPT.matcher(line).lookingAt()
                    || !name.equals(Catalog.UNNAMED)
                            && MODEL_FOOTER.matcher(line).lookingAt()
                    || ASSIGNMENT.matcher(code(line)).lookingAt()) {
                lines.unread();
                break;
            }
            text.append('\n').append(line);
        }
        values.put(name, Optional.of(() -> Display.read(text.append('\n').toString(), firstLine, catalog::notice)));
    }

    /** An expression runs up to a semicolon or a line's end outside its brackets. */
    private String expression(String name, String first) throws IOException {
        long firstLine = lines.number();
        StringBuilder text = new StringBuilder();
        String code = first;
        int depth = 0;
        int index = 0;
        boolean bracketed = false;
        while (index < code.length() ? depth > 0 || code.charAt(index) != ';' : depth > 0 && bracketed) {
            if (index == code.length()) {
                String line = nextLine();
                if (line == null) {
                    throw Failures.truncated("the bracket that opens in line " + firstLine + " is never closed");
                }
                code = '\n' + code(line);
                index = 0;
            }
            char next = code.charAt(index++);
            text.append(next);
            bracketed |= next == '[';
            depth += next == '[' || next == '(' ? 1 : next == ']' || next == ')' ? -1 : 0;
        }
        boolean plain = bracketed || Numerals.parse(text.toString().strip()) != null;
        values.put(name, plain ? Optional.of(() -> Literal.parse(text.toString(), firstLine)) : Optional.empty());
        return afterSemicolon(code.substring(index));
    }

    /** Beside a matrix without a name, a line such as "n = 3" is a title. */
    private void offerValues() throws IOException {
        if (values.containsKey(Catalog.UNNAMED)) {
            if (!List.copyOf(values.keySet()).get(values.size() - 1).equals(Catalog.UNNAMED)) {
                throw new InvalidInputException("the file mixes matrices with and without names. Name each.");
            }
            values.keySet().retainAll(Set.of(Catalog.UNNAMED));
        }
        Map<String, Boolean> opened = new HashMap<>();
        for (Map.Entry<String, Optional<Failures.Reading<Matrix>>> value : values.entrySet()) {
            String name = value.getKey();
            int dot = name.indexOf('.');
            if (dot >= 0 && !opened.computeIfAbsent(name.substring(0, dot), catalog::struct)) {
                continue;
            }
            if (value.getValue().isPresent()) {
                catalog.matrix(name, value.getValue().get());
            } else {
                catalog.other(name, EXPRESSION);
            }
        }
    }

    private @Nullable String nextCode() throws IOException {
        String line = nextLine();
        while (line != null && NO_VALUE.matcher(code(line)).matches()) {
            line = nextLine();
        }
        return line == null ? null : code(line);
    }

    /** The lines of MATLAB's block comments come as empty ones. */
    private @Nullable String nextLine() throws IOException {
        String line = lines.next();
        if (line == null) {
            return null;
        }
        Limits.requirePasted(characters += line.length() + 1);
        String mark = line.strip();
        commentDepth += mark.equals("%{") ? 1 : mark.equals("%}") && commentDepth > 0 ? -1 : 0;
        return commentDepth > 0 ? "" : line;
    }

    /** What follows a statement on its line counts as read once more, which bounds the time that a line can take. */
    private String afterSemicolon(String code) {
        int semicolon = code.indexOf(';');
        String rest = semicolon < 0 ? "" : code.substring(semicolon + 1).strip();
        Limits.requirePasted(characters += rest.length());
        return NO_VALUE.matcher(rest).matches() ? "" : rest;
    }

    /** A line without its prompt, its comment and the blanks around it. */
    private static String code(String line) {
        String text = PROMPT.matcher(line).replaceFirst("").replace('\u00a0', ' ');
        int end = 0;
        while (end < text.length() && "%#`".indexOf(text.charAt(end)) < 0) {
            end++;
        }
        return text.substring(0, end).strip();
    }

    private static long count(String text, char letter) {
        return text.chars().filter(other -> other == letter).count();
    }
}
