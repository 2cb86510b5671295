package org.quadrix.host.files;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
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
        Path file = workbook("A", Samples.CSV, "B", "0\n1");
        assertEquals(List.of("A", "B"), MatrixFiles.names(file));
        assertReads(new double[][] {{0}, {1}}, file, "B");
        assertRefused(file, "Q", "several matrices (A, B)");
    }

    @Test
    void refusesCellsThatAreNoEntries() throws IOException {
        assertRefused(workbook("A", "1,2,3\n4,,6"), "A", "row 2: in column 2, the cell is empty");
        assertRefused(workbook("A", "1,2\n3,45413@"), "A", "a date");
        assertRefused(workbook("A", "1,2\n3,=A1+1"), "A", "cell B2 holds a formula without a value");
        assertRefused(workbook("A", "1,2\n#DIV/0!,4"), "A", "\"#DIV/0!\" is not a number");
    }

    private Path workbook(String... namesAndRows) throws IOException {
        return file(Archives.zipped(Archives.workbook(namesAndRows)));
    }
}
