package org.quadrix.host.command;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.quadrix.control.Regulator;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.Report;

/** The outcome of the designs for a stack of plants. */
final class Stack {
    private Stack() {}

    /** Gives the figures of the design whose gain is the least certain, and the poles and solutions of all. */
    static Outcome outcome(Session session, List<Regulator> designs, List<List<Complex>> poles, double seconds) {
        int worst = IntStream.range(0, designs.size())
                .boxed()
                .max(Comparator.comparingDouble(
                        place -> designs.get(place).report().gainError()))
                .orElseThrow();
        for (int place = 0; place < designs.size(); place++) {
            for (String notice : designs.get(place).report().notices()) {
                session.notice("Number " + (place + 1) + " of the stack: " + notice);
            }
        }
        Report report =
                designs.get(worst).report().toBuilder().notices(List.of()).build();
        Outcome outcome = new Outcome(designs.get(0).plant().states(), report, "Q", seconds, heading -> {
            throw new IllegalStateException("A stack has no report.");
        });
        outcome.summary()
                .put("stack", designs.size())
                .put("place", worst + 1)
                .line(
                        "Stack",
                        designs.size() + " plants; the figures are the least accurate one's, number " + (worst + 1));
        if (poles.stream().noneMatch(List::isEmpty)) {
            outcome.poles(poles);
        }
        return outcome.ifSmall("X", each(designs, Regulator::x));
    }

    /** A matrix of each design, or none unless all have it. */
    static <T> List<Matrix> each(List<T> designs, Function<T, Optional<Matrix>> part) {
        List<Matrix> pages =
                designs.stream().flatMap(design -> part.apply(design).stream()).toList();
        return pages.size() == designs.size() ? pages : List.of();
    }
}
