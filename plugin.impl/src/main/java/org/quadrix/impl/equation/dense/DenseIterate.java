package org.quadrix.impl.equation.dense;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.equation.Evidence;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Workers;
import org.quadrix.matrix.Matrix;

/**
 * What all entries of an X and a K show, in O(n³) operations: the residual in extended precision, the stability of the
 * closed loop, and a Newton step. It computes in balanced units, and measures in the user's.
 */
public final class DenseIterate implements Evidence {
    /** An X or K that cancels to nothing is measured against this share of the terms that cancel in it. */
    private static final double CANCELLED = 1e-6;

    /** Up to this share of K, that allowance is waived, since its terms cost several products. */
    private static final double UNFELT = 0.01;

    /** Roundings of X that a mismatch of the gain is put down to: its own, and those of the sums in BᵀXE. */
    private static final double ROUNDING = 8 * Math.ulp(1.0);

    /** A mismatch that passes at any tolerance, so that finding the share of rounding in it is not worth three products. */
    private static final double NEGLIGIBLE = 1e-11;

    private final DenseEquation equation;
    private final Dense x;
    private final Dense gain;
    private final Balanced balanced;
    private final ExtendedResidual residual;
    private final DenseLoop loop;
    private final @Nullable NewtonStep step;
    private final @Nullable String proof;

    /** All that the residual, the loop and the step are computed from. Its X and K are copies that no method holds. */
    private record Balanced(
            Dense gain, Dense x, DeltaForm form, @Nullable Dense transition) {}

    private DenseIterate(DenseEquation equation, Dense x, Dense gain, @Nullable DenseIterate lender) {
        this.equation = equation;
        this.x = x;
        this.gain = gain;
        SymplecticScaling units = equation.units();
        balanced = new Balanced(
                units.gain(gain), units.solution(x).symmetrize(), equation.balanced(), equation.transition());
        if (lender != null && lender.balanced.equals(balanced)) {
            loop = lender.loop;
            residual = lender.residual;
            step = lender.step;
            proof = lender.proof;
            return;
        }
        var parts = Workers.both(
                () -> lender != null && lender.loop.standsFor(balanced.form, balanced.gain)
                        ? lender.loop
                        : DenseLoop.of(balanced.form, balanced.gain),
                () -> ExtendedResidual.of(equation, balanced.x, balanced.gain));
        loop = parts.first();
        residual = parts.second();
        step = NewtonStep.of(loop, residual).orElse(null);
        proof = loop.margin() > 0 && step != null ? loop.proof() : null;
    }

    private DenseIterate(DenseIterate rough, @Nullable NewtonStep precise) {
        equation = rough.equation;
        x = rough.x;
        gain = rough.gain;
        balanced = rough.balanced;
        residual = rough.residual;
        loop = rough.loop;
        step = precise;
        proof = precise == null ? null : "the sign function of the closed loop, in 80 digits";
    }

    /** The evidence on an X and a K in the user's units. */
    public static DenseIterate of(DenseEquation equation, Dense x, Dense gain) {
        return new DenseIterate(equation, x, gain, null);
    }

    /** The same, without computing again what another iterate has found for the same entries, or for the same closed loop. */
    public static DenseIterate of(DenseEquation equation, Dense x, Dense gain, DenseIterate lender) {
        return new DenseIterate(equation, x, gain, lender);
    }

    /** The evidence on an X and its own gain, which is refined once, since its sums may cancel. */
    public static DenseIterate of(DenseEquation equation, Dense x) {
        Dense balancedX = equation.units().solution(x).symmetrize();
        Dense gain = equation.balanced().gain(balancedX);
        ExtendedResidual residual = ExtendedResidual.of(equation, balancedX, gain);
        return of(
                equation,
                x,
                equation.units().restoreGain(gain.add(1, residual.factors().solve(residual.ofGain()))));
    }

    /** The evidence on the next iterate of Newton's method, if there is one. */
    public Optional<DenseIterate> next() {
        SymplecticScaling units = equation.units();
        return Optional.ofNullable(step)
                .map(change -> new DenseIterate(
                        equation,
                        units.restoreSolution(change.solution()).add(1, x),
                        units.restoreGain(change.gain()).add(1, gain),
                        this));
    }

    /** This evidence with the stability and the Newton step from 80 digits. The equation must be small, and X and K finite. */
    public DenseIterate inManyDigits() {
        SymplecticScaling units = equation.units();
        return new DenseIterate(
                this,
                NewtonStep.inManyDigits(equation, units.solution(x), units.gain(gain))
                        .orElse(null));
    }

    /** The evidence on the same answer, in units that bring the diagonal of X near 1. */
    public DenseIterate rescaled() {
        return of(equation.rescaled(equation.units().solution(x)), x, gain);
    }

    /** The equation. */
    public DenseEquation equation() {
        return equation;
    }

    /** The X that is judged. */
    public Dense x() {
        return x;
    }

    @Override
    public Matrix gain() {
        return Matrices.toMatrix(gain);
    }

