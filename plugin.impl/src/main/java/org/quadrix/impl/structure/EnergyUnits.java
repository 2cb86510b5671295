package org.quadrix.impl.structure;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.PowersOfTwo;
import org.quadrix.impl.sparse.SecondOrderForm;
import org.quadrix.impl.sparse.Sparse;

/** The units that give a structure's M and K diagonals near 1 and keep them symmetric. A length is then near an energy. */
public final class EnergyUnits {
    private EnergyUnits() {}

    /** The units, if M and K are symmetric. An unknown without mass is scaled as if it were as fast as the fastest with one. */
    public static Optional<Units> of(SecondOrderForm form) {
        double[] rates = form.rates();
        Sparse stiffness = form.springs();
        Sparse inertia = form.inertia();
        double[] springs = stiffness.diagonalEntries();
        double[] masses = inertia.diagonalEntries();
        int half = rates.length;
        double fastest = IntStream.range(0, half)
                .filter(at -> masses[at] > 0)
                .mapToDouble(at -> springs[at] / masses[at])
                .max()
                .orElse(0);
        if (!stiffness.isSymmetric()
                || !inertia.isSymmetric()
                || fastest == 0
                || Arrays.stream(springs).anyMatch(entry -> entry <= 0)
                || Arrays.stream(masses).anyMatch(entry -> entry < 0)) {
            return Optional.empty();
        }
        double[] scales = form.scales();
        Dense velocities = Dense.of(
                half, 1, (at, column) -> PowersOfTwo.inverseRoot(masses[at] > 0 ? masses[at] : springs[at] / fastest));
        Dense positions = Dense.of(
                half,
                1,
                (at, column) -> PowersOfTwo.nearest(Math.abs(rates[at])) * PowersOfTwo.inverseRoot(springs[at]));
        Dense equations = Dense.of(
                half, 1, (at, column) -> 1 / (positions.get(at, 0) * PowersOfTwo.nearest(Math.abs(scales[at]))));
        double[] left = form.joined(equations, velocities).data();
        double[] right = form.joined(positions, velocities).data();
        return Optional.of(form.dual() ? Units.of(right, left) : Units.of(left, right));
    }
}
