package org.quadrix.openblas;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.quadrix.kernel.Block;
import org.quadrix.kernel.Kernel;

/** Loading and life cycle. The arithmetic is tested by the suite that all kernels share, in plugin.impl. */
@EnabledOnOs(OS.LINUX)
class OpenBlasKernelTest {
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
        assertNull(System.getProperty("org.bytedeco.javacpp.loadLibraries"));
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

    @Test
    void namesItsFolderAfterTheLibrariesInUse() {
        String origin = String.valueOf(
                Libraries.class.getResource(RESOURCES + Platform.current().openBlas()));
        assertTrue(origin.contains("openblas-" + Libraries.VERSION), origin);
    }

    @Test
    void unpacksAgainWhatWasCutShort() throws IOException {
        Unpacker unpacker = new Unpacker(folder.resolve("with space"));
        Path library = unpacker.unpack(RESOURCES, "libgcc_s.so.1");
        byte[] whole = Files.readAllBytes(library);
        Files.write(library, Arrays.copyOf(whole, 100));
        assertArrayEquals(whole, Files.readAllBytes(unpacker.unpack(RESOURCES, "libgcc_s.so.1")));
        try (Stream<Path> files = Files.list(library.getParent())) {
            assertEquals(List.of(library), files.toList());
        }
    }

    @Test
    void refusesOtherPlatformsWithALinkError() {
        assertEquals("jniopenblas.dll", Platform.of("Windows 11", "amd64").jni("jniopenblas"));
        assertEquals("macosx-arm64", Platform.of("Mac OS X", "aarch64").name());
        assertThrows(UnsatisfiedLinkError.class, () -> Platform.of("Linux", "riscv64"));
        assertThrows(
                UnsatisfiedLinkError.class, () -> new Unpacker(folder).unpack("/org/bytedeco/openblas/none/", "lib"));
    }

    @Test
    void theJvmExitsCleanlyDuringACall() throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-Dquadrix.cache=" + Libraries.defaultCache().toAbsolutePath(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        ExitsDuringACall.class.getName())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), output);
    }

    private static double squareOfOnes(Kernel kernel, int order) {
        Block ones = Block.zeros(order, order);
        Arrays.fill(ones.data(), 1);
        Block square = Block.zeros(order, order);
        kernel.multiply(1, ones, false, ones, false, 0, square);
        return square.data()[order * order - 1];
    }

    /** Exits while another thread multiplies without end. */
    static final class ExitsDuringACall {
        private ExitsDuringACall() {}

        public static void main(String[] arguments) throws InterruptedException {
            Kernel kernel = new OpenBlasKernel();
            new Thread(() -> {
                        while (true) {
                            squareOfOnes(kernel, 1000);
                        }
                    })
                    .start();
            Thread.sleep(100);
            System.exit(0);
        }
    }
}
