package org.quadrix.impl.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Proves a pencil (A, E) stable, and solves AᵀXE + EᵀXA + Q = 0, by products alone: Smith, <i>Matrix equation
 * XA + BX = C</i>. With N = (A − γE)⁻¹ and T = I + 2γEN the equation is X = TᵀXT + 2γNᵀQN, and each squaring of T doubles
 * the terms of its series. A power of T with a norm below 1 shows that all eigenvalues lie in the left half-plane.
 */
public final class SquaredSmith {
    /** A Schur form costs less than more squarings, and is the better judge of eigenvalues so near the axis. */
    private static final int MAX_SQUARINGS = 16;

    /** A series that ends at a power this small leaves X three digits at the very least. */
    private static final double ROUGH = 0.03;

    /** The square of this one is lost in rounding. */
    private static final double EXACT = 1e-8;

    /** The powers prove nothing if their rounding errors could have grown beyond this. */
    private static final double TRUSTED = 1e-3;

    private final Dense inverse;
    private final double gamma;
    private final List<Dense> powers;
    private final double remainder;

    private SquaredSmith(Dense inverse, double gamma, List<Dense> powers, double remainder) {
        this.inverse = inverse;
        this.gamma = gamma;
        this.powers = powers;
        this.remainder = remainder;
    }

    /** The powers of a pencil, where null stands for E = I; empty unless they show it to be stable. */
    public static Optional<SquaredSmith> of(Dense a, @Nullable Dense e) {
        return of(a, e, ROUGH);
    }

    /** The same with the two or three further powers that give a well conditioned X all its digits. */
    public static Optional<SquaredSmith> toAllDigits(Dense a, @Nullable Dense e) {
        return of(a, e, EXACT);
    }

    private static Optional<SquaredSmith> of(Dense a, @Nullable Dense e, double vanished) {
        int order = a.rows();
        // The geometric mean of the eigenvalues' moduli.
        double gamma = Math.exp(
                (Lu.of(a).logAbsDeterminant() - (e == null ? 0 : Lu.of(e).logAbsDeterminant())) / order);
        Dense shifted = e == null ? a.copy().addToDiagonal(-gamma) : a.copy().add(-gamma, e);
        double size = shifted.normFrobenius();
        Dense inverse = Lu.overwriting(shifted).inverse().flushTiny();
        double rounding = Math.ulp(1.0) * size * inverse.normFrobenius() / order;
        Dense power =
                (e == null ? inverse.copy() : e.times(inverse)).scale(2 * gamma).addToDiagonal(1);
        List<Dense> powers = new ArrayList<>();
        double hump = 1;
        while (powers.size() <= MAX_SQUARINGS) {
            double norm = power.normFrobenius();
            hump = Math.max(hump, norm);
            if (!(Math.scalb(rounding, powers.size()) * hump * hump <= TRUSTED)) {
                break;
            }
            if (norm <= vanished) {
                return Optional.of(new SquaredSmith(inverse, gamma, powers, norm));
            }
            powers.add(power);
            power = power.times(power).flushTiny();
        }
        return Optional.empty();
    }

    /** A lower bound on the distance of the eigenvalues from the imaginary axis. */
    public double margin() {
        double radius = Math.pow(remainder, Math.scalb(1.0, -powers.size()));
        return gamma * (1 - radius) / (1 + radius);
    }

    /** The symmetric X, to at least three digits of its norm. */
    public Dense solve(Dense q) {
        Dense x = Dense.zeros(q.rows(), q.rows())
                .addSymmetricProduct(inverse, true, q.times(inverse), false)
                .scale(2 * gamma);
        for (Dense power : powers) {
            x.addSymmetricProduct(power, true, x.times(power), false);
        }
        return x;
    }
}
