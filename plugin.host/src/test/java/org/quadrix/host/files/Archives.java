package org.quadrix.host.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.quadrix.host.files.input.NumberType;

/** Writes NumPy's arrays, and the members of .npz and .xlsx files, right or wrong. */
final class Archives {
    private static final String RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private Archives() {}

    static byte[] zipped(Map<String, byte[]> members) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(packed)) {
            for (Map.Entry<String, byte[]> member : members.entrySet()) {
                ZipEntry entry = new ZipEntry(member.getKey());
                entry.setTime(0);
                zip.putNextEntry(entry);
                zip.write(member.getValue());
            }
        }
        return packed.toByteArray();
    }

    static Bytes npyHeader(String type, boolean fortranOrder, String shape) {
        String header = "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n"
                .formatted(type, fortranOrder ? "True" : "False", shape);
        return new Bytes(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .add("\223NUMPY\1\0")
                .add(1, header.length(), 0)
                .add(header);
    }

    static byte[] npy(String shape, double... values) {
        return npyHeader("<f8", false, shape).add(NumberType.DOUBLE, values).toArray();
    }

    /** {@link Samples#A} as scipy.sparse.save_npz writes it. */
    static Map<String, byte[]> sparse(String format) {
        Map<String, byte[]> members = new LinkedHashMap<>();
        members.put("format.npy", npyHeader("|S3", false, "").add(format).toArray());
        members.put("shape.npy", indices(2, 3));
        members.put("data.npy", npy("4,", Samples.NONZEROS));
        switch (format) {
            case "csc" -> {
                members.put("indptr.npy", indices(0, 2, 3, 4));
                members.put("indices.npy", indices(0, 1, 0, 1));
            }
            case "csr" -> {
                members.put("indptr.npy", indices(0, 2, 4));
                members.put("indices.npy", indices(1, 0, 0, 2));
                members.put("data.npy", npy("4,", -2, 1.5, 0.25, 1e-3));
            }
            case "bsr" -> {
                members.put("indptr.npy", indices(0, 3));
                members.put("indices.npy", indices(0, 1, 2));
                members.put("data.npy", npy("3, 2, 1", Samples.COLUMNS));
            }
            case "dia" -> {
                members.put("offsets.npy", indices(-1, 0, 1));
                members.put("data.npy", npy("3, 3", 0.25, 9, 9, 1.5, 0, 9, 9, -2, 1e-3));
            }
            default -> {
                members.put("row.npy", indices(0, 1, 0, 1));
                members.put("col.npy", indices(0, 0, 1, 2));
            }
        }
        return members;
    }

    static byte[] indices(long... values) {
        return npyHeader("<i4", false, values.length + ",").add(4, values).toArray();
    }

    /**
     * A workbook, from each sheet's name and then its rows as lines with commas. A cell is a number, a text, or
     * "=FORMULA=VALUE". After a number, "@" shows it as a date.
     */
    static Map<String, byte[]> workbook(String... namesAndRows) {
        Map<String, String> parts = new LinkedHashMap<>();
        StringBuilder sheets = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int index = 0; index < namesAndRows.length; index += 2) {
            sheets.append("<sheet name='%s' sheetId='%d' r:id='r%2$d'/>".formatted(namesAndRows[index], index + 1));
            links.append("<Relationship Id='r%d' Target='worksheets/sheet%1$d.xml'/>".formatted(index + 1));
            parts.put("xl/worksheets/sheet" + (index + 1) + ".xml", sheet(namesAndRows[index + 1]));
        }
        String override = "<Override PartName='/xl/%s.xml'"
                + " ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml'/>";
        parts.put(
                "[Content_Types].xml",
                "<Types>" + override.formatted("workbook", "sheet.main") + override.formatted("styles", "styles")
                        + "</Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='" + RELATIONSHIPS + "'><sheets>" + sheets + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put("xl/styles.xml", "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>");
        Map<String, byte[]> members = new LinkedHashMap<>();
        parts.forEach((name, xml) -> members.put(name, xml.getBytes(UTF_8)));
        return members;
    }

    private static String sheet(String rows) {
        StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
        String[] lines = rows.split("\n");
        for (int row = 1; row <= lines.length; row++) {
            xml.append("<row r='").append(row).append("'>");
            String[] cells = lines[row - 1].split(",");
            for (int column = 0; column < cells.length; column++) {
                xml.append(cells[column].isEmpty() ? "" : cell((char) ('A' + column) + "" + row, cells[column]));
            }
            xml.append("</row>");
        }
        return xml + "</sheetData></worksheet>";
    }

    private static String cell(String address, String text) {
        String content = " t='inlineStr'><is><t>" + text + "</t></is>";
        if (text.startsWith("=")) {
            String[] formula = text.split("=");
            content = "><f>" + formula[1] + "</f>" + (formula.length > 2 ? "<v>" + formula[2] + "</v>" : "");
        } else if (text.matches("-?\\d[-.e\\d]*@?")) {
            content = " s='" + (text.endsWith("@") ? 1 : 0) + "'><v>" + text.replace("@", "") + "</v>";
        }
        return "<c r='" + address + "'" + content + "</c>";
    }
}
