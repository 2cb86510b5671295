package org.quadrix.host.files.pasted;

import java.io.IOException;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.input.Readings;
import org.quadrix.host.files.table.TableReader;
import org.quadrix.host.files.text.Lines;
import org.quadrix.host.files.text.Numerals;
import org.quadrix.matrix.Matrix;

/** What MATLAB, Octave, Julia and R print for a matrix: a scale or a size, and tables of a few columns each. */
final class Display {
    /** Pasting through a spreadsheet or an editor may put any separator for a blank. */
    private static final String GAP = "[\\h,;\"]";

    private static final Pattern COLUMNS = Pattern.compile("(?i)" + GAP + "*+column(s?)" + GAP + "++(\\d{1,9}+)(?:"
            + GAP + "++(?:through|and|to)" + GAP + "++(\\d{1,9}+))?:?" + GAP + "*+");
    private static final Pattern SIZE = Pattern.compile("\\h*+(\\d{1,9}+)(?:[x\\u00d7](\\d{1,9}+)|-element)"
            + "(\\h.{0,200}(matrix|array|vector|\\}.{0,60}:))?\\h*+");

    /** R heads its columns [,1] [,2] and its rows [1,]. */
    private static final Pattern R_COLUMNS =
            Pattern.compile("\\h*+()\\[,(\\d{1,9}+)\\](?:\\h++\\[,(\\d{1,9}+)\\])*+\\h*+");

    private static final Pattern R_ROW = Pattern.compile("^\\h*+\\[\\d++,\\](?=\\h++\\S)");

    private static final Pattern ROUNDED_TO_ZERO = Pattern.compile("(?<![\\d.])0\\.0000(?![\\deE])");

    private final List<Matrix> blocks = new ArrayList<>();
    private final StringBuilder block = new StringBuilder();
    private long blockLine;
    private boolean hasRow;
    private int columns;

    /** The last column of the current block, if a heading has said which it is. */
    private int announced;

    private Display(long firstLine) {
        this.blockLine = firstLine;
    }

    /** Whether only a display has this line. "Column 2" alone may be a table's header. */
    static boolean isMark(String line) {
        Matcher heading = COLUMNS.matcher(line);
        return Numerals.scale(line).isPresent()
                || SIZE.matcher(line).matches()
                || R_COLUMNS.matcher(line).matches()
                || R_ROW.matcher(line).lookingAt()
                || heading.matches() && !heading.group(1).isEmpty();
    }

    /** Reads a text that starts on the given line of its file. */
    static Readings read(String text, long firstLine) throws IOException {
        Display display = new Display(firstLine);
        Optional<Double> scale = Optional.empty();
        String size = "";
        Lines lines = Lines.of(text, firstLine);
        for (String line = lines.next(); line != null; line = lines.next()) {
            boolean atTop = display.blocks.isEmpty() && !display.hasRow;
            Matcher heading = (line.contains("[") ? R_COLUMNS : COLUMNS).matcher(line);
            Matcher sized = SIZE.matcher(line);
            if (heading.matches()) {
                display.startBlock(heading, lines.number());
            } else if (atTop && scale.isEmpty() && Numerals.scale(line).isPresent()) {
                scale = Numerals.scale(line);
                display.add("");
            } else if (atTop && sized.matches()) {
                size = sized.group(1) + "x" + Objects.requireNonNullElse(sized.group(2), "1");
                display.add("");
            } else {
                display.add(line.replace('\u22c5', '0')); // Julia's dot for a zero that is not stored.
            }
        }
        display.endBlock();
        Matrix matrix = display.joined();
        if (!size.isEmpty() && !size.equals(matrix.rows() + "x" + matrix.columns())) {
            throw Failures.truncated("it shows " + matrix.rows() + "x" + matrix.columns() + " of " + size + " entries");
        }
        if (scale.isPresent() && ROUNDED_TO_ZERO.matcher(text).find()) {
            throw Failures.atLine(firstLine, "the display has rounded small entries to 0.0000. Save the matrix.");
        }
        return Readings.of(scale.map(matrix::scaledBy).orElse(matrix));
    }

    private void add(String line) {
        block.append(R_ROW.matcher(line).replaceFirst("row")).append('\n');
        hasRow = hasRow || TableReader.isRow(line) || R_ROW.matcher(line).lookingAt();
    }

    private void startBlock(Matcher heading, long line) throws IOException {
        if (hasRow || announced > 0) {
            endBlock();
        }
        int first = Integer.parseInt(heading.group(2));
        if (first != columns + 1) {
            throw Failures.atLine(line, "column " + first + " follows, not " + (columns + 1) + ". Paste it all.");
        }
        announced = heading.group(3) == null ? first : Math.max(first, Integer.parseInt(heading.group(3)));
        block.setLength(0);
        blockLine = line + 1;
        hasRow = false;
    }

    private void endBlock() throws IOException {
        Limits.requireVariables(blocks.size() + 1);
        Readings readings = TableReader.read(Lines.of(block.toString(), blockLine));
        // A display has no header of numbers, and an index only below a header.
        String top = StringUtils.substringBefore(block.toString().strip(), '\n');
        if (readings.all().size() > 1 && !TableReader.isRow(top)) {
            throw Failures.atLine(blockLine, "the display is ambiguous." + readings.doubt());
        }
        Matrix matrix = readings.first().matrix();
        int rows = blocks.isEmpty() ? matrix.rows() : blocks.get(0).rows();
        int width = announced == 0 ? matrix.columns() : announced - columns;
        if (matrix.rows() != rows || matrix.columns() != width) {
            throw Failures.atLine(blockLine - 1, "the block below should be " + rows + "x" + width + ". Paste it all.");
        }
        blocks.add(matrix);
        columns += width;
    }

    private Matrix joined() {
        int rows = blocks.get(0).rows();
        DoubleBuffer values = DoubleBuffer.allocate(Limits.requireDense(rows, columns));
        blocks.forEach(part -> values.put(part.toDense().values()));
        return Matrix.adopt(rows, columns, values.array());
    }
}
