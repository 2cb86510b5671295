package org.quadrix.riccati;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/**
 * A change of low rank to a Riccati equation, for {@link RiccatiSolver#update} or {@link
 * DiscreteRiccatiSolver#update}. Immutable. Its steps apply in the order in which they were added, so the index of an
 * input, counted from 0, refers to the inputs as the earlier steps left them.
 */
public final class RiccatiChange {
    private static final RiccatiChange NONE = new RiccatiChange(List.of());

    private final List<UnaryOperator<RiccatiEquation>> steps;

    private RiccatiChange(List<UnaryOperator<RiccatiEquation>> steps) {
        this.steps = steps;
    }

    /** The change that changes nothing. */
    public static RiccatiChange none() {
        return NONE;
    }

    /** Adds U·Vᵀ to A, for n×k factors. */
    public RiccatiChange addToA(Matrix u, Matrix v) {
        Matrix term = Matrix.lowRank(u, v);
        return then(equation -> Edits.withA(equation, sum("A", equation.a(), term)));
    }

    /** Adds U·Vᵀ to E, for n×k factors. */
    public RiccatiChange addToE(Matrix u, Matrix v) {
        Matrix term = Matrix.lowRank(u, v);
        return then(equation ->
                equation.massMatrix(sum("E", equation.e().orElseGet(() -> Matrix.identity(equation.states())), term)));
    }

    /** Adds U·D·Uᵀ to Q, for an n×k factor U and a symmetric k×k matrix D that may be indefinite. */
    public RiccatiChange addToQ(Matrix u, Matrix d) {
        Shapes.require("D in the change of Q", d, u.columns(), u.columns(), "U has that many columns");
        Matrix term = Matrix.lowRank(u.times(d.toDense()), u);
        return then(equation -> equation.stateWeight(sum("Q", equation.q(), term)));
    }

    /** Appends the columns of an n×k matrix to B, with their own k×k weight and no cross weight. */
    public RiccatiChange addInputs(Matrix columns, Matrix weight) {
        Shapes.require("The added inputs' weight", weight, columns.columns(), columns.columns(), "one for each input");
        return then(equation -> Edits.withInputs(equation, columns, weight));
    }

    /** Removes an input: its column of B and S, and its row and column of R. Later inputs move up. */
    public RiccatiChange removeInput(int input) {
        return then(equation -> Edits.withoutInput(equation, requireInput(equation, input)));
    }

    /** Sets an input's diagonal entry of R. */
    public RiccatiChange reweightInput(int input, double weight) {
        return then(equation -> Edits.reweighted(equation, requireInput(equation, input), weight));
    }

    /**
     * The changed equation.
     *
     * @throws InvalidInputException if the change does not fit the equation
     */
    public RiccatiEquation applyTo(RiccatiEquation equation) {
        RiccatiEquation changed = equation;
        for (UnaryOperator<RiccatiEquation> step : steps) {
            changed = step.apply(changed);
        }
        return changed;
    }

    /** The changed discrete equation. See {@link #applyTo(RiccatiEquation)}. */
    public DiscreteRiccatiEquation applyTo(DiscreteRiccatiEquation equation) {
        return equation.changedBy(this);
    }

    private RiccatiChange then(UnaryOperator<RiccatiEquation> step) {
        return new RiccatiChange(Stream.concat(steps.stream(), Stream.of(step)).toList());
    }

    private static Matrix sum(String name, Matrix matrix, Matrix term) {
        return matrix.plus(
                Shapes.require("The change of " + name, term, matrix.rows(), matrix.columns(), "like " + name));
    }

    private static int requireInput(RiccatiEquation equation, int input) {
        if (input < 0 || input >= equation.inputs()) {
            throw new InvalidInputException(
                    "There is no input " + input + ": B has " + equation.inputs() + " columns, counted from 0.");
        }
        return input;
    }
}
