package org.quadrix.impl.control;

import java.util.Arrays;
import java.util.Locale;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.NormalModes;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.equation.GainIteration;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.StructuredEquation;
import org.quadrix.impl.iterate.ModeSearch;
import org.quadrix.impl.riccati.Answer;
import org.quadrix.impl.riccati.Poles;
import org.quadrix.impl.solve.Chain;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.sparse.SecondOrderForm;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.spectrum.Contraction;
import org.quadrix.impl.structure.CompensatedProduct;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NotConvergedException;

/**
 * A design on the lowest modes of a structure. Its gain reads their coordinates alone, so the forces excite the other modes
 * but cannot move their poles, unless the damping couples them: Balas, <i>Active control of flexible systems</i> (1978).
 */
public final class ModalTruncation {
    /** Six digits: frequencies this close are equal, and a coupling this weak is none. */
    private static final double NEGLIGIBLE = 1e-6;

    /** A frequency below this share of the highest is the rounding of a rigid mode's. */
    private static final double RIGID = 1e-7;

    private final RiccatiEquation whole;
    private final SecondOrderForm form;
    private final NormalModes modes;

    /** The kept states are x = V·z, where z = WᵀE·x. */
    private final Dense v;

    private final Dense w;

    /**
     * Finds the modes.
     *
     * @throws InvalidInputException if the plant is no continuous structure, or has no such set of lowest modes
     */
    public ModalTruncation(RiccatiCoefficients equation, int count) {
        if (!(equation instanceof RiccatiEquation continuous)) {
            throw new InvalidInputException("A design on the lowest modes is for continuous time, without sampling.");
        }
        whole = continuous;
        form = SecondOrderForm.of(
                        Matrices.toSparse(whole.a()),
                        whole.e().map(Matrices::toSparse).orElse(Sparse.identity(whole.states())))
                .orElseThrow(() -> new InvalidInputException(
                        "A design on the lowest modes needs a second-order plant, with no added states."));
        modes = lowest(form, count);
        Dense states = paired(modes.shapes().copy().scaleRows(form.rates()));
        Dense equations = paired(form.inertia().times(modes.shapes()).scaleRows(form.inverseEntries()));
        v = form.dual() ? equations : states;
        w = form.dual() ? states : equations;
    }

    private static NormalModes lowest(SecondOrderForm form, int count) {
        int all = form.positions().length;
        if (count < 1 || count > all) {
            throw new InvalidInputException("The number of modes must be from 1 to " + all + ", but is " + count + ".");
        }
        double rest = RIGID * form.highestFrequency();
        NormalModes found = ModeSearch.lowest(symmetric(form.inertia()), symmetric(form.springs()), count + 1, rest);
        double[] frequencies = found.frequencies();
        if (count < all
                && (Math.abs(frequencies[count] - frequencies[count - 1]) <= NEGLIGIBLE * frequencies[count]
                        || frequencies[count] <= rest / 4)) {
            throw new InvalidInputException("Modes " + count + " and " + (count + 1)
                    + " have the same frequency, so neither is the lower one. Take more modes.");
        }
        return new NormalModes(found.shapes().columnRange(0, count), Arrays.copyOf(frequencies, count));
    }

    private static Sparse symmetric(Sparse matrix) {
        return matrix.plus(matrix.transpose()).scaled(0.5);
    }

    private Dense paired(Dense positions) {
        Dense none = positions.scaled(0);
        return Dense.beside(form.joined(positions, none), form.joined(none, modes.shapes()));
    }

    /** The equation of the kept modes, with their positions first. */
    public RiccatiEquation equation() {
        RiccatiEquation small = RiccatiEquation.of(
                        Matrices.toMatrix(w.transposeTimes(onKept(whole.a()))),
                        Matrices.toMatrix(w.transposeTimes(Matrices.toDense(whole.b()))))
                .stateWeight(
                        Matrices.toMatrix(v.transposeTimes(onKept(whole.q())).symmetrize()))
                .inputWeight(whole.r());
        return whole.s()
                .map(s -> small.crossWeight(Matrices.toMatrix(v.transposeTimes(Matrices.toDense(s)))))
                .orElse(small);
    }

    /** The product of a stiffness with a slow mode cancels most of its digits. */
    private Dense onKept(Matrix matrix) {
        return new CompensatedProduct(Matrices.toCoefficient(matrix))
                .times(ComplexDense.of(v), false)
                .real();
    }

    /**
     * The gain on all states for the answer of {@link #equation()}, with a notice of what it does to the other modes.
     *
     * @throws NotConvergedException unless they keep their poles or are shown to stay stable
     */
    public Answer extend(Answer small, Settings settings) {
        Dense reading =
                whole.e().map(e -> Matrices.toSparse(e).transposeTimes(w)).orElse(w);
        Matrix gain = Matrices.toMatrix(Matrices.toDense(small.gain()).timesTranspose(reading));
        int count = modes.frequencies().length;
        return new Answer(gain, null, null, small.report())
                .withNotice(String.format(
                        Locale.ROOT,
                        "The design is optimal for the lowest %s alone, up to %.4g Hz. %s",
                        count == 1 ? "mode" : count + " modes",
                        modes.frequencies()[count - 1] / (2 * Math.PI),
                        isUncoupled()
                                ? "The other modes keep their poles, so they stay as stable as they were."
                                : spillover(gain, settings)));
    }

    private boolean isUncoupled() {
        Dense shapes = modes.shapes();
        Dense forces =
                form.dual() ? form.damping().times(shapes) : form.damping().transposeTimes(shapes);
        Dense coupling = forces.minus(form.inertia().times(shapes).times(shapes.transposeTimes(forces)));
        double rounding = Rounding.DOZENS * form.damping().normBound() * shapes.normFrobenius();
        return form.inertia().isSymmetric()
                && form.springs().isSymmetric()
                && coupling.normFrobenius() <= NEGLIGIBLE * forces.normFrobenius() + rounding;
    }

    private String spillover(Matrix gain, Settings settings) {
        if (whole.states() > DenseLimits.PRACTICAL) {
            if (!new Chain().attempt("sweeps", () -> contracts(gain)).orElse(false)) {
                throw new NotConvergedException(
                        "The damping couples the lowest modes to the others, and those could not be shown to stay stable."
                                + " Take more modes, a weaker gain, or Rayleigh's damping alone.",
                        Double.NaN);
            }
        } else {
            Complex pole = Poles.dominant(whole, gain, null, 1, settings).get(0);
            if (pole.getReal() >= 0) {
                throw new NotConvergedException(
                        String.format(
                                Locale.ROOT,
                                "Under the gain for the lowest modes, one at %.4g Hz is not stable. Take more modes, or a"
                                        + " weaker gain.",
                                pole.norm() / (2 * Math.PI)),
                        Double.NaN);
            }
        }
        return "The other modes stay stable.";
    }

    private boolean contracts(Matrix gain) {
        StructuredEquation equation = StructuredEquation.of(RiccatiForm.of(whole));
        var newton = new GainIteration(equation, equation.system());
        return Contraction.of(newton.closedLoop(Matrices.toDense(gain).transpose()))
                .stable();
    }
}
