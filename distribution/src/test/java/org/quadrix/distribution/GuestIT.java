package org.quadrix.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Quadrix in a host that has its own JavaCPP, OpenBLAS and netlib. The host's program fails if it notices its guest. */
@EnabledOnOs(OS.LINUX)
class GuestIT {
    private static final List<String> LIBRARY = Stream.of(
                    "plugin.api", "plugin.impl", "plugin.openblas", "hipparchus-core")
            .map(Downloads::bundle)
            .toList();
    private static final List<String> HOSTS_OWN = Stream.of(
                    "javacpp",
                    "javacpp-" + Downloads.PLATFORM,
                    "openblas",
                    "openblas-" + Downloads.PLATFORM,
                    "arpack_combined_all")
            .map(name -> Downloads.TARGET.resolve("hosts/" + name + ".jar").toString())
            .toList();
    private static final String TESTS = Downloads.TARGET.resolve("test-classes").toString();

    @TempDir
    static Path work;

    @BeforeAll
    static void compileTheHost() {
        assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "OpenBLAS starts no more threads than processors");
        String[] arguments = {
            "-proc:none", "-cp", path(HOSTS_OWN), "-d", work.toString(), "src/test/resources/JavaCppHost.java"
        };
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments));
    }

    @ParameterizedTest
    @ValueSource(strings = {"host", "guest"})
    void onTheClassPath(String first) throws Exception {
        run(List.of(), "-cp", path(LIBRARY, HOSTS_OWN, List.of(work.toString(), TESTS)), "JavaCppHost", first, "path");
    }

    @Test
    void inAContainersClassLoader() throws Exception {
        List<String> command = new ArrayList<>(List.of("-cp", TESTS, InContainer.class.getName()));
        command.addAll(List.of(path(HOSTS_OWN, List.of(work.toString())), "JavaCppHost", "host", "container"));
        command.addAll(LIBRARY);
        command.add(TESTS);
        run(List.of(), command.toArray(String[]::new));
    }

    @Test
    void onTheModulePath() throws Exception {
        String modules = path(LIBRARY, HOSTS_OWN);
        run(
                List.of(),
                "-p",
                modules,
                "--add-modules",
                "ALL-MODULE-PATH",
                "-cp",
                path(List.of(work.toString(), TESTS)),
                "JavaCppHost",
                "host",
                "path");
    }

    @Test
    void inOsgi() throws Exception {
        String framework =
                Downloads.HOME.resolve("lib/org.apache.felix.framework.jar").toString();
        List<String> command =
                new ArrayList<>(List.of("-cp", path(HOSTS_OWN, List.of(framework, work.toString(), TESTS))));
        command.addAll(List.of("JavaCppHost", "host", "osgi"));
        FrameworkIT.REQUIRED.forEach(name -> command.add(Downloads.bundle(name)));
        command.add(Downloads.bundle("plugin.openblas"));
        run(List.of(), command.toArray(String[]::new));
    }

    @Test
    void anOpenBlasThatTheHostHasMadeGlobalGetsNoCall() throws Exception {
        Path global = work.resolve("global");
        try (JarFile jar = new JarFile(HOSTS_OWN.get(3))) {
            for (var entry : jar.stream()
                    .filter(file -> file.getName().matches(".*\\.so\\.\\d"))
                    .toList()) {
                Path name = Path.of(entry.getName()).getFileName();
                Files.copy(
                        jar.getInputStream(entry),
                        Files.createDirectories(global).resolve(name));
            }
        }
        String bindings = run(
                List.of("LD_LIBRARY_PATH=" + global, "LD_PRELOAD=libopenblas.so.0", "LD_DEBUG=bindings"),
                "-cp",
                path(LIBRARY, List.of(TESTS)),
                Guest.class.getName());
        // The loader ends a line by a write of its own, so the messages of two threads can share one.
        List<String> fromQuadrix = Stream.of(bindings.split("binding file "))
                .filter(binding -> binding.startsWith(work.resolve("cache").toString()))
                .map(binding -> binding.lines().findFirst().orElseThrow())
                .toList();
        assertFalse(fromQuadrix.isEmpty());
        assertEquals(
                List.of(),
                fromQuadrix.stream()
                        .filter(binding -> binding.contains("libopenblas.so"))
                        .limit(5)
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"plugin.api", "plugin.impl", "plugin.openblas"})
    void aLibraryJarHoldsNothingUnderAnotherProjectsName(String bundle) throws IOException {
        try (JarFile jar = new JarFile(Downloads.bundle(bundle))) {
            assertEquals(
                    List.of(),
                    jar.stream()
                            .map(entry -> entry.getName())
                            .filter(name -> !name.matches("org/|(org/quadrix|META-INF|OSGI-INF)/.*"))
                            .limit(5)
                            .toList());
        }
    }

    /** Runs Java with more variables in its environment, and requires the gain from the native kernel. */
    private static String run(List<String> environment, String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of("env", "OPENBLAS_NUM_THREADS=2"));
        command.addAll(environment);
        command.addAll(List.of(
                Downloads.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-Dquadrix.cache=" + work.resolve("cache"),
                "-Dorg.bytedeco.javacpp.cachedir=" + work.resolve("javacpp")));
        command.addAll(List.of(arguments));
        String output = Downloads.run(work, "", command.toArray(String[]::new));
        assertTrue(
                output.contains(" openblas 2.41421356237309"),
                () -> output.substring(Math.max(0, output.length() - 2000)));
        return output;
    }

    @SafeVarargs
    private static String path(List<String>... parts) {
        List<String> all = new ArrayList<>();
        for (List<String> part : parts) {
            all.addAll(part);
        }
        return String.join(File.pathSeparator, all);
    }
}
