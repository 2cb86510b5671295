package org.quadrix.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrix.distribution.Example.Language;

/**
 * Runs every {@link Example} of the README and of docs/ with the archive, each page in a folder of its own. What the
 * examples take as given is in src/test/resources/given, and for Java in {@link ExampleRunner}.
 */
@DisabledOnOs(OS.WINDOWS)
class DocumentationIT {
    private static final Pattern LINK = Pattern.compile("]\\((?![a-z]+:|#)([^)#\\s]+)");
    private static final Path GIVEN = Path.of("src/test/resources/given").toAbsolutePath();

    @TempDir
    static Path root;

    private static Path home;
    private static Path files;

    @BeforeAll
    static void install() throws Exception {
        home = Downloads.unpack(Downloads.file("tar.gz"), root, "quadrix");
        files = Files.createDirectory(root.resolve("files"));
        Files.createSymbolicLink(files.resolve(Downloads.file("tar.gz").getFileName()), Downloads.file("tar.gz"));
        shell(files, given("files.sh"));
    }

    static Stream<Path> pages() {
        return Stream.of(new File(".."), new File("../docs"))
                .flatMap(folder -> Stream.of(folder.listFiles()))
                .map(File::toPath)
                .filter(page -> page.toString().endsWith(".md"))
                .sorted();
    }

    static Stream<Path> pagesWithCommands() {
        return pagesWith(Language.JAVA, Language.SHELL, Language.GOGO);
    }

    static Stream<Path> pagesWithOctave() {
        return pagesWith(Language.OCTAVE);
    }

    static Stream<Path> pagesWithPython() {
        return pagesWith(Language.PYTHON);
    }

    /** A class that the page's commands compile is saved for them. The other Java blocks make one program. */
    @ParameterizedTest
    @MethodSource("pagesWithCommands")
    void commandsAndJavaDoWhatThePageShows(Path page, @TempDir Path work, @TempDir Path program) throws Exception {
        shell(work, "cp -PR '" + files + "/.' . && ln -s \"$QUADRIX/quadrix\" quadrix");
        JavaExamples java = new JavaExamples(program);
        String text = Files.readString(page);
        String printed = "";
        for (Example example : Example.of(page)) {
            String code = example.code();
            switch (example.language()) {
                case JAVA -> {
                    String source = JavaExamples.className(code) + ".java";
                    if (text.contains("`" + source + "`")) {
                        Files.writeString(work.resolve(source), code);
                    } else {
                        java.add(code);
                    }
                }
                case SHELL ->
                    printed =
                            shell(work, code.replaceAll("(?m)^mvn .*", "").replace("linux-x86_64", Downloads.PLATFORM));
                case GOGO -> {
                    printed = shell(work, "quadrix shell <<'END'\n" + code.replaceAll("(?m)^g! ", "") + "END");
                    ShownOutput.assertAmong("Checked by", printed);
                }
                case OUTPUT -> ShownOutput.assertAmong(code, printed);
                default -> {}
            }
        }
        java.run(home);
    }

    @ParameterizedTest
    @MethodSource("pagesWithOctave")
    void octaveExamplesRun(Path page, @TempDir Path work) throws Exception {
        assumeTrue(works(work, "octave-cli --eval 'pkg load control'"), "Octave's control package is not installed.");
        Files.createSymbolicLink(work.resolve("quadrix"), home);
        Files.writeString(work.resolve("page.m"), given("variables.m") + code(page, Language.OCTAVE));
        shell(work, "octave-cli --norc --no-history page.m");
    }

    @ParameterizedTest
    @MethodSource("pagesWithPython")
    void pythonExamplesRun(Path page, @TempDir Path work) throws Exception {
        String python = PythonIT.install(Files.createDirectories(root.resolve("python")));
        Files.writeString(work.resolve("page.py"), given("variables.py") + code(page, Language.PYTHON));
        shell(work, "'" + python + "' page.py");
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadToFiles(Path page) throws IOException {
        String prose = Files.readString(page).replaceAll("(?s)```.*?```|`[^`\\n]*`|(?m)^ {4}[^\\n]*", "");
        List<String> broken = LINK.matcher(prose)
                .results()
                .map(link -> link.group(1))
                .filter(target -> !Files.exists(page.resolveSibling(target)))
                .toList();
        assertEquals(List.of(), broken, page.toString());
    }

    private static Stream<Path> pagesWith(Language... languages) {
        return pages().filter(page ->
                Stream.of(languages).anyMatch(language -> !code(page, language).isEmpty()));
    }

    private static String code(Path page, Language language) {
        return Example.of(page).stream()
                .filter(example -> example.language() == language)
                .map(Example::code)
                .reduce("", String::concat);
    }

    private static String given(String name) throws IOException {
        return Files.readString(GIVEN.resolve(name));
    }

    private static boolean works(Path work, String command) throws Exception {
        return shell(work, command + " >/dev/null 2>&1 && echo yes || true").contains("yes");
    }

    private static String shell(Path work, String script) throws Exception {
        String path = String.join(
                File.pathSeparator, home.toString(), new File(Downloads.JAVA).getParent(), System.getenv("PATH"));
        String cache = "QUADRIX_CACHE=" + root.resolve("cache");
        return Downloads.run(work, "", "env", "QUADRIX=" + home, "PATH=" + path, cache, "sh", "-ec", script);
    }
}
