package org.quadrix.host.files.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quadrix.host.files.input.Limits;
import org.quadrix.solve.LimitExceededException;

/** What separates the cells of a table. */
enum Delimiter {
    SEMICOLON(';'),
    TAB('\t'),
    BAR('|'),
    COMMA(','),
    BLANKS(' ');

    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern COMMA_AND_BLANK = Pattern.compile(",\\s|\\s,\\D");
    private static final Pattern BLANK_BETWEEN_NUMBERS = Pattern.compile("[\\d.] ++[-+\u2212]?[\\d.]");

    private static final Pattern BLANK_IN_NUMBER = Pattern.compile("(?<=\\d) (?=\\d{3}\\b)");

    private final char mark;

    Delimiter(char mark) {
        this.mark = mark;
    }

    /** The delimiter that a spreadsheet's first line "sep=;" declares. */
    static Optional<Delimiter> declaredBy(String line) {
        String text = line.replace("\"", "").toLowerCase(Locale.ROOT);
        return Stream.of(values())
                .filter(delimiter -> text.startsWith("sep=" + delimiter.mark))
                .findFirst();
    }

    /** The delimiter of lines of numbers. Beside any other delimiter, a comma between digits is a decimal one. */
    static Delimiter of(List<String> rows) {
        String text = rows.stream()
                .map(row -> withoutRowEnd(QUOTED.matcher(row).replaceAll("0")))
                .collect(Collectors.joining("~"));
        if (text.contains(";")) {
            return SEMICOLON;
        }
        if (text.contains("|")) {
            return BAR;
        }
        if (COMMA_AND_BLANK.matcher(text).find()) {
            return COMMA;
        }
        // Between tabs, "1 234" is one number with a thousands separator, and must not fall apart into two.
        String ungrouped = text.contains("\t") ? BLANK_IN_NUMBER.matcher(text).replaceAll("") : text;
        if (BLANK_BETWEEN_NUMBERS.matcher(ungrouped).find()) {
            return BLANKS;
        }
        return text.contains("\t") ? TAB : text.contains(",") ? COMMA : BLANKS;
    }

    /** The cells of a line without their quotes and blanks, and without the empty ones at its end. */
    List<String> split(String line) {
        List<String> cells = new ArrayList<>();
        String text = line.substring(0, endOfRow(line));
        int start = 0;
        boolean quoted = false;
        for (int index = 0; index <= text.length(); index++) {
            char next = index < text.length() ? text.charAt(index) : mark;
            quoted = index < text.length() && quoted != (next == '"');
            if (!quoted && (this == BLANKS ? isBlank(next) : next == mark)) {
                if (this != BLANKS || index > start) {
                    cells.add(bare(text.substring(start, index)));
                }
                if (cells.size() > Limits.MAX_TABLE_COLUMNS) {
                    throw new LimitExceededException(
                            "a row is over the limit of " + Limits.MAX_TABLE_COLUMNS + " cells.");
                }
                start = index + 1;
            }
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    private static String withoutRowEnd(String line) {
        return line.substring(0, endOfRow(line)).stripLeading();
    }

    /** Semicolons at the end of a line are empty cells or MATLAB's row ends, and so say nothing. */
    private static int endOfRow(String line) {
        int end = line.length();
        while (end > 0 && (line.charAt(end - 1) == ';' || isBlank(line.charAt(end - 1)))) {
            end--;
        }
        return end;
    }

    private static String bare(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isWrapping(cell.charAt(start))) {
            start++;
        }
        while (start < end && isWrapping(cell.charAt(end - 1))) {
            end--;
        }
        return cell.substring(start, end);
    }

    private static boolean isWrapping(char character) {
        return character == '"' || character == '\'' || isBlank(character) || Character.isSpaceChar(character);
    }

    private static boolean isBlank(char character) {
        return character == ' ' || character == '\t';
    }
}
