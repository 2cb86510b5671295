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

/**
 * The Java blocks of one page, as a program. A block is a whole class, or else statements, which may use the variables of
 * {@link ExampleRunner} and those of earlier blocks. A declaration that ends in a comment such as "// = 0.5" must have
 * that value, to the digits that are shown.
 */
final class JavaExamples {
    private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;$");
    private static final Pattern TYPE = Pattern.compile("(?m)^(?:public |final )*(?:class|record|interface) (\\w+)");
    private static final Pattern STATED = Pattern.compile("(?m)^(double|int) (\\w+) = .*; +// = ([-\\d.e]*\\d).*$");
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
                    "org.quadrix.lyapunov",
                    "org.quadrix.matrix",
                    "org.quadrix.quadratic",
                    "org.quadrix.riccati",
                    "org.quadrix.solve")
            .map(name -> "import " + name + ".*;\n")
            .collect(Collectors.joining());

    private final Path folder;
    private final StringBuilder imports = new StringBuilder(IMPORTS);
    private final StringBuilder statements = new StringBuilder();
    private final List<String> classes = new ArrayList<>();
    private int depth;

    JavaExamples(Path folder) {
        this.folder = folder;
    }

    /** The name of the class that a block declares, or nothing. */
    static String className(String code) {
        Matcher type = TYPE.matcher(code);
        return type.find() ? type.group(1) : "";
    }

    void add(String block) throws IOException {
        IMPORT.matcher(block)
                .results()
                .forEach(line -> imports.append(line.group()).append('\n'));
        String code = IMPORT.matcher(block).replaceAll("");
        String name = className(code);
        if (name.isEmpty()) {
            // Inside a class of its own, a block sees the earlier variables and may still declare them anew.
            statements.append("new Object() { void run() throws Exception {\n");
            statements.append(STATED.matcher(code).replaceAll("$0\nrequireValue(\"$3\", $2);"));
            depth++;
        } else {
            Files.writeString(folder.resolve(name + ".java"), imports + code);
            classes.add(name);
        }
    }

    /** Compiles and runs all blocks, on the bundles of an archive. */
    void run(Path home) throws IOException, InterruptedException {
        if (depth == 0 && classes.isEmpty()) {
            return;
        }
        Files.writeString(
                folder.resolve("Page.java"),
                imports + "class Page extends " + ExampleRunner.class.getName() + " { void run() throws Exception {\n"
                        + statements + "}}.run();".repeat(depth) + "}}");
        classes.add("Page");
        String classPath = System.getProperty("java.class.path");
        List<String> arguments =
                new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-d", folder.toString(), "-cp", classPath));
        classes.forEach(name -> arguments.add(folder.resolve(name + ".java").toString()));
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status =
                ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(String[]::new));
        assertEquals(0, status, () -> messages.toString(StandardCharsets.UTF_8));
        List<String> command = new ArrayList<>(List.of(
                Downloads.JAVA,
                "@" + home.resolve("lib/jvm.options"),
                "-Dquadrix.cache=" + home.resolveSibling("cache"),
                "-cp",
                String.join(File.pathSeparator, ".", Downloads.TARGET + "/test-classes", home + "/bundles/*"),
                ExampleRunner.class.getName()));
        command.addAll(classes);
        Downloads.run(folder, "", command.toArray(String[]::new));
    }
}
