package org.quadrix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * A program that follows the user docs of release 1.1.0 must link, and its bundle resolve, against today's API.
 * api-1.1.0.txt holds those lines of that release's {@link ApiListing} whose names its docs show, and the types in
 * their signatures. Everything else may change. A line goes only with an upgrade step in CHANGELOG.md.
 */
class ReleasedApiTest {
    private static final Path SOURCES = Path.of("src/main/java");

    private static Set<String> released;
    private static Set<String> current;

    @BeforeAll
    static void list() throws Exception {
        try (InputStream listing = ReleasedApiTest.class.getResourceAsStream("api-1.1.0.txt")) {
            released = new String(listing.readAllBytes(), UTF_8).lines().collect(Collectors.toSet());
        }
        current = ApiListing.lines();
    }

    @Test
    void nothingThatTheDocsShowIsRemoved() {
        assertEquals(
                List.of(),
                released.stream()
                        .filter(line -> !current.contains(line) && !line.contains(ApiListing.REQUIRES))
                        .sorted()
                        .toList());
    }

    @Test
    void anInterfaceThatOthersImplementGainsOnlyDefaultMethods() {
        assertEquals(
                List.of(),
                current.stream()
                        .filter(line -> line.contains(ApiListing.REQUIRES) && !released.contains(line))
                        .filter(line -> released.stream()
                                .anyMatch(shown -> shown.startsWith(typeOf(line) + ApiListing.REQUIRES)))
                        .filter(line ->
                                !source(typeOf(line).replaceAll("\\$.*", "")).contains("@ProviderType"))
                        .toList());
    }

    @Test
    void eachPackageIsStillExportedInTheSameMajorVersion() {
        for (String name : releasedPackages()) {
            assertTrue(source(name + ".package-info").contains("@Export"), name);
            assertTrue(version(name).startsWith("1."), name);
        }
    }

    private static Set<String> releasedPackages() {
        return released.stream().map(ReleasedApiTest::packageOf).collect(Collectors.toSet());
    }

    private static String typeOf(String line) {
        return line.substring(0, line.indexOf(' '));
    }

    private static String packageOf(String line) {
        return typeOf(line).substring(0, typeOf(line).lastIndexOf('.'));
    }

    /** The OSGi annotations are invisible at run time, so they are read from the source. */
    private static String version(String packageName) {
        Matcher version = Pattern.compile("@Version\\(\"(.+?)\"\\)").matcher(source(packageName + ".package-info"));
        assertTrue(version.find(), packageName + " has no version.");
        return version.group(1);
    }

    private static String source(String type) {
        try {
            return Files.readString(SOURCES.resolve(type.replace('.', '/') + ".java"));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
