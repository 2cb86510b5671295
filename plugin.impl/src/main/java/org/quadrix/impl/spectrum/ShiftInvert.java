package org.quadrix.impl.spectrum;

import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Resolvent;
import org.quadrix.impl.system.Shift;

/**
 * Finds the eigenvalues near a shift σ, by block Arnoldi on T = (M − σN)⁻¹N. For a complex σ it takes the imaginary
 * part of T, which is real and has the same eigenvectors. Blocks of two find both copies of a double eigenvalue.
 */
final class ShiftInvert {
    private static final int WIDTH = 2;

    /** More digits than a designer reads of a pole, and fewer than a cluster can give. */
    private static final double CONVERGED = 1e-9;

    private static final long SEED = 0xa401;

    /** A Ritz pair, and the distance within which it has an eigenvalue if the dynamics are not far from normal. */
    record Estimate(Mode mode, double error, boolean converged) {}

    private final Dynamics dynamics;
    private final Resolvent resolvent;
    private final Arnoldi space;

    private ShiftInvert(Dynamics dynamics, Complex shift) {
        this.dynamics = dynamics;
        Complex pole = dynamics.region().toHalfPlane(shift);
        resolvent = dynamics.factor(new Shift(pole.getReal(), pole.getImaginary()));
        space = new Arnoldi(this::transformed, dynamics.order());
    }

    /** Estimates of about {@code count} eigenvalues, the nearest to the shift first, from a space of this size. */
    static List<Estimate> near(Dynamics dynamics, Complex shift, int count, int size) {
        try {
            ShiftInvert search = new ShiftInvert(dynamics, shift);
            search.space.grow(search.transformed(Dense.random(dynamics.order(), WIDTH, SEED)), size);
            return search.estimates(count);
        } catch (SingularException nothingToLearn) {
            return List.of();
        }
    }

    private Dense transformed(Dense block) {
        Dense solved = resolvent.times(dynamics.massTimes(block));
        return solved.columnRange(solved.columns() - block.columns(), solved.columns());
    }

    private List<Estimate> estimates(int count) {
        return space.pairs().stream()
                .filter(pair -> pair.value().getImaginary() >= 0 && pair.value().norm() > 0)
                .sorted(Comparator.comparingDouble(pair -> -pair.value().norm()))
                .limit(count)
                .map(this::estimate)
                .toList();
    }

    private Estimate estimate(Arnoldi.Pair pair) {
        Complex ritzValue = pair.value();
        Dense vector = space.vector(pair);
        double defect = space.residual(pair) / ritzValue.norm();
        Complex shift = resolvent.point();
        boolean complex = resolvent.shift().isComplex();
        Complex value =
                complex ? rayleighQuotient(vector) : ritzValue.reciprocal().add(shift.getReal());
        if (value.getImaginary() < 0) {
            vector.columnRange(1, 2).scale(-1);
        }
        value = new Complex(value.getReal(), Math.abs(value.getImaginary()));
        double error = defect * value.subtract(shift).norm();
        if (complex) {
            // Two eigenvalues can share one value of the imaginary part of T, so only the pencil's residual counts.
            error = new Mode(value, vector).residualIn(dynamics);
        }
        boolean converged = error <= CONVERGED * value.norm() + (complex ? 100 : 0.01) * dynamics.resolution();
        return new Estimate(new Mode(value, vector), error, converged && defect < 0.1);
    }

    private Complex rayleighQuotient(Dense vector) {
        Dense mass = dynamics.massTimes(vector);
        Dense products = mass.transposeTimes(dynamics.times(vector));
        double length = mass.normFrobenius();
        return new Complex(products.get(0, 0) + products.get(1, 1), products.get(0, 1) - products.get(1, 0))
                .divide(length * length);
    }
}
