package org.quadrix.host.command;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.quadrix.control.Designer;
import org.quadrix.control.Estimator;
import org.quadrix.control.Noises;
import org.quadrix.control.StateSpace;
import org.quadrix.control.Structures;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The steady-state filter of the plant E·x' = A·x + G·w, y = C·x + v, or of its discrete kin, for the noises W, V and N. */
@Command(
        description = {
            KalmanCommand.PURPOSE,
            "The plant is E dx/dt = Ax + Gw and y = Cx + v. X is the covariance of the estimation error."
                    + " A nonzero Ts in MODEL means a discrete plant.",
            "In discrete time, L is the gain of the predictor and M that of the measurement update. X is the covariance"
                    + " before that update, and Z after it."
        })
final class KalmanCommand extends RiccatiCommand {
    static final String PURPOSE = "Find the steady-state Kalman gain L of a continuous or discrete plant.";

    static final List<Role> NOISES = List.of(
            new Role(
                    "G",
                    "The n x k matrix through which w enters. Default: the identity. With --second-order: the forces."),
            new Role("W", "The k x k intensity of w; in discrete time, its covariance. Default with G: the identity."),
            new Role("V", "The same, p x p, of v. Default: the identity."),
            new Role("N", "The k x p cross term of w and v. Default: none."));

    @Mixin
    TimeOptions time = new TimeOptions();

    @Mixin
    StructureOptions structure = new StructureOptions();

    @Mixin
    ModesOption modes = new ModesOption();

    @Override
    List<Role> roles() {
        Stream<Role> own = Stream.of(
                Role.A,
                new Role("C", "The p x n measurement matrix."),
                Role.E,
                new Role("D", "With --second-order: the damping."));
        return Stream.of(own, NOISES.stream(), StructureOptions.ROLES.stream())
                .flatMap(roles -> roles)
                .toList();
    }

    @Override
    Outcome solve(Session session, SolverOptions options) {
        Designer designer = modes.confine(solvers(session).designer("L"), structure, answer != null);
        Model model = model(session, structure.secondOrder ? List.of() : List.of("M", "D", "K"));
        double period = time.periodOf(model);
        structure.requireOneOrder(session, model, period);
        structure.requireFor("--D", model.isFlagged("D"));
        Solved<Estimator> solved = solveAll(session, model, options, page -> pose(page, period, designer));
        List<Estimator> filters = solved.timed().result();
        Outcome outcome = solved.study().ofFilters(solved.timed());
        time.describe(outcome, filters.stream().map(Estimator::plant).toList());
        if (time.isSampling()) {
            List<RiccatiCoefficients> duals =
                    filters.stream().map(filter -> filter.dual().equation()).toList();
            outcome.ifSmall("Wd", duals.stream().map(RiccatiCoefficients::q).toList())
                    .ifSmall("Vd", duals.stream().map(RiccatiCoefficients::r).toList())
                    .ifSmall("Nd", Stack.each(duals, RiccatiCoefficients::s));
        }
        return outcome;
    }

    private Posed<Estimator> pose(Model model, double period, Designer designer) {
        StateSpace given = structure.secondOrder ? secondOrder(model) : plant(model, period);
        Noises noises = noises(model, given);
        StateSpace plant = time.sampled(given);
        return new Posed<>(
                plant.states(),
                structure.secondOrder ? plant : null,
                share -> designer.kalman(plant, noises.w(), noises.v(), noises.n(), share));
    }

    /** W, V and N, for a plant that has its C and G. */
    static Noises noises(Model model, StateSpace given) {
        int measurements = given.c().orElseThrow().rows();
        int noises = given.g().map(Matrix::columns).orElse(given.states());
        Matrix w = model.parts()
                .weight(Part.PROCESS_NOISE, noises)
                .or(() -> model.wasRead("G") ? Optional.of(Matrix.identity(noises)) : Optional.empty())
                .orElseThrow(() -> model.missing("W or G", "W"));
        Matrix v = model.parts().weight(Part.SENSOR_NOISE, measurements).orElseGet(() -> Matrix.identity(measurements));
        Optional<Matrix> n = model.parts().term(Part.CORRELATION, given.states(), noises, measurements);
        return new Noises(w, v, n.orElse(null));
    }

    private StateSpace secondOrder(Model model) {
        structure.load(model, "W", "V");
        model.loadFlagged("C", "G", "N");
        StructureOptions.Structure parts = structure.read(model, sensedPositions(model));
        int half = parts.positions();
        StateSpace plant = parts.drivenBy(Matrix.zero(half, 0));
        parts.loadOnStates(model, "C");
        return withNoiseForces(model, plant.outputs(model.required("C", 2 * half)));
    }

    /** The noise is a force on each position, unless G spreads it, or G or W has a row for each state. */
    static StateSpace withNoiseForces(Model model, StateSpace plant) {
        int half = plant.states() / 2;
        Matrix g = model.parts()
                .noiseForces(half)
                .orElseGet(() -> Matrix.identity(model.rows("W") == 2 * half ? 2 * half : half));
        if (g.rows() != half && g.rows() != 2 * half) {
            throw new InvalidInputException(
                    "G is " + g.rows() + "x" + g.columns() + ", but needs a row for each of the " + half
                            + " positions, or for each of the " + 2 * half + " states.");
        }
        return plant.noiseInput(g.rows() == half ? Structures.forces(g) : g);
    }

    private static int sensedPositions(Model model) {
        return Math.max(
                1,
                model.stored("C")
                                .or(() -> model.workspace().flatMap(file -> file.peek("C")))
                                .map(Matrix::columns)
                                .orElse(0)
                        / 2);
    }

    private static StateSpace plant(Model model, double period) {
        model.load("A", "C", "W", "V");
        model.loadFlagged("G", "N", "E");
        int states = model.states("G", "E");
        Matrix c = model.required("C", states);
        Matrix a = model.required("A", states);
        Matrix none = Matrix.zero(states, 0);
        StateSpace plant = period > 0 ? StateSpace.discrete(a, none, period) : StateSpace.continuous(a, none);
        plant = plant.outputs(c);
        plant = model.parts().mass(states).map(plant::massMatrix).orElse(plant);
        return model.parts().noiseInput(states).map(plant::noiseInput).orElse(plant);
    }
}
