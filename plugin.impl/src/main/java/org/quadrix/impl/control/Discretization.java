package org.quadrix.impl.control;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.quadrix.control.Sampling;
import org.quadrix.control.StateSpace;
import org.quadrix.impl.dense.Balancing;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.equation.descriptor.Splitting;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.solve.Workspace;
import org.quadrix.impl.structure.Asymmetry;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.SparseMatrix;
import org.quadrix.riccati.KalmanModel;
import org.quadrix.solve.LimitExceededException;

/**
 * A plant with its matrices in its own time, and its noise as it acts on one step.
 *
 * <p>A sampled measurement is taken to carry the mean of v over the period T. So its covariance is V/T, and its cross
 * term with the process noise is that of a held input, over T.
 *
 * @param noise the noise, if one was given
 */
public record Discretization(StateSpace plant, @Nullable Noise noise) {

    /** Samples a plant that comes from {@link StateSpace#sampled}, and its noise. */
    public static Discretization of(StateSpace plant, @Nullable Noise noise) {
        Discretization sampled = Splitting.isNeeded(plant.unsampled().e())
                ? DescriptorSampling.of(plant, noise)
                : plant.sampling().orElseThrow() == Sampling.TUSTIN
                        ? tustin(plant.unsampled(), noise, plant.period())
                        : hold(plant.unsampled(), noise, plant.period());
        StateSpace measured =
                plant.c().map(sampled.plant::outputs).orElse(sampled.plant).names(plant.names());
        return new Discretization(plant.d().map(measured::feedthrough).orElse(measured), sampled.noise);
    }

    /** The filtering problem, where a noise was given. */
    public KalmanModel filterModel() {
        return Objects.requireNonNull(noise).on(plant);
    }

    /** (E − TA/2)·x⁺ = (E + TA/2)·x + T·B·u + ∫w dt. */
    private static Discretization tustin(StateSpace plant, @Nullable Noise noise, double period) {
        Matrix e = plant.e().orElseGet(() -> Matrix.identity(plant.states()));
        StateSpace sampled = StateSpace.discrete(
                        sum(e, plant.a().scaledBy(period / 2)), plant.b().scaledBy(period), period)
                .massMatrix(sum(e, plant.a().scaledBy(-period / 2)));
        return new Discretization(
                plant.g().map(g -> sampled.noiseInput(g.scaledBy(period))).orElse(sampled),
                noise == null
                        ? null
                        : new Noise(
                                noise.process().scaledBy(period),
                                noise.measurement().scaledBy(1 / period),
                                noise.cross()));
    }

    /** The exact step of x' = E⁻¹(A·x + B·u + w). The columns of B, G and the cross term are held side by side. */
    private static Discretization hold(StateSpace plant, @Nullable Noise noise, double period) {
        requireDense(plant.states());
        Matrix none = Matrix.zero(plant.states(), 0);
        Matrix cross = noise == null ? null : noise.cross();
        Dense columns = Dense.beside(
                Matrices.toDense(plant.b()),
                Matrices.toDense(plant.g().orElse(none)),
                Matrices.toDense(cross == null ? none : cross));
        Dense f = Matrices.toDense(plant.a());
        Dense w = noise == null ? null : Matrices.toDense(noise.process());
        if (w != null) {
            Asymmetry.check("W", w);
        }
        if (plant.e().isPresent()) {
            Dense e = Matrices.toDense(plant.e().get());
            Invertibility.require("E", e);
            UnaryOperator<Dense> divided = Balancing.inverse(e);
            f = divided.apply(f);
            columns = divided.apply(columns);
            w = w == null ? null : divided.apply(divided.apply(w).transpose());
        }
        ZeroOrderHold step = ZeroOrderHold.of(f, columns, w == null ? null : w.symmetrize(), period);
        int inputs = plant.inputs();
        int noises = inputs + plant.g().orElse(none).columns();
        StateSpace sampled = StateSpace.discrete(Matrices.toMatrix(step.transition()), held(step, 0, inputs), period);
        Dense covariance = step.noise();
        return new Discretization(
                plant.g().isPresent() ? sampled.noiseInput(held(step, inputs, noises)) : sampled,
                noise == null || covariance == null
                        ? null
                        : new Noise(
                                Matrices.toMatrix(covariance),
                                noise.measurement().scaledBy(1 / period),
                                cross == null
                                        ? null
                                        : held(step, noises, columns.columns()).scaledBy(1 / period)));
    }

    private static Matrix held(ZeroOrderHold step, int from, int to) {
        return Matrices.toMatrix(step.inputs().columnRange(from, to));
    }

    private static void requireDense(int states) {
        if (states > DenseLimits.PRACTICAL) {
            throw new LimitExceededException("A zero-order hold makes a plant dense, which is practical up to "
                    + DenseLimits.PRACTICAL + " states. This one has " + states
                    + ", so sample it by Tustin's rule (--tustin), which keeps it sparse.");
        }
        Workspace.HOLD.require(states);
    }

    /** The sum in the plainest form that loses no structure. */
    private static Matrix sum(Matrix first, Matrix second) {
        Matrix sum = first.plus(second);
        if (first instanceof DenseMatrix || second instanceof DenseMatrix) {
            return Matrices.toMatrix(Matrices.toDense(first).add(1, Matrices.toDense(second)));
        }
        return first instanceof SparseMatrix && second instanceof SparseMatrix
                ? Matrices.toMatrix(Matrices.toSparse(sum))
                : sum;
    }
}
