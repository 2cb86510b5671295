package org.quadrix.host.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrix.control.Controller;
import org.quadrix.control.Designer;
import org.quadrix.control.Margins;
import org.quadrix.control.Names;
import org.quadrix.control.Noises;
import org.quadrix.control.StateSpace;
import org.quadrix.control.Weights;
import org.quadrix.host.report.ModelReport;
import org.quadrix.host.store.OutputFile;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The controller of a model's regulator and filter together. */
@Command(
        description = {
            LqgCommand.PURPOSE,
            "It is z' = Ac z + Bc y + Br r and u = Cc z + Dc y + Dr r, with the next z for z' in discrete time. Up to 50"
                    + " states it is exact. Beyond that it has the least order that costs at most 1%% more."
        })
final class LqgCommand extends ModelCommand {
    static final String PURPOSE = "Design an LQG controller of low order, with its margins and its C code.";

    @Mixin
    TimeOptions time = new TimeOptions();

    @Mixin
    CostOptions cost = new CostOptions();

    @Mixin
    StructureOptions structure = new StructureOptions();

    @Option(names = "--order", order = 47, paramLabel = "N", description = "The number of the controller's states.")
    @Nullable
    Integer order;

    @Option(
            names = "--code",
            order = 63,
            paramLabel = "FILE.c",
            description = "Write a discrete controller as a C function.")
    @Nullable
    String code;

    @Override
    List<Role> roles() {
        List<Role> own = List.of(
                Role.A,
                Role.B,
                new Role("C", "The p x n measurement matrix."),
                Role.D,
                Role.E,
                new Role("Q", "The n x n state weight. Without one, the cost weights y = Cx + Du."),
                Role.R,
                Role.S);
        return Stream.of(own, KalmanCommand.NOISES, StructureOptions.ROLES, CostOptions.ROLES)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    Outcome solve(Session session, SolverOptions options) {
        Designer designer = designerOfModels(session);
        Model model = model(session);
        double period = time.periodOf(model);
        structure.requireOneOrder(session, model, period);
        structure.requireFor("--energy", cost.energy);
        OutputFile source = reserveCode(session, period > 0 || time.isSampling());
        model.load("W", "V");
        model.loadFlagged("G");
        RegulatorModel reader = new RegulatorModel(model, RegulatorModel.Use.NOISES);
        RiccatiEquation given =
                structure.secondOrder ? reader.secondOrder(structure, cost.energy) : reader.firstOrder();
        StateSpace measured = PlantModel.measured(model, RegulatorModel.plant(given, period), structure.secondOrder);
        StateSpace noisy = structure.secondOrder
                ? KalmanCommand.withNoiseForces(model, measured)
                : model.parts()
                        .noiseInput(given.states())
                        .map(measured::noiseInput)
                        .orElse(measured);
        requireOneCrossTerm(model, given);
        Noises noises = KalmanCommand.noises(model, noisy);
        Weights weights = cost.weights(model, given, noisy);
        model.requireOnePlant("lqg");
        Names names = session.labels().names();
        StateSpace plant = time.sampled(noisy.names(fitting(names, noisy)));
        Timed<Controller> timed = Timed.of(() -> designer.lqg(
                plant, weights, noises, order == null ? OptionalInt.empty() : OptionalInt.of(order), options));
        Controller controller = timed.result();
        Outcome outcome = Outcome.ofModel(
                        plant,
                        controller.report(),
                        timed.seconds(),
                        heading -> ModelReport.controller(heading, controller))
                .named(names);
        time.describe(outcome, List.of());
        describe(outcome, controller);
        if (source != null && code != null) {
            outcome.alsoWrites(
                    source,
                    CSource.of(controller, String.valueOf(session.resolve(code).getFileName())));
            outcome.summary().put("code", "C code", code);
        }
        return outcome;
    }

    private @Nullable OutputFile reserveCode(Session session, boolean discrete) {
        if (code == null) {
            return null;
        }
        if (!discrete) {
            throw new InvalidInputException(
                    "--code needs a discrete controller, but this one is continuous. Add --sample T.");
        }
        List<Path> taken = new ArrayList<>(inputs(session));
        Stream.of(output, report).filter(Objects::nonNull).map(session::resolve).forEach(taken::add);
        return Output.reserve(session.resolve(code), taken);
    }

    /** A stored N is the filter's, unless it has the size of the regulator's cross weight too. */
    private static void requireOneCrossTerm(Model model, RiccatiEquation given) {
        Workspace file = model.workspace().orElse(null);
        if (file != null
                && !model.isFlagged("N")
                && !model.isFlagged("S")
                && given.s().isEmpty()
                && file.peek("N")
                        .filter(n -> Entries.fits(n, given.states(), given.inputs()) && !Entries.isZero(n))
                        .isPresent()) {
            throw new InvalidInputException(
                    "N in " + file + " may be the regulator's cross weight, or the cross term of the noises."
                            + " For the first, add --S " + file.source("N") + " --N 0. For the second, add --N "
                            + file.source("N") + ".");
        }
    }

    /** A number that stands for a matrix leaves its signals without names. */
    private static Names fitting(Names names, StateSpace plant) {
        BiFunction<List<String>, Integer, List<String>> all =
                (given, count) -> given.size() == count ? given : List.of();
        return new Names(
                all.apply(names.states(), plant.states()),
                all.apply(names.inputs(), plant.inputs()),
                all.apply(names.outputs(), plant.c().orElseThrow().rows()));
    }

    private static void describe(Outcome outcome, Controller controller) {
        Margins margins = controller.margins();
        outcome.summary()
                .put("gainError", controller.report().gainError())
                .put("order", "Order", controller.order())
                .put("costRatio", "Cost ratio", controller.costRatio())
                .put("sensitivityPeak", margins.sensitivityPeak())
                .put("peakFrequency", margins.peakFrequency())
                .line(
                        "Sensitivity peak",
                        Summary.roughly(margins.sensitivityPeak()) + " at the frequency "
                                + Summary.roughly(margins.peakFrequency()))
                .put("gainMargin", margins.gainMargin())
                .line("Gain margin", "a factor of " + Summary.roughly(margins.gainMargin()))
                .put("phaseMargin", margins.phaseMargin())
                .line("Phase margin", Summary.roughly(margins.phaseMargin()) + " degrees");
        outcome.variable(file -> {
            file.number("costRatio", controller.costRatio());
            file.number("sensitivityPeak", margins.sensitivityPeak());
            file.number("gainMargin", margins.gainMargin());
            file.number("phaseMargin", margins.phaseMargin());
        });
        outcome.hankelValues(controller.hankelValues())
                .matrix("Ac", controller.ac())
                .matrix("Bc", controller.bc())
                .matrix("Cc", controller.cc())
                .matrix("Dc", controller.dc());
        if (!controller.tracked().isEmpty()) {
            outcome.matrix("Br", controller.br()).matrix("Dr", controller.dr());
        }
    }
}
