package org.quadrix.host.command;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;

/** A command whose matrices come from a model file, and from a flag for each. */
@Command(
        footer = "M is a file, FILE:VARIABLE, a matrix such as \"[1 2; 3 4]\", or a number for that multiple of the"
                + " identity. It overrides the variable"
                + " of the same name in MODEL.")
abstract class ModelCommand extends SolveCommand {
    @Parameters(arity = "0..1", paramLabel = "MODEL", description = "A file with named matrices, or FILE:STRUCT.")
    @Nullable
    String modelFile;

    private final Map<String, OptionSpec> matrixFlags = new LinkedHashMap<>();

    /** One matrix of the command's equation. */
    record Role(String name, String description) {
        static final Role A = new Role("A", "The n x n state matrix.");
        static final Role B = new Role("B", "The n x m input matrix.");
        static final Role D = new Role("D", "The p x m feedthrough. Default: none.");
        static final Role E = new Role("E", "The n x n mass matrix. Default: the identity.");
        static final Role R = new Role("R", "The m x m input weight. Default: the identity.");
        static final Role S = new Role("S", "The n x m cross weight. Default: none.");
    }

    abstract List<Role> roles();

    @Override
    final void declareOptions(CommandSpec specification) {
        for (Role role : roles()) {
            OptionSpec flag = OptionSpec.builder("--" + role.name())
                    .type(String.class)
                    .paramLabel("M")
                    .description(role.description())
                    .order(matrixFlags.size())
                    .build();
            specification.addOption(flag);
            matrixFlags.put(role.name(), flag);
        }
    }

    @Override
    List<Path> inputs(Session session) {
        return Stream.concat(Stream.ofNullable(modelFile), givenFlags().values().stream())
                .map(argument -> Argument.fileOf(session, argument))
                .toList();
    }

    @Override
    final String title() {
        Stream<String> flags = givenFlags().entrySet().stream().map(flag -> flag.getKey() + " = " + flag.getValue());
        return Stream.concat(Stream.ofNullable(modelFile), flags).collect(Collectors.joining(", "));
    }

    final Model model(Session session) {
        return model(session, List.of());
    }

    /** The same where some roles are idle, so that variables of their names do not tell where in the file the model is. */
    final Model model(Session session, List<String> idle) {
        List<String> roles = matrixFlags.keySet().stream()
                .filter(role -> !idle.contains(role))
                .toList();
        return new Model(session, modelFile, roles, givenFlags());
    }

    private Map<String, String> givenFlags() {
        Map<String, String> given = new LinkedHashMap<>();
        matrixFlags.forEach((name, flag) -> {
            String value = flag.getValue();
            if (value != null) {
                given.put(name, value);
            }
        });
        return given;
    }
}
