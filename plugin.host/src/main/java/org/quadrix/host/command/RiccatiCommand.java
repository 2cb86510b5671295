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

    /** Warns that a model which calls itself discrete is solved as a continuous one. */
    static void noticeIfSampled(Session session, Model model, String remedy) {
        double period = model.samplingPeriod();
        if (period != 0) {
            session.notice("The model has Ts = " + Summary.roughly(period) + ", so it seems to be a discrete plant, but"
                    + " it is solved as a continuous one. That gain may destabilize it. For a discrete plant, use "
                    + remedy + ".");
        }
    }

    /** The period of a discrete model. Where Ts is absent, or −1 as MATLAB marks an unknown one, time counts steps. */
    static double periodOf(Model model) {
        double period = model.samplingPeriod();
        return period > 0 && Double.isFinite(period) ? period : 1;
    }
}
