package org.quadrix.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

/** The distribution archive, unpacked outside the checkout. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
    private static Path home;

    @BeforeAll
    static void unpack(@TempDir Path outside) throws Exception {
        home = Downloads.unpack(Downloads.file("tar.gz"), outside, "my tools");
    }

    @Test
    void solvesAPlantOnTheNativeKernel(@TempDir Path work) throws Exception {
        Downloads.writePlant(work);
        String output = Downloads.run(
                work,
                "",
                launcher(),
                "care",
                "--A",
                "a.txt",
                "--B",
                "b.txt",
                "--Q",
                "1",
                "--kernel",
                "openblas",
                "-o",
                "out.mat");
        assertTrue(output.contains("openblas"), output);
        Downloads.assertPlantSolved(work.resolve("out.mat"));
    }

    @Test
    void designsAController(@TempDir Path work) throws Exception {
        Downloads.writePlant(work);
        Downloads.run(
                work,
                "",
                Stream.concat(Stream.of(launcher()), Stream.of(Downloads.LQG.split(" ")))
                        .toArray(String[]::new));
        Downloads.assertControllerDesigned(work.resolve("controller.mat"));
    }

    /** With A = B = Q = R = 1, X is the golden ratio, and K = X/(1 + X) is its inverse. */
    @Test
    void computesADiscreteGain(@TempDir Path work) throws Exception {
        Files.writeString(work.resolve("one.txt"), "1\n");
        Downloads.run(work, "", launcher(), "dare", "--A", "one.txt", "--B", "one.txt", "--Q", "1", "-o", "out.mat");
        assertEquals((Math.sqrt(5) - 1) / 2, Downloads.gain(work.resolve("out.mat"))[0], 1e-14);
    }

    @Test
    void solvesTheRailModel(@TempDir Path work) throws Exception {
        Path rail = Path.of(System.getProperty("quadrix.shared"), "cases", "rail371.mat");
        assumeTrue(Files.exists(rail));
        Downloads.run(work, "", launcher(), "care", rail.toString(), "-o", "out.mat");
        RealVector stored = new ArrayRealVector(Downloads.gain(rail));
        assertEquals(
                0,
                stored.getDistance(new ArrayRealVector(Downloads.gain(work.resolve("out.mat")))) / stored.getNorm(),
                1e-8);
    }

    @Test
    void theIndexDescribesEveryBundle() throws Exception {
        Document index = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(home.resolve("index.xml").toFile());
        XPath query = XPathFactory.newInstance().newXPath();
        File[] jars = home.resolve("bundles").toFile().listFiles();
        assertEquals(String.valueOf(jars.length), query.evaluate("count(//resource)", index));
        for (File jar : jars) {
            String content = "//capability[attribute/@value='bundles/" + jar.getName() + "']";
            String digest = HexFormat.of()
                    .withUpperCase()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(jar.toPath())));
            assertEquals(
                    digest, query.evaluate(content + "/attribute[@name='osgi.content']/@value", index), jar.getName());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"linux-x86_64", "linux-arm64", "macosx-arm64", "windows-x86_64"})
    void eachPlatformGetsOnlyItsOwnLibraries(String platform) throws IOException {
        Pattern library = Pattern.compile(".*/([^/]+)/libopenblas[^/]*");
        try (JarFile jar = new JarFile(Downloads.TARGET
                .resolve(platform + "/bundles/plugin.openblas.jar")
                .toFile())) {
            assertEquals(
                    Set.of(platform),
                    jar.stream()
                            .map(entry -> library.matcher(entry.getName()))
                            .filter(Matcher::matches)
                            .map(match -> match.group(1))
                            .collect(Collectors.toSet()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"plugin.impl", "plugin.openblas", "plugin.host"})
    void onlyTheApiExportsPackages(String bundle) throws IOException {
        try (JarFile jar =
                new JarFile(home.resolve("bundles/" + bundle + ".jar").toFile())) {
            assertEquals(null, jar.getManifest().getMainAttributes().getValue("Export-Package"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "plugin.api, ''",
        "plugin.impl, LAPACK.txt",
        "plugin.openblas, OpenBLAS.txt LAPACK.txt GPL-3.0.txt GCC-exception-3.1.txt LGPL-2.1.txt",
        "plugin.host, jHDF/LICENSE SLF4J/LICENSE.txt Commons-Lang/NOTICE.txt Compress-LZF/NOTICE",
        "plugin.host, Commons-Compress/NOTICE.txt Stax2/LICENSE FastDoubleParser/thirdparty-LICENSE"
    })
    void theBundlesAndTheArchiveCarryTheLicences(String bundle, String embedded) throws IOException {
        String licence = Files.readString(home.resolve("LICENSE"));
        assertTrue(licence.contains("Apache License"));
        try (FileSystem jar = FileSystems.newFileSystem(home.resolve("bundles/" + bundle + ".jar"))) {
            assertEquals(licence, Files.readString(jar.getPath("META-INF/LICENSE")));
            for (String name : embedded.isEmpty() ? new String[0] : embedded.split(" ")) {
                assertEquals(
                        -1, Files.mismatch(jar.getPath("META-INF/licenses", name), home.resolve("licenses/" + name)));
            }
        }
    }

    private static String launcher() {
        return home.resolve("quadrix").toString();
    }
}
