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
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.quadrix.matrix.Matrix;

/** One plant as people save it: each row of the reference cases' EXPECT.tsv. */
class SavedFilesIT extends InFramework {
    private static final Path FILES = Path.of(System.getProperty("quadrix.shared", "absent"), "cases", "files");

    /** The words by which a message names each cause. */
    private static final Map<String, String> CAUSES = Map.of(
            "cut short", "cut short",
            "wrong checksum", "wrong checksum",
            "two plants in one file", "several models",
            "complex entries", "complex",
            "wrong size", "3x3",
            "pandas index and header", "index");

    @TestFactory
    Stream<DynamicTest> eachFileGivesWhatItShould() throws IOException {
        assumeTrue(Files.isDirectory(FILES), "The reference cases are absent.");
        return Files.readAllLines(FILES.resolve("EXPECT.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t"))
                .map(row -> dynamicTest(row[1], () -> check(row[1], row[2], row[3])));
    }

    private void check(String arguments, String expect, String cause) throws IOException {
        text("out.mat", "earlier");
        Run run = care(arguments);
        if (expect.equals("refuse") || expect.endsWith("refuse") && run.status() != 0) {
            assertEquals(2, run.status(), arguments);
            assertTrue(run.err().contains(CAUSES.get(cause)), run.err());
            assertEquals("earlier", Files.readString(folder.resolve("out.mat")));
            return;
        }
        assertEquals(0, run.status(), run.err());
        Matrix gain = variable("out.mat", "K");
        care(arguments.startsWith("base-2-inputs") ? "base-2-inputs.mat" : "base.mat")
                .succeeded();
        assertClose(variable("out.mat", "K"), gain, 1e-12);
    }

    private Run care(String arguments) {
        List<String> words = new ArrayList<>(List.of("care", "-o", folder + "/out.mat"));
        Stream.of(arguments.split(" ")).forEach(word -> words.add(word.startsWith("--") ? word : FILES + "/" + word));
        return quadrix(words);
    }
}
