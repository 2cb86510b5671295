package org.quadrix.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compiles the Java blocks of the README and of docs/. A block is a whole class, or else statements, which may use the
 * variables of {@link #GIVEN} and those of earlier blocks on their page.
 */
class DocumentationIT {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```java\\R(.*?)^ *```");
    private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;$");
    private static final Pattern TYPE = Pattern.compile("(?m)^(?:public |final )*(?:class|record|interface) (\\w+)");
    private static final Pattern LINK = Pattern.compile("]\\((?![a-z]+:|#)([^)#\\s]+)");
    private static final String IMPORTS = Stream.of(
                    "java.util",
                    "java.util.concurrent.atomic",
                    "org.hipparchus.complex",
                    "org.hipparchus.linear",
                    "org.osgi.service.component.annotations",
                    "org.quadrix.check",
                    "org.quadrix.control",
                    "org.quadrix.discovery",
                    "org.quadrix.hipparchus",
                    "org.quadrix.kernel",
                    "org.quadrix.matrix",
                    "org.quadrix.quadratic",
                    "org.quadrix.riccati",
                    "org.quadrix.solve")
            .map(name -> "import " + name + ".*;\n")
            .collect(Collectors.joining());
    private static final String GIVEN = """
            Matrix a, b, c, e, q, r, s, u, v, w, up, local, down, local0, up0, down1;
            RiccatiSolver solver;
            QuadraticEquationSolver quadratic;
            SolverOptions options;
            int n;
            """;

    static Stream<Path> pages() {
        return Stream.concat(
                        Stream.of(new File("../README.md"), new File("../CONTRIBUTING.md")),
                        Stream.of(new File("../docs").listFiles()))
                .map(File::toPath)
                .filter(page -> page.toString().endsWith(".md"))
                .sorted();
    }

    static Stream<Path> pagesWithExamples() throws IOException {
        List<Path> found = new ArrayList<>();
        for (Path page : pages().toList()) {
            if (BLOCK.matcher(Files.readString(page)).find()) {
                found.add(page);
            }
        }
        return found.stream();
    }

    @ParameterizedTest
    @MethodSource("pagesWithExamples")
    void examplesCompile(Path page, @TempDir Path work) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-d",
                work.toString(),
                "-cp",
                System.getProperty("java.class.path")));
        StringBuilder imports = new StringBuilder(IMPORTS);
        StringBuilder statements = new StringBuilder();
        int depth = 0;
        for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
            IMPORT.matcher(block.group(1))
                    .results()
                    .forEach(line -> imports.append(line.group()).append('\n'));
            String code = IMPORT.matcher(block.group(1)).replaceAll("");
            Matcher type = TYPE.matcher(code);
            if (type.find()) {
                arguments.add(Files.writeString(work.resolve(type.group(1) + ".java"), imports + code)
                        .toString());
            } else {
                // Inside a class of its own, a block sees the earlier variables and may still declare them anew.
                statements.append("class Block" + depth++ + " { void run() throws Exception {\n" + code);
            }
        }
        String wrapper = imports + "class Page {\n" + GIVEN + statements + "}}".repeat(depth) + "}";
        arguments.add(Files.writeString(work.resolve("Page.java"), wrapper).toString());
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status =
                ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(String[]::new));
        assertEquals(0, status, () -> page + ":\n" + messages.toString(StandardCharsets.UTF_8));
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
}
