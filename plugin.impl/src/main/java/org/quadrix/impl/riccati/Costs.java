package org.quadrix.impl.riccati;

import org.quadrix.impl.riccati.dac.DacSolver;
import org.quadrix.impl.riccati.gain.Start;
import org.quadrix.impl.riccati.plant.FewInputs;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Problem;

/**
 * What each method would cost on a problem. The estimates count weighted operations, and only need to be right to a factor
 * of a few.
 */
record Costs(Problem problem) {
    /** The operations of a dense solve for each n³, weighted by how much faster they run than those of a correction. */
    private static final double DENSE = 400;

    /** What an iterative method costs at any order, in a first solve: as much as a dense one of 240 states. */
    private static final double SETUP = DENSE * 240 * 240 * 240;

    /** Solving for a column and moving it costs as much as comparing it with this many others. */
    private static final double HANDLING = 300;

    /** The weighted operations for each row of two columns that are compared. */
    private static final double COMPARING = 12;

    double dense() {
        return dense(problem.plant().order());
    }

    /** A mass matrix adds a half. */
    private double dense(double order) {
        return (problem.plant().e().isIdentity() ? 1 : 1.5) * DENSE * order * order * order;
    }

    /** The leaves, and the corrections of each level. */
    double divideAndConquer() {
        Plant plant = problem.plant();
        double order = plant.order();
        double largestLeaf = Math.min(order, DacSolver.leafSize(problem.couplings(plant.a())));
        double levels = Math.ceil(DacSolver.levels(order, largestLeaf));
        double leaves = Math.pow(2, levels);
        int rank = Math.max(rankOfCut(), 2);
        return SETUP + leaves * dense(order / leaves) + Math.max(1, levels) * correction(rank, 0);
    }

    double lowRank() {
        return SETUP + correction(problem.outputs(), inputs());
    }

    /** About five sweeps of so many steps with the inputs and four random vectors, and the start's equations, of 30 states for an input. */
    double gain(double steps) {
        double order = problem.plant().order();
        double columns = 5 * steps * (inputs() + 4);
        double start = Math.min(Math.min(order, Start.LARGEST_ORDER), steps * inputs() * 2 / 3);
        return SETUP + 2 * dense(start) + order * COMPARING * columns * (HANDLING + 8 * inputs());
    }

    /** The shifted solves of one correction under the feedback of some inputs, and the compression of its columns. */
    private double correction(int rank, int inputs) {
        double order = problem.plant().order();
        double steps = Damping.USUAL_STEPS;
        double columns = steps * rank;
        return order
                * COMPARING
                * (columns * Math.min(columns, order) + steps * (rank + inputs) * (HANDLING + 8 * inputs));
    }

    private int inputs() {
        return problem.equation().b().columns();
    }

    private int rankOfCut() {
        Plant plant = problem.plant();
        int inputs = plant.inputs() instanceof FewInputs few
                ? few.b().columns()
                : problem.couplings(plant.inputs().toCoefficient());
        return 4 * problem.couplings() + 2 * inputs + 2 * problem.couplings(plant.q());
    }

    /** What the estimates rest on, in words. */
    String describe() {
        return problem.plant().order() + " states, " + inputs() + (inputs() == 1 ? " input" : " inputs")
                + " and a Q of rank up to " + problem.outputs();
    }
}
