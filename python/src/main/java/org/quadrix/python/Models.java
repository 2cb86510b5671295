package org.quadrix.python;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.quadrix.control.Controller;
import org.quadrix.control.Noises;
import org.quadrix.control.ReducedModel;
import org.quadrix.control.Sampling;
import org.quadrix.control.StateSpace;
import org.quadrix.control.Weights;
import org.quadrix.discovery.Solvers;
import org.quadrix.lyapunov.LyapunovEquation;
import org.quadrix.lyapunov.LyapunovSolution;
import org.quadrix.matrix.Matrix;

/** The Lyapunov equation, the reduction and the controller of a problem's matrices. Each starts on a thread of its own. */
public final class Models {
    private final Problem problem;
    private final double period;

    /** The matrices and the numbers of a result, by their names in Python. */
    public record Found(Map<String, Matrix> matrices, Map<String, Double> numbers, List<String> notices) {}

    /** The period is 0 for a continuous plant. */
    public Models(Problem problem, double period) {
        this.problem = problem;
        this.period = period;
    }

    public Running<Found> lyap() {
        LyapunovEquation bare =
                period > 0 ? LyapunovEquation.discrete(given("A")) : LyapunovEquation.continuous(given("A"));
        Matrix b = optional("B");
        Matrix e = optional("E");
        LyapunovEquation equation = b == null ? bare.constant(given("Q")) : bare.inputMatrix(b);
        return new Running<>(options -> {
            LyapunovSolution found = Solvers.lyapunov().solve(e == null ? equation : equation.massMatrix(e), options);
            return new Found(Map.of("X", found.x()), Map.of(), found.report().notices());
        });
    }

    /** Reduces to the order, or without one to the error. */
    public Running<Found> reduce(@Nullable Integer order, double error) {
        StateSpace plant = plant();
        return new Running<>(options -> {
            ReducedModel found = order == null
                    ? Solvers.designer().reduceWithin(plant, error, options)
                    : Solvers.designer().reduce(plant, order, options);
            double[] values = found.hankelValues().stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            Map<String, Matrix> matrices = matrices(found.plant());
            matrices.put("hsv", Matrix.dense(values.length, 1, values));
            return new Found(
                    matrices,
                    Map.of("error_bound", found.errorBound()),
                    found.report().notices());
        });
    }

    /** The weight of the integrals is the matrix I. */
    public Running<Found> lqg(
            @Nullable Integer order, @Nullable Double sample, boolean tustin, boolean betweenSamples) {
        StateSpace plant =
                sample == null ? plant() : plant().sampled(sample, tustin ? Sampling.TUSTIN : Sampling.ZERO_ORDER_HOLD);
        Weights weights = new Weights(given("Q"), given("R"), optional("S"), optional("I"), betweenSamples);
        Noises noises = new Noises(given("W"), given("V"), optional("N"));
        return new Running<>(options -> {
            Controller found = Solvers.designer()
                    .lqg(plant, weights, noises, order == null ? OptionalInt.empty() : OptionalInt.of(order), options);
            Map<String, Matrix> matrices = matrices(found.system());
            matrices.putAll(Map.of("Br", found.br(), "Dr", found.dr()));
            return new Found(
                    matrices,
                    Map.of(
                            "cost_ratio", found.costRatio(),
                            "sensitivity_peak", found.margins().sensitivityPeak(),
                            "gain_margin", found.margins().gainMargin(),
                            "phase_margin", found.margins().phaseMargin()),
                    found.report().notices());
        });
    }

    private static Map<String, Matrix> matrices(StateSpace system) {
        return new HashMap<>(Map.of(
                "A",
                system.a(),
                "B",
                system.b(),
                "C",
                system.c().orElseThrow(),
                "D",
                system.d().orElseThrow()));
    }

    private StateSpace plant() {
        StateSpace plant = (period == 0
                        ? StateSpace.continuous(given("A"), given("B"))
                        : StateSpace.discrete(given("A"), given("B"), period))
                .outputs(given("C"));
        Matrix d = optional("D");
        Matrix e = optional("E");
        Matrix g = optional("G");
        plant = d == null ? plant : plant.feedthrough(d);
        plant = e == null ? plant : plant.massMatrix(e);
        return g == null ? plant : plant.noiseInput(g);
    }

    private Matrix given(String name) {
        return Objects.requireNonNull(optional(name));
    }

    private @Nullable Matrix optional(String name) {
        return problem.optional(name, 0);
    }
}
