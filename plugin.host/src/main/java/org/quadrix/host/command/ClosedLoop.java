package org.quadrix.host.command;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.control.Estimator;
import org.quadrix.control.GainSolution;
import org.quadrix.control.Regulator;
import org.quadrix.control.StateSpace;
import org.quadrix.host.command.SolveCommand.Timed;
import org.quadrix.host.report.DesignReport;
import org.quadrix.host.report.Heading;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.DiscreteRiccatiSolution;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverOptions;
import picocli.CommandLine.Option;

/** The options of the Riccati commands that ask about the closed loop, and their common outcome. */
final class ClosedLoop {
    /** The text lists no more poles than this unless they are asked for. JSON and the file have them all. */
    private static final int POLES_ON_SCREEN = 8;

    /** What a singular E stands for, from the index 1 on. */
    private static final List<String> FORMS = List.of(
            "algebraic states", "constraints on the states", "constraints on positions", "chains of constraints");

    @Option(
            names = "--poles",
            order = 50,
            paramLabel = "COUNT",
            description = "Also find the least stable closed-loop poles.")
    void count(int count) {
        SolveCommand.requireCount("--poles", count);
        this.count = count;
    }

    @Option(
            names = "--x0",
            order = 51,
            paramLabel = "FILE",
            description = "The start of the report's response. For a regulator with X, also find its optimal cost.")
    @Nullable
    String initialState;

    private int count;

    static Regulator of(RiccatiSolution found) {
        return Regulator.of(
                RegulatorModel.plant(found.equation(), 0),
                GainSolution.of(found.equation(), found.gain(), found.report()),
                found.x(),
                List.of());
    }

    static Regulator of(DiscreteRiccatiSolution found, double period) {
        return Regulator.of(
                RegulatorModel.plant(found.equation(), period),
                GainSolution.of(found.equation(), found.gain(), found.report()),
                found.x(),
                List.of());
    }

    List<Path> inputs(Session session) {
        return Stream.ofNullable(initialState)
                .map(argument -> Argument.fileOf(session, argument))
                .toList();
    }

    /** Reads the initial state, before a solve that a wrong one would waste. */
    Study study(Session session, int states, SolverOptions options) {
        if (initialState == null) {
            return new Study(session, null, options, null);
        }
        Matrix vector = Argument.matrix(session, initialState, "x0", start -> Entries.fits(start, states, 1));
        if (Math.min(vector.rows(), vector.columns()) != 1 || Math.max(vector.rows(), vector.columns()) != states) {
            throw new InvalidInputException("x0 must be a row or a column of " + states + " entries, but is "
                    + vector.rows() + "x" + vector.columns() + ".");
        }
        return new Study(session, vector.requireFinite("x0").toDense().toColumnMajor(), options, null);
    }

    Outcome regulator(Session session, int states, Supplier<Regulator> solve, SolverOptions options) {
        return study(session, states, options).ofRegulator(Timed.of(solve));
    }

    /** The questions about one closed loop. */
    final class Study {
        private final Session session;
        private final double @Nullable [] start;
        private final SolverOptions options;
        private final @Nullable Modes modes;

        private Study(Session session, double @Nullable [] start, SolverOptions options, @Nullable Modes modes) {
            this.session = session;
            this.start = start;
            this.options = options;
            this.modes = modes;
        }

        /** Also asks for the frequencies and damping ratios of a second-order plant, if there is one. */
        Study withModesOf(@Nullable StateSpace structure) {
            return structure == null
                    ? this
                    : new Study(session, start, options, new Modes(session, structure, options));
        }

        Outcome ofRegulators(Timed<List<Regulator>> timed) {
            List<Regulator> all = timed.result();
            return all.size() == 1
                    ? ofRegulator(new Timed<>(all.get(0), timed.seconds()))
                    : stack(all, timed.seconds())
                            .gains(
                                    "K",
                                    "Gain K",
                                    all.stream().map(Regulator::gain).toList());
        }

        Outcome ofFilters(Timed<List<Estimator>> timed) {
            List<Estimator> all = timed.result();
            if (all.size() == 1) {
                return ofFilter(new Timed<>(all.get(0), timed.seconds()));
            }
            return stack(all.stream().map(Estimator::dual).toList(), timed.seconds())
                    .gains(
                            "L",
                            gainLabel(all.get(0)),
                            all.stream().map(Estimator::predictorGain).toList())
                    .gains("M", "Update gain M", Stack.each(all, Estimator::measurementUpdateGain))
                    .ifSmall("Z", Stack.each(all, Estimator::posteriorCovariance));
        }

        private Outcome stack(List<Regulator> all, double seconds) {
            List<List<Complex>> poles = all.stream().map(this::poles).toList();
            return described(
                    Stack.outcome(session, all, poles, seconds), all.get(0).plant());
        }

