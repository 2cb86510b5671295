package org.quadrix.host.command;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.quadrix.host.files.Variables;
import org.quadrix.host.files.input.Kind;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/**
 * Decides what the variables of a workspace mean. The sizes of the model come first. Where they leave two readings, the
 * failure names both, with the option that picks each.
 */
final class Readings {
    private final Workspace file;
    private final Predicate<String> isInUse;

    /** The predicate tells whether a variable has its role already, by its name or through an option. */
    Readings(Workspace file, Predicate<String> isInUse) {
        this.file = file;
        this.isInUse = isInUse;
    }

    /**
     * Whether the variable that is named like an E, G, S, N or a feedthrough D is that matrix.
     *
     * @param fits whether a matrix has the size that the model needs
     * @param square whether a multiple of the identity has that size
     */
    boolean isMeant(Part part, int states, Predicate<Matrix> fits, boolean square) {
        String name = part.symbol();
        if (!file.holds(name) || file.holdsContainer(name) || part == Part.MASS && holdsComplexPoles()) {
            return false;
        }
        String otherwise = " If it is not part of the model, add " + part.neutralOption() + ".";
        Matrix matrix;
        try {
            matrix = file.read(name).page(0).fitting(fits).matrix();
        } catch (InvalidInputException unreadable) {
            throw new InvalidInputException(unreadable.getMessage() + otherwise, unreadable);
        }
        boolean fitting = fits.test(matrix);
        if (part.isNeutral(matrix)) {
            return fitting || Entries.isScalar(matrix) || Entries.isEmpty(matrix);
        }
        boolean possible = fitting || square && Entries.isScalar(matrix);
        Optional<String> rival = rival(part, matrix, states, fitting);
        if (rival.isPresent() && possible) {
            throw new InvalidInputException(name + " in " + file + " may be " + part.described() + ", or " + rival.get()
                    + ". For the first, add --" + name + " " + file.source(name) + ". For the second, add "
                    + part.neutralOption() + ".");
        }
        if (rival.isEmpty() && !possible) {
            throw new InvalidInputException(name + " in " + file + " is " + matrix.rows() + "x" + matrix.columns()
                    + ", which does not fit " + part.described() + " of this model." + otherwise);
        }
        return possible;
    }

    /** Lets a default stand in only if no unused variable has a name and a size that the matrix could have. */
    void requireNoOtherName(Part part, Predicate<Matrix> fits, String defaultOption) {
        Pattern names = part.otherNames();
        List<String> candidates = file.names().stream()
                .filter(name ->
                        !name.equals(part.symbol()) && names.matcher(name).matches())
                .filter(name -> !isInUse.test(name) && !belongsElsewhere(part, name))
                .filter(name -> file.holds(name, Kind.MATRIX)
                        ? file.peek(name)
                                .filter(matrix -> fits.test(matrix)
                                        && (!part.isNeutral(matrix)
                                                || file.read(name).pages() > 1))
                                .filter(matrix -> !isParameter(part, name, matrix))
                                .isPresent()
                        : name.equalsIgnoreCase(part.symbol()) && isUnreadableWeight(part, name))
                .toList();
        if (!candidates.isEmpty()) {
            throw new InvalidInputException(String.join(
                            " or ", Variables.listed(candidates).split(", ")) + " in " + file + " may be meant as "
                    + part.described() + ". If so, add --" + part.symbol() + " " + file.source(candidates.get(0))
                    + ". If not, add " + defaultOption + ".");
        }
    }

    /** What else a variable of this name and size commonly is. */
    private Optional<String> rival(Part part, Matrix matrix, int states, boolean fitting) {
        boolean stray = !file.unrelatedTo(part.symbol()).isEmpty();
        if (part == Part.FEEDTHROUGH && file.holds("M") && file.holds("K")) {
            return Optional.of("the damping that goes with M and K");
        }
        if (Entries.isScalar(matrix)) {
            double value = matrix.entry(0, 0);
            boolean count = part.symbol().equals("N") && value > 1 && value == Math.rint(value);
            if (!fitting || count || stray && part != Part.FEEDTHROUGH) {
                return Optional.of("a parameter of that name");
            }
        }
        return switch (part) {
            case CROSS_WEIGHT ->
                Optional.of("the solution from an earlier [K, S] = lqr(...)")
                        .filter(unused -> Entries.hasSize(matrix, states, states)
                                && (stray || !fitting)
                                && Entries.isSymmetric(matrix));
            case MASS ->
                Optional.of("the poles from an earlier design")
                        .filter(unused -> !fitting && Entries.fits(matrix, states, 1) && holdsGain());
            case CROSS_WEIGHT_AS_N ->
                Optional.of("the cross term of the filter's noises")
                        .filter(unused -> holdsAny("W", "V") && fitsFilter(matrix, states));
            case CORRELATION ->
                Optional.of("the regulator's cross weight")
                        .filter(unused -> holdsRegulator() && !file.holds("S") && fitsRegulator(matrix, states));
            default -> Optional.empty();
        };
    }

    /** Beside a filter's own W or V, the names Q, R and S are the regulator's. S and N are judged each by itself. */
    private boolean belongsElsewhere(Part part, String name) {
        if (part.use() == Part.Use.FILTER) {
            return List.of("Q", "R", "S").contains(name) && holdsRegulator();
        }
        return part == Part.CROSS_WEIGHT && name.equals("N");
    }

    /** A single number is no E, G, S or N under another name either, save for MATLAB's Nn and the like. */
    private static boolean isParameter(Part part, String name, Matrix matrix) {
        return Entries.isScalar(matrix)
                && List.of("E", "G", "S", "N").contains(part.symbol())
                && !(part == Part.CORRELATION && name.matches("N[nN]"));
    }

    /** As the r of a script that computes it. */
    private boolean isUnreadableWeight(Part part, String name) {
        return List.of("Q", "R", "W", "V").contains(part.symbol())
                && !file.holdsContainer(name)
                && !file.holds(name, Kind.COMPLEX);
    }

    /** Whether Q and R are a regulator's: the plant has inputs, and the noises have names of their own. */
    private boolean holdsRegulator() {
        return file.holds("B")
                && (file.holds("W") && file.holds("Q") || file.holds("V") && file.holds("R"))
                && Stream.of("Q", "R").noneMatch(isInUse);
    }

    private boolean fitsRegulator(Matrix matrix, int states) {
        return file.peek("B")
                .filter(b -> Entries.fits(matrix, states, b.rows() == states ? b.columns() : 1))
                .isPresent();
    }

    private boolean fitsFilter(Matrix matrix, int states) {
        int noises = file.peek("G")
                .filter(g -> !Entries.isScalar(g))
                .map(g -> g.rows() == states ? g.columns() : 1)
                .orElse(states);
        return file.peek("C")
                .filter(c -> Entries.fits(matrix, noises, c.columns() == states ? c.rows() : 1))
                .isPresent();
    }

    private boolean holdsComplexPoles() {
        return file.holds("E", Kind.COMPLEX) && holdsGain();
    }

    private boolean holdsGain() {
        return holdsAny("K", "L");
    }

    private boolean holdsAny(String... names) {
        return Stream.of(names).anyMatch(file::holds);
    }
}
