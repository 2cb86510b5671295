package org.quadrix.host.gallery;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.SparseMatrix;
import org.quadrix.solve.InvalidInputException;

/** Samples a plant so that it stays sparse. The weights stay as they are, and count for each step. */
public enum EulerRule {
    /** E·x⁺ = (E + TA)·x + TB·u, for plants that are not stiff. */
    FORWARD,
    /** (E − TA)·x⁺ = E·x + TB·u. */
    BACKWARD;

    /**
     * The sampled plant, with its period as Ts.
     *
     * @param delay the steps that an input takes to arrive. Each adds a state of weight zero for each input, after the
     *     plant's own and with the oldest input first
     */
    public Map<String, Matrix> sample(Map<String, Matrix> plant, double period, int delay) {
        if (!(period > 0 && Double.isFinite(period))) {
            throw new InvalidInputException("The period must be a positive number, but is " + period + ".");
        }
        if (delay < 0) {
            throw new InvalidInputException("The delay counts steps and cannot be negative, but is " + delay + ".");
        }
        Matrix a = Objects.requireNonNull(plant.get("A"));
        Matrix b = Objects.requireNonNull(plant.get("B"));
        Matrix e = plant.getOrDefault("E", Matrix.identity(a.rows()));
        int inputs = b.columns();
        Sizes.requireAtMostLargest(a.rows() + (long) delay * inputs);
        int states = a.rows() + delay * inputs;

        Entries next = new Entries().add(e, 0, 0, 1);
        Entries present = new Entries().add(e, 0, 0, 1);
        (this == FORWARD ? present : next).add(a, 0, 0, this == FORWARD ? period : -period);
        Entries entering = new Entries();
        if (delay == 0) {
            entering.add(b, 0, 0, period);
        } else {
            next.add(Matrix.identity(delay * inputs), a.rows(), a.rows(), 1);
            present.add(b, 0, a.rows(), period);
            for (int state = a.rows(); state < states - inputs; state++) {
                present.add(state, state + inputs, 1);
            }
            entering.add(Matrix.identity(inputs), states - inputs, 0, 1);
        }

        Map<String, Matrix> sampled = new HashMap<>();
        sampled.put("A", present.toMatrix(states, states));
        Matrix inputMatrix = entering.toMatrix(states, inputs);
        sampled.put("B", b instanceof SparseMatrix ? inputMatrix : inputMatrix.toDense());
        if (this == BACKWARD || plant.containsKey("E")) {
            sampled.put("E", next.toMatrix(states, states));
        }
        Matrix outputs = plant.get("C");
        if (outputs == null) {
            Matrix weight = Objects.requireNonNull(plant.get("Q"));
            sampled.put("Q", new Entries().add(weight, 0, 0, 1).toMatrix(states, states));
        } else {
            sampled.put(
                    "C",
                    new Entries()
                            .add(outputs, 0, 0, 1)
                            .toMatrix(outputs.rows(), states)
                            .toDense());
        }
        sampled.put("Ts", Matrix.dense(1, 1, new double[] {period}));
        return sampled;
    }
}
