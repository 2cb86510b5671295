package org.quadrix.impl.iterate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.KrylovBasis;
import org.quadrix.impl.dense.NormalModes;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.CompensatedProduct;
import org.quadrix.impl.structure.Pencil;
import org.quadrix.impl.work.Stall;
import org.quadrix.solve.NotConvergedException;

/**
 * Finds the lowest modes of K·φ = ω²M·φ by subspace iteration with (K + σ²M)⁻¹: Bathe, <i>Finite Element Procedures</i>,
 * section 11.6. Each step solves for a correction, from a residual in twice the working precision, so the modes are those of
 * the given matrices even where a solve loses digits.
 */
public final class ModeSearch {
    /** The relative length of the correction at which a mode is accepted. */
    private static final double ACCURACY = 1e-9;

    /** More vectors than modes speed the last ones up. A free body has six modes of one frequency. */
    private static final int LEAST_SPARE = 8;

    private ModeSearch() {}

    /**
     * So many modes of a symmetric M and K, or all if there are fewer.
     *
     * @param shift a small σ, with which K + σ²M is invertible in spite of rigid modes
     * @throws NotConvergedException if double precision does not resolve them
     */
    public static NormalModes lowest(Sparse mass, Sparse stiffness, int count, double shift) {
        int wanted = Math.min(count, mass.rows());
        int width = Math.min(wanted + Math.max(wanted / 2, LEAST_SPARE), mass.rows());
        var springs = new CompensatedProduct(Coefficient.of(stiffness));
        Pencil pencil = Pencil.of(Coefficient.of(stiffness), Coefficient.of(mass));
        double sigma = shift;
        ShiftedFactorization shifted = pencil.factor(-sigma * sigma);
        Dense shapes = shifted.solve(mass.times(Dense.random(mass.rows(), width, 1)));
        Dense corrections = shifted.solve(mass.times(shapes));
        for (Stall stall = new Stall(LEAST_SPARE); ; ) {
            var basis = new KrylovBasis(mass.rows());
            basis.extend(shapes);
            basis.extend(shifted.solve(mass.times(basis.extend(corrections))));
            Dense u = basis.vectors();
            NormalModes ritz = NormalModes.of(u.transposeTimes(mass.times(u)), u.transposeTimes(springs.times(u)));
            shapes = u.times(ritz.shapes().columnRange(0, Math.min(width, u.columns())));
            // Beside a far smaller shift, the lowest modes would swamp the others.
            double suited = ritz.frequencies()[Math.min(wanted, u.columns()) - 1] / 4;
            if (suited > 4 * sigma || sigma > 4 * Math.max(suited, shift)) {
                sigma = Math.max(suited, shift);
                shifted = pencil.factor(-sigma * sigma);
            }
            Dense forces = springs.times(shapes);
            corrections = shifted.solve(forces.addProduct(-1, mass.times(shapes), shapes.transposeTimes(forces)));
            double error = shapes.columns() < wanted ? 1 : largestShare(corrections, shapes, wanted);
            if (error <= ACCURACY) {
                return new NormalModes(shapes.columnRange(0, wanted), Arrays.copyOf(ritz.frequencies(), wanted));
            }
            if (!stall.continues(error)) {
                throw new NotConvergedException(
                        "The lowest modes could not be resolved. M may have too few masses, or K be too stiff for double"
                                + " precision. Take fewer modes, or a coarser model.",
                        error);
            }
            // A search that has lost vectors to a dominant mode gets new ones.
            Dense fresh = Dense.random(mass.rows(), width - shapes.columns(), Double.doubleToLongBits(error));
            corrections = Dense.beside(corrections, shifted.solve(mass.times(fresh)));
        }
    }

    private static double largestShare(Dense corrections, Dense shapes, int count) {
        return IntStream.range(0, count)
                .mapToDouble(mode -> corrections.columnRange(mode, mode + 1).normFrobenius()
                        / shapes.columnRange(mode, mode + 1).normFrobenius())
                .max()
                .orElseThrow();
    }
}
