package org.quadrix.impl.sparse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;

/**
 * A pencil (A, E) that is a structure in first-order form, with its states in any order:
 *
 * <pre>q' = S·v,      M·v' = −K·q − D·v</pre>
 *
 * <p>S is diagonal, and each equation may be scaled. A plant that was sampled by an implicit rule has this form with E + θA in
 * the place of E, and that of a filter has it transposed.
 *
 * @param a A, or its transpose if the form is dual
 * @param mass E + θA, likewise
 */
public record SecondOrderForm(Sparse a, Sparse mass, double theta, boolean dual, int[] positions, int[] velocities) {
    /** The form of a pencil, if it has one. */
    public static Optional<SecondOrderForm> of(Sparse a, Sparse e) {
        return of(a, e, false).or(() -> of(a.byRows(), e.byRows(), true));
    }

    private static Optional<SecondOrderForm> of(Sparse a, Sparse e, boolean dual) {
        int order = a.rows();
        Sparse rows = a.byRows();
        int[] positions = new int[order];
        int[] velocities = new int[order];
        BitSet paired = new BitSet();
        int pairs = 0;
        for (int row = 0; row < order; row++) {
            int rate = rows.start(row + 1) - rows.start(row) == 1 ? rows.row(rows.start(row)) : row;
            if (rate != row && !paired.get(row) && !paired.get(rate)) {
                positions[pairs] = row;
                velocities[pairs++] = rate;
                paired.set(row);
                paired.set(rate);
            }
        }
        if (2 * pairs != order) {
            return Optional.empty();
        }
        int[] q = Arrays.copyOf(positions, pairs);
        int[] v = Arrays.copyOf(velocities, pairs);
        double theta = -e.get(q[0], v[0]) / a.get(q[0], v[0]);
        Sparse mass = theta == 0 ? e : e.plus(theta, a);
        Sparse own = mass.select(q, q);
        return mass.select(q, v).nonzeros() + mass.select(v, q).nonzeros() + own.bandwidth() == 0
                        && own.nonzeros() == pairs
                ? Optional.of(new SecondOrderForm(a, mass, theta, dual, q, v))
                : Optional.empty();
    }

    /** K. */
    public Sparse stiffness() {
        return a.select(velocities, positions).scaled(-1);
    }

    /** K·S, the stiffness on positions in the units of the velocities. */
    public Sparse springs() {
        return stiffness().times(Sparse.diagonal(rates()));
    }

    /** About the frequency of the fastest mode without damping. */
    public double highestFrequency() {
        return Math.sqrt(springs().normBound() / inertia().normBound());
    }

    /** D. */
    public Sparse damping() {
        return a.select(velocities, velocities).scaled(-1);
    }

    /** M. */
    public Sparse inertia() {
        return mass.select(velocities, velocities);
    }

    /** Whether some unknowns have no mass, as the rotations of a lumped mass matrix. */
    public boolean lacksMasses() {
        return Arrays.stream(inertia().diagonalEntries()).anyMatch(entry -> entry == 0);
    }

    /** The factor of each position's equation. */
    public double[] scales() {
        return mass.select(positions, positions).diagonalEntries();
    }

    /** The diagonal of S. */
    public double[] rates() {
        double[] rates = scales();
        Arrays.setAll(rates, at -> a.get(positions[at], velocities[at]) / rates[at]);
        return rates;
    }

    /** The reciprocal of the one entry that A has in each position's equation. */
    public double[] inverseEntries() {
        double[] inverses = new double[positions.length];
        Arrays.setAll(inverses, at -> 1 / a.get(positions[at], velocities[at]));
        return inverses;
    }

    /** The block of all states with these positions and velocities. */
    public Dense joined(Dense q, Dense v) {
        return Dense.zeros(a.rows(), q.columns()).setRows(positions, q).setRows(velocities, v);
    }
}
