package org.quadrix.host.files.table;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.quadrix.host.files.input.Archive;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Limits;
import org.quadrix.solve.SolverException;

/**
 * Looks through a workbook before fastexcel does, which trusts it: that compares no checksum, allocates up to any column
 * or shared string that a cell names, and searches all array formulas for each cell. Nor does it tell whether the values
 * of the formulas were calculated.
 */
final class WorkbookLimits {
    private static final int MAX_ARRAY_FORMULAS = 1000;
    private static final int MAX_SHEETS = 1000;

    /** The format ends at column XFD. */
    private static final Pattern ADDRESS = Pattern.compile("[A-Za-z]{1,3}+\\d{1,7}+");

    private long sharedStrings;
    private long lastSharedString = -1;
    private int sheets;
    private boolean uncalculated;

    private WorkbookLimits() {}

    /** Tells whether the workbook is marked for its next reader to calculate, as by a library that stores 0 for a formula. */
    static boolean examine(Archive archive) throws IOException {
        List<String> parts = archive.names().stream()
                .filter(name ->
                        name.matches("(?is)(xl/(?!media/|drawings/|charts/|pivot|external|theme/)|\\[).*\\.(xml|rels)"))
                .toList();
        Limits.requireWorkbook(parts.stream().mapToDouble(archive::size).sum());
        WorkbookLimits limits = new WorkbookLimits();
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        for (String part : parts) {
            try (InputStream stream = archive.open(part)) {
                limits.examine(factory.createXMLStreamReader(stream));
                stream.transferTo(OutputStream.nullOutputStream());
            } catch (SolverException typed) {
                throw typed;
            } catch (XMLStreamException | RuntimeException malformed) {
                throw Failures.damaged("its part " + Failures.quoted(part) + " cannot be read");
            }
        }
        if (limits.lastSharedString >= limits.sharedStrings) {
            throw Failures.damaged("a cell names a text that the workbook lacks");
        }
        return limits.uncalculated;
    }

    private void examine(XMLStreamReader xml) throws XMLStreamException {
        boolean shared = false;
        int arrayFormulas = 0;
        Matcher address = ADDRESS.matcher("");
        while (xml.hasNext()) {
            if (xml.next() != XMLStreamReader.START_ELEMENT) {
                continue;
            }
            switch (xml.getLocalName()) {
                case "c" -> {
                    String place = xml.getAttributeValue(null, "r");
                    if (place != null && !address.reset(place).matches()) {
                        throw Failures.damaged("a cell has the address " + Failures.quoted(place));
                    }
                    shared = "s".equals(xml.getAttributeValue(null, "t"));
                }
                case "v" -> {
                    String index = shared ? xml.getElementText() : "";
                    lastSharedString = Math.max(lastSharedString, index.isEmpty() ? -1 : Integer.parseInt(index));
                }
                case "f" -> {
                    arrayFormulas += "array".equals(xml.getAttributeValue(null, "t")) ? 1 : 0;
                    Limits.require(arrayFormulas, MAX_ARRAY_FORMULAS, "a sheet", "array formulas");
                }
                case "sheet" -> Limits.require(++sheets, MAX_SHEETS, "the workbook", "sheets");
                case "si" -> sharedStrings++;
                case "calcPr", "sheetCalcPr" ->
                    uncalculated |= has(xml, "fullCalcOnLoad", "1|true")
                            || has(xml, "calcOnSave", "0|false") && has(xml, "calcMode", "manual")
                            || has(xml, "calcCompleted", "0|false");
                default -> {}
            }
        }
    }

    private static boolean has(XMLStreamReader xml, String attribute, String values) {
        return String.valueOf(xml.getAttributeValue(null, attribute)).matches(values);
    }
}
