package org.quadrix.host.command;

import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/** The matrices that a model may leave out. None is given its default while the file seems to hold it under another name. */
final class OptionalParts {
    private final Model model;
    private final @Nullable Readings readings;

    /** Without readings, there is no file, or its variables have been judged. */
    OptionalParts(Model model, @Nullable Readings readings) {
        this.model = model;
        this.readings = readings;
    }

    /** A {@link Model#square} weight, noise or damping, unless the default is meant. */
    Optional<Matrix> weight(Part part, int order) {
        Optional<Matrix> given = model.square(part.symbol(), order);
        if (!model.has(part.symbol())) {
            requireNoOtherName(part, order, part.neutralOption());
        }
        return given;
    }

    /** Stops if the file seems to hold this square matrix under another name. The option asks for the default. */
    void requireNoOtherName(Part part, int order, String defaultOption) {
        boolean diagonal = Shapes.WEIGHTS.contains(part.symbol());
        if (readings != null) {
            readings.requireNoOtherName(
                    part,
                    matrix -> Entries.isScalar(matrix)
                            || Entries.hasSize(matrix, order, order)
                            || diagonal && Entries.fits(matrix, order, 1),
                    defaultOption);
        }
    }

    /** The mass matrix E, unless it is the identity by default. */
    Optional<Matrix> mass(int states) {
        Predicate<Matrix> fits = matrix -> Entries.hasSize(matrix, states, states);
        return takes(Part.MASS, states, fits, true) ? model.square("E", states) : none(Part.MASS, fits);
    }

    /** The noise input G, unless it is the identity by default. */
    Optional<Matrix> noiseInput(int states) {
        Predicate<Matrix> fits = matrix -> matrix.rows() == states || Entries.fits(matrix, states, 1);
        return takes(Part.NOISE_INPUT, states, fits, true) ? model.square("G", states) : none(Part.NOISE_INPUT, fits);
    }

    /** The G of a second-order plant, with a row for each position or for each state, unless it is left to the default. */
    Optional<Matrix> noiseForces(int positions) {
        Predicate<Matrix> fits = matrix ->
                matrix.rows() == positions || matrix.rows() == 2 * positions || Entries.fits(matrix, positions, 1);
        return takes(Part.NOISE_INPUT, positions, fits, true)
                ? model.square("G", positions)
                : none(Part.NOISE_INPUT, fits);
    }

    /** A cross term or a feedthrough, for which a scalar 0 or an empty matrix means none. */
    Optional<Matrix> term(Part part, int states, int rows, int columns) {
        String name = part.symbol();
        Predicate<Matrix> fits = matrix -> Entries.fits(matrix, rows, columns);
        if (!takes(part, states, fits, rows == columns)) {
            return part == Part.CROSS_WEIGHT_AS_N ? Optional.empty() : none(part, fits);
        }
        Optional<Double> scalar = model.scalar(name);
        if (scalar.isEmpty()) {
            return model.nonEmpty(name)
                    .map(matrix -> rows == 1 || columns == 1 ? model.oriented(name, matrix, rows, columns) : matrix);
        }
        if (scalar.get() == 0) {
            model.reread(name, Matrix.zero(rows, columns), "as none");
            return Optional.empty();
        }
        if (rows != columns) {
            throw new InvalidInputException(name + " is the number " + scalar.get() + ", but " + part.described()
                    + " must be " + rows + "x" + columns + ". For none, give " + part.neutralOption() + ".");
        }
        return scalar.map(number -> model.multiple(name, number, rows));
    }

    /** Loads a matrix whose name has other uses too, if an option gives it or its variable means it. */
    private boolean takes(Part part, int states, Predicate<Matrix> fits, boolean square) {
        boolean meant = model.isFlagged(part.symbol())
                || model.stored(part.symbol()).isPresent()
                || readings != null && readings.isMeant(part, states, fits, square);
        if (meant) {
            model.load(part.symbol());
        }
        return meant;
    }

    private Optional<Matrix> none(Part part, Predicate<Matrix> fits) {
        if (readings != null) {
            readings.requireNoOtherName(part, fits, part.neutralOption());
        }
        return Optional.empty();
    }
}
