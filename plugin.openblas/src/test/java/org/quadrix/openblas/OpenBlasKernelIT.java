package org.quadrix.openblas;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.kernel.Block;
import org.quadrix.kernel.Kernel;

/** Loading and life cycle. The arithmetic is tested by the suite that all kernels share, in plugin.impl. */
@EnabledOnOs(OS.LINUX)
class OpenBlasKernelIT {
    private static final String RESOURCES =
            "/org/bytedeco/openblas/" + Platform.current().name() + "/";

    @TempDir
    Path folder;

    @Test
    void isFoundWithoutOsgiAndKeepsWorkingOnceClosed() {
        OpenBlasKernel kernel =
                (OpenBlasKernel) ServiceLoader.load(Kernel.class).findFirst().orElseThrow();
        kernel.close();
        assertEquals(40, squareOfOnes(kernel, 40));
    }

    @Test
    void takesOperandsLargerThanTheMemoryItKeeps() {
        try (OpenBlasKernel kernel = new OpenBlasKernel()) {
            Block tall = Block.zeros(1_200_000, 2);
            Arrays.fill(tall.data(), 1);
            Block gram = Block.zeros(2, 2);
            kernel.gram(tall, gram);
            assertEquals(1_200_000, gram.data()[3]);
        }
    }

    /** The shared suite sees only the cuts that this machine's processor calls for. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void multipliesAndSolvesWithTheCutsOfEitherKindOfProcessor(boolean otherCuts) throws Exception {
        Kernel kernel = Installation.newKernel(Installation.defaultCache(), otherCuts);
        int[][] shapes = {
            {3, 2, 90}, {2, 70, 300}, {128, 128, 128}, {131, 67, 259}, {300, 200, 9}, {1203, 7, 131}, {9, 61, 700}
        };
        for (int[] shape : shapes) {
            for (int form = 0; form < 4; form++) {
                boolean transposeA = form % 2 == 1;
                boolean transposeB = form > 1;
                Block a = transposeA ? integers(shape[2], shape[0], 1) : integers(shape[0], shape[2], 1);
                Block b = transposeB ? integers(shape[1], shape[2], 2) : integers(shape[2], shape[1], 2);
                Block product = integers(shape[0], shape[1], 3);
                Block expected = integers(shape[0], shape[1], 3);
                addProduct(a, transposeA, b, transposeB, expected);
                kernel.multiply(1, a, transposeA, b, transposeB, 1, product);
                assertArrayEquals(expected.data(), product.data(), 0);
            }
        }
        for (int order : new int[] {16, 33, 75, 128, 201}) {
            for (boolean transpose : new boolean[] {false, true}) {
                Block a = integers(order, order, order);
                Block x = integers(order, 40, 4);
                Block b = Block.zeros(order, 40);
                addProduct(a, transpose, x, false, b);
                int[] pivots = new int[order];
                assertTrue(kernel.lu(a, pivots));
                kernel.luSolve(a, pivots, transpose, b);
                for (int at = 0; at < b.data().length; at++) {
                    assertEquals(x.data()[x.index(at % order, at / order)], b.data()[at], 1e-9);
                }
            }
        }
        ((AutoCloseable) kernel).close();
    }

    /** Small integers, whose products are exact, in a view with gaps between its columns. */
    private static Block integers(int rows, int columns, long seed) {
        double[] data = new Random(seed)
                .ints((rows + 3L) * columns, -9, 10)
                .asDoubleStream()
                .toArray();
        return Block.of(data, 1, rows, columns, rows + 3);
    }

    private static void addProduct(Block a, boolean transposeA, Block b, boolean transposeB, Block sum) {
        for (int column = 0; column < sum.columns(); column++) {
            for (int row = 0; row < sum.rows(); row++) {
                for (int at = 0; at < (transposeA ? a.rows() : a.columns()); at++) {
                    sum.data()[sum.index(row, column)] += a.data()[transposeA ? a.index(at, row) : a.index(row, at)]
                            * b.data()[transposeB ? b.index(column, at) : b.index(at, column)];
                }
            }
        }
    }

