package org.quadrix.host.files;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.junit.jupiter.api.Test;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.LimitExceededException;

/** Mutates valid files. Each must be read or refused with a typed failure that names it; nothing else may escape. */
class FuzzTest extends FileFixture {
    private static final int ROUNDS = Integer.getInteger("quadrix.fuzz.rounds", 100);
    private static final List<String> SPLINTERS = List.of(
            "\n",
            "\r",
            ",",
            ";",
            "\t",
            " ",
            "\"",
            "-",
            ".",
            "e",
            "#",
            "%",
            "0",
            "-1",
            "1e999",
            "NaN",
            "x",
            "[",
            "]",
            "(",
            "=",
            "...",
            "Columns 2 through 9\n",
            "sep=;\n",
            "2147483648",
            "\377\377\377\377",
            "\0\0\0\0",
            "\377\377\377\177",
            "# length: 2\n",
            "# name: A\n",
            "# ndims: 2\n");

    private final Random random = new Random(Long.getLong("quadrix.fuzz.seed", 1));

    @Test
    void mutatedFilesAreReadOrRefused() throws IOException {
        for (byte[] seed : seeds()) {
            fuzz(() -> mutant(seed));
        }
    }

    /** A change to a packed archive hardly gets past its checksums, so these are packed after it. */
    @Test
    void archivesOfMutatedMembersAreReadOrRefused() throws IOException {
        List<Map<String, byte[]>> archives = new ArrayList<>();
        Stream.of("csc", "bsr", "coo", "dia").map(Archives::sparse).forEach(archives::add);
        archives.add(Archives.workbook("A", "Title\n,a,b\nx,1.5,=1+1=2\ny,3,4", "S", "7@"));
        for (Map<String, byte[]> members : archives) {
            List<String> names = List.copyOf(members.keySet());
            fuzz(() -> {
                Map<String, byte[]> changed = new LinkedHashMap<>(members);
                changed.compute(names.get(random.nextInt(names.size())), (name, content) -> mutant(content));
                return Archives.zipped(changed);
            });
        }
    }

    private void fuzz(IOSupplier<byte[]> mutants) throws IOException {
        Path file = folder.resolve("mutant");
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            refused += isRefused(Files.write(file, mutants.get()), random.nextBoolean() ? "A" : "S") ? 1 : 0;
            Files.delete(file);
        }
        assertTrue(refused > 0, "Some mutants are refused.");
    }

    private byte[] mutant(byte[] seed) {
        byte[] mutant = seed;
        for (int changes = 1 + random.nextInt(3); changes > 0 && mutant.length > 0; changes--) {
            mutant = mutate(mutant, random);
        }
        return mutant;
    }

    private static boolean isRefused(Path file, String name) throws IOException {
        try {
            MatrixFiles.readOne(file, name);
            return false;
        } catch (InvalidInputException | LimitExceededException refusal) {
            assertTrue(refusal.getMessage().startsWith(file.toString()), refusal.getMessage());
            for (Throwable cause = refusal; cause != null; cause = cause.getCause()) {
                if (cause instanceof OutOfMemoryError) {
                    throw new AssertionError("A mutant fills the heap.", cause);
                }
            }
            return true;
        } catch (RuntimeException crash) {
            throw new AssertionError(HexFormat.of().formatHex(Files.readAllBytes(file)), crash);
        }
    }

    private static List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        Samples.binary().forEach((version, content) -> {
            // jhdf parses version 7.3, so one such file is enough to try the code around it.
            if (!version.startsWith("7.3") || version.equals("7.3 chunked LITTLE_ENDIAN")) {
                seeds.add(content);
            }
        });
        Stream.of(
                        Samples.COORDINATES,
                        Samples.ARRAY,
                        "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 3\n",
                        "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3\n",
                        Samples.OCTAVE,
                        "# name: A\n# type: permutation matrix\n# size: 2\n# orient: c\n2\n1\n# name: S\n# type: range\n#\n0 3 1\n",
                        "# name: S\n# type: string\n# length: 2\nab\n# name: A\n# type: int8 matrix\n# ndims: 2\n1 2\n3\n4\n",
                        Samples.HARWELL_BOEING,
                        "Title\n3 1 1 1\nrsa 2 2 1 0\n(3I2) (1I2) (1P,1F4.1)\n 1 2 2\n 2\n 4.0\n",
                        "x = 1; sys.A = diag([1 2]); [S, T] = f(x)\nS =\n  A =\n 1\nSample time: 2 s\n",
                        "    a  b\nk\n0  1.0 2.0\n1  3.0 4.0\n",
                        "import numpy as np\nA: float = 1\n\"\"\"\nS = 2\n\"\"\"\nP = A; P[0] *= f(x=1) \\\n+ 1\nS = [[1, 2]]\n",
                        "sensor,x,total,note\n\"a\nb\",1,2,new\n% c,3,4\nSum,4,6",
                        Samples.MODELICA,
                        Samples.ABAQUS_ROWS,
                        Samples.ABAQUS_NODES,
                        Samples.CSV,
                        "0,25\n1,05\n",
                        "Title\n;a;b\n1;1,5;2\n2;\"3\";4\n",
                        ",0,1\nx,1,2\ny,3,4\n")
                .forEach(text -> seeds.add(text.getBytes(StandardCharsets.UTF_8)));
        Samples.PASTED.forEach(text -> seeds.add(text.getBytes(StandardCharsets.UTF_8)));
        seeds.addAll(Samples.structs());
        seeds.add(Samples.dymola(2, "x", "v", "u", "y"));
        seeds.add(Archives.npy("2, 3", Samples.COLUMNS));
        seeds.add(
                Archives.npyHeader(">f16", true, "1,").add(8, 0x3fffL << 48, 0).toArray());
        seeds.add(Archives.zipped(Archives.sparse("csr")));
        seeds.add(Archives.zipped(Archives.workbook("A", Samples.CSV)));
        seeds.add(Samples.CSV.getBytes(StandardCharsets.UTF_16));
        seeds.add(Bytes.gzipped(Samples.COORDINATES.getBytes(StandardCharsets.UTF_8)));
        return seeds;
    }

    private static byte[] mutate(byte[] bytes, Random random) {
        int place = random.nextInt(bytes.length);
        String splinter = SPLINTERS.get(random.nextInt(SPLINTERS.size()));
        return switch (random.nextInt(6)) {
            case 0 -> replace(bytes, place, 1, Character.toString(random.nextInt(256)));
            case 1 -> replace(bytes, place, 1, Character.toString((bytes[place] & 0xff) ^ (1 << random.nextInt(8))));
            case 2 -> replace(bytes, place, splinter.length(), splinter);
            case 3 -> replace(bytes, place, 0, splinter);
            case 4 -> replace(bytes, place, 1 + random.nextInt(8), "");
            default -> random.nextBoolean() ? Arrays.copyOf(bytes, place) : replace(bytes, place, 1, "\0");
        };
    }

    private static byte[] replace(byte[] bytes, int place, int length, String text) {
        byte[] rest = Arrays.copyOfRange(bytes, Math.min(place + length, bytes.length), bytes.length);
        return Bytes.little()
                .add(Arrays.copyOf(bytes, place))
                .add(text)
                .add(rest)
                .toArray();
    }
}
