package org.quadrix.impl.quadratic.dac;

import java.util.ArrayList;
import java.util.List;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.spectrum.Annulus;
import org.quadrix.impl.structure.polynomial.Factors;
import org.quadrix.impl.structure.polynomial.Resolvent;
import org.quadrix.impl.work.Workers;

/** The spaces for the columns and the rows of a {@link Correction}, one of each for every block, and their shifts. */
final class Spaces {
    /** The shifts of the first added round. Later rounds add twice as many, since they are rare and slow. */
    private static final int ADDED_SHIFTS = 4;

    /** A new direction shorter than this share of the tolerance is dropped. All dropped ones together stay below it. */
    private static final double DROPPED = 0.2;

    /** The random samples of a residual beyond the rank of the change, so that they show its dominant directions. */
    private static final int SPARE_SAMPLES = 2;

    private final CorrectionEquation equation;
    private final double radius;
    private final double tolerance;
    private final List<RationalKrylovSpace> columns = new ArrayList<>();
    private final List<RationalKrylovSpace> rows = new ArrayList<>();
    private final List<PolarShift> columnShifts = new ArrayList<>();
    private final List<PolarShift> rowShifts = new ArrayList<>();
    private boolean adapted;

    /** The spaces of the first shifts, which lie around the circle that splits the roots. */
    Spaces(CorrectionEquation equation, Annulus gap, Tolerances tolerances) {
        this.equation = equation;
        radius = gap.radius();
        tolerance = tolerances.tolerance();
        List<Dense> columnStarts = equation.e().blocks();
        List<Dense> rowStarts = equation.rowStarts().blocks();
        for (int index = 0; index < equation.blocks().size(); index++) {
            Factors block = equation.blocks().get(index);
            Resolvent resolvent = block.polynomial().resolvent();
            columns.add(new RationalKrylovSpace(block, resolvent, columnStarts.get(index), false, tolerances));
            rows.add(new RationalKrylovSpace(block, resolvent, rowStarts.get(index), true, tolerances));
        }
        List<PolarShift> first = tolerances.firstShifts(gap);
        extend(first, first);
    }

    Projection project() {
        return new Projection(equation, columns, rows);
    }

    /**
     * Adds shifts at those Ritz values of a projected solution that the present shifts serve worst. A space that leaves only a
     * negligible residual stays as it is.
     */
    void addShifts(Projection projection, Dense y, double negligible) {
        int samples = equation.w().columns() + SPARE_SAMPLES;
        List<Dense> missedColumns = equation.split(projection.missedColumns(y, samples));
        List<Dense> missedRows = equation.split(projection.missedRows(y, samples));
        for (int index = 0; index < columns.size(); index++) {
            columns.get(index).continueFrom(missedColumns.get(index), negligible);
            rows.get(index).continueFrom(missedRows.get(index), negligible);
        }
        int count = adapted ? 2 * ADDED_SHIFTS : ADDED_SHIFTS;
        adapted = true;
        ProjectedEquation projected = projection.projected();
        extend(
                PolarShifts.adapted(projected.innerValues(y, radius), columnShifts, count),
                PolarShifts.adapted(projected.inverseOuterValues(y, radius), rowShifts, count));
    }

    private void extend(List<PolarShift> forColumns, List<PolarShift> forRows) {
        columnShifts.addAll(forColumns);
        rowShifts.addAll(forRows);
        int count = columns.size();
        double threshold = Math.max(DROPPED * tolerance, Rounding.TEN);
        Workers.forEach(
                2 * count,
                index -> (index < count ? columns : rows)
                        .get(index % count)
                        .extend(index < count ? forColumns : forRows, radius, threshold));
    }
}