    @Override
    public boolean hasGain() {
        return !residual.factors().isSingular();
    }

    @Override
    public Norms norms() {
        DeltaForm given = equation.given();
        Dense left = equation.units().restoreResidual(residual.ofSolution());
        double size = x.symmetricNorm();
        double open = given.a().norm1();
        double closed = open + given.b().normFrobenius() * gain.normFrobenius();
        return new Norms(
                left.symmetricNorm(),
                size,
                given.q().symmetricNorm(),
                2 * equation.units().restoreResidual(residual.quadratic()).normFrobenius(),
                open * given.massNorm() * size,
                closed * (given.massNorm() + given.step() * closed) * size);
    }

    @Override
    public double asymmetry() {
        return ratio(x.transpose().add(-1, x).normFrobenius(), x.normFrobenius());
    }

    @Override
    public double gainMismatch() {
        double mismatch = equation.units()
                .restoreGain(residual.factors().solve(residual.ofGain()))
                .normFrobenius();
        return mismatch <= NEGLIGIBLE * gain.normFrobenius()
                ? ratio(mismatch, gain.normFrobenius())
                : ratio(Math.max(0, mismatch - ROUNDING * gainTerms()), gainSize());
    }

    @Override
    public Optional<String> stability() {
        return Optional.ofNullable(proof);
    }

    @Override
    public double gainError(double negligible) {
        if (step == null) {
            return Double.POSITIVE_INFINITY;
        }
        double change = equation.units().restoreGain(step.gain()).normFrobenius();
        double error = ratio(change, gain.normFrobenius());
        return error <= negligible ? error : ratio(change, gainSize());
    }

    @Override
    public double solutionError() {
        return step == null
                ? Double.POSITIVE_INFINITY
                : relative(equation.units().restoreSolution(step.solution()), x, equation.given());
    }

    /** The relative error of X in balanced units, where entries that the user's units make small count too. */
    public double balancedError() {
        return step == null ? Double.POSITIVE_INFINITY : relative(step.solution(), balanced.x, balanced.form);
    }

    /** The Frobenius norm of the residual over that of X. */
    public double relativeResidual() {
        return ratio(equation.units().restoreResidual(residual.ofSolution()).normFrobenius(), x.normFrobenius());
    }

    /** At most how far the poles lie inside the region, relative to the norm of the balanced loop. */
    public double margin() {
        return loop.margin();
    }

    /** Whether the loop is stable by so much, and so near to normal, that rounding has no say in this evidence. */
    public boolean isClear() {
        return loop.squared();
    }

    /** The norm of the balanced B times that of K. */
    public double feedbackNorm() {
        return loop.form().b().normFrobenius() * loop.gain().normFrobenius();
    }

    /** A change of the balanced closed loop below this norm keeps it stable. It costs a Lyapunov equation. */
    public double stabilityRadius() {
        return proof == null ? 0 : loop.stabilityRadius();
    }

    /** Only S can cancel Q, and Q alone would give an X of about ‖Q‖/(‖A‖ + ‖BK‖)‖E‖ or more. */
    private double relative(Dense change, Dense solution, DeltaForm form) {
        double rate = form.a().norm1() + form.b().norm1() * gain.norm1();
        double least = form.s().maxAbs() == 0 ? 0 : form.q().norm1() / (rate * (form.massNorm() + form.step() * rate));
        return ratio(change.normFrobenius(), solution.normFrobenius() + CANCELLED * least);
    }

    /** The size of K. One that cancels is measured against its terms, or else a gain that would begin to move the poles. */
    private double gainSize() {
        DeltaForm given = equation.given();
        double moving = ratio(given.a().norm1(), given.b().norm1());
        double size = gain.normFrobenius();
        return CANCELLED * moving <= UNFELT * size ? size : size + CANCELLED * Math.min(gainTerms(), moving);
    }

    /** The norm of |W⁻¹|·(|B|ᵀ|X|(|E + τA| + τ|B||K|) + |S|ᵀ), which times ε bounds what the rounding of X does to K. */
    private double gainTerms() {
        DeltaForm form = equation.balanced();
        Dense transition = equation.transition();
        Dense entries = equation.units().solution(x).abs();
        // An entry of X that cancels to zero has the rounding errors of the diagonal entries beside it.
        Dense roots = Dense.of(entries.rows(), 1, (row, column) -> Math.sqrt(entries.get(row, row)));
        Dense inputCostate = form.b().abs().transposeTimes(entries.gemm(1, roots, false, roots, true, 1));
        Dense terms = form.s()
                .transpose()
                .abs()
                .add(1, transition == null ? inputCostate : inputCostate.times(transition.abs()));
        terms.addProduct(
                form.step(),
                inputCostate.times(form.b().abs()),
                equation.units().gain(gain).abs());
        return equation.units()
                .restoreGain(residual.factors().inverse().abs().times(terms))
                .normFrobenius();
    }

    private static double ratio(double part, double whole) {
        return part == 0 ? 0 : part / whole;
    }
}
