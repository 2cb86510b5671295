package org.quadrix.host.command;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrix.control.Designer;
import org.quadrix.control.ReducedModel;
import org.quadrix.control.StateSpace;
import org.quadrix.host.report.ModelReport;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The balanced truncation of a model's plant, as a model. */
@Command(
        description = {
            ReduceCommand.PURPOSE,
            "The result is a model with A, B, C, D and Ts. An unstable plant is reduced through its coprime factors."
        })
final class ReduceCommand extends ModelCommand {
    static final String PURPOSE = "Reduce a plant to a few states by balanced truncation, with a bound on the error.";

    private static final double DEFAULT_ERROR = 1e-6;

    @Option(names = "--continuous", order = 39, description = TimeOptions.CONTINUOUS)
    boolean continuous;

    @Option(names = "--discrete", order = 40, description = TimeOptions.DISCRETE)
    boolean discrete;

    @Mixin
    StructureOptions structure = new StructureOptions();

    @Option(names = "--order", order = 47, paramLabel = "N", description = "The number of states to keep.")
    @Nullable
    Integer order;

    @Option(
            names = "--error",
            order = 48,
            paramLabel = "E",
            description = "Instead, keep the error bound within E times the largest Hankel value. Default: 1e-6.")
    @Nullable
    Double error;

    @Override
    List<Role> roles() {
        Stream<Role> own = Stream.of(Role.A, Role.B, new Role("C", "The p x n output matrix."), Role.D, Role.E);
        return Stream.concat(own, StructureOptions.ROLES.stream()).toList();
    }

    @Override
    Outcome solve(Session session, SolverOptions options) {
        if (order != null && error != null) {
            throw new InvalidInputException("Give --order or --error, not both.");
        }
        if (solver != null) {
            throw new InvalidInputException("reduce has one method, so it takes no --solver.");
        }
        Designer designer = designerOfModels(session);
        Model model = model(session);
        double period = TimeOptions.periodOf(model, continuous, discrete);
        structure.requireOneOrder(session, model, period);
        model.loadFlagged("C");
        StateSpace plant = PlantModel.measured(
                model,
                structure.secondOrder ? PlantModel.secondOrder(model, structure) : PlantModel.firstOrder(model, period),
                structure.secondOrder);
        model.requireOnePlant("reduce");
        Timed<ReducedModel> timed = Timed.of(() -> order == null
                ? designer.reduceWithin(plant, Objects.requireNonNullElse(error, DEFAULT_ERROR), options)
                : designer.reduce(plant, order, options));
        ReducedModel found = timed.result();
        StateSpace small = found.plant();
        Outcome outcome = Outcome.ofModel(
                plant, found.report(), timed.seconds(), heading -> ModelReport.reduced(heading, plant, found));
        outcome.summary()
                .put("order", "Order", found.order())
                .put("errorBound", "Error bound", found.errorBound())
                .put("coprime", found.ofCoprimeFactors());
        return outcome.variable(file -> file.number("errorBound", found.errorBound()))
                .hankelValues(found.hankelValues())
                .matrix("A", small.a())
                .matrix("B", small.b())
                .matrix("C", small.c().orElseThrow())
                .matrix("D", small.d().orElseThrow());
    }
}
