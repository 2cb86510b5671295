package org.quadrix.control;

import java.util.List;
import java.util.stream.Stream;
import org.quadrix.solve.InvalidInputException;

/** Lists that have an element for each place of a schedule, or one that serves all. */
final class Stacks {
    private Stacks() {}

    static int length(List<?>... stacks) {
        List<Integer> lengths = Stream.of(stacks)
                .map(List::size)
                .filter(length -> length != 1)
                .distinct()
                .toList();
        if (lengths.size() > 1) {
            throw new InvalidInputException(
                    "The lists of a schedule must have one length, or one element, but their lengths are " + lengths
                            + ".");
        }
        return lengths.isEmpty() ? 1 : lengths.get(0);
    }

    static <T> T at(List<T> stack, int place) {
        return stack.get(stack.size() == 1 ? 0 : place);
    }
}
