package org.quadrix.host.report;

import java.util.List;

/** What a report says of the problem, whatever its equation: a title, a line for each input, and the notices. */
public record Heading(String title, List<String> inputs, List<String> notices) {
    /** A title alone. */
    public static Heading of(String title) {
        return new Heading(title, List.of(), List.of());
    }
}
