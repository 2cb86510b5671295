package org.quadrix.host.command;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.quadrix.control.Names;
import org.quadrix.host.files.Found;
import org.quadrix.solve.InvalidInputException;

/** The names that a model's files give to the rows and columns of its matrices. */
final class Labels {
    /** The rows or the columns of one matrix, with a letter of {@link Shapes} for what they count. */
    private record Axis(char letter, int size, List<String> names, String owner) {}

    private final List<Axis> axes = new ArrayList<>();

    /**
     * Takes the names of the next matrix.
     *
     * @throws InvalidInputException if a name has another place in an earlier matrix, since entries count by their place
     */
    void add(String name, String letters, Found found) {
        int rows = found.matrix().rows();
        int columns = found.matrix().columns();
        // A vector may be turned, and then its one label is not that of a state.
        int stateAxis = Math.max(letters.indexOf('x'), letters.indexOf('q'));
        boolean turned =
                stateAxis >= 0 && (stateAxis == 0 ? rows : columns) == 1 && size(letters.charAt(stateAxis)) > 1;
        String of = " of " + name + " in " + found.source();
        add(new Axis(letters.charAt(turned ? 0 : 1), columns, found.columnNames(), "the columns" + of));
        add(new Axis(letters.charAt(turned ? 1 : 0), rows, found.rowNames(), "the rows" + of));
    }

    /** The states of a second-order plant are its positions, and then their derivatives. */
    Names names() {
        List<String> positions = along('q');
        List<String> states = Stream.concat(
                        positions.stream(), positions.stream().map(name -> name + "'"))
                .toList();
        return new Names(states.isEmpty() ? along('x') : states, along('u'), along('y'));
    }

    private void add(Axis axis) {
        Map<String, Integer> places = new HashMap<>();
        for (int place = 0; place < axis.names().size(); place++) {
            places.putIfAbsent(axis.names().get(place), place);
        }
        for (Axis earlier : axes) {
            boolean comparable = earlier.letter() == axis.letter()
                    && earlier.size() == axis.size()
                    && !earlier.names().equals(axis.names());
            for (int place = 0; comparable && place < earlier.names().size(); place++) {
                String name = earlier.names().get(place);
                int other = places.getOrDefault(name, place);
                if (other != place) {
                    throw new InvalidInputException(
                            name + " is number " + (place + 1) + " among " + earlier.owner() + ", but number "
                                    + (other + 1) + " among " + axis.owner() + ". Put them in the same order.");
                }
            }
        }
        axes.add(axis);
    }

    private List<String> along(char letter) {
        return axes.stream()
                .filter(axis -> axis.letter() == letter && axis.names().size() == size(letter))
                .map(Axis::names)
                .findFirst()
                .orElse(List.of());
    }

    /** One number may stand for a matrix of any size. */
    private int size(char letter) {
        return axes.stream()
                .filter(axis -> axis.letter() == letter && axis.size() > 1)
                .mapToInt(Axis::size)
                .findFirst()
                .orElse(1);
    }
}
