package org.quadrix.impl.riccati.correction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.SymmetricEigen;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.krylov.Dynamics;
import org.quadrix.impl.krylov.Headway;
import org.quadrix.impl.krylov.Pole;
import org.quadrix.impl.krylov.ResidualPoles;
import org.quadrix.impl.krylov.Resolvent;
import org.quadrix.impl.riccati.plant.FewInputs;

/**
 * The RADI iteration for an indefinite constant term. The residual is R·T·Rᵀ with signs T. A step with the pole σ solves
 * V = (A_c − σE)⁻ᵀR and adds V·N⁻¹·Vᵀ to δX, where N = (T + VᵀFV)/2σ. That leaves a residual of the same form and rank,
 * and changes the closed loop A_c by a term of the rank of F.
 */
final class Radi {
    private static final int MOST_STEPS = 800;
    private static final int PATIENCE = 60;

    private final CorrectionEquation equation;
    private final Dense b;
    private final Dense negatedB;
    private final double[] inputSigns;
    private final double[] inputLengths;
    private final Dynamics open;
    private final Dense gain;
    private final ResidualPoles chooser;
    private final Accumulator sum;
    private Dense residual;
    private double[] signs = {};
    private int steps;
    private long columns;

    /** The Frobenius norm of the largest step so far, which stands for that of δX. */
    private double norm;

    Radi(CorrectionEquation equation, FewInputs inputs) {
        this.equation = equation;
        b = inputs.b();
        negatedB = inputs.f().scaled(-1).toLowRank().u();
        inputSigns = inputs.f().d();
        inputLengths = new double[b.columns()];
        Arrays.setAll(inputLengths, input -> b.columnRange(input, input + 1).normFrobenius());
        open = equation.plant().openLoop(equation.accuracy().scales()).transposed();
        chooser = new ResidualPoles(open.stepsPerPole());
        gain = equation.loop().thinGain().copy();
        sum = new Accumulator(b.rows());
        residual = Dense.zeros(b.rows(), 0);
    }

    Optional<Correction> run() {
        Accuracy accuracy = equation.accuracy();
        List<Double> history = new ArrayList<>();
        Headway headway = new Headway(PATIENCE);
        // Far beyond n columns, a projection onto the whole space is cheaper.
        long mostColumns = 3L * b.rows() + 400;
        SymmetricLowRank left = equation.constant();
        while (left.rank() > 0) {
            double size = Math.abs(left.d()[0]);
            history.add(size / accuracy.scales().q());
            if (steps > MOST_STEPS || columns > mostColumns || !headway.continues(steps, size)) {
                return Optional.empty();
            }
            adopt(left);
            Dynamics snapshot = closedLoop(gain.copy());
            if (!snapshot.allOf(chooser.next(snapshot, residual), this::steps)) {
                return Optional.empty();
            }
            if (sum.isWide()) {
                sum.compress(truncation());
            }
            left = new SymmetricLowRank(residual, signs).truncated(accuracy.residual(norm), Accuracy.NOISE);
        }
        SymmetricLowRank term = b.rows() <= Correction.DENSE_UP_TO ? sum.sum() : sum.compress(truncation());
        return Optional.of(new Correction(term, norm, "RADI", history));
    }

    private void adopt(SymmetricLowRank left) {
        residual = left.u()
                .copy()
                .scaleColumns(Arrays.stream(left.d())
                        .map(weight -> Math.sqrt(Math.abs(weight)))
                        .toArray());
        signs = Arrays.stream(left.d()).map(Math::signum).toArray();
    }

    private Dynamics closedLoop(Dense feedback) {
        return open.plus(new LowRank(feedback, negatedB));
    }

    private double truncation() {
        double feedback = 0;
        for (int input = 0; input < b.columns(); input++) {
            feedback += inputLengths[input] * gain.columnRange(input, input + 1).normFrobenius();
        }
        return equation.accuracy().truncation(norm, feedback);
    }

    /** Takes the steps of one pole, whose resolvent may be that of an earlier gain. Returns whether all stayed finite. */
    private boolean steps(Resolvent earlier) {
        boolean finite = true;
        for (int repeat = 1; finite && repeat <= open.stepsPerPole(); repeat++) {
            Dense v = closedLoop(gain).refactor(earlier).times(residual);
            if (repeat == open.stepsPerPole()) {
                chooser.remember(v);
            }
            finite = step(earlier.pole(), v);
            steps += earlier.pole().count();
        }
        return finite;
    }

    private boolean step(Pole pole, Dense v) {
        Dense reached = v.transposeTimes(b);
        Dense coupling = new SymmetricLowRank(reached, inputSigns).toDense();
        int width = signs.length;
        coupling.block(0, 0, width, width).add(1, Dense.diagonal(signs));
        if (!coupling.isFinite()) {
            return false;
        }
        SymmetricEigen n = SymmetricEigen.of(inverseCore(coupling, pole));
        double[] weights = Arrays.stream(n.values()).map(value -> 1 / value).toArray();
        Dense core = new SymmetricLowRank(n.vectors(), weights).toDense();
        if (!core.isFinite()) {
            return false;
        }
        Dense w = open.massTimes(v);
        residual.addProduct(1, w, core.columnRange(0, width).copy().scaleColumns(signs));
        gain.addProduct(1, w, core.times(reached));
        sum.add(new SymmetricLowRank(v.times(n.vectors()), weights));
        columns += weights.length;
        Dense squares = core.times(v.gram());
        norm = Math.max(norm, Math.sqrt(Math.abs(squares.times(squares).trace())));
        return true;
    }

    /** Solves N·Λ + Λᵀ·N = C, where Λ is σI for a real pole and [αI, βI; −βI, αI] for the pair α ± iβ. */
    private static Dense inverseCore(Dense c, Pole pole) {
        double alpha = pole.real();
        if (!pole.isComplex()) {
            return c.scale(0.5 / alpha);
        }
        double beta = pole.imaginary();
        int half = c.rows() / 2;
        Dense difference = c.block(0, 0, half, half).minus(c.block(half, half, half, half));
        Dense cross = c.block(0, half, half, half).plus(c.block(half, 0, half, half));
        double scale = 0.25 * beta / (alpha * alpha + beta * beta);
        Dense onDiagonal = cross.scaled(scale).add(-scale * beta / alpha, difference);
        Dense offDiagonal = difference.scaled(-scale).add(-scale * beta / alpha, cross);
        Dense n = c.scale(0.5 / alpha);
        n.block(0, 0, half, half).add(1, onDiagonal);
        n.block(half, half, half, half).add(-1, onDiagonal);
        n.block(0, half, half, half).add(1, offDiagonal);
        n.block(half, 0, half, half).add(1, offDiagonal);
        return n;
    }
}
