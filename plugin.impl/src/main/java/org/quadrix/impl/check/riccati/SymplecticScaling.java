package org.quadrix.impl.check.riccati;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.PowersOfTwo;

/**
 * New units for states, equations and inputs, by powers of two. That is exact, so any such units give the same equation.
 * These even out the Hamiltonian and keep it Hamiltonian, after Benner, <i>Symplectic balancing of Hamiltonian matrices</i>.
 */
public final class SymplecticScaling {
    /** Each sweep halves the spread of the exponents, so these bring a spread of 2⁶⁴ in E down to 2. */
    private static final int MASS_SWEEPS = 6;

    /** Most plants settle in a few sweeps. A long chain creeps on, and gains little by it. */
    private static final int MAX_SWEEPS = 30;

    private final double[] equations;
    private final double[] states;
    private final double[] inputs;

    /** The units that balance an equation. */
    SymplecticScaling(DeltaForm form) {
        equations = ones(form.order());
        states = ones(form.order());
        inputs = ones(form.b().columns());
        Dense e = form.e();
        if (e != null) {
            equilibrate(e.copy());
        }
        DeltaForm even = e == null ? form : apply(form);
        // A discrete X is at least about Q, so this is the weight that an input has at least, though R be singular.
        Dense weight = even.step() == 0 ? even.r() : even.inputWeight(even.b().transposeTimes(even.q()));
        for (int at = 0; at < inputs.length; at++) {
            inputs[at] = PowersOfTwo.inverseRoot(weight.columnRange(at, at + 1).maxAbs());
        }
        Dense b = even.b().copy().scaleColumns(inputs);
        balance(magnitudes(even), b.timesTranspose(b), even.q());
    }

    /** Other units, changed so that an approximate X in them has a diagonal near 1, where that is not negligible. */
    SymplecticScaling(SymplecticScaling other, Dense x) {
        equations = other.equations.clone();
        states = other.states.clone();
        inputs = other.inputs;
        double floor = Math.ulp(x.maxAbs());
        for (int at = 0; at < states.length; at++) {
            double factor = PowersOfTwo.inverseRoot(Math.max(floor, Math.abs(x.get(at, at))));
            states[at] *= factor;
            equations[at] /= factor;
        }
    }

    /** The equation in the new units. */
    DeltaForm apply(DeltaForm form) {
        Dense e = form.e();
        return new DeltaForm(
                form.region(),
                dynamics(form.a()),
                form.b().scaled(equations, inputs),
                form.q().scaled(states, states),
                form.r().scaled(inputs, inputs),
                e == null ? null : dynamics(e),
                form.s().scaled(states, inputs));
    }

    /** An A or E in the new units. */
    Dense dynamics(Dense matrix) {
        return matrix.scaled(equations, states);
    }

    /** X in the new units. */
    Dense solution(Dense x) {
        double[] factors = reciprocals(equations);
        return x.scaled(factors, factors);
    }

    /** K in the new units. */
    Dense gain(Dense gain) {
        return gain.scaled(reciprocals(inputs), states);
    }

    /** X in the user's units. */
    public Dense restoreSolution(Dense x) {
        return x.scaled(equations, equations);
    }

    /** K in the user's units. */
    public Dense restoreGain(Dense gain) {
        return gain.scaled(inputs, reciprocals(states));
    }

    /** A residual in the user's units. */
    Dense restoreResidual(Dense residual) {
        double[] factors = reciprocals(states);
        return residual.scaled(factors, factors);
    }

    /** Right or left eigenvectors in the user's units. */
    public Dense restoreVectors(Dense vectors, boolean left) {
        return vectors.copy().scaleRows(left ? equations : states);
    }

    /** Brings the largest entry of each row and column of E near 1. */
    private void equilibrate(Dense e) {
        double[] rows = new double[states.length];
        double[] columns = new double[states.length];
        for (int sweep = 0; sweep < MASS_SWEEPS; sweep++) {
            Dense transposed = e.transpose();
            for (int at = 0; at < states.length; at++) {
                rows[at] = PowersOfTwo.inverseRoot(
                        transposed.columnRange(at, at + 1).maxAbs());
                columns[at] = PowersOfTwo.inverseRoot(e.columnRange(at, at + 1).maxAbs());
                equations[at] *= rows[at];
                states[at] *= columns[at];
            }
            e.scaleRows(rows).scaleColumns(columns);
        }
    }

    /** A, with the couplings of E at the rate of A, since a similarity changes those too. */
    private static Dense magnitudes(DeltaForm form) {
        Dense a = form.a();
        Dense e = form.e();
        double rate = a.norm1();
        return e == null
                ? a
                : Dense.of(
                        a.rows(),
                        a.rows(),
                        (row, column) -> Math.abs(a.get(row, column))
                                + (row == column ? 0 : rate * Math.abs(e.get(row, column))));
    }

    /**
     * Adds the diagonal D that about minimizes the sum of the magnitudes in D⁻¹AD, D⁻¹FD⁻¹ and DQD, one entry at a time.
     * The diagonal of A counts on both sides, so that a state is not scaled for the sake of entries that are small anyway.
     */
    private void balance(Dense a, Dense f, Dense q) {
        Dense rows = a.transpose();
        double[] scales = ones(states.length);
        double[] inverses = ones(states.length);
        boolean changed = true;
        for (int sweep = 0; sweep < MAX_SWEEPS && changed; sweep++) {
            changed = false;
            for (int at = 0; at < states.length; at++) {
                double growing = scales[at] * (weightedSum(a, at, inverses) + weightedSum(q, at, scales));
                double shrinking = inverses[at] * (weightedSum(rows, at, scales) + weightedSum(f, at, inverses));
                double factor = PowersOfTwo.inverseRoot(Math.sqrt(growing) / Math.sqrt(shrinking));
                changed |= factor != 1;
                scales[at] *= factor;
                inverses[at] /= factor;
                states[at] *= factor;
                equations[at] /= factor;
            }
        }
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

    private static double[] reciprocals(double[] values) {
        double[] reciprocals = new double[values.length];
        for (int at = 0; at < values.length; at++) {
            reciprocals[at] = 1 / values[at];
        }
        return reciprocals;
    }

    private static double[] ones(int count) {
        return Dense.zeros(count, 1).fill(1).data();
    }
}
