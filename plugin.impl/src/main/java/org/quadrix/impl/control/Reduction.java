package org.quadrix.impl.control;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.quadrix.control.Names;
import org.quadrix.control.ReducedModel;
import org.quadrix.control.StateSpace;
import org.quadrix.impl.control.model.Bases;
import org.quadrix.impl.control.model.Gramians;
import org.quadrix.impl.control.model.HalfPlaneForm;
import org.quadrix.impl.control.model.Realization;
import org.quadrix.impl.control.model.Truncation;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.equation.descriptor.ProperForm;
import org.quadrix.impl.riccati.Riccati;
import org.quadrix.impl.solve.Chain;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.Report;

/**
 * Reduces a plant by balanced truncation. One that is not stable is N·M⁻¹, where [N; M] is its loop under the regulator for the
 * cost yᵀy + uᵀu, and that loop is truncated: Meyer, <i>Fractional balanced reduction</i>.
 */
public final class Reduction {
    private final Chain chain = new Chain();
    private final StateSpace given;
    private final Realization plant;
    private final Realization stable;
    private final Truncation truncation;
    private final boolean coprime;

    private Reduction(StateSpace given, Settings settings) {
        this.given = given;
        ProperForm part = ProperForm.of(given);
        plant = Realization.of(given, part);
        settings.progress().progress("the Gramians", 0);
        Optional<Gramians> own = Gramians.of(plant);
        coprime = own.isEmpty();
        stable = coprime ? coprimeFactors(part, settings) : plant;
        truncation = new Truncation(own.or(() -> Gramians.of(stable)).orElseThrow(Reduction::undamped));
        if (truncation.rank() == 0) {
            throw new InvalidInputException(
                    "No state links an input to an output, so the plant is its feedthrough alone.");
        }
    }

    static NotConvergedException undamped() {
        return new NotConvergedException(
                "The Gramians have not converged. The plant may have many lightly damped modes, or be too stiff for double precision.",
                Double.NaN);
    }

    /** The model of an order, for a plant that has its matrices. */
    public static ReducedModel toOrder(StateSpace plant, int order, Settings settings) {
        if (order < 1 || order > plant.states()) {
            throw new InvalidInputException(
                    "The order must be from 1 to the plant's " + plant.states() + ", but is " + order + ".");
        }
        Reduction reduction = new Reduction(plant, settings);
        int rank = reduction.truncation.rank();
        if (order > rank) {
            reduction.chain.notice(
                    "The model has the order " + rank + ", since further states would add only rounding errors.",
                    settings);
        }
        return reduction.model(Math.min(order, rank), settings);
    }

    /** The smallest model whose bound is within a share of the largest Hankel value. */
    public static ReducedModel within(StateSpace plant, double error, Settings settings) {
        if (!(error > 0 && Double.isFinite(error))) {
            throw new InvalidInputException("The error must be positive and finite, but is " + error + ".");
        }
        Reduction reduction = new Reduction(plant, settings);
        Truncation all = reduction.truncation;
        int order = IntStream.rangeClosed(1, all.rank())
                .filter(kept -> all.bound(kept) <= error * all.largest())
                .findFirst()
                .orElseThrow(() -> new NotConvergedException(
                        String.format(
                                Locale.ROOT,
                                "The error %.1e is out of reach. The least that the Gramians resolve is %.1e.",
                                error,
                                all.bound(all.rank()) / all.largest()),
                        Double.NaN));
        return reduction.model(order, settings);
    }

    private Realization coprimeFactors(ProperForm part, Settings settings) {
        Dense c = Matrices.toDense(given.c().orElseGet(() -> Matrix.identity(given.states())));
        Dense d = given.d().map(Matrices::toDense).orElseGet(() -> plant.d().scaled(0));
        RiccatiEquation matrices = RiccatiEquation.of(given.a(), given.b())
                .outputMatrix(Matrices.toMatrix(c))
                .inputWeight(Matrices.toMatrix(d.gram().addToDiagonal(1)));
        matrices = d.maxAbs() == 0 ? matrices : matrices.crossWeight(Matrices.toMatrix(c.transposeTimes(d)));
        matrices = given.e().map(matrices::massMatrix).orElse(matrices);
        RiccatiCoefficients equation = given.isDiscrete() ? DiscreteRiccatiEquation.withMatricesOf(matrices) : matrices;
        Optimum optimum =
                Optimum.of(equation, given.names().inFailuresOf(() -> Riccati.gain(equation, settings, null)), "R");
        Dense k = part.ofOutputs().apply(optimum.gain().transpose()).transpose();
        Dense inputs = Lu.of(optimum.root()).solveRight(plant.b());
        return plant.less(plant.b(), k)
                .between(inputs, Dense.stacked(plant.c().minus(plant.d().times(k)), k.scaled(-1)));
    }

    /** A small plant has a value for each state, which is 0 where rounding hides it. */
    private List<Double> hankelValues() {
        int hidden = plant.order() <= DenseLimits.QUICK ? plant.order() - truncation.rank() : 0;
        return Stream.concat(truncation.values().stream(), Collections.nCopies(hidden, 0.0).stream())
                .toList();
    }

    private ReducedModel model(int order, Settings settings) {
        settings.progress().progress("final check", 0);
        Bases bases = truncation.bases(order);
        HalfPlaneForm small = HalfPlaneForm.ifStable(stable.on(bases))
                .orElseThrow(() -> new NotConvergedException(
                        "The truncation to " + order
                                + " states is not stable, as happens between equal Hankel values. Choose another order.",
                        Double.NaN));
        // The error of a diffusion is largest at rest, and that of a structure at a resonance.
        double resonance = small.poles().stream()
                .max(Comparator.comparingDouble(pole -> pole.getImaginary() / pole.norm()))
                .filter(pole -> pole.getImaginary() > -pole.getReal())
                .map(Complex::getImaginary)
                .orElse(0.0);
        DoubleStream.of(0, resonance)
                .distinct()
                .forEach(frequency -> truncation.requireWithinBound(small, frequency, settings.tolerance()));
        if (coprime) {
            chain.notice(
                    "The plant was not found to be stable, so it is reduced through its normalized coprime factors. The Hankel"
                            + " values and the error bound are theirs.",
                    settings);
        }
        Report report = Report.builder(
                        "balanced",
                        Double.NaN,
                        "its poles, and the whole plant's response at rest"
                                + (resonance > 0 ? " and at the sharpest resonance" : ""))
                .reason("the truncation of "
                        + (coprime ? "the coprime factors of an unstable plant" : "a stable plant"))
                .build();
        StateSpace model = plant.on(bases).toStateSpace(given.period());
        return new ReducedModel(
                model.names(new Names(
                        List.of(),
                        given.names().inputs(),
                        given.c().isPresent() ? given.names().outputs() : List.of())),
                hankelValues(),
                truncation.bound(order),
                coprime,
                chain.complete(report));
    }
}
