package org.quadrix.impl.iterate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Shift;

/**
 * Chooses the shifts of an ADI-like iteration. It projects the dynamics on a few combinations of the residual and the
 * last steps, and mirrors the Ritz values whose modes hold most of the residual.
 */
final class ResidualShifts {
    /** The projection has at most about twenty columns, so that choosing shifts costs less than using them. */
    private static final int STEPS_KEPT = 4;

    private static final int COMBINATIONS = 2;
    private static final int BATCH = 4;

    /** A mode with less than this share of the heaviest one's residual can wait for better Ritz values. */
    private static final double WORTH_A_STEP = 1e-3;

    /** The Gram matrix squares the lengths, so this keeps directions down to a millionth. */
    private static final double DEPENDENT_BELOW = 1e-12;

    private static final Dense MIXTURE = Dense.random(61, COMBINATIONS, 1);

    private final Deque<Dense> recent = new ArrayDeque<>();

    private final int repeats;

    /** A chooser for an iteration that takes this many steps with each shift. */
    ResidualShifts(int repeats) {
        this.repeats = repeats;
    }

    /** Notes the result of a step's shifted solve. */
    void remember(Dense solved) {
        if (recent.size() == STEPS_KEPT) {
            recent.removeFirst();
        }
        recent.addLast(mixed(solved));
    }

    /** At least one and at most four shifts, for the residual with this factor. */
    List<Shift> next(Dynamics dynamics, Dense residual) {
        List<Dense> directions = new ArrayList<>(recent);
        directions.add(
                dynamics.consistentStates(recent.isEmpty() && residual.columns() <= 16 ? residual : mixed(residual)));
        Dense basis = roughBasis(Dense.beside(directions));
        Lu mass = Lu.of(basis.transposeTimes(dynamics.massTimes(basis)));
        Dense projected = mass.solve(basis.transposeTimes(dynamics.times(basis)));
        List<Shift> shifts = projected.isEmpty() || !projected.isFinite()
                ? List.of()
                : heaviest(Eigen.of(projected), mass.solve(basis.transposeTimes(residual)), dynamics);
        return shifts.isEmpty() ? List.of(dynamics.fastShift()) : shifts;
    }

    /** A basis from the Gram matrix: orthonormal to a few digits only, which is enough to find shifts. */
    private static Dense roughBasis(Dense directions) {
        Dense gram = directions.transposeTimes(directions);
        double[] units = new double[gram.rows()];
        Arrays.setAll(units, at -> gram.get(at, at) > Double.MIN_NORMAL ? 1 / Math.sqrt(gram.get(at, at)) : 0);
        SymmetricLowRank spread = SymmetricLowRank.of(gram.scaleRows(units).scaleColumns(units), DEPENDENT_BELOW);
        double[] lengths = Arrays.stream(spread.d())
                .map(value -> 1 / Math.sqrt(Math.abs(value)))
                .toArray();
        return directions.times(spread.u().scaleRows(units).scaleColumns(lengths));
    }

    private List<Shift> heaviest(Eigen ritz, Dense residual, Dynamics dynamics) {
        List<Shift> modes = new ArrayList<>();
        List<Dense> vectors = new ArrayList<>();
        for (int index = 0; index < ritz.values().size(); index++) {
            Complex value = ritz.values().get(index);
            if (value.getImaginary() >= 0) {
                modes.add(dynamics.shiftFor(value));
                vectors.add(ritz.vector(index).columnRange(0, value.getImaginary() > 0 ? 2 : 1));
            }
        }
        Dense shares = Lu.overwriting(Dense.beside(vectors)).solve(residual);
        double[] weights = new double[modes.size()];
        for (int mode = 0, row = 0; mode < weights.length; mode++) {
            int parts = vectors.get(mode).columns();
            double share = shares.rowRange(row, row + parts).normFrobenius() / parts;
            weights[mode] = Double.isFinite(share) ? share * share : 1;
            row += parts;
        }
        return greedy(modes, weights, repeats);
    }

    private static List<Shift> greedy(List<Shift> modes, double[] weights, int steps) {
        List<Shift> shifts = new ArrayList<>();
        double least = WORTH_A_STEP * weights[Shift.heaviest(weights)];
        while (shifts.size() < BATCH && weights[Shift.heaviest(weights)] > least) {
            Shift shift = modes.get(Shift.heaviest(weights));
            shifts.add(shift);
            for (int mode = 0; mode < weights.length; mode++) {
                weights[mode] *= Math.pow(shift.damping(modes.get(mode)), 2 * steps);
            }
        }
        return shifts;
    }

    private static Dense mixed(Dense block) {
        if (block.columns() <= COMBINATIONS) {
            return block.copy();
        }
        return block.times(
                Dense.of(block.columns(), COMBINATIONS, (row, column) -> MIXTURE.get(row % MIXTURE.rows(), column)));
    }
}
