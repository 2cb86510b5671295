package org.quadrix.host.files.text;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.quadrix.host.files.input.Failures;

/**
 * Judges a text that stops in its last number, without a line end. It may be cut, or just typed so. A program prints
 * its numbers alike, so the ones before show whether the last has lost digits or its exponent.
 */
public final class LastNumerals {
    private static final int KEPT = 64;
    private static final Pattern PARTS = Pattern.compile("[^.,eEdD]*+[.,]?+(\\d*+)(?:[eEdD]([-+]?+)(\\d*+))?");

    /** People who type a few numbers hardly give them all the same decimals, if those add up to this many. */
    private static final int PRINTED_DECIMALS = 6;

    /** The shortest exact forms of random doubles have more decimals than this, and differ by fewer than the slack. */
    private static final int FULL_PRECISION = 12;

    private static final int SLACK = 2;

    private final String[] ring = new String[KEPT];
    private long count;

    private record Shape(int decimals, int exponentDigits, boolean minusZero) {
        static Shape of(String numeral) {
            Matcher parts = PARTS.matcher(numeral);
            if (!parts.lookingAt() || parts.group(3) == null) {
                return new Shape(parts.group(1).length(), 0, false);
            }
            String exponent = parts.group(2) + parts.group(3);
            return new Shape(parts.group(1).length(), parts.group(3).length(), exponent.equals("-0"));
        }
    }

    public void add(String numeral) {
        ring[(int) (count++ % KEPT)] = numeral;
    }

    public String last() {
        return count == 0 ? "" : ring[(int) ((count - 1) % KEPT)];
    }

    /** Whether the last numeral is shorter than a program that printed the others would have made it. */
    public boolean isCut() {
        Shape last = Shape.of(last());
        List<Shape> others = others();
        if (last.minusZero() || others.isEmpty()) {
            return last.minusZero();
        }
        int exponentDigits =
                others.stream().mapToInt(Shape::exponentDigits).min().orElseThrow();
        int fewest = others.stream().mapToInt(Shape::decimals).min().orElseThrow();
        boolean alike = others.stream().allMatch(shape -> shape.decimals() == fewest);
        boolean printed = alike ? fewest * others.size() >= PRINTED_DECIMALS : fewest >= FULL_PRECISION;
        if (last.exponentDigits() > 0) {
            return last.exponentDigits() < exponentDigits;
        }
        return printed && (exponentDigits > 0 || last.decimals() < fewest - (alike ? 0 : SLACK));
    }

    /** Whether the last numeral has an exponent as long as all the others', so that nothing can be missing. */
    public boolean isWhole() {
        int digits = Shape.of(last()).exponentDigits();
        return digits > 1 && others().stream().allMatch(shape -> shape.exponentDigits() == digits);
    }

    private List<Shape> others() {
        return LongStream.range(Math.max(0, count - KEPT), count - 1)
                .mapToObj(index -> Shape.of(ring[(int) (index % KEPT)]))
                .toList();
    }

    /** Refuses a file that stops in the current line's last number and is cut, and notices one that may be. */
    public void judge(Lines lines, Consumer<String> notices) {
        if (!lines.stopsInWord() || isWhole()) {
            return;
        }
        if (isCut()) {
            throw lines.fault(
                    "the file is truncated: it is cut short inside its last number, " + Failures.quoted(last())
                            + ", which has fewer digits than the others. If it is complete, add a line break at its end.");
        }
        notices.accept("the last line has no end, as if the file were cut short. Check its last number.");
    }
}
