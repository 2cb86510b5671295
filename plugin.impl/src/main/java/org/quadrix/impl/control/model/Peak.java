package org.quadrix.impl.control.model;

import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Balancing;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.Lu;

/**
 * The H∞ norm of a stable system, after Bruinsma and Steinbuch, <i>A fast algorithm to compute the H∞-norm of a transfer
 * function matrix</i>. The frequencies at which a singular value crosses a level are eigenvalues of a Hamiltonian, so each
 * stretch above the level holds the midpoint of two of them. All eigenvalues are tried, since rounding moves them off the axis.
 *
 * @param gain the largest singular value of the response
 * @param frequency where it is reached, which may be infinite
 */
public record Peak(double gain, double frequency) {
    /** How far above the best gain so far the next level lies, which is the accuracy of the result. */
    private static final double ABOVE = 1 + 1e-7;

    /** The peak of a response that is not zero. */
    public static Peak of(HalfPlaneForm system) {
        Peak best = highest(
                system,
                DoubleStream.concat(
                        DoubleStream.of(0, Double.POSITIVE_INFINITY),
                        system.poles().stream().mapToDouble(Complex::norm)));
        while (true) {
            double level = ABOVE * best.gain;
            double[] crossings = DoubleStream.concat(
                            DoubleStream.of(0, 0),
                            Eigen.valuesOf(hamiltonian(system, level)).stream()
                                    .mapToDouble(Complex::getImaginary)
                                    .filter(part -> part > 0))
                    .sorted()
                    .toArray();
            Peak next = highest(
                    system,
                    IntStream.range(1, crossings.length).mapToDouble(at -> (crossings[at - 1] + crossings[at]) / 2));
            if (!(next.gain > level)) {
                return next.gain > best.gain ? next : best;
            }
            best = next;
        }
    }

    private static Peak highest(HalfPlaneForm system, DoubleStream frequencies) {
        return frequencies
                .distinct()
                .mapToObj(frequency -> new Peak(system.response(frequency).norm2(), frequency))
                .max(Comparator.comparingDouble(Peak::gain))
                .orElseThrow();
    }

    /** With R = γ²I − DᵀD and M = F + BR⁻¹DᵀC, it is [M, BR⁻¹Bᵀ; −Cᵀ(I + DR⁻¹Dᵀ)C, −Mᵀ]. */
    private static Dense hamiltonian(HalfPlaneForm system, double level) {
        Lu r = Lu.overwriting(system.d.gram().scale(-1).addToDiagonal(level * level));
        Dense cross = system.d.transposeTimes(system.c);
        Dense m = system.f.copy().addProduct(1, system.b, r.solve(cross));
        Dense whole = Dense.stacked(
                Dense.beside(m, system.b.times(r.solve(system.b.transpose()))),
                Dense.beside(
                        system.c
                                .gram()
                                .add(1, cross.transposeTimes(r.solve(cross)))
                                .scale(-1),
                        m.transpose().scale(-1)));
        return Balancing.of(whole, null).apply(whole);
    }
}
