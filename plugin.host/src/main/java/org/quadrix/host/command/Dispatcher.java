package org.quadrix.host.command;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.osgi.framework.FrameworkUtil;
import org.quadrix.solve.InvalidInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;

/** Reads a command line, runs its command and prints the result. */
final class Dispatcher {
    /** Only the command that runs is shown to picocli, whose reflection would otherwise slow every start. */
    private enum Name {
        DEMO(DemoCommand::new),
        LQR(LqrCommand::new),
        KALMAN(KalmanCommand::new),
        LQG(LqgCommand::new),
        REDUCE(ReduceCommand::new),
        LYAP(LyapCommand::new),
        CARE(CareCommand::new),
        DARE(DareCommand::new),
        UQME(UqmeCommand::new),
        QBD(QbdCommand::new),
        APPLY(ApplyCommand::new),
        GALLERY(GalleryCommand::new),
        SOLVERS(SolversCommand::new);

        @SuppressWarnings("ImmutableEnumChecker")
        private final Supplier<Subcommand> factory;

        Name(Supplier<Subcommand> factory) {
            this.factory = factory;
        }

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private Dispatcher() {}

    /**
     * Runs the command that the first word names.
     *
     * @throws CommandFailure whatever went wrong
     */
    static void run(Session session, List<String> words) {
        try {
            dispatch(session, words);
            if (session.out().checkError()) {
                throw new InvalidInputException("Standard output cannot be written, so the result is not shown.");
            }
        } catch (RuntimeException | VirtualMachineError | LinkageError cause) {
            CommandFailure failure = CommandFailure.of(cause);
            if (words.contains("--json")) {
                session.out().println(failure.summary().toJson());
            }
            throw failure;
        } finally {
            session.out().flush();
        }
    }

    private static void dispatch(Session session, List<String> words) {
        if (words.isEmpty()) {
            throw new InvalidInputException("Name a command.\n" + overview().stripTrailing());
        }
        String first = words.get(0);
        List<String> rest = words.subList(1, words.size());
        switch (first) {
            case "--version", "-V" ->
                session.out()
                        .println("quadrix "
                                + FrameworkUtil.getBundle(Dispatcher.class).getVersion());
            case "help", "--help", "-h", "shell" -> {
                if (first.equals("help") && !rest.isEmpty()) {
                    dispatch(session, List.of(rest.get(0), "--help"));
                } else {
                    session.out().print(overview());
                }
            }
            default -> execute(session, find(first), rest);
        }
    }

    private static Name find(String word) {
        return Arrays.stream(Name.values())
                .filter(name -> name.word().equals(word))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "'" + word + "' is not a command.\n" + overview().stripTrailing()));
    }

    private static void execute(Session session, Name name, List<String> arguments) {
        Subcommand command = name.factory.get();
        CommandLine parser = new CommandLine(command)
                .setCommandName("quadrix " + name.word())
                .setExpandAtFiles(false)
                .setPosixClusteredShortOptionsAllowed(false)
                .setUsageHelpWidth(100);
        command.declareOptions(parser.getCommandSpec());
        parser.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
        try {
            parser.parseArgs(arguments.toArray(String[]::new));
        } catch (ParameterException mistake) {
            throw new InvalidInputException(
                    mistake.getMessage() + ". See 'quadrix " + name.word() + " --help'.", mistake);
        }
        if (command.help) {
            session.out().print(parser.getUsageMessage(Ansi.OFF));
        } else {
            Summary summary = command.run(session);
            session.out().print(command.json ? summary.toJson() + "\n" : summary.toText());
        }
    }

    private static String overview() {
        StringBuilder text = new StringBuilder("Usage: quadrix COMMAND [ARGUMENTS]\n");
        for (Name name : Name.values()) {
            String purpose =
                    name.factory.get().getClass().getAnnotation(Command.class).description()[0];
            text.append("  %-9s%s\n".formatted(name.word(), purpose));
        }
        return text + "  shell    Open a Gogo shell with these commands. It takes no arguments.\n"
                + "'quadrix COMMAND --help' lists the options of a command.\n";
    }
}
