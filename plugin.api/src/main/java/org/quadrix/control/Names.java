package org.quadrix.control;

import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.quadrix.solve.NoSolutionException;

/**
 * What a plant's signals are called. Each list has a name for every signal of its kind, or is empty. A name is any
 * text, so whoever writes one into a page or a program has to escape it.
 *
 * <pre>plant.names(new Names(List.of("level", "flow"), List.of("valve"), List.of()))</pre>
 *
 * @param states the entries of x
 * @param inputs the entries of u
 * @param outputs the entries of y
 */
public record Names(List<String> states, List<String> inputs, List<String> outputs) {
    /** Those of a plant whose signals have only numbers. */
    public static final Names NONE = new Names(List.of(), List.of(), List.of());

    private static final Pattern NUMBERED =
            Pattern.compile("states? \\d++(?:, \\d++)*+((?: and \\d++ more)?) \\(counted from 1\\)");

    /** Copies the lists. */
    public Names {
        states = List.copyOf(states);
        inputs = List.copyOf(inputs);
        outputs = List.copyOf(outputs);
    }

    /** Runs a design, and has a failure call the states of its mode by their names. */
    public <T> T inFailuresOf(Supplier<T> design) {
        try {
            return design.get();
        } catch (NoSolutionException failure) {
            throw named(failure);
        }
    }

    /** The same failure, whose message calls the {@linkplain NoSolutionException#states() states} by their names. */
    public NoSolutionException named(NoSolutionException failure) {
        if (failure.states().isEmpty()
                || failure.states().stream().anyMatch(state -> state < 0 || state >= states.size())) {
            return failure;
        }
        String carriers = failure.states().stream().map(states::get).collect(Collectors.joining(", "));
        String message = String.valueOf(failure.getMessage());
        Matcher numbered = NUMBERED.matcher(message);
        if (numbered.find()) {
            message = message.substring(0, numbered.start())
                    + carriers
                    + numbered.group(1)
                    + message.substring(numbered.end());
        } else if (!message.contains("carried by " + carriers)) {
            message += " The mode is carried by " + carriers + ".";
        }
        if (message.equals(failure.getMessage())) {
            return failure;
        }
        NoSolutionException named = new NoSolutionException(
                failure.reason(), message, failure.eigenvalue().orElse(null), failure.states());
        named.setStackTrace(failure.getStackTrace());
        return named;
    }
}
