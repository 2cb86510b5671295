package org.quadrix.host.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest extends FileFixture {
    @ParameterizedTest
    @ValueSource(
            strings = {
                Samples.CSV,
                "\n\n,,1.5,-2,0\n\n,,0.25,0,1e-3",
                "Plant 7\n\n,,x1,x2,x3\n,x1,1.5,-2,0\n,x2,0.25,0,1e-3",
                ",0,1,2\n0,1.5,-2,0\n1,0.25,0,1e-3",
                "=3/2=1.5,-2,0\n+0.25,0,1e-3"
            })
    void readsASheetWithMarginsTitlesLabelsAndFormulas(String rows) throws IOException {
        assertReads(Samples.A, workbook("Sheet1", rows, "Notes", "Measured in May"), "A");
    }

    @Test
    void eachSheetIsAVariable() throws IOException {
        Path file = workbook("A", Samples.CSV, "B", "3\n1");
        assertEquals(List.of("A", "B"), MatrixFiles.names(file));
        assertReads(new double[][] {{3}, {1}}, file, "B");
        assertRefused(file, "Q", "several matrices (A, B)");
    }

    @Test
    void refusesCellsThatAreNoEntries() throws IOException {
        assertRefused(workbook("A", "1,2,3\n4,,6"), "A", "row 2: in column 2, the cell is empty");
        assertRefused(workbook("A", "1,2\n3,45413@"), "A", "a date");
        assertRefused(workbook("A", "1,2\n3,=A1+1"), "A", "cell B2 holds a formula that was never calculated");
        assertRefused(workbook("A", "1,2\n#DIV/0!,4"), "A", "\"#DIV/0!\" is not a number");
    }

    @Test
    void refusesAFormulaWhoseValueIsAPlaceholder() throws IOException {
        assertReads(new double[][] {{5, 0}}, workbook("A", "5,=1-1=0"), "A");
        for (String mark : List.of("fullCalcOnLoad='1'", "calcMode='manual' calcOnSave='0'")) {
            Path file = changed(
                    Archives.workbook("A", "5,=4/2=0", "B", "7"),
                    "xl/workbook.xml",
                    "</sheets>",
                    "</sheets><calcPr " + mark + "/>");
            assertRefused(file, "A", "cell B1 holds a formula that was never calculated");
            assertReads(new double[][] {{7}}, file, "B");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {14, 22, 27, 31, 36, 45, 47, 50, 56, 58, 71, 81})
    void refusesADateInEveryBuiltInFormatAndPlace(int format) throws IOException {
        for (String rows : List.of("5,45413@\n3,4", "45413@,5\n45414@,6", "5,45413@\n6,45414@")) {
            assertRefused(
                    changed(Archives.workbook("A", rows), "xl/styles.xml", "'14'", "'" + format + "'"),
                    "A",
                    "holds a date");
        }
    }

    @Test
    void takesNoFormatOfNumbersForADate() throws IOException {
        for (int format : new int[] {1, 2, 4, 9, 10, 11, 12, 37, 40, 44, 48, 49}) {
            assertReads(
                    new double[][] {{5, 7}},
                    changed(Archives.workbook("A", "5,7@"), "xl/styles.xml", "'14'", "'" + format + "'"),
                    "A");
        }
    }

    @Test
    void aDateThatIsWrittenOutSpoilsOnlyItsSheet() throws IOException {
        Path file = changed(
                Archives.workbook("A", Samples.CSV, "B", "7"),
                "xl/worksheets/sheet3.xml",
                "><v>7",
                " t='d'><v>2026-01-02");
        assertReads(Samples.A, file, "A");
        assertRefused(file, "B", "holds a date");
    }

    private Path changed(Map<String, byte[]> members, String name, String text, String replacement) throws IOException {
        members.put(
                name,
                new String(members.get(name), UTF_8).replace(text, replacement).getBytes(UTF_8));
        return file(Archives.zipped(members));
    }

    private Path workbook(String... namesAndRows) throws IOException {
        return file(Archives.zipped(Archives.workbook(namesAndRows)));
    }
}