        private static String gainLabel(Estimator filter) {
            return filter.plant().isDiscrete() ? "Predictor gain L" : "Gain L";
        }

        private Outcome ofRegulator(Timed<Regulator> timed) {
            Regulator regulator = timed.result();
            List<Complex> poles = poles(regulator);
            Outcome outcome = outcome(
                            regulator,
                            poles,
                            timed.seconds(),
                            heading -> DesignReport.regulator(
                                    heading, regulator, loop(regulator, poles, regulator.plant(), regulator.gain())))
                    .gain("K", "Gain K", regulator.gain());
            if (start != null) {
                addCost(outcome, regulator, Matrix.dense(start.length, 1, start));
            }
            return outcome;
        }

        /** The error of a filter moves like the state of a plant with the input matrix L and the gain C. */
        private Outcome ofFilter(Timed<Estimator> timed) {
            Estimator filter = timed.result();
            List<Complex> poles = poles(filter.dual());
            Outcome outcome = outcome(
                            filter.dual(),
                            poles,
                            timed.seconds(),
                            heading -> DesignReport.filter(
                                    heading,
                                    filter,
                                    loop(
                                            filter.dual(),
                                            poles,
                                            errorPlant(filter),
                                            filter.dual().plant().b().transpose())))
                    .gain("L", gainLabel(filter), filter.predictorGain());
            filter.measurementUpdateGain().ifPresent(m -> outcome.gain("M", "Update gain M", m));
            if (filter.dual().x().isPresent()) {
                filter.posteriorCovariance().ifPresent(z -> outcome.solution("Z", z));
            } else {
                outcome.summary().line("Covariance X", "left out; --solver auto forms it");
            }
            return outcome;
        }

        private Outcome outcome(
                Regulator regulator, List<Complex> poles, double seconds, Function<Heading, String> page) {
            StateSpace plant = regulator.plant();
            Outcome outcome = described(new Outcome(plant.states(), regulator.report(), "Q", seconds, page), plant);
            regulator.x().ifPresent(x -> outcome.solution("X", x));
            int shown = count == 0 ? POLES_ON_SCREEN : count;
            outcome.eigenvalues("poles", poles.size() > shown ? "Slowest poles" : "Poles", poles, shown);
            if (modes != null) {
                modes.addTo(outcome.summary(), poles, shown);
            }
            return outcome;
        }

        private Outcome described(Outcome outcome, StateSpace plant) {
            double error = outcome.report().gainError();
            outcome.named(session.labels().names())
                    .summary()
                    .put("gainError", error)
                    .line("Gain error", Double.isFinite(error) ? "about " + Summary.roughly(error) + " or less" : "")
                    .put("time", "Time", plant.isDiscrete() ? "discrete" : "continuous");
            int index = outcome.report().index();
            if (index > 0) {
                int differential = plant.states() - outcome.report().algebraicStates();
                outcome.summary()
                        .put("differential", differential)
                        .put("index", index)
                        .line(
                                "Singular E",
                                differential + " of " + plant.states() + " states are differential; index " + index
                                        + ", with " + FORMS.get(Math.min(index, FORMS.size()) - 1));
            }
            return outcome;
        }

        /** Those that are asked for, or else those that came with the design. */
        private List<Complex> poles(Regulator regulator) {
            return count == 0 ? regulator.poles() : Pictures.closedPoles(session, regulator, count, options);
        }

        private void addCost(Outcome outcome, Regulator regulator, Matrix state) {
            Matrix weighted = regulator.equation().e().map(e -> e.times(state)).orElse(state);
            if (regulator.x().isPresent()) {
                double cost = weighted.transpose()
                        .times(regulator.x().get().times(weighted))
                        .entry(0, 0);
                outcome.variable(file -> file.number("cost", cost)).summary().put("cost", "Cost of x0", cost);
            } else {
                outcome.summary().put("cost", null).line("Cost of x0", "needs X, which --solver auto forms");
            }
        }

        private DesignReport.Loop loop(Regulator regulator, List<Complex> poles, StateSpace plant, Matrix gain) {
            DesignReport.Loop loop = new Pictures(session, start, options).of(regulator, poles, plant, gain);
            return modes == null ? loop : modes.addTo(loop);
        }

        private static StateSpace errorPlant(Estimator filter) {
            StateSpace plant = filter.plant();
            StateSpace error = plant.isDiscrete()
                    ? StateSpace.discrete(plant.a(), filter.predictorGain(), plant.period())
                    : StateSpace.continuous(plant.a(), filter.predictorGain());
            return plant.e().map(error::massMatrix).orElse(error);
        }
    }
}
