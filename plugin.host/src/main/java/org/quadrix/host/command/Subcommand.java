package org.quadrix.host.command;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** One of the commands. An instance holds the arguments of one run. */
abstract class Subcommand {
    @Option(names = "--json", order = 90, description = "Print the result as one JSON object.")
    boolean json;

    @Option(
            names = {"-h", "--help"},
            order = 91,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    /** Adds options that no annotation declares. */
    void declareOptions(CommandSpec specification) {}

    abstract Summary run(Session session);
}
