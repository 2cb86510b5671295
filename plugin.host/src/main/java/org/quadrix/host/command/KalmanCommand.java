package org.quadrix.host.command;

import java.util.List;
import java.util.Optional;
import org.quadrix.control.Designer;
import org.quadrix.control.Estimator;
import org.quadrix.control.StateSpace;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiCoefficients;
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

    @Mixin
    TimeOptions time = new TimeOptions();

    @Override
    List<Role> roles() {
        return List.of(
                new Role("A", "The n x n state matrix."),
                new Role("C", "The p x n measurement matrix."),
                new Role("G", "The n x k matrix through which w enters. Default: the identity."),
                new Role(
                        "W",
                        "The k x k intensity of w; in discrete time, its covariance. Default with G: the identity."),
                new Role("V", "The same, p x p, of v. Default: the identity."),
                new Role("N", "The k x p cross term of w and v. Default: none."),
                new Role("E", "The n x n mass matrix. Default: the identity."));
    }

    @Override
    Outcome solve(Session session, SolverOptions options) {
        Designer designer = solvers(session).designer("L");
        Model model = model(session);
        double period = time.periodOf(model);
        model.load("A", "C", "W", "V");
        model.loadFlagged("G", "N", "E");
        StateSpace given = plant(model, period);
        int measurements = given.c().orElseThrow().rows();
        int noises = given.g().map(Matrix::columns).orElse(given.states());
        Matrix w = model.weight(Part.PROCESS_NOISE, noises)
                .or(() -> given.g().map(g -> Matrix.identity(noises)))
                .orElseThrow(() -> model.missing("W or G", "W"));
        Matrix v = model.weight(Part.SENSOR_NOISE, measurements).orElseGet(() -> Matrix.identity(measurements));
        Optional<Matrix> n = model.term(Part.CORRELATION, given.states(), noises, measurements);
        StateSpace plant = time.sampled(given);
        ClosedLoop.Study study = closedLoop.study(session, plant.states(), options);
        Timed<Estimator> timed = Timed.of(() -> designer.kalman(plant, w, v, n.orElse(null), options));
        Outcome outcome = study.ofFilter(timed);
        time.describe(outcome, timed.result().plant());
        if (time.isSampling()) {
            RiccatiCoefficients dual = timed.result().dual().equation();
            outcome.ifSmall("Wd", dual.q()).ifSmall("Vd", dual.r());
            dual.s().ifPresent(cross -> outcome.ifSmall("Nd", cross));
        }
        return outcome;
    }

    private static StateSpace plant(Model model, double period) {
        int states = model.states("G", "E");
        Matrix c = model.required("C", states);
        Matrix a = model.required("A", states);
        Matrix none = Matrix.zero(states, 0);
        StateSpace plant = period > 0 ? StateSpace.discrete(a, none, period) : StateSpace.continuous(a, none);
        plant = plant.outputs(c);
        plant = model.mass(states).map(plant::massMatrix).orElse(plant);
        return model.noiseInput(states).map(plant::noiseInput).orElse(plant);
    }
}
