package org.quadrix.host.command;

import java.util.Optional;
import org.quadrix.control.StateSpace;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;

/** Reads a plant with its outputs, in first or second order. */
final class PlantModel {
    private PlantModel() {}

    /** A, B and E: continuous if the period is 0. */
    static StateSpace firstOrder(Model model, double period) {
        model.load("A", "B");
        model.loadFlagged("E");
        int states = model.states("B", "E");
        RiccatiEquation plant = RiccatiEquation.of(model.required("A", states), model.required("B", states));
        return RegulatorModel.plant(
                model.parts().mass(states).map(plant::massMatrix).orElse(plant), period);
    }

    /** M·q'' + D·q' + K·q = B·u. */
    static StateSpace secondOrder(Model model, StructureOptions options) {
        options.load(model, "B");
        model.loadFlagged("C");
        StructureOptions.Structure structure = options.read(model, model.rows("B"));
        structure.loadOnStates(model, "C");
        return structure.drivenBy(model.required("B", structure.positions()));
    }

    /** A plant with the model's C, and with its D unless that is a damping. */
    static StateSpace measured(Model model, StateSpace plant, boolean secondOrder) {
        model.load("C");
        Matrix c = model.required("C", plant.states());
        StateSpace measured = plant.outputs(c);
        if (secondOrder) {
            return measured;
        }
        model.loadFlagged("D");
        Optional<Matrix> d = model.parts()
                .term(Part.FEEDTHROUGH, plant.states(), c.rows(), plant.inputs())
                .filter(given -> !Entries.isZero(given));
        Workspace file = model.workspace().orElse(null);
        if (d.isPresent() && file != null && !model.isFlagged("D") && file.holds("C") && !model.isInUse("C")) {
            throw new InvalidInputException("D in " + file + " goes with the C that --C replaces. If it is part of"
                    + " the new outputs, add --D " + file.source("D") + ". If not, add --D 0.");
        }
        return d.map(measured::feedthrough).orElse(measured);
    }
}
