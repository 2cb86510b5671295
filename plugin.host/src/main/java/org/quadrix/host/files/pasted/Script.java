package org.quadrix.host.files.pasted;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Kind;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.input.Readings;
import org.quadrix.host.files.pasted.Statements.Statement;
import org.quadrix.host.files.text.Numerals;

/**
 * What a script's names hold at its end, as far as can be told without running it. A name has a value if it was last
 * given a literal, outside any branch or loop. Every other statement spoils the names that it may change.
 */
final class Script {
    private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_]*+(?:\\.\\p{L}[\\p{L}\\p{N}_]*+)?+";
    private static final String TYPE = "(?:::?\\h*+\\p{L}[\\w.]*+(?:\\[[\\w., ]*+\\]|\\{[\\w, ]*+\\})?\\h*+)?";
    private static final Pattern WORD = Pattern.compile("(?<![\\p{L}\\p{N}_.])" + NAME);

    /** Also with Julia's const and types, Python's annotations, R's arrow, and a colon before a bracket. */
    static final Pattern ASSIGNMENT = Pattern.compile(
            "(?!(?i:sep)=)(?:const\\h++)?(" + NAME + ")\\h*+(?:" + TYPE + "=(?!=)|<-|:(?=\\h*+\\[))\\h*+");

    /** What follows one of these may run once, often or never. */
    private static final Pattern CONTROL = Pattern.compile("^(if|for|parfor|while|do|switch|match|try|unwind_protect"
            + "|function|def|class|with|let|begin|module|return|exit|quit|sys\\.exit)\\b(?!\\h*+=)");

    /** These can set any name at all, and so can a word alone, which runs another script. */
    private static final Pattern OPAQUE =
            Pattern.compile("(?s)(.*:\\h++|@|else )?(load|run|source|include|eval|exec|assign)"
                    + "(in|c|file)?\\b.*+|.*\\b(globals|locals|vars)\\(\\).*+|using \\..*+|\\w++(\\(\\))?"
                    + "|from (?!(numpy|scipy|control|math|matplotlib|pylab)\\b)\\S++ import \\*");

    private static final Pattern HARMLESS =
            Pattern.compile("(?s)(cl[acf]|close|format|pkg|using(?! \\.)|hold|grid|figure"
                    + "|legend|drawnow|pause|tic|toc|whos?|end\\w*+|else(?! )|pass|break|continue|ans|@show|save|disp|print)\\b.*+"
                    + "|(?:(np|numpy|plt)\\.(save|plot|linalg)[\\w.]*+|[\\w.]*(savemat|lqr|lqe))\\(.*+");

    /** Outside Python, a function leaves its arguments alone unless its name ends in "!". */
    private static final Pattern CALL = Pattern.compile("(?s)(?!rm\\b|clear\\b)[\\w.]++\\(.*\\)");

    private static final Pattern IN_PLACE = Pattern.compile("\\w!\\(|\\bout\\h*+=");
    private static final Pattern TARGET_IN_PLACE = Pattern.compile("(?s).*(\\w\\[.*|[-+*/@^.]\\h*+)|@.*+");
    private static final Pattern SUBSCRIPT = Pattern.compile("(?<=[\\p{L}\\p{N}_])(\\([^()=]*+\\)|\\[[^\\[\\]=]*+\\])");

    /** What makes a name without a sign of equality, as in "global R", "for R in", "R: 0.01" or "0.01 -> R". */
    private static final Pattern DECLARATION =
            Pattern.compile("(?s)(global|nonlocal|persistent|syms|import|from|for|with)"
                    + "\\b.*+|\\W*+\\p{L}\\w?\\b(\\W*+:|\\h*+\\W?\\h*+(is )?[-.\\d\\[]).*+|.*->.*+");

    private final NavigableMap<String, Value> values = new TreeMap<>();
    private final Set<String> order = new LinkedHashSet<>();

    /** In Python and Julia, these names may share their entries with others, and change with them. */
    private final Set<String> shared = new HashSet<>();

    private final Catalog catalog;
    private boolean conditional;
    private int work;

    private record Value(@Nullable IOSupplier<Readings> loader, Kind kind) {}

    Script(Catalog catalog) {
        this.catalog = catalog;
    }

    Set<String> names() {
        return values.keySet();
    }

    boolean hasValue(String name) {
        return values.containsKey(name) && values.get(name).loader() != null;
    }

    /** Gives a name the value that a statement writes out. */
    void set(String name, Statement statement, IOSupplier<Readings> loader) {
        spoil(List.of(name), statement);
        if (!conditional) {
            values.put(name, new Value(loader, Kind.MATRIX));
        }
    }

    void follow(Statement statement, boolean python) {
        String text = statement.text();
        Matcher assignment = ASSIGNMENT.matcher(text);
        boolean plain = assignment.lookingAt() && statement.sign() < assignment.end();
        boolean control = CONTROL.matcher(text).find();
        String value = text.substring(plain ? assignment.end() : Math.max(0, statement.sign()))
                .strip();
        conditional |= control;
        if (IN_PLACE.matcher(text).find()) {
            change(known(text), statement);
        }
        if ((plain || control || statement.sign() >= 0) && !StringUtils.containsAny(value, "+*/@")) {
            shared.addAll(known(value));
        }
        if (plain && (Literal.starts(value) || Numerals.parse(value) != null)) {
            set(assignment.group(1), statement, () -> Readings.of(Literal.parse(value, statement.line())));
        } else if (plain) {
            spoil(List.of(assignment.group(1)), statement);
            if (value.equals("\"\"")) {
                values.put(assignment.group(1), new Value(null, Kind.TEXT));
            }
        } else if (statement.sign() >= 0) {
            String targets =
                    CONTROL.matcher(text.substring(0, statement.sign())).replaceFirst("");
            List<String> names = words(SUBSCRIPT.matcher(targets).replaceAll(""));
            names.addAll(TARGET_IN_PLACE.matcher(targets).matches() ? shared : Set.of());
            spoil(names, statement);
        } else if (text.matches("clear(vars)?( -?all)?")) {
            values.clear();
        } else if (!values.containsKey(text) && !HARMLESS.matcher(text).matches()) {
            unknown(statement, python);
        }
    }

    /** Beside a matrix without a name, a line such as "n = 3" is a title. */
    void offer() throws IOException {
        if (values.containsKey(Catalog.UNNAMED)) {
            values.keySet().retainAll(Set.of(Catalog.UNNAMED));
        }
        Map<String, Boolean> opened = new HashMap<>();
        order.retainAll(values.keySet());
        for (String name : order) {
            Value value = Objects.requireNonNull(values.get(name));
            if (name.contains(".") && !opened.computeIfAbsent(stem(name), catalog::struct)) {
                continue;
            }
            if (value.loader() != null) {
                catalog.readings(name, value.loader());
            } else {
                catalog.other(name, value.kind());
            }
        }
    }

    private void unknown(Statement statement, boolean python) {
        String text = statement.text();
        boolean control = CONTROL.matcher(text).find();
        if (OPAQUE.matcher(text).matches() && !(control && text.matches("\\w++"))) {
            catalog.mayHoldMore("line " + statement.line() + ": " + Failures.quoted(text) + " may set any variable, and"
                    + " Quadrix runs no programs. If it is a remark, start it with #. Otherwise save the variables.");
            spoil(List.copyOf(values.keySet()), statement);
        } else if (DECLARATION.matcher(text).matches()) {
            List<String> names = words(text.replaceFirst("(?s)\\bin\\b.*+", ""));
            names.removeIf(name -> !values.containsKey(name) && !name.matches("\\p{L}|\\p{Lu}\\w|dt"));
            spoil(names, statement);
        } else if (python || !control && !CALL.matcher(text).matches()) {
            change(known(text), statement);
        }
    }

    private void change(List<String> names, Statement statement) {
        spoil(names.isEmpty() ? names : List.copyOf(shared), statement);
        spoil(names, statement);
    }

    /** A struct takes its fields with it. */
    private void spoil(List<String> names, Statement statement) {
        Value spoiled = new Value(null, Kind.expression(statement.line(), statement.text()));
        for (String name : names) {
            if (values.containsKey(Catalog.UNNAMED)) {
                throw Failures.atLine(statement.line(), "the file mixes matrices with and without names. Name each.");
            }
            Map<String, Value> fields = values.subMap(name + ".", name + "/");
            Limits.requirePasted(work += 1 + fields.size());
            fields.replaceAll((field, old) -> spoiled);
            values.put(name, spoiled);
            order.add(name);
        }
    }

    private List<String> known(String text) {
        List<String> names = words(text);
        names.removeIf(name -> !values.containsKey(name)
                && values.subMap(name + ".", name + "/").isEmpty());
        return names;
    }

    /** The names in a text, where A.T stands for A. */
    private List<String> words(String text) {
        List<String> names = new ArrayList<>(
                WORD.matcher(text).results().map(MatchResult::group).toList());
        names.replaceAll(name -> !values.containsKey(name) && values.containsKey(stem(name)) ? stem(name) : name);
        return names;
    }

    private static String stem(String name) {
        return StringUtils.substringBefore(name, '.');
    }
}
