package org.quadrix.impl.system;

import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Arena;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.ShiftedFactorization;

/**
 * The inverse of M − δN, where δ is the place of a shift in the plane of the {@link Dynamics}.
 *
 * <p>In continuous time δ is the shift σ itself. In either time, the pencil (M, N̄) with N̄ = N + τM/2 has its stable
 * eigenvalues in the left half-plane, and (M − σN̄)⁻¹ = c·(M − δN)⁻¹ with c = 1 + τδ/2. So Cayley transforms and ADI steps
 * are those of that pencil, which is never formed.
 */
public record Resolvent(Region region, Shift shift, ShiftedFactorization factors, boolean transposed) {
    /** The point δ. */
    public Complex point() {
        return region.fromHalfPlane(shift.value());
    }

    /** The resolvent of the transposed dynamics, from the same factors. */
    public Resolvent transpose() {
        return new Resolvent(region, shift, factors, !transposed);
    }

    /** The product with a block; for a complex shift, its real and its imaginary part side by side. */
    public Dense times(Dense block) {
        return times(block, Dense.zeros(block.rows(), block.columns() * shift.count()));
    }

    /** The same in the room of an arena. */
    public Dense times(Dense block, Arena room) {
        Dense result = room.matrix(block.rows(), block.columns() * shift.count());
        result.columnRange(block.columns(), result.columns()).fill(0);
        return times(block, result);
    }

    private Dense times(Dense block, Dense result) {
        result.columnRange(0, block.columns()).set(block);
        return overwrite(result);
    }

    /** Overwrites a block in the layout of {@link #times} with this resolvent's product with it. */
    public Dense overwrite(Dense block) {
        factors.solveInPlace(parts(block), transposed);
        return block;
    }

    /**
     * Overwrites a block R with its Cayley transform (M + σN̄)(M − σN̄)⁻¹R, which shrinks the stable modes and no other.
     *
     * @param solved this resolvent's product with R
     * @param mass the product with N
     */
    public void transform(Dense block, Dense solved, UnaryOperator<Dense> mass) {
        Complex c = bilinearFactor();
        Complex weight = weight().multiply(c).multiply(c).multiply(strength());
        if (region.step() != 0) {
            block.scale(1 + strength() * weight().multiply(c).getReal() / 2);
        }
        if (shift.isComplex()) {
            ComplexDense parts = parts(solved);
            block.add(
                    1,
                    mass.apply(parts.real().scaled(weight.getReal()).add(-weight.getImaginary(), parts.imaginary())));
        } else {
            block.add(weight.getReal(), mass.apply(solved));
        }
    }

    /**
     * The blocks Z with which a step of the ADI iteration for MXN̄ᵀ + N̄XMᵀ + RRᵀ = 0 adds ΣZ·Zᵀ to X. The real form of a
     * complex pair is that of Benner, Kürschner and Saak.
     *
     * @param solved this resolvent's product with the residual factor R
     */
    public List<Dense> increments(Dense solved) {
        ComplexDense parts = parts(scaled(solved, bilinearFactor().multiply(Math.sqrt(strength()))));
        if (!shift.isComplex()) {
            return List.of(parts.real());
        }
        double ratio = shift.real() / shift.imaginary();
        return List.of(
                parts.real().add(ratio, parts.imaginary()), parts.imaginary().scale(Math.hypot(1, ratio)));
    }

    /**
     * The transposes of a step's linear maps: that of {@link #transform} applied to Z, plus those of {@link #increments}
     * applied to a block each. That takes one solve. Z is overwritten with the result.
     *
     * @param image Nᵀ times Z
     */
    public void transformTransposed(Dense z, Dense image, List<Dense> blocks) {
        Complex c = bilinearFactor();
        Complex weight = weight();
        double strength = strength();
        Complex ofImage = weight.multiply(c).multiply(c).multiply(strength);
        Complex ofBlock = c.multiply(Math.sqrt(strength));
        ComplexDense sum = parts(Dense.zeros(z.rows(), z.columns() * shift.count()));
        addMultiple(sum, ofImage, image);
        addMultiple(sum, ofBlock.multiply(weight), blocks.get(0));
        if (shift.isComplex()) {
            addMultiple(sum, ofBlock.multiply(new Complex(0, -weight.norm())), blocks.get(1));
        }
        factors.solveInPlace(sum, !transposed);
        if (region.step() != 0) {
            z.scale(1 + strength * weight.multiply(c).getReal() / 2);
        }
        z.add(1, sum.real());
    }

    /** A step adds the real part of a solve with this weight, which for a pair stands for the conjugate's solve too. */
    private Complex weight() {
        return shift.isComplex() ? new Complex(1, -shift.real() / shift.imaginary()) : Complex.ONE;
    }

    private double strength() {
        return 2 * shift.count() * shift.real();
    }

    private static void addMultiple(ComplexDense sum, Complex factor, Dense block) {
        sum.add(factor.getReal(), factor.getImaginary(), ComplexDense.of(block));
    }

    /** A complex multiple of a product of this resolvent, in the same layout. */
    public Dense scaled(Dense solved, Complex factor) {
        Dense multiple = Dense.zeros(solved.rows(), solved.columns());
        parts(multiple).add(factor.getReal(), factor.getImaginary(), parts(solved));
        return multiple;
    }

    private Complex bilinearFactor() {
        return point().multiply(region.step() / 2.0).add(1);
    }

    private ComplexDense parts(Dense solved) {
        int width = solved.columns() / shift.count();
        return shift.isComplex()
                ? ComplexDense.of(solved.columnRange(0, width), solved.columnRange(width, 2 * width))
                : ComplexDense.of(solved);
    }
}
