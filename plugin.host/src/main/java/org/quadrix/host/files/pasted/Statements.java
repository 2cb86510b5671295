package org.quadrix.host.files.pasted;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.text.Lines;

/** Parts a script of MATLAB, Octave, Julia, Python or R into statements, without prompts, comments and the insides of strings. */
final class Statements {
    static final Pattern PROMPT = Pattern.compile("^[\\s\\h]*+(>{1,3}+|julia>|octave(:\\d++)?>|(In |Out)\\[\\d++\\]:)");

    private static final Pattern PYTHON = Pattern.compile(
            "^\\s*+(import [\\w, .]++$|from [\\w.]++ import )|\\b(np|numpy)\\.\\w|\\barray\\(|= *+\\[\\[[^;,]*+,[^;]*+$");
    private static final Pattern FILLER = Pattern.compile("(\\.\\.\\.)?[\\s,;]*+");
    private static final Pattern COMMAND =
            Pattern.compile("(?:if|while)\\b.*+|try|else|cl[cf]|clear.*+|close.*+|format.*+|.*\\)");

    /** A comment or a string, either of which may open a block. In MATLAB, ' also transposes and % starts a comment. */
    private static final String ASIDE =
            "#=.*?=#|(\"{3}|(?<![\\w\\])])'{3})(.*?\\1|.*+)|(#=(?!=)|^\\h*+[%#]\\{\\h*+$).*+|[#`].*+|\"[^\"]*+\"";

    private static final Pattern IN_MATLAB = Pattern.compile(ASIDE + "|%.*+|(?<![\\w)\\]}.'])(?:'[^']*+')++");
    private static final Pattern IN_PYTHON = Pattern.compile(ASIDE + "|^\\h*+%.*+|'[^']*+'");

    private final Lines lines;
    private String rest = "";
    private long characters;
    private boolean python;

    /** What ends each open block of comments or long string, the innermost first. */
    private final Deque<String> closers = new ArrayDeque<>();

    /**
     * A statement, which starts on the given line.
     *
     * @param sign where its last assignment sign stands, or −1. Those that name a function's arguments do not count
     */
    record Statement(String text, long line, int sign) {}

    Statements(Lines lines) {
        this.lines = lines;
    }

    /** Whether the script has shown itself as Python, where a function can change its argument. */
    boolean isPython() {
        return python;
    }

    /** The code up to the end of the next line that has any, which stays unread; or null after the last. */
    @Nullable
    String ahead() throws IOException {
        while (FILLER.matcher(rest).matches()) {
            String line = nextLine();
            if (line == null) {
                return null;
            }
            rest = code(line);
        }
        return rest;
    }

    /** Skips what is ahead, and gives the next line as it stands. */
    @Nullable
    String nextLine() throws IOException {
        rest = "";
        String line = lines.next();
        if (line == null && !closers.isEmpty()) {
            throw Failures.truncated("a comment or a string lacks its closing " + closers.peek());
        }
        Limits.requirePasted(characters += StringUtils.length(line) + 1);
        return line;
    }

    /** Takes the statement that is ahead, with its further lines. */
    Statement take() throws IOException {
        long line = lines.number();
        StringBuilder text = new StringBuilder();
        int depth = 0;
        int callDepth = 0;
        int sign = -1;
        int index = 0;
        while (true) {
            if (index == rest.length()) {
                int mark = rest.endsWith("\\") ? 1 : depth == 0 && sign >= 0 && rest.endsWith("...") ? 3 : 0;
                if (depth == 0 && mark == 0) {
                    break;
                }
                String more = nextLine();
                if (more == null) {
                    throw Failures.truncated("what opens in line " + line + " is never closed");
                }
                text.setLength(text.length() - mark);
                rest = (mark > 0 ? ' ' : '\n') + code(more);
                index = 0;
            }
            char next = rest.charAt(index++);
            if (depth == 0 && (next == ';' || next == ',' && partsStatements(text, sign, index))) {
                break;
            }
            char before = text.isEmpty() ? ' ' : text.charAt(text.length() - 1);
            char after = index < rest.length() ? rest.charAt(index) : ' ';
            if ("([{".indexOf(next) >= 0) {
                boolean call = next == '(' && (Character.isLetterOrDigit(before) || before == '!');
                depth++;
                callDepth = callDepth == 0 && call ? depth : callDepth;
            } else if (")]}".indexOf(next) >= 0) {
                callDepth = depth == callDepth ? 0 : callDepth;
                depth = Math.max(0, depth - 1);
            } else if (next == '=' && after != '=' && "=<>!~".indexOf(before) < 0 && (callDepth == 0 || before == ':')
                    || next == '<' && after == '-' && callDepth == 0) {
                sign = text.length();
            }
            text.append(next);
        }
        // What follows on the line counts as read once more, which bounds the time that a line can take.
        rest = rest.substring(index).strip();
        Limits.requirePasted(characters += rest.length());
        return new Statement(text.toString().stripTrailing(), line, sign);
    }

    /** A line without its prompt, its comment, the insides of its strings and the blanks around it. */
    String code(String line) {
        String text = PROMPT.matcher(line).replaceFirst("").replace('\u00a0', ' ');
        if (!closers.isEmpty()) {
            int end = text.indexOf(closers.element());
            text = end >= 0 ? text.substring(end + closers.pop().length()) : text.matches("\\h*+%\\{\\h*+") ? text : "";
        }
        String code = (python ? IN_PYTHON : IN_MATLAB).matcher(text).replaceAll(aside -> {
            if (aside.group(3) != null) {
                closers.push(aside.group(3).strip().replace("#=", "=#").replace('{', '}'));
            } else if (aside.group(1) != null && !aside.group(2).endsWith(aside.group(1))) {
                closers.push(aside.group(1));
            }
            return aside.group(1) == null && "\"'".indexOf(aside.group().charAt(0)) >= 0 ? "\"\"" : "";
        });
        python |= PYTHON.matcher(code).find();
        return code.strip();
    }

    /** A comma also parts Python's targets and values, as in "Q, R = 1, 2". */
    private boolean partsStatements(StringBuilder text, int sign, int next) {
        String after = StringUtils.mid(rest, next, 80).strip();
        boolean whole = sign >= 0 || text.length() < 80 && COMMAND.matcher(text).matches();
        return after.isEmpty() || whole && !python && Character.isLetter(after.charAt(0));
    }
}
