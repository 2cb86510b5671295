package org.quadrix.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fewest bundles that docs/install.md lists, in a framework that has nothing else. */
class FrameworkIT {
    private static final Map<String, Path> FRAMEWORKS = Map.of(
            "org.apache.felix.framework", Downloads.HOME.resolve("lib/org.apache.felix.framework.jar"),
            "org.eclipse.osgi", Downloads.TARGET.resolve("hosts/org.eclipse.osgi.jar"));
    static final List<String> REQUIRED = List.of(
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
        List<String> output = run(framework, Stream.of(Downloads.bundle("plugin.openblas")));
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

    /** The framework is told that it runs elsewhere. */
    @ParameterizedTest
    @CsvSource({
        "org.apache.felix.framework, Linux, aarch64, linux-arm64",
        "org.apache.felix.framework, Mac OS X, aarch64, macosx-arm64",
        "org.apache.felix.framework, Windows 11, amd64, windows-x86_64",
        "org.eclipse.osgi, Windows Server 2025, amd64, windows-x86_64",
        "org.eclipse.osgi, Mac OS X, aarch64, macosx-arm64"
    })
    void ofAllNativeBundlesOnlyThePlatformsOwnResolves(
            String framework, String system, String processor, String platform) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Downloads.JAVA,
                "-cp",
                FRAMEWORKS.get(framework) + File.pathSeparator + Downloads.TARGET.resolve("test-classes"),
                "-Dos.name=" + system,
                "-Dos.arch=" + processor,
                Resolution.class.getName(),
                Downloads.bundle("plugin.api"),
                Downloads.bundle("hipparchus-core")));
        for (String each : List.of("linux-x86_64", "linux-arm64", "macosx-arm64", "windows-x86_64")) {
            command.add(Downloads.TARGET
                    .resolve(each + "/bundles/plugin.openblas.jar")
                    .toString());
        }
        List<String> resolved = Downloads.run(work, "", command.toArray(String[]::new))
                .lines()
                .filter(line -> line.startsWith("resolved "))
                .toList();
        assertEquals(List.of("resolved " + platform), resolved);
    }

    private List<String> run(String framework, Stream<String> more) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Downloads.JAVA,
                "-cp",
                FRAMEWORKS.get(framework) + File.pathSeparator + Downloads.TARGET.resolve("test-classes"),
                BareFramework.class.getName()));
        Stream.concat(REQUIRED.stream().map(Downloads::bundle), more).forEach(command::add);
        return Downloads.run(work, "", command.toArray(String[]::new)).lines().toList();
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
