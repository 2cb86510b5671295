package org.quadrix.impl.riccati.sda;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.hodlr.Hodlr;
import org.quadrix.impl.hodlr.Precision;
import org.quadrix.impl.riccati.plant.Candidate;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.SymmetricTrees;
import org.quadrix.impl.work.Settings;
import org.quadrix.impl.work.Stall;
import org.quadrix.solve.NotConvergedException;

/**
 * Solves AᵀXE + EᵀXA − EᵀXFXE + Q = 0 for its stabilizing solution by structured doubling, with every iterate in HODLR
 * form. E must be regular, and F and Q symmetric.
 */
public final class HodlrDoubling {
    /** The ranks of doubling are high, so smaller blocks are cheaper dense. */
    private static final int LEAF_SIZE = 256;

    private static final int MOST_STEPS = 50;

    /** The powers of the closed loop have grown so far that truncation leaves nothing of their small part. */
    private static final double DIVERGED = 1e8;

    private static final String STAGE = "doubling";

    /** The most that one correction can take off a residual. What lies below that would only raise the ranks. */
    private static final double GAIN = 1e-5;

    /** How far above its aim a residual is not worth a whole further run. */
    private static final double SLACK = 20;

    /** A correction needs few digits, but must still tell the slowest modes from the imaginary axis. */
    private static final double CORRECTION_TOLERANCE = 1e-8;

    private final Plant equation;
    private final double gamma;
    private final Settings settings;
    private final List<Double> history = new ArrayList<>();

    private HodlrDoubling(Plant equation, Settings settings) {
        this.equation = equation;
        this.gamma = Triple.cayleyParameter(equation);
        this.settings = settings;
    }

    /**
     * The limit of the iteration. Doubling needs the dual equation to have a solution as well. If it fails, as when Q
     * does not see an unstable mode, it runs once more for X − αI, whose weight sees every mode.
     *
     * @param aim the residual that needs no correction, for each norm of X
     * @throws NotConvergedException if both runs break down, diverge or reach the most steps allowed
     */
    public static Candidate solve(Plant plant, DoubleUnaryOperator aim, Settings settings) {
        var doubling = new HodlrDoubling(plant, settings);
        Hodlr x = doubling.iterate(doubling.equation, doubling.gamma, settings.tolerance())
                .or(doubling::iterateWithOffset)
                .orElseThrow(() -> new NotConvergedException(
                        "Doubling in HODLR arithmetic did not converge. The closed loop may have modes on or very"
                                + " near the imaginary axis, or an unstable mode may lack an input. Try the solver"
                                + " dac or dense.",
                        Double.NaN));
        x = doubling.corrected(x, SLACK * aim.applyAsDouble(x.normEstimate()));
        settings.progress().progress(STAGE, 1);
        return new Candidate(
                new SymmetricTrees().toNested(Matrices.toMatrix(x)),
                x.normEstimate(),
                doubling.history.size() + " doubling steps",
                doubling.history);
    }

    /** Truncation errors reach the residual multiplied by up to ‖X‖². The equation for the error has a far smaller X. */
    private Hodlr corrected(Hodlr start, double aim) {
        Hodlr x = start;
        Plant error = around(Coefficient.of(x));
        double residual = error.q().normEstimate();
        Stall stall = new Stall(0);
        while (residual > aim && stall.continues(residual)) {
            Hodlr weight = error.q().toHodlr().symmetrized(Math.max(aim / SLACK, GAIN * residual));
            Hodlr correction = iterate(error.with(error.inputs(), Coefficient.of(weight)), gamma, CORRECTION_TOLERANCE)
                    .orElse(null);
            if (correction == null) {
                break;
            }
            Hodlr next = Precision.FULL.symmetrized(Precision.FULL.sum(x, 1, correction));
            error = around(Coefficient.of(next));
            double previous = residual;
            residual = error.q().normEstimate();
            x = residual < previous ? next : x;
        }
        return x;
    }

    /** The equation of X − X₀ for a symmetric X₀: its A is the closed loop of X₀, and its Q the residual. */
    private Plant around(Coefficient x0) {
        Coefficient weighted = x0.times(equation.e());
        Coefficient feedback = equation.inputs().toCoefficient().times(weighted);
        Coefficient half = weighted.transpose().times(equation.a().plus(feedback.scaled(-0.5)));
        Coefficient residual = equation.q().plus(half).plus(half.transpose());
        return new Plant(
                equation.region(), equation.a().plus(feedback.scaled(-1)), equation.e(), equation.inputs(), residual);
    }

    private Optional<Hodlr> iterateWithOffset() {
        double offset = equation.a().normBound()
                / (equation.inputs().toCoefficient().normBound() * equation.e().normBound());
        if (!(offset > 0 && Double.isFinite(offset))) {
            return Optional.empty();
        }
        Plant shifted = around(Coefficient.identity(equation.a().rows()).scaled(offset));
        return iterate(shifted, Triple.cayleyParameter(shifted), settings.tolerance())
                .map(x -> x.plusIdentity(offset));
    }

    private Optional<Hodlr> iterate(Plant current, double gamma, double tolerance) {
        Precision precision = Precision.forTolerance(tolerance);
        try {
            Triple state = Triple.cayley(current, gamma, settings.leafSizeOr(LEAF_SIZE), precision);
            for (int step = 0; step < MOST_STEPS && state.t().normEstimate() < DIVERGED; step++) {
                double remaining = Math.pow(state.t().normEstimate(), 2);
                history.add(remaining);
                if (remaining <= precision.relative()) {
                    return Optional.of(state.h());
                }
                Optional<LowRank> survivors =
                        step % 2 == 0 && step > 0 ? Deflation.survivors(state.t(), precision) : Optional.empty();
                if (survivors.isPresent()) {
                    return Deflation.limit(state, survivors.get(), precision);
                }
                settings.progress().progress(STAGE, history.size() / (history.size() + 16.0));
                Precision.requireRoom(state.t(), "Doubling");
                state = state.doubled(precision);
            }
            return Optional.empty();
        } catch (SingularException | NotConvergedException breakdown) {
            return Optional.empty();
        }
    }
}
