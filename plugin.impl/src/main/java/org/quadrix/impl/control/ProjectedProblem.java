package org.quadrix.impl.control;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrix.control.Names;
import org.quadrix.control.Noises;
import org.quadrix.control.StateSpace;
import org.quadrix.control.Weights;
import org.quadrix.impl.control.model.Bases;
import org.quadrix.impl.control.model.Realization;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.NestedMatrices;
import org.quadrix.matrix.Matrix;

/**
 * A large plant's design, on a space that is small enough for an exact hold. The space holds the states that the inputs and the
 * continuous filter's gain reach, and those that the sensors and the continuous regulator's gain see. The sampled gains at any
 * period lie in the same rational Krylov spaces, so Galerkin's projection keeps them along with the plant's response.
 */
public record ProjectedProblem(StateSpace plant, Weights weights, Noises noises) {
    /** The projection of a sampled plant with this noise, on the bases of its continuous observer. */
    static ProjectedProblem of(StateSpace sampled, Weights weights, Noise noise, Realization whole, Bases bases) {
        Dense v = bases.right();
        Dense w = bases.left();
        Names names = sampled.names();
        StateSpace small = whole.on(bases)
                .toStateSpace(0)
                .names(new Names(List.of(), names.inputs(), sampled.c().isPresent() ? names.outputs() : List.of()));
        return new ProjectedProblem(
                small.sampled(sampled.period()),
                new Weights(
                        congruence(v, weights.q()),
                        weights.r(),
                        rows(v, weights.s()),
                        weights.integral(),
                        weights.betweenSamples()),
                new Noises(congruence(w, noise.process()), noise.measurement(), rows(w, noise.cross())));
    }

    private static Matrix congruence(Dense basis, Matrix matrix) {
        return Matrices.toMatrix(
                basis.transposeTimes(new NestedMatrices().operator(matrix).times(basis))
                        .symmetrize());
    }

    private static @Nullable Matrix rows(Dense basis, @Nullable Matrix matrix) {
        return matrix == null ? null : Matrices.toMatrix(basis.transposeTimes(Matrices.toDense(matrix)));
    }
}
