package org.quadrix.host.command;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.Estimate;

/**
 * What a command found, to be printed for a person or as one JSON object. A value is null, a string, an enum constant,
 * a real or complex number, a list, an array of numbers, a matrix or another summary.
 */
final class Summary {
    private static final int LABEL_WIDTH = 18;
    private static final MathContext RESULT_DIGITS = new MathContext(10);
    private static final MathContext ESTIMATE_DIGITS = new MathContext(3);
    private static final int DOUBLE_DIGITS = 16;
    private static final int PREVIEW_SIZE = 8;
    private static final int ENTRY_WIDTH = 15;

    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    private final StringBuilder text = new StringBuilder();

    /** Adds a value to the JSON object only. */
    Summary put(String key, @Nullable Object value) {
        fields.put(key, value);
        return this;
    }

    void putIfAbsent(String key, Object value) {
        if (!fields.containsKey(key)) {
            fields.put(key, value);
        }
    }

    /** Another JSON object with the same values. */
    Summary copy() {
        Summary copy = new Summary();
        copy.fields.putAll(fields);
        return copy;
    }

    /** Adds a value to both forms. */
    Summary put(String key, String label, Object value) {
        return put(key, value).line(label, value instanceof List<?> list ? lines(list) : plain(value));
    }

    /** Adds a line to the text only, unless it is empty. */
    Summary line(String label, String value) {
        if (!value.isEmpty()) {
            String indented = value.replace("\n", "\n" + " ".repeat(LABEL_WIDTH));
            text.append(label).append(" ".repeat(Math.max(1, LABEL_WIDTH - label.length())));
            text.append(indented).append('\n');
        }
        return this;
    }

    /** Adds a matrix to the text: its entries if they fit on a screen, and otherwise its size. */
    Summary preview(String label, Matrix matrix) {
        return preview(label, matrix, List.of(), List.of());
    }

    /** The same below the names of the columns, and before those of the rows, where there is one for each. */
    Summary preview(String label, Matrix matrix, List<String> rowNames, List<String> columnNames) {
        if (matrix.rows() > PREVIEW_SIZE || matrix.columns() > PREVIEW_SIZE) {
            return line(label, matrix.rows() + "x" + matrix.columns());
        }
        List<String> headings = columnNames.size() == matrix.columns() ? columnNames : List.of();
        int width = headings.stream().mapToInt(name -> name.length() + 1).reduce(ENTRY_WIDTH, Math::max);
        StringBuilder table = new StringBuilder();
        headings.forEach(name -> table.append(String.format(" %-" + width + "s", name)));
        for (int row = 0; row < matrix.rows(); row++) {
            table.append(table.isEmpty() ? "" : "\n");
            for (int column = 0; column < matrix.columns(); column++) {
                table.append(String.format(Locale.ROOT, "%- " + width + ".8g ", matrix.entry(row, column)));
            }
            table.append(rowNames.size() == matrix.rows() ? rowNames.get(row) : "");
        }
        return line(label, table.toString().lines().map(String::stripTrailing).collect(Collectors.joining("\n")));
    }

    String toText() {
        return text.toString();
    }

    String toJson() {
        return fields.entrySet().stream()
                .map(field -> json(field.getKey()) + ": " + json(field.getValue()))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** A time or a residual, to the three digits that mean something. */
    static String roughly(double value) {
        return rounded(value, ESTIMATE_DIGITS);
    }

    /** A result, to as many digits as its error leaves, and that error. */
    static String withError(Estimate estimate) {
        if (!estimate.isKnown()) {
            return Double.isFinite(estimate.bound()) ? "unknown, below " + roughly(estimate.bound()) : "unknown";
        }
        if (!(estimate.relativeError() > 0)) {
            return plain(estimate.value());
        }
        int digits = Math.min(DOUBLE_DIGITS, 2 + (int) -Math.log10(estimate.relativeError()));
        return rounded(estimate.value(), new MathContext(digits)) + " +- " + upperBound(estimate.error());
    }

    /** An error, rounded up to one digit. */
    static String upperBound(double error) {
        return rounded(error, new MathContext(1, RoundingMode.UP));
    }

    private static String lines(List<?> values) {
        return values.stream().map(Summary::plain).collect(Collectors.joining("\n"));
    }

    /** A value as the text shows it. */
    static String plain(Object value) {
        if (value instanceof Double number) {
            return rounded(number, RESULT_DIGITS);
        } else if (value instanceof Complex number) {
            double imaginary = number.getImaginary();
            return plain(number.getReal())
                    + (imaginary == 0 ? "" : (imaginary < 0 ? " - " : " + ") + plain(Math.abs(imaginary)) + "i");
        } else if (value instanceof Enum<?> constant) {
            return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
        return value.toString();
    }

    private static String rounded(double value, MathContext digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, digits).stripTrailingZeros();
        double size = Math.abs(value);
        return value == 0 || size >= 1e-4 && size < 1e9
                ? rounded.toPlainString()
                : String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", rounded);
    }

    private static String json(@Nullable Object value) {
        if (value == null || value instanceof Double number && !Double.isFinite(number)) {
            return "null";
        } else if (value instanceof Number || value instanceof Boolean) {
            return value.toString();
        } else if (value instanceof Complex number) {
            return json(List.of(number.getReal(), number.getImaginary()));
        } else if (value instanceof Matrix matrix) {
            return json(Arrays.asList(matrix.toDense().toRows()));
        } else if (value instanceof double[] numbers) {
            return json(Arrays.stream(numbers).boxed().toList());
        } else if (value instanceof List<?> list) {
            return list.stream().map(Summary::json).collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof Summary nested ? nested.toJson() : quoted(plain(value));
    }

    /** Escapes everything outside ASCII, so that the output is valid whatever the console's encoding. */
    private static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.chars().forEach(letter -> {
            if (letter < ' ' || letter > '~') {
                quoted.append("\\u%04x".formatted(letter));
            } else {
                quoted.append(letter == '"' || letter == '\\' ? "\\" : "").append((char) letter);
            }
        });
        return quoted.append('"').toString();
    }
}
