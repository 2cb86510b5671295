package org.quadrix.host.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.quadrix.host.files.MatrixFiles;

/** Each row of the reference cases' tables of command lines: it gives the gain that was meant, or names the doubt. */
class SharedTablesIT extends InFramework {
    private static final Path CASES = Path.of(System.getProperty("quadrix.shared", "absent"), "cases");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");

    @TestFactory
    Stream<DynamicTest> filesThatCouldBeTakenForAnotherProblem() throws IOException {
        return rowsOf(CASES.resolve("meaning"));
    }

    @TestFactory
    Stream<DynamicTest> exportsOfModellingTools() throws IOException {
        return rowsOf(CASES.resolve("exports"));
    }

    private Stream<DynamicTest> rowsOf(Path cases) throws IOException {
        assumeTrue(Files.isDirectory(cases), "The reference cases are absent.");
        return Files.readAllLines(cases.resolve("EXPECT.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(row -> dynamicTest(row[0], () -> check(cases, row[0], row[1], row[2], row[3])));
    }

    private void check(Path cases, String line, String expect, String names, String gain) throws IOException {
        List<String> words = new ArrayList<>();
        WORD.matcher(line)
                .results()
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .forEach(word -> words.add(Files.exists(cases.resolve(word)) ? cases + "/" + word : word));
        words.addAll(List.of("-o", folder + "/out.mat"));
        text("out.mat", "earlier");
        Run run = quadrix(words);
        if (expect.equals("same") || expect.equals("same or refuse") && run.status() == 0) {
            assertEquals(0, run.status(), line + ": " + run.err());
            assertClose(
                    MatrixFiles.literal("[" + gain + "]", "gain").matrix(),
                    variable("out.mat", line.startsWith("kalman") ? "L" : "K"),
                    1e-9);
            return;
        }
        assertEquals(expect.equals("no solution") ? 3 : 2, run.status(), line + ": " + run.out() + run.err());
        String message = run.err().replaceAll(Pattern.quote(cases + "/") + "[\\w.-]+", "FILE");
        String end = names.length() > 2 ? "" : "\\b";
        assertTrue(
                Pattern.compile("\\b" + Pattern.quote(names) + end)
                        .matcher(message)
                        .find(),
                line + ": " + message);
        assertEquals("earlier", Files.readString(folder.resolve("out.mat")));
    }
}
