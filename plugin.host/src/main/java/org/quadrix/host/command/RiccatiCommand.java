package org.quadrix.host.command;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrix.control.Designer;
import org.quadrix.control.Names;
import org.quadrix.control.Regulator;
import org.quadrix.control.StateSpace;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.Schedule;
import org.quadrix.solve.SolverOptions;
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

    /** A problem that has been read, and has yet to be solved. The structure is its plant, if that is of second order. */
    record Posed<T>(int states, @Nullable StateSpace structure, Function<SolverOptions, T> solve) {
        Posed(int states, Function<SolverOptions, T> solve) {
            this(states, null, solve);
        }
    }

    /** What was found for a model's plant, or for each of a stack, with the questions about its loop. */
    record Solved<T>(ClosedLoop.Study study, Timed<List<T>> timed) {}

    /** Poses and solves the problem of each plant. */
    final <T> Solved<T> solveAll(Session session, Model model, SolverOptions options, Function<Model, Posed<T>> pose) {
        Posed<T> first = pose.apply(model);
        int count = model.pages();
        if (count > 1 && (answer != null || report != null || closedLoop.initialState != null)) {
            throw new InvalidInputException(
                    "--check, --report and --x0 are for one plant, but the model is a stack of " + count + ".");
        }
        ClosedLoop.Study study =
                closedLoop.study(session, first.states(), options).withModesOf(first.structure());
        Names names = session.labels().names();
        Schedule.Step<T> step = (place, share) ->
                names.inFailuresOf(() -> pose.apply(model.page(place)).solve().apply(share));
        return new Solved<>(
                study,
                Timed.of(() -> count == 1
                        ? List.of(first.solve().apply(options))
                        : session.registry().best(Designer.class).schedule(count, options, step)));
    }

    /** The same for regulators, with their outcome. */
    final Outcome regulators(
            Session session, Model model, SolverOptions options, Function<Model, Posed<Regulator>> pose) {
        Solved<Regulator> solved = solveAll(session, model, options, pose);
        return solved.study().ofRegulators(solved.timed());
    }
}
