package org.quadrix.host.command;

import java.util.regex.Pattern;
import org.quadrix.matrix.Matrix;

/** The matrices for which a default can stand in, with the other names that textbooks and tools have for them. */
enum Part {
    STATE_WEIGHT("Q", "the state weight", "", Use.REGULATOR, "Q", ""),
    INPUT_WEIGHT("R", "the input weight", "1", Use.REGULATOR, "R", ""),
    CROSS_WEIGHT("S", "the cross weight", "0", Use.REGULATOR, "S|N", ""),
    CROSS_WEIGHT_AS_N("N", "the cross weight", "0", Use.REGULATOR, "S|N", ""),
    FEEDTHROUGH("D", "the feedthrough", "0", Use.PLANT, "D", ""),
    MASS("E", "the mass matrix", "1", Use.PLANT, "E|M", "mass"),
    DAMPING("D", "the damping", "0", Use.PLANT, "D|C|E", "damp(ing)?"),
    NOISE_INPUT("G", "the noise input", "1", Use.FILTER, "G", "gamma|B_?[wn]"),
    PROCESS_NOISE("W", "the process noise", "1", Use.FILTER, "W|Q", "Vd"),
    SENSOR_NOISE("V", "the measurement noise", "1", Use.FILTER, "V|R", "Wn"),
    CORRELATION("N", "the cross term of the noises", "0", Use.FILTER, "N|S", "");

    /** The design that a matrix belongs to, with the suffixes that mark a name as the other design's. */
    enum Use {
        PLANT("(?!)"),
        REGULATOR("_?(?i:[nwv]|kf|lqe|kalman|noise)"),
        FILTER("_?(?i:[xu]|lqr)");

        private final String foreignSuffix;

        Use(String foreignSuffix) {
            this.foreignSuffix = foreignSuffix;
        }
    }

    private final String symbol;
    private final String meaning;
    private final String neutral;
    private final Use use;
    private final String letters;
    private final String words;

    Part(String symbol, String meaning, String neutral, Use use, String letters, String words) {
        this.symbol = symbol;
        this.meaning = meaning;
        this.neutral = neutral;
        this.use = use;
        this.letters = letters;
        this.words = words;
    }

    /** The name of its variable and of its option. */
    String symbol() {
        return symbol;
    }

    /** As in "the input weight R". */
    String described() {
        return meaning + " " + symbol;
    }

    Use use() {
        return use;
    }

    /** The option that asks for the default. */
    String neutralOption() {
        return "--" + symbol + " " + neutral;
    }

    /** Whether this matrix says what the default says. */
    boolean isNeutral(Matrix matrix) {
        return Entries.isEmpty(matrix)
                || (neutral.equals("0") ? Entries.isZero(matrix) : !neutral.isEmpty() && Entries.isIdentity(matrix));
    }

    /**
     * The names that it may have: its letter or a textbook's in either case, a capital with a suffix as in R1, Ru or
     * R_lqr, or a word. Each may be a field of a struct, and may have "mat" or "matrix" before or after it.
     */
    Pattern otherNames() {
        String capital = "(" + letters + ")(?!(" + use.foreignSuffix + ")$)([_ ]\\w+|\\d+|[A-Za-z]|lqr|kf)";
        String plain = "(?i:" + letters + (words.isEmpty() ? "" : "|" + words) + ")";
        return Pattern.compile("(.*\\.)?((?i:mat(rix)?)[ _]?)?(" + plain + "|" + capital + ")([ _]?(?i:mat(rix)?))?");
    }
}
