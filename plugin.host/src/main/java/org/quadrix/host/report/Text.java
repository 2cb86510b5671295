package org.quadrix.host.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import org.hipparchus.complex.Complex;

/** Words and numbers as the page shows them, the same in every locale. */
final class Text {
    private Text() {}

    /** Text that no browser takes for markup. */
    static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;")
                .replaceAll("\\p{Cc}", " ");
    }

    static String caption(String text) {
        return "<p class=\"caption\">" + escaped(text) + "</p>\n";
    }

    /** An entry of a legend, whose square has the colour that the attribute gives. */
    static String key(String colourAttribute, String label) {
        return "<span class=\"key\"><i " + colourAttribute + "></i>" + escaped(label) + "</span> ";
    }

    /** A signal by its name, or else by its number. */
    static String signal(List<String> names, String noun, int index) {
        return index < names.size() ? names.get(index) : noun + " " + whole(index + 1L);
    }

    static String whole(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    static String count(long value, String noun) {
        return whole(value) + " " + noun + (value == 1 ? "" : "s");
    }

    static String number(double value) {
        return rounded(value, 3);
    }

    static String precise(double value) {
        return rounded(value, 6);
    }

    static String complex(Complex value) {
        double imaginary = value.getImaginary();
        return precise(value.getReal()) + (imaginary == 0 ? "" : "\u00a0±\u00a0" + precise(Math.abs(imaginary)) + "i");
    }

    /** A place in a drawing, to a tenth of a unit. */
    static String place(double value) {
        return Double.toString((double) Math.round(10 * value) / 10);
    }

    static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal decimal = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        int exponent = decimal.precision() - decimal.scale() - 1;
        return exponent >= -3 && exponent <= 6
                ? decimal.toPlainString()
                : decimal.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
