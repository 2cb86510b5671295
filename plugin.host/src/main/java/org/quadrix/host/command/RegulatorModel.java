package org.quadrix.host.command;

import java.util.List;
import org.quadrix.control.StateSpace;
import org.quadrix.host.command.ModelCommand.Role;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;

/** Reads a plant and its weights as the six matrices of a Riccati equation, which the command gives their time. */
final class RegulatorModel {
    static final List<Role> ROLES = List.of(
            new Role("A", "The n x n state matrix."),
            new Role("B", "The n x m input matrix."),
            new Role("Q", "The n x n state weight."),
            new Role("C", "The p x n output matrix, for Q = C'C when there is no Q."),
            new Role("R", "The m x m input weight. Default: the identity."),
            new Role("E", "The n x n mass matrix. Default: the identity."),
            new Role("S", "The n x m cross weight. Default: none."),
            new Role("N", "Another name for S."));

    private final Model model;
    private final String weight;
    private final String cross;

    RegulatorModel(Model model) {
        this.model = model;
        this.weight = model.either("Q", "C");
        this.cross = model.either("S", "N");
    }

    /** The plant of an equation: continuous if the period is 0. */
    static StateSpace plant(RiccatiCoefficients matrices, double period) {
        StateSpace plant = period == 0
                ? StateSpace.continuous(matrices.a(), matrices.b())
                : StateSpace.discrete(matrices.a(), matrices.b(), period);
        return matrices.e().map(plant::massMatrix).orElse(plant);
    }

    RiccatiEquation firstOrder() {
        model.load("A", "B", weight, "R", "E", cross);
        int states = model.stored("A")
                .map(Matrix::rows)
                .orElseGet(() -> Math.max(
                        model.rows("B", "Q", "E", cross),
                        model.stored("C").map(Matrix::columns).orElse(1)));
        RiccatiEquation plant = RiccatiEquation.of(model.required("A", states), model.required("B", states));
        return weighted(model.square("E", states).map(plant::massMatrix).orElse(plant));
    }

    /** M·q'' + D·q' + K·q = B·u, with weights on the state [q; q']. */
    RiccatiEquation secondOrder() {
        model.load("M", "D", "K", "B", weight, "R", cross);
        int half = model.rows("M", "D", "K") > 1 ? model.rows("M", "D", "K") : model.rows("B");
        StateSpace plant = StateSpace.secondOrder(
                model.coefficient("M", half),
                model.square("D", half).orElseGet(() -> Matrix.zero(half, half)),
                model.coefficient("K", half),
                model.required("B", half));
        if (half > 1
                && model.stored(weight).filter(given -> given.columns() == half).isPresent()) {
            throw new InvalidInputException(weight + " has " + half + " columns, but needs " + 2 * half
                    + ": the state of a second-order plant is all positions, followed by all velocities.");
        }
        return weighted(
                RiccatiEquation.of(plant.a(), plant.b()).massMatrix(plant.e().orElseThrow()));
    }

    private RiccatiEquation weighted(RiccatiEquation plant) {
        int states = plant.states();
        RiccatiEquation equation = weight.equals("C")
                ? plant.outputMatrix(model.required("C", states))
                : plant.stateWeight(model.square("Q", states).orElseThrow(() -> model.missing("Q or C", "Q")));
        equation =
                model.square("R", equation.inputs()).map(equation::inputWeight).orElse(equation);
        return model.cross(cross, states, equation.inputs())
                .map(equation::crossWeight)
                .orElse(equation);
    }
}
