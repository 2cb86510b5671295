package org.quadrix.impl.control;

import org.jspecify.annotations.Nullable;
import org.quadrix.control.StateSpace;
import org.quadrix.impl.structure.Asymmetry;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.NestedMatrices;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.SparseMatrix;
import org.quadrix.riccati.KalmanModel;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;

/**
 * The noise of a plant as it reaches the states and the measurements.
 *
 * @param process G·W·Gᵀ, which is n×n
 * @param measurement V
 * @param cross G·N, if there is an N
 */
public record Noise(
        Matrix process, Matrix measurement, @Nullable Matrix cross) {
    /** Checks the shapes, and passes W and N through the plant's G without forming an n×n product. */
    public static Noise of(StateSpace plant, Matrix w, Matrix v, @Nullable Matrix n) {
        StateSpace given = plant.unsampled();
        KalmanModel model = KalmanModel.of(given.a(), outputs(given)).measurementNoise(v);
        Matrix cross = n;
        if (given.g().isPresent()) {
            Matrix g = given.g().get();
            requireShape("W", w, g.columns(), g.columns());
            Asymmetry.check("W", new NestedMatrices().operator(w));
            model = isIdentity(w) ? model.noiseInput(g) : model.processNoise(congruence(g, w));
            cross = n == null ? null : g.times(requireShape("N", n, g.columns(), v.rows()));
        } else {
            model = model.processNoise(w);
        }
        RiccatiEquation dual = (cross == null ? model : model.crossNoise(cross)).dual();
        return new Noise(dual.q(), v, cross);
    }

    /** The filtering problem of a plant with this noise. */
    KalmanModel on(StateSpace plant) {
        KalmanModel model =
                KalmanModel.of(plant.a(), outputs(plant)).processNoise(process).measurementNoise(measurement);
        model = plant.e().map(model::massMatrix).orElse(model);
        return cross == null ? model : model.crossNoise(cross);
    }

    private static Matrix outputs(StateSpace plant) {
        return plant.c().orElseGet(() -> Matrix.identity(plant.states()));
    }

    private static boolean isIdentity(Matrix w) {
        return w instanceof SparseMatrix && Coefficient.of(Matrices.toSparse(w)).isIdentity();
    }

    private static Matrix congruence(Matrix g, Matrix w) {
        return g instanceof DenseMatrix
                ? Matrix.lowRank(g.times(w), g)
                : g.times(w).times(g.transpose());
    }

    private static Matrix requireShape(String name, Matrix matrix, int rows, int columns) {
        if (matrix.rows() != rows || matrix.columns() != columns) {
            throw new InvalidInputException(name + " must be " + rows + "x" + columns
                    + ", with a row for each column of G, but is " + matrix.rows() + "x" + matrix.columns() + ".");
        }
        return matrix.requireFinite(name);
    }
}
