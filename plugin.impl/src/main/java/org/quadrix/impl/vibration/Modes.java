package org.quadrix.impl.vibration;

import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.polynomial.StoredSolution;
import org.quadrix.impl.work.Heap;
import org.quadrix.impl.work.Settings;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.solve.InvalidInputException;

/** The eigenvalues at one end of the spectrum of X: from all of them if X is small, and otherwise by a search. */
public enum Modes {
    /** Those of largest modulus. */
    DOMINANT(-1),
    /** Those of smallest modulus. */
    SLOWEST(1);

    private static final int LARGEST_DENSE = 500;

    /** Beyond one eigenvalue in this many, finding all is faster. */
    private static final int SHARE = 25;

    private final int direction;

    Modes(int direction) {
        this.direction = direction;
    }

    /** The first {@code count} of them, or all if there are fewer. */
    public List<Complex> find(QuadraticSolution solution, int count, Settings settings) {
        settings.progress().progress("eigenvalues", 0);
        if (count < 0) {
            throw new InvalidInputException("The number of eigenvalues cannot be negative, but is " + count + ".");
        }
        int order = solution.equation().order();
        if (count == 0) {
            return List.of();
        }
        boolean all = order <= LARGEST_DENSE || count > order / SHARE;
        Heap.require(
                all ? 4.0 * order * order : 4.0 * order * EigenvalueSearch.capacity(count),
                "Finding " + count + " eigenvalues of an equation of order " + order,
                "ask for fewer");
        List<Complex> values = all
                ? Eigen.valuesOf(Matrices.toDense(solution.x()))
                : new EigenvalueSearch(StoredSolution.of(solution).factors(), this, count).run();
        settings.progress().progress("eigenvalues", 1);
        return values.stream().sorted(wantedFirst()).limit(count).toList();
    }

    Comparator<Complex> wantedFirst() {
        return Comparator.<Complex>comparingDouble(value -> direction * value.norm())
                .thenComparingDouble(value -> -value.getImaginary());
    }

    /** The modulus that lies this much further towards the wanted end. */
    double beyond(double modulus, double distance) {
        return Math.max(modulus / 8, modulus - direction * distance);
    }
}
