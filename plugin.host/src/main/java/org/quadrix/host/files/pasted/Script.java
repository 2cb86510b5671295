package org.quadrix.host.files.pasted;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Kind;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.input.Readings;
import org.quadrix.host.files.pasted.Statements.Statement;
import org.quadrix.host.files.text.Numerals;
import org.quadrix.solve.InvalidInputException;

/**
 * What a script's names hold at its end, as far as can be told without running it. A name has a value if it was last
 * given a literal, outside any branch or loop. Every other statement spoils the names that it may change.
 */
final class Script {
    private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_]*+(?:\\.\\p{L}[\\p{L}\\p{N}_]*+)?+";
    private static final Pattern WORD = Pattern.compile("(?<![\\p{L}\\p{N}_.])" + NAME);

    /** Also with Julia's const and types, Python's annotations, R's arrow, and a colon before a bracket. */
    static final Pattern ASSIGNMENT = Pattern.compile(
            "(?!(?i:sep)=)(?:const\\h++)?(" + NAME
                    + ")\\h*+(?:(?:::?\\h*+\\p{L}[\\w.]*+(?:\\[[\\w., ]*+\\]|\\{[\\w, ]*+\\})?\\h*+)?=(?!=)|<-|:(?=\\h*+\\[))\\h*+");

    /** What follows one of these may run once, often or never. */
    private static final Pattern CONTROL =
            Pattern.compile("(if|for|parfor|while|do|switch|match|try|unwind_protect|function|def"
                    + "|class|with|let|begin|module|return|exit|quit|sys\\.exit)\\b(?!\\h*+=)");

    /** These can set any name at all. */
    private static final Pattern OPAQUE =
            Pattern.compile("(?s)(load|run|source|include|eval|exec|assign|attach|uiopen|@load)"
                    + "(in|c|file)?\\b(?!\\h*+=).*+|.*\\b(globals|locals|vars)\\(\\).*+|using \\..*+"
                    + "|from (?!(numpy|scipy|control|math|matplotlib|pylab)\\b)\\S++ import \\*");

    private static final Pattern HARMLESS =
            Pattern.compile("(?s)(cl[acf]|close|format|pkg|using|hold|grid|figure|tic|toc|whos?|more"
                    + "|warning|end\\w*+|else|pass|ans|@show|save|disp|display)\\b.*+");

    private static final Pattern DECLARATION = Pattern.compile("(global|nonlocal|persistent|syms|import|from)\\b");
    private static final Pattern SYMBOL = Pattern.compile("\\p{L}|\\p{Lu}\\w|dt");
    private static final Pattern CLEAR_ALL = Pattern.compile("clear(vars)?( -?all)?");

    /** Outside Python, a function leaves its arguments alone unless its name ends in "!". In Python, these do. */
    private static final Pattern CALL = Pattern.compile("(?s)(?!rm\\b|clear\\b)[\\w.]++\\(.*\\)");

    private static final Pattern PYTHON_CALL =
            Pattern.compile("(?s)(print|(np|numpy|plt)\\.(save|plot|linalg)[\\w.]*+|[\\w.]*(savemat|lqr|lqe))\\(.*+");
    private static final Pattern IN_PLACE = Pattern.compile("\\w!\\(|\\bout\\h*+=");
    private static final Pattern SUBSCRIPT = Pattern.compile("(?<=[\\p{L}\\p{N}_])(\\([^()=]*+\\)|\\[[^\\[\\]=]*+\\])");

    /** A line such as "R: 0.01" or "0.01 -> R" gives a symbol a value in some other language. */
    private static final Pattern OTHER_SYNTAX =
            Pattern.compile("^\\W*+\\p{L}\\w?\\b(?=\\W*+:|\\h*+\\W?\\h*+(is )?[-.\\d\\[])|(?<=->)\\h*+\\w++$");

    private final Map<String, Value> values = new LinkedHashMap<>();

    private final Map<String, List<String>> fields = new HashMap<>();

    /** Words that stand alone, each with its complaint. Unless a variable has that name, it runs another script. */
    private final Map<String, String> commands = new LinkedHashMap<>();

    private @Nullable String opaque;
    private boolean conditional;
    private int work;

    /** A loader or a kind. In Python and Julia, a value may share its entries with the names that it was made from. */
    private record Value(Failures.@Nullable Step<Readings> loader, Kind kind, List<String> sources) {}

    boolean isEmpty() {
        return values.isEmpty();
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    boolean hasValue(String name) {
        return values.containsKey(name) && values.get(name).loader() != null;
    }

    /** Gives a name the value that a statement writes out. */
    void set(String name, Statement statement, Failures.Step<Readings> loader) {
        put(
                name,
                conditional
                        ? new Value(null, spoiledBy(statement), List.of())
                        : new Value(loader, Kind.MATRIX, List.of()));
    }

    void follow(Statement statement, boolean python) {
        String text = statement.text();
        Kind spoiled = spoiledBy(statement);
        Matcher assignment = ASSIGNMENT.matcher(text);
        boolean plain = assignment.lookingAt() && statement.sign() < assignment.end();
        boolean control = CONTROL.matcher(text).lookingAt();
        conditional |= control;
        if (IN_PLACE.matcher(text).find()) {
            change(known(text), spoiled);
        }
        if (plain) {
            assign(assignment.group(1), text.substring(assignment.end()).strip(), statement);
        } else if (OPAQUE.matcher(text).matches()) {
            opaque = complaint(statement);
            change(List.copyOf(values.keySet()), spoiled);
        } else if (statement.sign() >= 0) {
            String targets = text.substring(0, statement.sign());
            // MATLAB's A(1, 2) = and a list of targets change no other name.
            List<String> names = words(
                    SUBSCRIPT.matcher(CONTROL.matcher(targets).replaceFirst("")).replaceAll(""));
            if (targets.matches("(?s).*(\\w\\[.*|[-+*/@^.]\\h*+)|@.*+")) {
                change(names, spoiled);
            }
            names.forEach(name -> spoil(name, spoiled, text.substring(statement.sign())));
        } else if (DECLARATION.matcher(text).lookingAt() || control && text.matches("(?s)(for|with)\\b.*+")) {
            change(
                    words(text.replaceFirst("(?s)\\bin\\b.*+", "")).stream()
                            .filter(name -> has(name) || SYMBOL.matcher(name).matches())
                            .toList(),
                    spoiled);
        } else if (CLEAR_ALL.matcher(text).matches()) {
            values.clear();
        } else if (!HARMLESS.matcher(text).matches()
                && !(control && !python)
                && !(python ? PYTHON_CALL : CALL).matcher(text).matches()) {
            unknown(statement, spoiled);
        }
    }

    /** Beside a matrix without a name, a line such as "n = 3" is a title. */
    void offerTo(Catalog catalog) throws IOException {
        if (values.containsKey(Catalog.UNNAMED)) {
            if (!List.copyOf(values.keySet()).get(values.size() - 1).equals(Catalog.UNNAMED)) {
                throw new InvalidInputException("the file mixes matrices with and without names. Name each.");
            }
            values.keySet().retainAll(Set.of(Catalog.UNNAMED));
        }
        commands.keySet().removeAll(values.keySet());
        Stream.concat(commands.values().stream(), Stream.ofNullable(opaque)).forEach(catalog::mayHoldMore);
        Map<String, Boolean> opened = new HashMap<>();
        for (Map.Entry<String, Value> entry : values.entrySet()) {
            String name = entry.getKey();
            int dot = name.indexOf('.');
            Failures.Step<Readings> loader = entry.getValue().loader();
            if (dot >= 0 && !opened.computeIfAbsent(name.substring(0, dot), catalog::struct)) {
                continue;
            }
            if (loader != null) {
                catalog.readings(name, loader);
            } else {
                catalog.other(name, entry.getValue().kind());
            }
        }
    }

    private void assign(String name, String value, Statement statement) {
        if (Literal.starts(value) || Numerals.parse(value) != null) {
            set(name, statement, () -> Readings.of(Literal.parse(value, statement.line())));
        } else {
            spoil(name, value.equals("\"\"") ? Kind.TEXT : spoiledBy(statement), value);
        }
    }

    private void unknown(Statement statement, Kind spoiled) {
        String text = statement.text();
        if (!WORD.matcher(text).matches()) {
            change(known(text), spoiled);
            OTHER_SYNTAX.matcher(text).results().forEach(symbol -> change(words(symbol.group()), spoiled));
        } else if (known(text).isEmpty()) {
            commands.put(text, complaint(statement));
            change(List.copyOf(values.keySet()), spoiled);
        }
    }

    /** Spoils names whose entries may be changed in place, and with them those that may share these entries. */
    private void change(List<String> names, Kind spoiled) {
        Deque<String> changed = new ArrayDeque<>(names);
        for (String name = changed.poll(); name != null; name = changed.poll()) {
            Value old = values.get(name);
            changed.addAll(old == null ? List.of() : old.sources());
            spoil(name, spoiled, "");
        }
    }

    /** The result of arithmetic shares no entries with anything. */
    private void spoil(String name, Kind kind, String value) {
        put(name, new Value(null, kind, StringUtils.containsAny(value, "+*/@") ? List.of() : known(value)));
    }

    private void put(String name, Value value) {
        Limits.requirePasted(++work);
        for (String field : Objects.requireNonNullElse(fields.remove(name), List.<String>of())) {
            values.put(
                    field,
                    new Value(
                            null, value.loader() == null ? value.kind() : Kind.of("gone with its struct"), List.of()));
        }
        if (name.contains(".")) {
            fields.computeIfAbsent(StringUtils.substringBefore(name, '.'), struct -> new ArrayList<>())
                    .add(name);
        }
        values.put(name, value);
    }

    /** The variables that a text mentions, where A.T mentions A. */
    private List<String> known(String text) {
        return words(text).stream()
                .filter(name -> has(name) || fields.containsKey(name))
                .toList();
    }

    private static Kind spoiledBy(Statement statement) {
        return Kind.expression(statement.line(), statement.text().replace('\n', ' '));
    }

    private List<String> words(String text) {
        return WORD.matcher(text)
                .results()
                .map(MatchResult::group)
                .map(name -> !has(name) && has(StringUtils.substringBefore(name, '.'))
                        ? StringUtils.substringBefore(name, '.')
                        : name)
                .distinct()
                .toList();
    }

    private static String complaint(Statement statement) {
        return "line " + statement.line() + ": " + Failures.quoted(statement.text())
                + " may set any variable, and Quadrix runs no"
                + " programs. If it is a remark, start it with #. Otherwise run the script, and save its variables to a file.";
    }
}
