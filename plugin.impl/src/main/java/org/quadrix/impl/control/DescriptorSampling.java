package org.quadrix.impl.control;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrix.control.Sampling;
import org.quadrix.control.StateSpace;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.descriptor.DescriptorEquation;
import org.quadrix.impl.equation.descriptor.FinitePart;
import org.quadrix.impl.equation.descriptor.Splitting;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.structure.Asymmetry;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.LimitExceededException;

/**
 * Samples a plant with a singular E. Its differential part ξ = WᵀE·x is sampled like any plant, in the rows of the states that
 * it stands for. Each other row ties its state to those and to the held input, so the sampled plant has the index 1.
 *
 * <p>Noise that reaches an algebraic state at once counts with its mean over the period, as that of a measurement does.
 */
final class DescriptorSampling {
    private final StateSpace given;
    private final FinitePart finite;
    private final int count;

    /** The user's state for each row here, where the differential ones come first. */
    private final int[] order;

    /** The rows of the algebraic equations, which are zero on the columns of T. */
    private final Dense ties;

    /** Takes the right-hand sides of the user's equations to those of the rows here. */
    private final Dense sides;

    private DescriptorSampling(StateSpace given) {
        this.given = given;
        int states = given.states();
        if (states > DenseLimits.PRACTICAL) {
            throw new LimitExceededException(
                    "Sampling makes a plant with a singular E dense, which is practical up to " + DenseLimits.PRACTICAL
                            + " states. This one has " + states + ", so design for it in continuous time.");
        }
        Splitting splitting = Splitting.of(given.a(), given.e().orElseThrow());
        count = splitting.differential();
        if (count == 0) {
            throw new InvalidInputException(
                    "E is singular and no state is differential, so there is nothing to sample.");
        }
        finite = splitting.finitePart();
        int[] others = IntStream.range(0, states)
                .filter(state -> Arrays.binarySearch(finite.states(), state) < 0)
                .toArray();
        order = IntStream.concat(Arrays.stream(finite.states()), Arrays.stream(others))
                .toArray();
        Dense identity = Dense.identity(states);
        ties = identity.selectRows(others)
                .addProduct(-1, finite.t().selectRows(others), identity.selectRows(finite.states()));
        sides = Dense.beside(
                        finite.w(), splitting.polynomial(ties.transpose(), true).get(0))
                .transpose();
    }

    /** Samples a plant that comes from {@link StateSpace#sampled}, and its noise. */
    static Discretization of(StateSpace plant, @Nullable Noise noise) {
        if (noise != null) {
            noise.on(plant.unsampled())
                    .solveDual(
                            dual -> DescriptorEquation.of(RiccatiForm.of(dual)).map(DescriptorEquation::requireProper));
        }
        return new DescriptorSampling(plant.unsampled())
                .sampled(plant.period(), plant.sampling().orElseThrow(), noise);
    }

    private Discretization sampled(double period, Sampling rule, @Nullable Noise noise) {
        int states = given.states();
        Dense b = Matrices.toDense(given.b());
        Dense g = Matrices.toDense(given.g().orElse(Matrix.zero(states, 0)));
        StateSpace ordinary =
                StateSpace.continuous(Matrices.toMatrix(finite.a()), Matrices.toMatrix(finite.ofInputs(b)));
        ordinary = given.g().isPresent() ? ordinary.noiseInput(Matrices.toMatrix(finite.ofInputs(g))) : ordinary;
        Discretization step =
                Discretization.of(ordinary.sampled(period, rule), noise == null ? null : inRowsHere(noise));

        Dense xi = finite.w().transposeTimes(Matrices.toDense(given.e().orElseThrow()));
        Dense algebraic = sides.rowRange(count, states);
        StateSpace inner = step.plant();
        StateSpace whole = StateSpace.discrete(
                        rows(Matrices.toDense(inner.a()).times(xi), ties.scaled(-1)),
                        rows(Matrices.toDense(inner.b()), algebraic.times(b)),
                        period)
                .massMatrix(rows(
                        inner.e().map(mass -> Matrices.toDense(mass).times(xi)).orElse(xi), ties.scaled(0)));
        Noise held = step.noise();
        return new Discretization(
                inner.g()
                        .map(input -> whole.noiseInput(rows(Matrices.toDense(input), algebraic.times(g))))
                        .orElse(whole),
                held == null ? null : inUserRows(held));
    }

    private Matrix rows(Dense differential, Dense algebraic) {
        return Matrices.toMatrix(Ordering.of(order).restoreRows(Dense.stacked(differential, algebraic)));
    }

    /** The noise of the differential rows, with that of the algebraic ones as further measurement noise. */
    private Noise inRowsHere(Noise noise) {
        Asymmetry.check("W", Matrices.toDense(noise.process()));
        Dense map =
                Dense.blockDiagonal(sides, Dense.identity(noise.measurement().rows()));
        return parts(map.times(joint(noise)).timesTranspose(map).symmetrize(), count);
    }

    private Noise inUserRows(Noise noise) {
        Dense joint = joint(noise);
        int[] places = IntStream.concat(
                        Arrays.stream(Ordering.of(order).inverse().indices()),
                        IntStream.range(order.length, joint.rows()))
                .toArray();
        return parts(joint.selectRows(places).selectColumns(places), order.length);
    }

    /** [W N; Nᵀ V]. */
    private static Dense joint(Noise noise) {
        Dense w = Matrices.toDense(noise.process());
        Dense v = Matrices.toDense(noise.measurement());
        Matrix cross = noise.cross();
        Dense n = cross == null ? Dense.zeros(w.rows(), v.rows()) : Matrices.toDense(cross);
        return Dense.stacked(Dense.beside(w, n), Dense.beside(n.transpose(), v));
    }

    private static Noise parts(Dense joint, int first) {
        int rest = joint.rows() - first;
        Dense cross = joint.block(0, first, first, rest);
        return new Noise(
                Matrices.toMatrix(joint.block(0, 0, first, first)),
                Matrices.toMatrix(joint.block(first, first, rest, rest)),
                cross.maxAbs() == 0 ? null : Matrices.toMatrix(cross));
    }
}
