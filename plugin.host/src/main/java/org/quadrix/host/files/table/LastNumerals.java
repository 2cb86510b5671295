package org.quadrix.host.files.table;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IntSummaryStatistics;
import java.util.regex.Pattern;
import org.quadrix.host.files.text.Lines;

/**
 * Judges a table that stops in its last number. People and some spreadsheets leave out the last line end, so that alone
 * shows no cut. But a program prints its numbers alike, and then a shorter last one may have lost digits or its exponent.
 */
final class LastNumerals {
    private static final int KEPT = 64;
    private static final Pattern PARTS = Pattern.compile("[^.,eEdD]*+[.,]?+(\\d*+)[eEdD]?+[-+]?+(\\d*+).*+");

    /** People hardly type so many decimals, in one number or in numbers that all have the same. */
    private static final int PRINTED_DECIMALS = 6;

    /** The shortest exact forms of doubles differ in length, but seldom have fewer decimals than this. */
    private static final int FULL_PRECISION = 12;

    private final Deque<String> latest = new ArrayDeque<>();
    private long endedLine;

    /** Takes a numeral, and the number of the line that it ends, or 0. */
    void add(String numeral, long line) {
        latest.add(numeral);
        endedLine = line;
        if (latest.size() > KEPT) {
            latest.remove();
        }
    }

    void requireWhole(Lines lines) {
        String last = latest.removeLast();
        IntSummaryStatistics decimals =
                latest.stream().mapToInt(other -> digits(other, "$1")).summaryStatistics();
        boolean exponents = latest.stream().anyMatch(other -> digits(other, "$2") > 1);
        boolean printed =
                (decimals.getMin() == decimals.getMax() ? decimals.getSum() : decimals.getMax()) >= PRINTED_DECIMALS;
        boolean shorter = digits(last, "$2") > 0
                ? exponents && digits(last, "$2") == 1 || last.endsWith("-0")
                : printed && (exponents || digits(last, "$1") < Math.min(decimals.getMax(), FULL_PRECISION));
        if (shorter && lines.number() == endedLine) {
            lines.requireLineEnd();
        }
    }

    private static int digits(String numeral, String part) {
        return PARTS.matcher(numeral).replaceFirst(part).length();
    }
}
