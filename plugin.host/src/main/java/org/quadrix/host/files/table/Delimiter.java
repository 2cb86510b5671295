package org.quadrix.host.files.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.text.Numerals;

/** What separates the cells of a table. */
enum Delimiter {
    SEMICOLON(';'),
    TAB('\t'),
    BAR('|'),
    COMMA(','),
    BLANKS(' ');

    private static final int CHARACTERS_EXAMINED = 1 << 10;

    /** Beside tabs, "1 234" is one number with a thousands separator, and must not fall apart into two. */
    private static final Pattern BLANK_IN_NUMBER = Pattern.compile("(?=.*\t).*\\d \\d{3}\\b");

    private final char mark;

    Delimiter(char mark) {
        this.mark = mark;
    }

    /** The delimiter that a spreadsheet's first line "sep=;" declares. */
    static @Nullable Delimiter declaredBy(String line) {
        String text = line.replace("\"", "").toLowerCase(Locale.ROOT);
        return Stream.of(values())
                .filter(one -> text.startsWith("sep=" + one.mark))
                .findFirst()
                .orElse(null);
    }

    /** The first delimiter that parts these lines into the longest runs of numbers and the fewest broken ones. */
    static Delimiter of(List<TableLine> lines) {
        Delimiter best = BLANKS;
        int most = Integer.MIN_VALUE;
        for (Delimiter delimiter : values()) {
            int score = 0;
            boolean parts = false;
            for (TableLine line : lines) {
                String text = line.isComment() ? "" : StringUtils.left(line.text(), CHARACTERS_EXAMINED);
                List<String> cells = delimiter.split(text);
                boolean grouped = delimiter == BLANKS
                        && BLANK_IN_NUMBER.matcher(text.strip()).lookingAt();
                int run = 0;
                int longest = 0;
                for (String cell : cells) {
                    boolean meant = TableLine.isNumberLike(cell);
                    run = meant && !grouped && Numerals.parse(cell.replace(',', '.')) != null ? run + 1 : 0;
                    longest = Math.max(longest, run);
                    score -= meant && run == 0 ? 1 : 0;
                    parts |= meant && (cells.size() > 1 || delimiter == COMMA && text.endsWith(","));
                }
                score += longest;
            }
            if (parts && score > most) {
                best = delimiter;
                most = score;
            }
        }
        return best;
    }

    /**
     * The cells of a line without their quotes and blanks, and without the empty ones at its end. Between blanks, the
     * words before a number are one label, and a comment may end the line.
     */
    List<String> split(String line) {
        List<String> cells = new ArrayList<>();
        String text = StringUtils.stripEnd(line, "; \t"); // Those semicolons are empty cells, or MATLAB's row ends.
        int start = 0;
        boolean fresh = true;
        boolean quoted = false;
        for (int index = 0; index <= text.length(); index++) {
            char next = index < text.length() ? text.charAt(index) : mark;
            if (next == '"' && (fresh || quoted || text.charAt(index - 1) == '"')) {
                quoted = !quoted;
            } else if (this == BLANKS && fresh && !cells.isEmpty() && text.startsWith("# ", index)) {
                break;
            } else if (index == text.length() || !quoted && (this == BLANKS ? isBlank(next) : next == mark)) {
                if (this != BLANKS || index > start) {
                    cells.add(bare(text.substring(start, index)));
                }
                Limits.require(cells.size(), Limits.MAX_TABLE_COLUMNS, "a row", "cells");
                start = index + 1;
            }
            fresh = start > index || fresh && isBlank(next);
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        int words = this == BLANKS ? TableLayout.labelsOf(cells) : 0;
        if (words > 1 && words < cells.size()) {
            cells.set(0, String.join(" ", cells.subList(0, words)));
            cells.subList(1, words).clear();
        }
        return cells;
    }

    private static String bare(String cell) {
        String text = StringUtils.strip(cell, " \t\u00a0\u202f");
        boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
        text = quoted ? text.substring(1, text.length() - 1).replace("\"\"", "\"") : text;
        // An apostrophe makes a spreadsheet take a number for text.
        return text.startsWith("'") ? StringUtils.strip(text, "'") : text.strip();
    }

    private static boolean isBlank(char character) {
        return character == ' ' || character == '\t';
    }
}
