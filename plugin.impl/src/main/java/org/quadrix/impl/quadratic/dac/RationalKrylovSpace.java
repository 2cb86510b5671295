package org.quadrix.impl.quadratic.dac;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.GrowingColumns;
import org.quadrix.impl.dense.KrylovBasis;
import org.quadrix.impl.dense.Svd;
import org.quadrix.impl.structure.polynomial.Factors;
import org.quadrix.impl.structure.polynomial.Resolvent;

/**
 * A rational Krylov space of one solved block, spanned by (zA + M)⁻¹·S for the columns of a correction, or by
 * (zI − X)⁻ᵀ·S for its rows, over all shifts z. The solves are independent of each other, and each is one with φ(z), so a
 * single block product with X turns all of them into vectors of the space.
 */
final class RationalKrylovSpace {
    /** The product with X cancels whatever φ(z)⁻¹ has grown by, and loses that many digits. */
    private static final double HARMLESS_GROWTH = 20;

    /** Few equations have less growth on the circle, so a shift within that needs no comparison with it. */
    private static final double ON_CIRCLE = 5;

    /** A shift halves its depth until this try, which lies on the circle. */
    private static final int RETREATS = 4;

    private final Factors block;
    private final Resolvent resolvent;
    private final boolean ofRows;
    private final Tolerances tolerances;
    private final int firstWidth;
    private final KrylovBasis basis;
    private final GrowingColumns image;
    private Dense start;

    /** The space from an orthonormal start S. */
    RationalKrylovSpace(Factors block, Resolvent resolvent, Dense start, boolean ofRows, Tolerances tolerances) {
        this.block = block;
        this.resolvent = resolvent;
        this.start = start;
        firstWidth = start.columns();
        this.ofRows = ofRows;
        this.tolerances = tolerances;
        basis = new KrylovBasis(start.rows());
        image = new GrowingColumns(start.rows());
    }

    /** The orthonormal basis. */
    Dense basis() {
        return basis.vectors();
    }

    /** X times the basis of columns, or Xᵀ times the basis of rows. */
    Dense image() {
        return image.all();
    }

    /**
     * Lets further shifts act on the dominant directions of the residual that this space leaves, in the place of S. In exact
     * arithmetic they are as many as the columns of S, and give the same space. But the error of X enters every vector, and
     * only the residual shows what that has left out. One more direction takes it up.
     *
     * @param missed samples of that residual
     * @param negligible the length of a direction that is not worth a solve
     */
    void continueFrom(Dense missed, double negligible) {
        Svd directions = Svd.of(missed);
        start = directions.u().columnRange(0, Math.min(firstWidth + 1, directions.rank(negligible)));
    }

    /** Adds what these shifts bring, unless it is shorter than a threshold. */
    void extend(List<PolarShift> shifts, double radius, double threshold) {
        int width = start.columns();
        if (width == 0) {
            return;
        }
        Dense solved = Dense.zeros(start.rows(), 2 * width * shifts.size());
        List<Complex> points = new ArrayList<>();
        for (int index = 0; index < shifts.size(); index++) {
            points.add(solveSafely(shifts.get(index), radius, slot(solved, index)));
        }
        Dense shifted = ofRows ? block.polynomial().a().transposeTimes(solved) : solved;
        Dense vectors = ofRows
                ? block.x()
                        .transposeTimes(shifted)
                        .add(1, block.polynomial().b().transposeTimes(solved))
                : block.x().times(solved).scale(-1);
        for (int index = 0; index < shifts.size(); index++) {
            Complex point = points.get(index);
            ComplexDense slot = slot(vectors, index).add(point.getReal(), point.getImaginary(), slot(shifted, index));
            weigh(slot, shifts.get(index).weight());
        }
        Dense added = basis.extend(vectors, threshold);
        image.append(ofRows ? block.x().transposeTimes(added) : block.x().times(added));
    }

    private ComplexDense slot(Dense all, int index) {
        int width = start.columns();
        int first = 2 * width * index;
        return ComplexDense.of(
                all.columnRange(first, first + width), all.columnRange(first + width, first + 2 * width));
    }

    /**
     * Solves at the shift, or nearer to the circle. Among the roots of a block that is far from normal, φ(z)⁻¹ grows
     * exponentially with the order, while on the circle it cannot.
     */
    private Complex solveSafely(PolarShift shift, double radius, ComplexDense result) {
        Complex point = shift.point(radius, ofRows);
        double size = solve(point, result);
        if (size <= HARMLESS_GROWTH * ON_CIRCLE) {
            return point;
        }
        Complex onCircle = shift.atDepth(0).point(radius, ofRows);
        double limit = HARMLESS_GROWTH * solve(onCircle, result.copy(true));
        for (int retreat = 1; retreat <= RETREATS && !(size <= limit); retreat++) {
            point = retreat == RETREATS
                    ? onCircle
                    : shift.atDepth(Math.scalb(shift.depth(), -retreat)).point(radius, ofRows);
            size = solve(point, result);
        }
        return point;
    }

    /** Solves, and returns the growth: the size of the result times that of φ(z). */
    private double solve(Complex point, ComplexDense result) {
        result.real().set(start);
        result.imaginary().fill(0);
        resolvent.at(point).solveInPlace(result, ofRows);
        return (result.real().maxAbs() + result.imaginary().maxAbs()) * tolerances.polynomialNorm(point.norm());
    }

    private static void weigh(ComplexDense vectors, double weight) {
        double length =
                Math.hypot(vectors.real().normFrobenius(), vectors.imaginary().normFrobenius());
        if (length > 0) {
            vectors.real().scale(weight / length);
            vectors.imaginary().scale(weight / length);
        }
    }
}
