package org.quadrix.host.command;

import java.util.List;
import java.util.Optional;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.KalmanFilter;
import org.quadrix.riccati.KalmanModel;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The steady-state filter of the plant E·x' = A·x + G·w, y = C·x + v, whose noises have the intensities W, V and N. */
@Command(
        description = {
            KalmanCommand.PURPOSE,
            "The plant is E dx/dt = Ax + Gw and y = Cx + v. X is the covariance of the estimation error."
        })
final class KalmanCommand extends ModelCommand {
    static final String PURPOSE = "Find the steady-state Kalman filter gain L.";

    @Mixin
    ClosedLoop closedLoop = new ClosedLoop();

    @Override
    List<Role> roles() {
        return List.of(
                new Role("A", "The n x n state matrix."),
                new Role("C", "The p x n measurement matrix."),
                new Role("G", "The n x k matrix through which w enters. Default: the identity."),
                new Role("W", "The k x k intensity of w. Default with G: the identity."),
                new Role("V", "The p x p intensity of v. Default: the identity."),
                new Role("N", "The k x p cross intensity of w and v. Default: none."),
                new Role("E", "The n x n mass matrix. Default: the identity."));
    }

    @Override
    Outcome solve(Session session, SolverOptions options) {
        RiccatiSolver service = session.registry().solver(RiccatiSolver.class, solver);
        KalmanModel plant = plant(model(session));
        Timed<KalmanFilter> filter = Timed.of(() -> service.filter(plant, options));
        return closedLoop
                .outcome(session, new Timed<>(filter.result().dual(), filter.seconds()), options)
                .gain("L", filter.result().gain());
    }

    private static KalmanModel plant(Model model) {
        model.load("A", "C", "G", "W", "V", "N", "E");
        int states = model.stored("A")
                .map(Matrix::rows)
                .orElseGet(() -> Math.max(
                        model.rows("G", "E"),
                        model.stored("C").map(Matrix::columns).orElse(1)));
        Matrix c = model.required("C", states);
        KalmanModel plant = KalmanModel.of(model.required("A", states), c);
        plant = model.square("V", c.rows()).map(plant::measurementNoise).orElse(plant);
        plant = model.square("E", states).map(plant::massMatrix).orElse(plant);
        Optional<Matrix> noiseInput = model.square("G", states);
        if (noiseInput.isPresent()) {
            return withNoiseInput(plant, model, noiseInput.get(), c.rows());
        }
        plant = plant.processNoise(model.square("W", states).orElseThrow(() -> model.missing("W or G", "W")));
        return model.cross("N", states, c.rows()).map(plant::crossNoise).orElse(plant);
    }

    private static KalmanModel withNoiseInput(KalmanModel plant, Model model, Matrix g, int measurements) {
        int noises = g.columns();
        KalmanModel noisy = plant.noiseInput(g);
        noisy = model.square("W", noises)
                .map(w -> congruence(g, requireShape("W", w, noises, noises)))
                .map(noisy::processNoise)
                .orElse(noisy);
        return model.cross("N", noises, measurements)
                .map(n -> g.times(requireShape("N", n, noises, measurements)))
                .map(noisy::crossNoise)
                .orElse(noisy);
    }

    /** G·W·Gᵀ, which is never formed. */
    private static Matrix congruence(Matrix g, Matrix w) {
        return g instanceof DenseMatrix
                ? Matrix.lowRank(g.times(w), g)
                : g.times(w).times(g.transpose());
    }

    private static Matrix requireShape(String name, Matrix matrix, int rows, int columns) {
        if (matrix.rows() != rows || matrix.columns() != columns) {
            throw new InvalidInputException(name + " must be " + rows + "x" + columns
                    + ", with a row for each column of G," + " but is " + matrix.rows() + "x" + matrix.columns() + ".");
        }
        return matrix.requireFinite(name);
    }
}
