package org.quadrix.distribution;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Compares the output that a page shows with what was printed. */
final class ShownOutput {
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d+)?(e[-+]?\\d+)?");
    private static final Pattern ERROR_LINE = Pattern.compile("Residual|Gain error");

    /** The last digits of a result depend on the processor, and so does the size of a rounding error. */
    private static final double LAST_DIGITS = 1e-12;

    private static final double ERROR_FACTOR = 100;

    private ShownOutput() {}

    /** Each shown line must be part of a printed one, in the same order. */
    static void assertAmong(String shown, String printed) {
        List<String> lines = printed.lines().toList();
        int next = 0;
        for (String line : shown.lines().toList()) {
            while (next < lines.size() && !isPartOf(line, lines.get(next))) {
                next++;
            }
            assertTrue(next++ < lines.size(), () -> "The page shows\n" + line + "\nbut the commands print\n" + printed);
        }
    }

    private static boolean isPartOf(String shown, String printed) {
        String[] part = shown.strip().split("\\s+");
        String[] whole = printed.strip().split("\\s+");
        boolean errors = ERROR_LINE.matcher(shown).lookingAt();
        return IntStream.rangeClosed(0, whole.length - part.length)
                .anyMatch(start -> IntStream.range(0, part.length)
                        .allMatch(word -> agree(
                                part[word], whole[start + word], errors || word > 0 && part[word - 1].equals("+-"))));
    }

    private static boolean agree(String shown, String printed, boolean isError) {
        if (!NUMBER.matcher(shown).matches() || !NUMBER.matcher(printed).matches()) {
            return printed.startsWith(shown)
                    && printed.substring(shown.length()).matches("\\p{Punct}?");
        }
        double expected = Double.parseDouble(shown);
        double actual = Double.parseDouble(printed);
        return isError
                ? actual <= ERROR_FACTOR * expected
                : Math.abs(actual - expected) <= LAST_DIGITS * Math.abs(expected);
    }
}