    @Test
    void namesItsFolderAfterTheLibrariesInUse() {
        String origin = String.valueOf(
                Installation.class.getResource(RESOURCES + Platform.current().openBlas()));
        assertTrue(origin.contains("openblas-" + Installation.VERSION), origin);
    }

    @Test
    void unpacksAgainWhatWasCutShort() throws IOException {
        Platform platform = Platform.current();
        Unpacker unpacker = new Unpacker(platform, folder.resolve("with space"));
        unpacker.unpackAll();
        Path library = unpacker.path(platform.runtimes().get(0));
        byte[] whole = Files.readAllBytes(library);
        Files.write(library, Arrays.copyOf(whole, 100));
        unpacker.unpackAll();
        assertArrayEquals(whole, Files.readAllBytes(library));
        try (Stream<Path> files = Files.list(library.getParent())) {
            assertEquals(platform.libraries().size(), files.count());
        }
    }

    @Test
    void renamesAcrossTheEndOfAChunk() throws IOException {
        String padding = "x".repeat((1 << 20) - 5);
        Path file = Files.writeString(folder.resolve("library"), padding + "long name, long name");
        new Renaming(Map.of("long name", "short")).applyTo(file);
        assertEquals("short\0\0\0\0, short\0\0\0\0", Files.readString(file).substring(padding.length()));
    }

    @Test
    void windowsLoadsTheOneLibraryThatBothJniLibrariesImport() {
        Platform windows = Platform.of("Windows 11", "amd64");
        assertEquals(List.of("libopenblas.dll"), windows.preloaded());
        assertEquals(List.of("jniopenblas.dll", "jniopenblas_nolapack.dll"), windows.jni());
        assertEquals(
                windows.renaming().of("libopenblas.dll"), windows.renaming().of("libopenblas_nolapack.dll"));
    }

    @Test
    void refusesOtherPlatformsWithALinkError() {
        assertThrows(UnsatisfiedLinkError.class, () -> Platform.of("Linux", "riscv64"));
        Platform mac = Platform.of("Mac OS X", "aarch64");
        String message = assertThrows(UnsatisfiedLinkError.class, () -> new Unpacker(mac, folder).unpackAll())
                .getMessage();
        assertTrue(message.endsWith("macosx-arm64"), message);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFolderThatOthersCanWriteToIsRefused() throws IOException {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwx---"));
        assertThrows(IOException.class, () -> new Unpacker(Platform.current(), folder));
    }

    @Test
    void theJvmExitsCleanlyWithoutWaitingForACall() throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-Xmx1g",
                        "-Dquadrix.cache=" + Installation.defaultCache().toAbsolutePath(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        ExitsDuringACall.class.getName())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), output);
        assertFalse(output.contains("returned"), output);
    }

    private static double squareOfOnes(Kernel kernel, int order) {
        Block ones = Block.zeros(order, order);
        Arrays.fill(ones.data(), 1);
        Block square = Block.zeros(order, order);
        kernel.multiply(1, ones, false, ones, false, 0, square);
        return square.data()[order * order - 1];
    }

    /** Exits while another thread is in a call that takes most of a minute. */
    static final class ExitsDuringACall {
        private static final int ORDER = 1500;

        private ExitsDuringACall() {}

        public static void main(String[] arguments) throws InterruptedException {
            Kernel kernel = new OpenBlasKernel();
            Block[] blocks = new Block[4];
            Arrays.setAll(blocks, index -> Block.zeros(ORDER, ORDER));
            Random random = new Random(1);
            Arrays.setAll(blocks[0].data(), index -> random.nextDouble());
            Arrays.setAll(blocks[1].data(), index -> random.nextDouble());
            Thread caller = new Thread(() -> {
                kernel.qz(blocks[0], blocks[1], blocks[2], blocks[3], Block.zeros(ORDER, 3));
                System.out.println("returned");
            });
            caller.start();
            Thread.sleep(300);
            System.exit(0);
        }
    }
}
