package org.quadrix.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fewest bundles that docs/hosts.md lists, in a framework that has nothing else. */
class FrameworkIT {
    private static final Path HOME = Downloads.TARGET.resolve(Downloads.PLATFORM);
    private static final Map<String, Path> FRAMEWORKS = Map.of(
            "org.apache.felix.framework", HOME.resolve("lib/org.apache.felix.framework.jar"),
            "org.eclipse.osgi", Downloads.TARGET.resolve("hosts/org.eclipse.osgi.jar"));
    private static final List<String> REQUIRED = List.of(
            "plugin.api",
            "plugin.impl",
            "hipparchus-core",
            "org.apache.felix.scr",
            "org.osgi.service.component",
            "org.osgi.util.promise",
            "org.osgi.util.function");

    @TempDir
    Path work;

    @ParameterizedTest
    @ValueSource(strings = {"org.apache.felix.framework", "org.eclipse.osgi"})
    void computesAGainOnTheNativeKernel(String framework) throws Exception {
        List<String> output = run(framework, Stream.of(bundle("plugin.openblas")));
        assertSolved(output, framework, "openblas");
        assertEquals(0, fallbackLines(output), output::toString);
    }

    @ParameterizedTest
    @ValueSource(strings = {"org.apache.felix.framework", "org.eclipse.osgi"})
    void thePortableKernelTakesOverWhenTheNativeOneIsAbsent(String framework) throws Exception {
        List<String> output = run(framework, Stream.of());
        assertSolved(output, framework, "java");
        assertEquals(1, fallbackLines(output), output::toString);
    }

    @Test
    void thePortableKernelTakesOverFromAnotherPlatformsDownload() throws Exception {
        String other = Downloads.PLATFORM.equals("linux-arm64") ? "linux-x86_64" : "linux-arm64";
        List<String> output = run(
                "org.apache.felix.framework",
                Stream.of(Downloads.TARGET
                        .resolve(other + "/bundles/plugin.openblas.jar")
                        .toString()));
        assertSolved(output, "org.apache.felix.framework", "java");
        assertEquals(1, fallbackLines(output), output::toString);
        assertFalse(output.toString().contains("\tat "), output::toString);
    }

    private List<String> run(String framework, Stream<String> more) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                FRAMEWORKS.get(framework) + File.pathSeparator + Downloads.TARGET.resolve("test-classes"),
                BareFramework.class.getName()));
        Stream.concat(REQUIRED.stream().map(FrameworkIT::bundle), more).forEach(command::add);
        return Downloads.run(work, "", command.toArray(String[]::new)).lines().toList();
    }

    private static String bundle(String name) {
        return HOME.resolve("bundles/" + name + ".jar").toString();
    }

    private static long fallbackLines(List<String> output) {
        return output.stream().filter(line -> line.contains("portable")).count();
    }

    private static void assertSolved(List<String> output, String framework, String kernel) {
        String start = framework + " " + kernel + " ";
        String last = output.get(output.size() - 1);
        assertTrue(last.startsWith(start), output::toString);
        assertEquals(1 + Math.sqrt(2), Double.parseDouble(last.substring(start.length())), 1e-14);
    }
}
