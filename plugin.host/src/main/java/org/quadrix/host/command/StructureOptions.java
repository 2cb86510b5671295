package org.quadrix.host.command;

import java.util.ArrayList;
import java.util.List;
import org.quadrix.control.StateSpace;
import org.quadrix.control.Structures;
import org.quadrix.host.command.ModelCommand.Role;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;
import picocli.CommandLine.Option;

/** The options that make a model the second-order plant M·q'' + D·q' + K·q = B·u, and the reading of M, D and K. */
final class StructureOptions {
    static final List<Role> ROLES = List.of(
            new Role("M", "With --second-order: the mass matrix."),
            new Role("K", "With --second-order: the stiffness matrix."));

    @Option(
            names = "--second-order",
            order = 43,
            description = "The plant is M q'' + D q' + K q = B u, with the damping D. Its state is [q; q'].")
    boolean secondOrder;

    @Option(
            names = "--rayleigh",
            order = 44,
            split = ",",
            hideParamSyntax = true,
            paramLabel = "RATIO,F1,F2",
            description = "With --second-order: D is the sum of multiples of M and K that has this damping ratio, such"
                    + " as 0.02, at both frequencies, in Hz.")
    List<Double> rayleigh = new ArrayList<>();

    /** The coefficients of a second-order plant, as they were read. */
    record Structure(Matrix m, Matrix d, Matrix k) {
        int positions() {
            return k.rows();
        }

        StateSpace drivenBy(Matrix b) {
            return StateSpace.secondOrder(m, d, k, b);
        }

        /** Loads a Q or a C, which must cover the velocities too. */
        void loadOnStates(Model model, String name) {
            model.load(name);
            int half = positions();
            if (half > 1
                    && model.stored(name)
                            .filter(given -> given.columns() == half)
                            .isPresent()) {
                throw new InvalidInputException(name + " has " + half + " columns, but needs " + 2 * half
                        + ": the state of a second-order plant is all positions, followed by all velocities.");
            }
        }
    }

    /** Refuses what belongs to a plant of the other order. The period is that of the matrices as they are given. */
    void requireOneOrder(Session session, Model model, double period) {
        if (secondOrder && period > 0) {
            throw new InvalidInputException("A second-order plant is continuous, but --discrete or the model's Ts says"
                    + " that this one is not. For a discrete gain, give --continuous --sample T.");
        }
        for (String name : secondOrder ? List.of("A", "E") : List.of("M", "K")) {
            if (model.isFlagged(name)) {
                throw new InvalidInputException(
                        "--" + name + (secondOrder ? " has no place beside" : " needs") + " --second-order.");
            }
        }
        if (!secondOrder && !model.has("A") && model.has("M") && model.has("K")) {
            throw new InvalidInputException(
                    "The model has no A, but M and K. If it is M q'' + D q' + K q = B u, add --second-order.");
        }
        requireFor("--rayleigh", !rayleigh.isEmpty());
        if (!rayleigh.isEmpty()) {
            requireOneDamping(session, model);
        }
    }

    /** Refuses an option that was given for a first-order plant. */
    void requireFor(String option, boolean given) {
        if (given && !secondOrder) {
            throw new InvalidInputException(option + " needs --second-order.");
        }
    }

    /** Loads M, D and K together with these other matrices, whose sizes help to read a table. */
    void load(Model model, String... others) {
        List<String> names = new ArrayList<>(rayleigh.isEmpty() ? List.of("M", "D", "K") : List.of("M", "K"));
        names.addAll(List.of(others));
        model.load(names.toArray(String[]::new));
    }

    /** The structure that was loaded. Where M, D and K are all numbers, it has so many positions. */
    Structure read(Model model, int otherwise) {
        int rows = rayleigh.isEmpty() ? model.rows("M", "D", "K") : model.rows("M", "K");
        int half = rows > 1 ? rows : otherwise;
        Matrix m = model.coefficient("M", half);
        Matrix k = model.coefficient("K", half);
        Matrix d = rayleigh.isEmpty()
                ? model.parts().weight(Part.DAMPING, half).orElseGet(() -> Matrix.zero(half, half))
                : Structures.rayleighDamping(m, k, rayleigh.get(0), rayleigh.get(1), rayleigh.get(2));
        return new Structure(m, d, k);
    }

    private void requireOneDamping(Session session, Model model) {
        if (rayleigh.size() != 3) {
            throw new InvalidInputException("--rayleigh takes a damping ratio and two frequencies in Hz, as in"
                    + " 0.02,5,30, but got " + rayleigh.size() + (rayleigh.size() == 1 ? " number." : " numbers."));
        }
        if (model.isFlagged("D")) {
            throw new InvalidInputException("--D and --rayleigh both give the damping. Leave one of them out.");
        }
        if (model.has("D")) {
            session.notice("--rayleigh takes the place of "
                    + model.workspace().orElseThrow().source("D") + ", and is not added to it.");
        }
    }
}
