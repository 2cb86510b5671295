package org.quadrix.impl.control;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quadrix.control.Estimator;
import org.quadrix.impl.control.model.Bases;
import org.quadrix.impl.control.model.GramianSolver;
import org.quadrix.impl.control.model.HalfPlaneForm;
import org.quadrix.impl.control.model.Realization;
import org.quadrix.impl.control.model.Truncation;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.equation.descriptor.ProperForm;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.NestedMatrices;
import org.quadrix.riccati.RiccatiCoefficients;

/** The optimal controller of a regulator and a filter, and what any other controller costs beside it. */
final class LqgProblem {
    private final RiccatiCoefficients weights;
    private final ProperForm part;
    private final Compensator whole;
    private final GramianSolver solver;

    /** A factor of the covariance of the innovations. */
    private final Dense noise;

    /** A factor of the weight on an error in the input. */
    private final Dense price;

    /** M, where the controller uses the present measurement, and otherwise zero. */
    private final Dense update;

    /** The algebraic states that an input moves at once. */
    private final Dense algebraic;

    /**
     * The mean cost of a loop, without the part that the filter's error has under any controller.
     *
     * @param optimum that of the optimal controller
     * @param excess what this one adds
     */
    record Cost(double optimum, double excess) {
        double ratio() {
            return excess == 0 ? 1 : 1 + excess / Math.abs(optimum);
        }
    }

    LqgProblem(Designs designs) {
        Estimator filter = designs.filter();
        weights = designs.regulator().equation();
        Optimum inputs = Optimum.of(weights, designs.gain(), "R");
        Optimum innovations = Optimum.of(filter.dual().equation(), designs.dualGain(), "V");
        part = ProperForm.of(filter.plant());
        Realization plant = Realization.of(filter.plant(), part);
        int states = filter.plant().states();
        algebraic =
                part.polynomial().apply(Matrices.toDense(filter.plant().b())).get(0);
        noise = innovations.root().transpose();
        price = inputs.root();
        Dense l = innovations.gain().transpose();
        Dense integrands = Objective.selection(designs.tracked(), l.columns()).scale(Objective.rate(filter.plant()));
        // With a feedthrough, y depends on the present u, so u cannot wait for it.
        boolean current = filter.plant().isDiscrete() && plant.d().maxAbs() == 0;
        update = current ? Matrices.toDense(filter.measurementUpdateGain().orElseThrow()) : l.scaled(0);
        // F = W⁻¹(BᵀXL + SᵀM), which is K·M if the noises are independent.
        Dense direct = inputs.cost()
                .transposeTimes(Dense.stacked(l, integrands.scaled(-1)))
                .scale(current ? 1 : 0);
        direct.add(1, inputs.cross().rowRange(0, states).transposeTimes(update));
        Dense k = inputs.gain();
        whole = new Compensator(
                plant,
                part.ofOutputs().apply(k.columnRange(0, states).transpose()).transpose(),
                part.ofInputs().apply(l),
                k.columnRange(states, k.columns()),
                integrands,
                Lu.of(price.gram()).solve(direct));
        solver = new GramianSolver(plant.order());
    }

    /** The optimal controller on all states. */
    Compensator whole() {
        return whole;
    }

    /** The solver for the loops around the whole plant. */
    GramianSolver solver() {
        return solver;
    }

    /** The truncations of the optimal controller of a small model. */
    Truncation truncation(Compensator small) {
        return small.truncation(noise, price);
    }

    /** The cost of a controller on the whole plant; empty unless their loop is stable. */
    Optional<Cost> cost(Realization controller) {
        return cost(solver, whole, controller, UnaryOperator.identity());
    }

    /** The same on a small model with these bases. It lacks the cost of the states that the model has dropped. */
    Optional<Cost> cost(Compensator small, Bases bases, Realization controller) {
        return cost(new GramianSolver(small.plant().order()), small, controller, bases.right()::times);
    }

    /** Only the excess on a small model, which is far quicker. */
    Optional<Double> excess(Compensator small, Realization controller) {
        return HalfPlaneForm.ifStable(noisyLoop(small, controller)).map(HalfPlaneForm::meanSquare);
    }

    private Optional<Cost> cost(
            GramianSolver gramians, Compensator on, Realization controller, UnaryOperator<Dense> toPlant) {
        Realization loop = noisyLoop(on, controller);
        return gramians.of(loop.between(loop.b(), Dense.zeros(0, loop.order()))).map(found -> {
            Operator q = new NestedMatrices().operator(weights.q());
            Dense law = Dense.beside(controller.d().times(on.plant().c()), controller.c());
            Dense none = Dense.zeros(whole.integrals(), update.columns());
            Cost ofPresent = new Cost(
                    weighed(q, update.times(noise), none, controller.d().times(noise)), 0);
            return found.reached()
                    .blocks()
                    .map(z -> {
                        Dense states = toPlant.apply(z.rowRange(0, on.plant().order()));
                        Dense integrals = z.rowRange(z.rows() - whole.integrals(), z.rows());
                        double excess = Math.pow(loop.c().times(z).normFrobenius(), 2);
                        return new Cost(
                                weighed(q, part.toStates().apply(states), integrals, law.times(z)) - excess, excess);
                    })
                    .reduce(ofPresent, (sum, term) -> new Cost(sum.optimum + term.optimum, sum.excess + term.excess));
        });
    }

    /** The loop from the innovations to what the input lacks of the optimal one, both at unit weight. */
    private Realization noisyLoop(Compensator on, Realization controller) {
        Realization loop = new OutputLoop(on.plant(), controller).sensitivity();
        Dense driven = Dense.stacked(on.filter(), controller.b()).addProduct(1, loop.b(), controller.d());
        Dense gains = Dense.beside(
                on.gain(), Dense.zeros(on.gain().rows(), controller.order() - on.integrals()), on.integralGain());
        return loop.between(driven.times(noise), price.times(gains.add(1, loop.c())));
    }

    /** The sum of xᵀQx + 2xᵀSu + uᵀRu over the columns. */
    private double weighed(Operator q, Dense differential, Dense integrals, Dense inputs) {
        Dense states = Dense.stacked(differential, integrals);
        states.rowRange(0, differential.rows()).addProduct(1, algebraic, inputs);
        Dense image = q.times(states);
        weights.s().ifPresent(s -> image.addProduct(2, Matrices.toDense(s), inputs));
        return inner(states, image)
                + inner(inputs, Matrices.toDense(weights.r()).times(inputs));
    }

    /** The trace of firstᵀ·second. */
    private static double inner(Dense first, Dense second) {
        return IntStream.range(0, first.columns())
                .mapToDouble(at -> first.columnRange(at, at + 1)
                        .transposeTimes(second.columnRange(at, at + 1))
                        .get(0, 0))
                .sum();
    }
}
