package org.quadrix.host.report;

import java.util.List;
import org.quadrix.control.Names;

/** What a report says of the problem, whatever its equation: a title, a line for each input, the notices, and the names of a plant's signals. */
public record Heading(String title, List<String> inputs, List<String> notices, Names names) {
    /** A title alone. */
    public static Heading of(String title) {
        return new Heading(title, List.of(), List.of(), Names.NONE);
    }
}
