package org.quadrix.impl.riccati;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.PivotedQr;
import org.quadrix.impl.riccati.dac.DacSolver;
import org.quadrix.impl.riccati.plant.FewInputs;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.riccati.RiccatiEquation;

/**
 * The methods that suit a plant, by rising estimated cost. The estimates count weighted operations, and only need to be
 * right to a factor of a few.
 *
 * @param structure what the estimates rest on, in words
 */
record Ranking(List<RiccatiMethod> methods, String structure) {

    /** The operations of a dense solve for each n³, weighted by how much faster they run than those of a correction. */
    private static final double DENSE_COST = 400;

    private static final double DENSE_COST_WITH_MASS = 600;

    /** What divide and conquer costs at any order, in a first solve: as much as a dense one of 240 states. */
    private static final double SETUP = DENSE_COST * 240 * 240 * 240;

    /** A typical correction takes this many steps. */
    private static final double STEPS = 45;

    /** Solving for a column and moving it costs as much as comparing it with this many others. */
    private static final double HANDLING = 300;

    /** The weighted operations for each row of two columns that are compared. */
    private static final double COMPARING = 12;

    private record Option(RiccatiMethod method, double cost) {}

    /** Whether A is full and so is the rank of its upper right quarter, which settles the choice without an analysis. */
    static boolean isUnstructured(RiccatiEquation equation) {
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

    static Ranking of(Problem problem) {
        Ranking byRanks = byRanks(problem);
        if (byRanks.methods.get(0) == RiccatiMethod.DENSE || !Ringing.favoursDense(problem)) {
            return byRanks;
        }
        return new Ranking(
                Stream.concat(Stream.of(RiccatiMethod.DENSE), byRanks.methods.stream())
                        .distinct()
                        .toList(),
                problem.plant().order() + " lightly damped states");
    }

    private static Ranking byRanks(Problem problem) {
        Plant plant = problem.plant();
        double order = plant.order();
        int inputRank = plant.inputs() instanceof FewInputs few
                ? few.b().columns()
                : problem.couplings(plant.inputs().toCoefficient());
        // As a rule, E couples the same states as A.
        int dynamicsRank = Math.max(problem.couplings(plant.a()), problem.couplings(plant.e()));
        int coupling = 4 * dynamicsRank + 2 * inputRank + 2 * problem.couplings(plant.q());
        int outputs = LowRankSolver.weightRank(plant);
        double denseCost = plant.e().isIdentity() ? DENSE_COST : DENSE_COST_WITH_MASS;
        double dense = denseCost * order * order * order;
        double largestLeaf = Math.min(order, DacSolver.leafSize(plant, problem.couplings(plant.a())));
        double levels = Math.ceil(DacSolver.levels(order, largestLeaf));
        double leaf = order / Math.pow(2, levels);
        double dac = SETUP
                + denseCost * order * leaf * leaf
                + Math.max(1, levels) * correction(order, Math.max(coupling, 2), dynamicsRank);
        List<Option> options = new ArrayList<>(List.of(new Option(RiccatiMethod.DAC, dac)));
        if (order <= DenseLimits.PRACTICAL || dense < dac) {
            options.add(new Option(RiccatiMethod.DENSE, dense));
        }
        if (outputs <= order / 8 && outputs <= Problem.FEW_OUTPUTS) {
            options.add(new Option(RiccatiMethod.LOWRANK, correction(order, outputs, dynamicsRank)));
        }

        options.sort(Comparator.comparingDouble(Option::cost));
        return new Ranking(
                options.stream().map(Option::method).toList(),
                plant.order() + " states, couplings of rank " + coupling + " and a Q of rank up to " + outputs);
    }

    /** The shifted solves of one correction, and the compression of its columns. */
    private static double correction(double order, int rank, int bandwidth) {
        double columns = STEPS * rank;
        return order
                * (COMPARING * columns * (Math.min(columns, order) + HANDLING)
                        + 10 * STEPS * bandwidth * (bandwidth + rank));
    }
}
