package org.quadrix.impl.krylov;

import java.util.List;
import org.quadrix.impl.dense.Dense;

/** A pole in the right half-plane. A complex one stands for itself and its conjugate, which keeps every basis real. */
public record Pole(double real, double imaginary) {
    /** Whether this is a conjugate pair. */
    public boolean isComplex() {
        return imaginary != 0;
    }

    /** The number of poles that this stands for. */
    public int count() {
        return isComplex() ? 2 : 1;
    }

    /** Overwrites a block R with its Cayley transform (M + σN)(M − σN)⁻¹R, given N times the resolvent's product with R. */
    public void transform(Dense block, Dense solved) {
        int width = block.columns();
        block.add(2 * count() * real, solved.columnRange(0, width));
        if (isComplex()) {
            block.add(4 * real * (real / imaginary), solved.columnRange(width, 2 * width));
        }
    }

    /** The blocks Z with which a step of the ADI iteration adds ΣZ·Zᵀ, given the resolvent's product with its residual. */
    public List<Dense> increments(Dense solved) {
        double scale = Math.sqrt(2 * count() * real);
        if (!isComplex()) {
            return List.of(solved.scaled(scale));
        }
        int width = solved.columns() / 2;
        Dense second = solved.columnRange(width, 2 * width);
        double ratio = real / imaginary;
        return List.of(
                solved.columnRange(0, width).scaled(scale).add(scale * ratio, second),
                second.scaled(scale * Math.hypot(1, ratio)));
    }

    /** The factor, below 1, by which a step with this pole shrinks the stable mode whose mirror image is given. */
    double damping(Pole mode) {
        double near = dampingAt(mode.real, mode.imaginary);
        return isComplex() ? near * dampingAt(mode.real, -mode.imaginary) : near;
    }

    private double dampingAt(double modeReal, double modeImaginary) {
        double apart = modeImaginary - imaginary;
        return Math.hypot(modeReal - real, apart) / Math.hypot(modeReal + real, apart);
    }
}
