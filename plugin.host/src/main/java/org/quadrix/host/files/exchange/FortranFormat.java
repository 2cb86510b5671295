package org.quadrix.host.files.exchange;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.text.Lines;
import org.quadrix.host.files.text.NumberList;
import org.quadrix.host.files.text.Numerals;

/**
 * A Fortran format of repeated fields, such as (16I5) or (1P,4E20.12).
 *
 * @param scale the k of kP: a number without an exponent stands for itself over 10ᵏ
 * @param decimals the digits that Fortran puts behind the point of a number that has none
 */
record FortranFormat(int perLine, int width, int scale, int decimals) {
    private static final Pattern SYNTAX = Pattern.compile("\\((?:(?<scale>-?\\d{1,2})P,?)?(?<count>\\d{1,4})?"
            + "(?:\\((?:(?<gap>\\d{1,2})X,?)?(?:(?<inner>-?\\d{1,2})P,?)?)?"
            + "(?<letter>ES|EN|[IEDFG])(?<width>\\d{1,3})(?:\\.(?<decimals>\\d{1,3}))?(?:E\\d)?\\)?\\)");

    static FortranFormat of(String text, Lines lines) {
        Matcher parts = SYNTAX.matcher(text.replaceAll("[\\s\\h]", "").toUpperCase(Locale.ROOT));
        if (!parts.matches() || whole(parts, "count", 1) == 0 || whole(parts, "width", 0) == 0) {
            throw lines.fault("the Fortran format " + Failures.quoted(text) + " is not one of repeated numbers.");
        }
        return new FortranFormat(
                whole(parts, "count", 1),
                whole(parts, "width", 0) + whole(parts, "gap", 0),
                whole(parts, "scale", whole(parts, "inner", 0)),
                parts.group("letter").equals("I") ? 0 : whole(parts, "decimals", 0));
    }

    /** Reads a section of the file, which starts on a new line. */
    double[] read(Lines lines, int count, String what) throws IOException {
        NumberList values = new NumberList(count);
        for (int done = 0; done < count; done += perLine) {
            String line = lines.required("among its " + what);
            for (String field : fields(line, Math.min(perLine, count - done), what, lines)) {
                values.add(value(field, lines));
            }
        }
        return values.takeAll();
    }

    /** Fields may touch, so that only their width parts them. But some programs, SciPy too, misstate that width. */
    private List<String> fields(String line, int count, String what, Lines lines) {
        List<String> words = Lines.words(line, count + 1);
        if (words.size() == count) {
            return words;
        }
        if (line.stripTrailing().length() != count * width) {
            throw lines.fault("the line should hold " + count + " " + what + " of " + width + " characters each"
                    + (lines.endLength() == 0 ? ". The file may be truncated." : "."));
        }
        return IntStream.range(0, count)
                .mapToObj(index -> line.substring(index * width, (index + 1) * width)
                        .strip()
                        .replaceFirst("(?i)([ed]) ", "$1+"))
                .toList();
    }

    private double value(String field, Lines lines) {
        double value = Numerals.number(field, lines);
        if (decimals > 0 && value != 0 && Double.isFinite(value) && field.indexOf('.') < 0) {
            throw lines.fault(Failures.quoted(field) + " is ambiguous: Fortran would take its last " + decimals
                    + " digits for decimals. Write it with a point.");
        }
        boolean scaled =
                scale != 0 && field.chars().skip(1).allMatch(letter -> letter == '.' || Character.isDigit(letter));
        return scaled ? value / Math.pow(10, scale) : value;
    }

    private static int whole(Matcher parts, String group, int otherwise) {
        return parts.group(group) == null ? otherwise : Integer.parseInt(parts.group(group));
    }
}
