package org.quadrix.host.command;

import java.util.List;
import java.util.Optional;
import org.quadrix.control.StateSpace;
import org.quadrix.control.Structures;
import org.quadrix.host.command.ModelCommand.Role;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;

/** Reads a plant and its weights as the six matrices of a Riccati equation, which the command gives their time. */
final class RegulatorModel {
    static final List<Role> ROLES = List.of(
            Role.A,
            Role.B,
            new Role("Q", "The n x n state weight."),
            new Role("C", "The p x n output matrix, for Q = C'C when there is no Q."),
            new Role("D", "The p x m feedthrough, where C gives the cost: it then weights y = Cx + Du."),
            Role.R,
            Role.E,
            Role.S,
            new Role("N", "Another name for S."));

    private final Model model;
    private final String weight;
    private final Use use;

    /** What else the command needs of the model. */
    enum Use {
        /** Nothing, so C and D can only give the cost. */
        COST,
        /** The outputs, so C and D give the cost only where there is no Q. */
        OUTPUTS,
        /** The outputs and the noises, so N is not the regulator's either. */
        NOISES
    }

    RegulatorModel(Model model) {
        this(model, Use.COST);
    }

    RegulatorModel(Model model, Use use) {
        if (use == Use.COST) {
            model.requireOneFlagOf("Q", "C", "the state weight");
        }
        if (use != Use.NOISES) {
            model.requireOneFlagOf("S", "N", "the cross weight");
        }
        this.model = model;
        this.use = use;
        this.weight = use == Use.COST && model.isFlagged("C") || !model.has("Q") && model.has("C") ? "C" : "Q";
    }

    /** The plant of an equation: continuous if the period is 0. */
    static StateSpace plant(RiccatiCoefficients matrices, double period) {
        StateSpace plant = period == 0
                ? StateSpace.continuous(matrices.a(), matrices.b())
                : StateSpace.discrete(matrices.a(), matrices.b(), period);
        return matrices.e().map(plant::massMatrix).orElse(plant);
    }

    RiccatiEquation firstOrder() {
        model.load("A", "B", weight, "R");
        model.loadFlagged("E", "S", "N", "D");
        int states = model.states("B", "Q", "E");
        RiccatiEquation plant = RiccatiEquation.of(model.required("A", states), model.required("B", states));
        return withFeedthrough(
                weighted(model.parts().mass(states).map(plant::massMatrix).orElse(plant)));
    }

    /** M·q'' + D·q' + K·q = B·u, with weights on the state [q; q']. That may be its energy. */
    RiccatiEquation secondOrder(StructureOptions options, boolean energy) {
        if (energy && model.isFlagged(weight) && (use == Use.COST || weight.equals("Q"))) {
            throw new InvalidInputException(
                    "--" + weight + " and --energy both give the state weight. Leave one of them out.");
        }
        options.load(model, "B", "R");
        model.loadFlagged("Q", "C", "S", "N");
        StructureOptions.Structure structure = options.read(model, model.rows("B"));
        StateSpace given = structure.drivenBy(model.required("B", structure.positions()));
        RiccatiEquation plant =
                RiccatiEquation.of(given.a(), given.b()).massMatrix(given.e().orElseThrow());
        if (energy) {
            return withInputWeights(plant.stateWeight(Structures.energy(structure.m(), structure.k())));
        }
        if (!model.has(weight)) {
            throw new InvalidInputException(
                    model.missing("Q or C", "Q").getMessage() + " Or weigh the energy, by --energy.");
        }
        structure.loadOnStates(model, weight);
        return weighted(plant);
    }

    private RiccatiEquation weighted(RiccatiEquation plant) {
        int states = plant.states();
        RiccatiEquation equation;
        if (weight.equals("C")) {
            if (!model.isFlagged("C")) {
                String option = "--C " + model.workspace().orElseThrow().source("C");
                model.parts().requireNoOtherName(Part.STATE_WEIGHT, states, option);
            }
            equation = plant.outputMatrix(model.required("C", states));
        } else {
            equation = plant.stateWeight(model.square("Q", states).orElseThrow(() -> model.missing("Q or C", "Q")));
        }
        return withInputWeights(equation);
    }

    private RiccatiEquation withInputWeights(RiccatiEquation given) {
        RiccatiEquation equation = model.parts()
                .weight(Part.INPUT_WEIGHT, given.inputs())
                .map(given::inputWeight)
                .orElse(given);
        return cross(equation.states(), equation.inputs())
                .map(equation::crossWeight)
                .orElse(equation);
    }

    private Optional<Matrix> cross(int states, int inputs) {
        if (model.isFlagged("N") && use != Use.NOISES) {
            return model.parts().term(Part.CROSS_WEIGHT_AS_N, states, states, inputs);
        }
        Optional<Matrix> s = model.parts().term(Part.CROSS_WEIGHT, states, states, inputs);
        boolean filterOwnsN = use == Use.NOISES || s.isPresent() && (model.has("W") || model.has("V"));
        if (model.isFlagged("S") || filterOwnsN) {
            return s;
        }
        Optional<Matrix> n = model.parts().term(Part.CROSS_WEIGHT_AS_N, states, states, inputs);
        if (s.isPresent() && n.isPresent() && !Entries.alike(s.get(), n.get())) {
            Workspace file = model.workspace().orElseThrow();
            throw new InvalidInputException(file + " holds S and N, and either may be the cross weight. Add --S "
                    + file.source("S") + " or --N " + file.source("N") + ".");
        }
        return s.or(() -> n);
    }

    /** The cost of y = Cx + Du is xᵀCᵀCx + 2xᵀCᵀDu + uᵀDᵀDu. */
    private RiccatiEquation withFeedthrough(RiccatiEquation equation) {
        if (weight.equals("Q")) {
            if (model.isFlagged("D") && use == Use.COST) {
                throw new InvalidInputException("--D counts only where C gives the cost, but here Q does. For the cost"
                        + " of y = Cx + Du, give --C. A damping D belongs to a second-order plant.");
            }
            return equation;
        }
        Matrix c = model.required("C", equation.states());
        Optional<Matrix> given = model.parts()
                .term(Part.FEEDTHROUGH, equation.states(), c.rows(), equation.inputs())
                .filter(d -> !Entries.isZero(d));
        if (given.isEmpty()) {
            return equation;
        }
        Matrix d = given.get().requireFinite("D");
        if (!Entries.hasSize(d, c.rows(), equation.inputs())) {
            throw new InvalidInputException("D is " + d.rows() + "x" + d.columns() + ", but must be " + c.rows() + "x"
                    + equation.inputs() + ": it needs the rows of C and the columns of B.");
        }
        Workspace file = model.workspace().orElse(null);
        if (file != null && !model.isFlagged("D") && file.holds("C") && !model.isInUse("C")) {
            throw new InvalidInputException("D in " + file + " goes with the C that --C replaces. If it is part of"
                    + " the cost, add --D " + file.source("D") + ". If not, add --D 0.");
        }
        Matrix cross = c.transpose().times(d.toDense());
        return equation.inputWeight(
                        equation.r().plus(d.transpose().times(d.toDense())).toDense())
                .crossWeight(equation.s().map(cross::plus).orElse(cross).toDense());
    }
}
