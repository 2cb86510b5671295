package org.quadrix.impl.structure.polynomial;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.sparse.Band;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Pencil;

/** Solves with φ(z) = z²A + zB + C. Safe to share between threads. */
public final class Resolvent {
    private final Polynomial polynomial;
    private final @Nullable Band band;

    /** φ(z)⁻¹ at one point. At a root, its results are not finite. */
    public interface Inverse {
        /** Overwrites a complex block with φ(z)⁻¹ or φ(z)⁻ᵀ times it. */
        void solveInPlace(ComplexDense block, boolean transposed);

        /** The same for a copy of any block. */
        default ComplexDense solve(ComplexDense block, boolean transposed) {
            ComplexDense solved = block.copy(true);
            solveInPlace(solved, transposed);
            return solved;
        }
    }

    Resolvent(Polynomial polynomial) {
        this.polynomial = polynomial;
        band = polynomial.isPlainSparse() && 2 * polynomial.offDiagonalRank() < Band.MOST_DIAGONALS
                ? new Band(List.of(
                        polynomial.c().sparse(),
                        polynomial.b().sparse(),
                        polynomial.a().sparse()))
                : null;
    }

    /** The solves at one point, which share its factorization. */
    public Inverse at(Complex point) {
        try {
            return (band == null ? asPencil(point) : band.factor(point.negate()))::solveInPlace;
        } catch (SingularException root) {
            return (block, transposed) -> block.real().fill(Double.NaN);
        }
    }

    /** With z = s + it, φ(z) = (φ(s) − t²A) + it·(2sA + B) is a shifted pencil, whatever its structure. */
    private ShiftedFactorization asPencil(Complex point) {
        Coefficient real = polynomial
                .c()
                .plus(polynomial.b().scaled(point.getReal()))
                .plus(polynomial.a().scaled(point.square().getReal()));
        if (point.getImaginary() == 0) {
            return Pencil.factor(real);
        }
        Coefficient slope = polynomial.b().plus(polynomial.a().scaled(2 * point.getReal()));
        return Pencil.of(real, slope).factor(0, -point.getImaginary());
    }
}
