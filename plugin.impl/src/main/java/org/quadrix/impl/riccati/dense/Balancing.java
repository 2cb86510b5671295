package org.quadrix.impl.riccati.dense;

import java.util.Arrays;
import org.quadrix.impl.dense.Dense;

/**
 * A change of the units of states, equations and inputs by powers of two, which is exact. It evens out the rows and
 * columns of the Hamiltonian while keeping it Hamiltonian.
 */
final class Balancing {
    private static final int MAX_SWEEPS = 30;

    private final double[] equations;
    private final double[] states;
    private final double[] inputs;

    private Balancing(int order, int inputCount) {
        equations = Weights.ones(order);
        states = Weights.ones(order);
        inputs = Weights.ones(inputCount);
    }

    /** The units that the plant came in. */
    static Balancing none(DeltaForm plant) {
        return new Balancing(plant.order(), plant.b().columns());
    }

    static Balancing of(DeltaForm plant) {
        Balancing units = none(plant);
        Arrays.setAll(
                units.inputs,
                at -> 1 / powerOfTwo(Math.sqrt(plant.r().columnRange(at, at + 1).maxAbs())));
        Dense e = plant.e();
        if (e != null) {
            units.equilibrate(e.copy());
        }
        DeltaForm scaled = units.apply(plant);
        double[] similarity = similarity(scaled.folded(), scaled.mass());
        for (int at = 0; at < similarity.length; at++) {
            units.states[at] *= similarity[at];
            units.equations[at] /= similarity[at];
        }
        return units;
    }

    /** These units, changed so that an approximate X has a diagonal near 1 where it was not negligible. */
    Balancing levelling(Dense x) {
        Dense scaled = scaled(reciprocals(equations), x, reciprocals(equations));
        double floor = Math.ulp(scaled.maxAbs());
        Balancing level = new Balancing(states.length, inputs.length);
        System.arraycopy(inputs, 0, level.inputs, 0, inputs.length);
        for (int at = 0; at < states.length; at++) {
            double factor = powerOfTwo(Math.sqrt(Math.max(floor, Math.abs(scaled.get(at, at)))));
            level.states[at] = states[at] / factor;
            level.equations[at] = equations[at] * factor;
        }
        return level;
    }

    /** The power of two nearest to a positive finite value, and 1 for any other. */
    static double powerOfTwo(double value) {
        return value > 0 && Double.isFinite(value) ? Math.scalb(1.0, Math.getExponent(value * Math.sqrt(2))) : 1;
    }

    /** The plant in the new units. */
    DeltaForm apply(DeltaForm plant) {
        Dense e = plant.e();
        return new DeltaForm(
                plant.region(),
                scaled(equations, plant.a(), states),
                scaled(equations, plant.b(), inputs),
                scaled(states, plant.q(), states),
                scaled(inputs, plant.r(), inputs),
                e == null ? null : scaled(equations, e, states),
                scaled(states, plant.s(), inputs));
    }

    /** X in the plant's own units. */
    Dense restoreSolution(Dense x) {
        return scaled(equations, x, equations);
    }

    /** K in the plant's own units. */
    Dense restoreGain(Dense gain) {
        return scaled(inputs, gain, reciprocals(states));
    }

    /** A residual in the plant's own units. */
    Dense restoreResidual(Dense residual) {
        return scaled(reciprocals(states), residual, reciprocals(states));
    }

    /** Right or left eigenvectors in the plant's own units. */
    Dense restoreVectors(Dense vectors, boolean left) {
        return vectors.copy().scaleRows(left ? equations : states);
    }

    private static Dense scaled(double[] rows, Dense matrix, double[] columns) {
        return matrix.copy().scaleRows(rows).scaleColumns(columns);
    }

    private static double[] reciprocals(double[] values) {
        return Arrays.stream(values).map(value -> 1 / value).toArray();
    }

    /** Brings the largest entry of each row and column of E near 1. */
    private void equilibrate(Dense e) {
        double[] rows = new double[states.length];
        double[] columns = new double[states.length];
        for (int sweep = 0; sweep < 6; sweep++) {
            Dense transposed = e.transpose();
            for (int at = 0; at < states.length; at++) {
                rows[at] = 1
                        / powerOfTwo(
                                Math.sqrt(transposed.columnRange(at, at + 1).maxAbs()));
                columns[at] = 1 / powerOfTwo(Math.sqrt(e.columnRange(at, at + 1).maxAbs()));
                equations[at] *= rows[at];
                states[at] *= columns[at];
            }
            e.scaleRows(rows).scaleColumns(columns);
        }
    }

    /**
     * The diagonal D that about minimizes the sum of the magnitudes in D⁻¹AD, D⁻¹FD⁻¹ and DQD, one entry at a time. The
     * diagonal of A counts on both sides, so that a state is not scaled for the sake of entries that are small anyway.
     */
    private static double[] similarity(StandardForm form, Dense e) {
        int order = form.order();
        Dense a = form.a();
        double rate = a.norm1();
        Dense columns = Dense.of(
                order,
                order,
                (row, column) ->
                        Math.abs(a.get(row, column)) + (row == column ? 0 : rate * Math.abs(e.get(row, column))));
        Dense rows = columns.transpose();
        Dense f = form.f();
        double[] scales = Weights.ones(order);
        double[] inverses = Weights.ones(order);
        boolean changed = true;
        for (int sweep = 0; sweep < MAX_SWEEPS && changed; sweep++) {
            changed = false;
            for (int at = 0; at < order; at++) {
                double growing = scales[at] * (weightedSum(columns, at, inverses) + weightedSum(form.q(), at, scales));
                double shrinking = inverses[at] * (weightedSum(rows, at, scales) + weightedSum(f, at, inverses));
                double factor = powerOfTwo(Math.sqrt(Math.sqrt(shrinking) / Math.sqrt(growing)));
                if (factor != 1) {
                    scales[at] *= factor;
                    inverses[at] /= factor;
                    changed = true;
                }
            }
        }
        return scales;
    }

    private static double weightedSum(Dense matrix, int column, double[] weights) {
        double[] data = matrix.data();
        int start = matrix.index(0, column);
        double sum = 0;
        for (int row = 0; row < weights.length; row++) {
            sum += Math.abs(data[start + row]) * weights[row];
        }
        return sum;
    }
}
