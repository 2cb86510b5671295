package org.quadrix.host.files.pasted;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.input.Readings;
import org.quadrix.host.files.pasted.Statements.Statement;
import org.quadrix.host.files.table.TableReader;
import org.quadrix.host.files.text.Lines;
import org.quadrix.matrix.Matrix;

/** Reads text that was typed or pasted: literals and displays, each with or without "NAME =" before it, and scripts of them. */
public final class PastedReader {
    private static final String NO_VALUE = "[\\h,;]*+";

    /** An assignment or a call, which no display holds. */
    private static final Pattern CODE = Pattern.compile("=|<-|\\w!?\\(\\p{L}|:\\h*+\\[");

    /** What MATLAB and Octave print below the matrices of a state-space model. */
    private static final Pattern MODEL_FOOTER =
            Pattern.compile("(?i)\\h*+(sampl(e|ing) time:|(continuous|discrete)-time .{0,20}model)");

    private static final Pattern PERIOD = Pattern.compile("(?i)sampl(?:e|ing) time:\\h*+([\\d.][-+\\d.e]*+)?");
    private static final Pattern LATER = Pattern.compile("=[\\h\\w.(]{0,40}+\\[\\h*+([-+.\\d\\[]|$)");
    private static final Pattern STRAY_NUMBER = Pattern.compile("[^\\p{L}_@(\\[{!%].*\\d.*+");

    private final Lines lines;
    private final Statements statements;
    private final Script script;
    private boolean hasLiteral;

    /** The name that the last statement has assigned. A display of it is an echo, with fewer digits. */
    private String assigned = "";

    private PastedReader(Lines lines, Catalog catalog) {
        this.lines = lines;
        this.statements = new Statements(lines);
        this.script = new Script(catalog);
    }

    /** Whether a text with these first lines is no table: a display's mark comes before its first row, or no row comes. */
    public static boolean recognizes(List<String> head) {
        Statements reader = new Statements(Lines.of("", 1));
        boolean literal = false;
        int assignmentsOverOthers = 0;
        int depth = 0;
        for (String line : head) {
            String code = reader.code(line);
            Matcher assignment = Script.ASSIGNMENT.matcher(code);
            String value = assignment.lookingAt() ? code.substring(assignment.end()) : code;
            assignmentsOverOthers += code.isEmpty() ? 0 : value.equals(code) ? -1 : 1;
            if (depth > 0 || Literal.starts(value) || LATER.matcher(code).find()) {
                literal = true;
                depth += StringUtils.countMatches(code, '[') - StringUtils.countMatches(code, ']');
            } else if (Display.isMark(value) || !value.equals(code) && value.matches(NO_VALUE)) {
                return true;
            } else if (TableReader.isRow(code)) {
                return false;
            }
        }
        return literal || assignmentsOverOthers > 0;
    }

    public static void scan(Lines lines, Catalog catalog) throws IOException {
        PastedReader reader = new PastedReader(lines, catalog);
        int count = 0;
        for (String code = reader.statements.ahead(); code != null; code = reader.statements.ahead()) {
            Limits.requireVariables(++count);
            reader.statement(code);
        }
        reader.script.offer();
    }

    /** The matrix of one literal, which starts on the given line and may have a name before it. */
    public static Matrix literal(String text, long line) {
        String code = text.lines().map(new Statements(Lines.of("", 1))::code).collect(Collectors.joining("\n"));
        Matcher assignment = Script.ASSIGNMENT.matcher(code.strip());
        return Literal.parse(assignment.lookingAt() ? code.strip().substring(assignment.end()) : code, line);
    }

    /** Takes the statement or display that starts with this code. */
    private void statement(String code) throws IOException {
        Matcher assignment = Script.ASSIGNMENT.matcher(code);
        Matcher period = PERIOD.matcher(code);
        String name = assignment.lookingAt() ? assignment.group(1) : Catalog.UNNAMED;
        String value = name.isEmpty() ? code : code.substring(assignment.end());
        boolean echo = !name.isEmpty() && name.equals(assigned) && script.hasValue(name);
        assigned = "";
        if (period.lookingAt()) {
            // MATLAB's own mark for a discrete plant of unknown period is −1.
            String text = "Ts = " + Objects.requireNonNullElse(period.group(1), "-1");
            script.follow(new Statement(text, statements.take().line(), text.indexOf('=')), false);
        } else if (!name.isEmpty() && value.matches(NO_VALUE)) {
            statements.take();
            String below = statements.ahead();
            if (below == null) {
                throw Failures.truncated("nothing follows \"" + name + " =\"");
            } else if (!Script.ASSIGNMENT.matcher(below).lookingAt()) { // Otherwise the name was a model's.
                value(name, below, echo);
            }
        } else if (!name.isEmpty() && Display.isMark(value)) {
            display(name, value, echo);
        } else if (name.isEmpty() && (Literal.starts(code) || Display.isMark(code) || TableReader.isRow(code))) {
            if (script.names().contains(name) || hasLiteral && !Display.isMark(code)) {
                throw lines.fault("a second matrix starts here, without a name. Name each, as in A = [1 2; 3 4].");
            }
            value(name, code, false);
        } else if (!script.names().isEmpty() && STRAY_NUMBER.matcher(code).matches()) {
            throw lines.fault(Failures.quoted(code)
                    + " is no matrix, and Quadrix runs no programs. If it is a remark, start it with #.");
        } else {
            Statement statement = statements.take();
            // A name that is typed to display it runs no script.
            if (!(statement.text() + " =").equals(statements.ahead())) {
                script.follow(statement, statements.isPython());
            }
            hasLiteral |= Literal.starts(value);
            assigned = name;
        }
    }

    private void value(String name, String code, boolean echo) throws IOException {
        if (Literal.starts(code)) {
            Statement literal = statements.take();
            script.set(name, literal, () -> Readings.of(Literal.parse(literal.text(), literal.line())));
        } else {
            display(name, code, echo);
        }
    }

    /** A display runs up to the next prompt or line of code. */
    private void display(String name, String first, boolean echo) throws IOException {
        long firstLine = lines.number();
        StringBuilder text = new StringBuilder(first);
        for (String line = statements.nextLine(); line != null; line = statements.nextLine()) {
            if (Statements.PROMPT.matcher(line).lookingAt()
                    || !name.isEmpty() && MODEL_FOOTER.matcher(line).lookingAt()
                    || !Lines.isComment(line) && CODE.matcher(line).find()) {
                lines.unread();
                break;
            }
            text.append('\n').append(line);
        }
        if (!echo) {
            String shown = text + "\n";
            script.set(name, new Statement(first, firstLine, -1), () -> Display.read(shown, firstLine));
        }
    }
}
