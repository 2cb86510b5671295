package org.quadrix.host.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quadrix.host.files.input.NumberType;
import org.quadrix.solve.SolverException;

/** Reads absurd headers and decompression bombs in a process with a heap of 256 MB. */
class LimitsTest extends FileFixture {
    private static final String BANNER = "%%MatrixMarket matrix ";
    private static final int HUGE = Integer.MAX_VALUE;

    /** Prints what each file's refusal says. */
    public static void main(String[] files) {
        for (String file : files) {
            try {
                System.out.println("read " + MatrixFiles.readOne(Path.of(file), "A"));
            } catch (SolverException refusal) {
                System.out.println(refusal.getMessage());
            }
        }
    }

    @Test
    void refusesWithinASmallHeap() throws IOException, InterruptedException {
        Map<Path, String> causes = new LinkedHashMap<>();
        causes.put(file(BANNER + "coordinate real general\n2000000000 2000000000 1\n1 1 1\n"), "over the limit");
        causes.put(file(BANNER + "coordinate real symmetric\n9 9 99999999999999999999\n"), "over the limit");
        causes.put(file(BANNER + "array real general\n4294967296 4294967296\n1\n"), "over the limit");
        causes.put(file(BANNER + "array real general\n10000 10000\n1\n"), "needs 1525 MB");
        causes.put(file("# name: A\n# type: matrix\n# rows: 99999\n# columns: 99999\n1\n"), "over the limit");
        causes.put(file("# name: A\n# type: range\n#\n0 1e300 1\n"), "over the limit");
        causes.put(file(Bytes.little().add(4, 0, HUGE, HUGE, 0, 2).add("A\0").toArray()), "too short for the size");
        Mat5Builder five = new Mat5Builder(ByteOrder.LITTLE_ENDIAN, true);
        causes.put(
                file(five.variable("A", Mat5Builder.DOUBLE, HUGE, HUGE, five.part(NumberType.DOUBLE, 1))
                        .toArray()),
                "over the limit");
        five = new Mat5Builder(ByteOrder.LITTLE_ENDIAN, true);
        causes.put(
                file(five.variable("A", Mat5Builder.DOUBLE, 1, 1, five.part(NumberType.DOUBLE, 1), new byte[1 << 20])
                        .toArray()),
                "decompresses past");
        causes.put(file(hdf().chunked("A", 1 << 20, 1 << 20, 1, new double[2]).toArray()), "over the limit");
        causes.put(file(hdf().chunked("A", 1, 2, 1, new double[1 << 17]).toArray()), "decompresses past");
        causes.put(file(hdf().chunked("A", 1L << 40, 2, 1, new double[2]).toArray()), "over the limit");
        causes.put(bomb("# name: x\n# type: cell\n", "#\n"), "empty or comment lines");
        causes.put(bomb("", "\n"), "empty or comment lines");
        causes.put(bomb("", "7"), "characters");
        causes.put(bomb(BANNER + "array real general\n", "%" + "x".repeat(1022) + "\n"), "decompresses past");

        causes.put(file(Archives.npy("99999, 99999", 1)), "over the limit");
        causes.put(file(Archives.zipped(Map.of("A.npy", Archives.npy("10000, 10000", 1)))), "needs 1525 MB");
        Map<String, byte[]> sparse = Archives.sparse("csr");
        sparse.put("shape.npy", Archives.indices(HUGE, HUGE));
        causes.put(file(Archives.zipped(sparse)), "over the limit");
        Map<String, byte[]> workbook = Archives.workbook("A", "1");
        workbook.put("xl/sharedStrings.xml", new byte[70 << 20]);
        causes.put(file(Archives.zipped(workbook)), "decompresses past");
        causes.put(file(Samples.HARWELL_BOEING.replace("  4  ", " 2000000000 ")), "over the limit");
        causes.put(bomb("A = [\n", "1 ".repeat(511) + "1\n"), "for literals and displays");

        List<String> messages = runWithSmallHeap(causes.keySet());
        assertEquals(causes.size(), messages.size(), messages.toString());
        List<String> expected = List.copyOf(causes.values());
        for (int index = 0; index < expected.size(); index++) {
            assertTrue(messages.get(index).contains(expected.get(index)), messages.get(index));
        }
    }

    private static Mat73Builder hdf() {
        return new Mat73Builder(ByteOrder.LITTLE_ENDIAN);
    }

    /** A gzip file of many members, which unpacks to a gigabyte. */
    private Path bomb(String start, String filling) throws IOException {
        byte[] megabyte =
                Bytes.gzipped(filling.repeat((1 << 20) / filling.length()).getBytes(StandardCharsets.UTF_8));
        Bytes content = Bytes.little().add(Bytes.gzipped(start.getBytes(StandardCharsets.UTF_8)));
        IntStream.range(0, 1024).forEach(member -> content.add(megabyte));
        return file(content.toArray());
    }

    private List<String> runWithSmallHeap(Collection<Path> files) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                LimitsTest.class.getName()));
        files.forEach(file -> command.add(file.toString()));
        File output = folder.resolve("output").toFile();
        Process process = new ProcessBuilder(command)
                .redirectOutput(output)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertTrue(process.waitFor(2, TimeUnit.MINUTES), "The reader hangs.");
        } finally {
            process.destroyForcibly();
        }
        return Files.readAllLines(output.toPath());
    }
}
