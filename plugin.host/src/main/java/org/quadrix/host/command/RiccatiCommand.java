package org.quadrix.host.command;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;

/** A command that closes the loop of a model's plant. */
abstract class RiccatiCommand extends ModelCommand {
    @Mixin
    ClosedLoop closedLoop = new ClosedLoop();

    @Override
    final List<Path> inputs(Session session) {
        return Stream.concat(super.inputs(session).stream(), closedLoop.inputs(session).stream())
                .toList();
    }
}
