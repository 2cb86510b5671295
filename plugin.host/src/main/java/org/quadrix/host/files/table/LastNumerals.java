package org.quadrix.host.files.table;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/**
 * Judges a table that stops in its last number. People and some spreadsheets leave out the last line end, so that alone
 * shows no cut. But a program prints its numbers alike, and then a shorter last one may have lost digits or its exponent.
 */
final class LastNumerals {
    private static final int KEPT = 64;
    private static final Pattern PARTS = Pattern.compile("[^.,eEdD]*+[.,]?+(\\d*+)(?:[eEdD][-+]?+(\\d*+))?");

    /** People hardly type so many decimals, in one number or in numbers that all have the same. */
    private static final int PRINTED_DECIMALS = 6;

    /** The shortest exact forms of doubles differ in length, but seldom have fewer decimals than this. */
    private static final int FULL_PRECISION = 12;

    private final String[] ring = new String[KEPT];
    private long count;

    private record Shape(int decimals, int exponentDigits) {
        static Shape of(String numeral) {
            Matcher parts = PARTS.matcher(numeral);
            parts.lookingAt();
            return new Shape(
                    parts.group(1).length(),
                    Objects.requireNonNullElse(parts.group(2), "").length());
        }
    }

    void add(String numeral) {
        ring[(int) (count++ % KEPT)] = numeral;
    }

    boolean lastIsShort() {
        List<Shape> shapes = LongStream.range(Math.max(0, count - KEPT), count)
                .mapToObj(index -> Shape.of(ring[(int) (index % KEPT)]))
                .toList();
        Shape last = shapes.get(shapes.size() - 1);
        List<Shape> others = shapes.subList(0, shapes.size() - 1);
        IntSummaryStatistics decimals =
                others.stream().mapToInt(Shape::decimals).summaryStatistics();
        IntSummaryStatistics exponents =
                others.stream().mapToInt(Shape::exponentDigits).summaryStatistics();
        if (last.exponentDigits() > 0) {
            return last.exponentDigits() == 1 && exponents.getMax() > 1
                    || ring[(int) ((count - 1) % KEPT)].endsWith("-0");
        }
        boolean printed =
                (decimals.getMin() == decimals.getMax() ? decimals.getSum() : decimals.getMax()) >= PRINTED_DECIMALS;
        return printed && (exponents.getMax() > 0 || last.decimals() < Math.min(decimals.getMax(), FULL_PRECISION));
    }
}
