package org.quadrix.impl.equation.dense;

import org.quadrix.impl.dense.Balancing;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.PowersOfTwo;

/**
 * New units for states, equations and inputs, by powers of two. That is exact, so any such units give the same equation.
 * These even out the Hamiltonian and keep it Hamiltonian, after Benner, <i>Symplectic balancing of Hamiltonian matrices</i>.
 */
public final class SymplecticScaling {
    private final double[] equations;
    private final double[] states;
    private final double[] inputs;

    /** The units that balance an equation. */
    SymplecticScaling(DeltaForm form) {
        Dense e = form.e();
        Balancing even = Balancing.ofMass(form.order(), e);
        Dense b = form.b().copy().scaleRows(even.equations());
        Dense q = form.q().scaled(even.states(), even.states());
        // A discrete X is at least about Q, so this is the weight that an input has at least, though R be singular.
        Dense weight = form.step() == 0 ? form.r() : form.r().copy().addProduct(1, b.transposeTimes(q), b);
        inputs = new double[b.columns()];
        for (int at = 0; at < inputs.length; at++) {
            inputs[at] = PowersOfTwo.inverseRoot(weight.columnRange(at, at + 1).maxAbs());
        }
        b.scaleColumns(inputs);
        Balancing units =
                even.withSimilarity(even.apply(form.a()), e == null ? null : even.apply(e), b.timesTranspose(b), q);
        equations = units.equations();
        states = units.states();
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
    public Dense solution(Dense x) {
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
    public Dense restoreResidual(Dense residual) {
        double[] factors = reciprocals(states);
        return residual.scaled(factors, factors);
    }

    /** Right or left eigenvectors in the user's units. */
    public Dense restoreVectors(Dense vectors, boolean left) {
        return vectors.copy().scaleRows(left ? equations : states);
    }

    private static double[] reciprocals(double[] values) {
        double[] reciprocals = new double[values.length];
        for (int at = 0; at < values.length; at++) {
            reciprocals[at] = 1 / values[at];
        }
        return reciprocals;
    }
}
