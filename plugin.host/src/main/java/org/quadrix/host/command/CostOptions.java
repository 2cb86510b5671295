package org.quadrix.host.command;

import java.util.List;
import java.util.stream.IntStream;
import org.quadrix.control.StateSpace;
import org.quadrix.control.Weights;
import org.quadrix.host.command.ModelCommand.Role;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import picocli.CommandLine.Option;

/** What a regulator's cost may have beside Q, R and S. */
final class CostOptions {
    private static final String INTEGRAL = "integral";

    static final List<Role> ROLES = List.of(new Role(
            INTEGRAL,
            "Add the integrals of r - y, with this p x p weight or its diagonal. An output of weight 0 gets none."));

    @Option(
            names = "--energy",
            order = 45,
            description = "With --second-order: Q = diag(K, M), which weighs the energy.")
    boolean energy;

    @Option(
            names = "--integrate-cost",
            order = 46,
            description = "With --sample: Q, R and S weigh the continuous signals, as in MATLAB's lqrd.")
    boolean betweenSamples;

    /** Only the option asks for integrals, and no variable of that name does. */
    static boolean isTracking(Model model) {
        return model.isFlagged(INTEGRAL);
    }

    /** The number of states that the integrals add. */
    static int integrals(Weights weights) {
        Matrix weight = weights.integral();
        return weight == null
                ? 0
                : (int) IntStream.range(0, Math.min(weight.rows(), weight.columns()))
                        .filter(output -> weight.entry(output, output) != 0)
                        .count();
    }

    /** The weights of an equation, and those of the options. */
    Weights weights(Model model, RiccatiEquation given, StateSpace plant) {
        model.loadFlagged(INTEGRAL);
        Matrix integral = isTracking(model)
                ? model.coefficient(INTEGRAL, plant.c().orElseThrow().rows())
                : null;
        return new Weights(given.q(), given.r(), given.s().orElse(null), integral, betweenSamples);
    }
}
