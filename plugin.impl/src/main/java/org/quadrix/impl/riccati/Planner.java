package org.quadrix.impl.riccati;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.PivotedQr;
import org.quadrix.impl.iterate.Sweeps;
import org.quadrix.impl.riccati.plant.FewInputs;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.riccati.RiccatiEquation;

/** The one place that decides which methods try a Riccati equation, and in what order. docs/solvers.md has its rules. */
final class Planner {
    /** What the caller has use for. */
    enum Goal {
        /** The gain, by the fastest way. */
        GAIN,
        /** X as well. */
        SOLUTION
    }

    /**
     * The methods to try, until one succeeds.
     *
     * @param reason what the order rests on, in words
     */
    record Route(List<RiccatiMethod> methods, String reason) {}

    private Planner() {}

    /** The route for a plant that needs no analysis, since it is small or full. */
    static Optional<Route> withoutAnalysis(RiccatiEquation equation) {
        if (equation.states() <= DenseLimits.FASTEST) {
            return Optional.of(new Route(List.of(RiccatiMethod.DENSE), "the plant is small"));
        }
        return isUnstructured(equation)
                ? Optional.of(new Route(List.of(RiccatiMethod.DENSE), "A has no structure"))
                : Optional.empty();
    }

    /** Every method that suits a plant, the cheapest first. */
    static Route of(Problem problem, Goal goal) {
        Plant plant = problem.plant();
        boolean large = plant.order() > DenseLimits.PRACTICAL;
        boolean gain = goal == Goal.GAIN && plant.a().isSparse() && plant.e().isSparse();
        // Only the method gain works in the modes of a structure, and knows the shifts that they need.
        boolean structure = gain && problem.system().isLightStructure();
        boolean waves = !large && !structure && Damping.favoursDense(problem);
        Costs costs = new Costs(problem);
        Map<RiccatiMethod, Double> options = new EnumMap<>(RiccatiMethod.class);
        if (!structure && problem.outputs() <= Math.min(plant.order() / 8, Problem.FEW_OUTPUTS)) {
            options.put(RiccatiMethod.LOWRANK, costs.lowRank());
        }
        if (structure) {
            options.put(RiccatiMethod.GAIN, 0.0);
        } else if (gain && !waves) {
            // The trial could change nothing where another method is cheaper anyway, or none is in reach.
            boolean contested = !problem.isLargeMesh()
                    && options.values().stream().allMatch(cost -> cost > costs.gain(Damping.USUAL_STEPS));
            double steps = contested ? Damping.steps(problem.system()) : Damping.USUAL_STEPS;
            if (steps <= Sweeps.MOST_STEPS) {
                options.put(RiccatiMethod.GAIN, costs.gain(steps));
            }
        }
        // Narrower cuts take time to find, and with few inputs they cannot make dac cheaper than those two.
        boolean outranked = !options.isEmpty() && plant.inputs() instanceof FewInputs;
        double dac = new Costs(outranked ? problem : problem.forCuts()).divideAndConquer();
        if (!structure) {
            options.put(RiccatiMethod.DAC, dac);
        }
        if (!large || costs.dense() < Collections.min(options.values())) {
            options.put(RiccatiMethod.DENSE, waves ? 0 : costs.dense());
        }
        return new Route(
                options.keySet().stream()
                        .sorted(Comparator.comparing(options::get))
                        .toList(),
                "the cheapest for " + (waves ? plant.order() + " lightly damped states" : costs.describe()));
    }

    /** Whether a method is worth trying after another has failed. On a large mesh, dac would end only after hours. */
    static boolean mayFollow(RiccatiMethod method, Problem problem) {
        return method != RiccatiMethod.DAC || !problem.forCuts().isLargeMesh();
    }

    /** Whether A is full and so is the rank of its upper right quarter. */
    private static boolean isUnstructured(RiccatiEquation equation) {
        int half = equation.states() / 2;
        if (!(equation.a() instanceof DenseMatrix a) || equation.states() > DenseLimits.PRACTICAL) {
            return false;
        }
        Dense corner = Matrices.toDense(a).block(0, half, half, half);
        int probes = half / 8;
        Dense image = corner.times(Dense.random(half, probes, 1));
        return Sparse.of(corner).nonzeros() > half * half / 2
                && PivotedQr.of(image, 1e-8 * image.maxAbs()).rank() == probes;
    }
}
