package org.quadrix.host.report;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.control.Estimator;
import org.quadrix.control.Names;
import org.quadrix.control.Regulator;
import org.quadrix.control.StateSpace;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.Report;

/** The page of a regulator or a filter, in either time. */
public final class DesignReport {
    /** The poles that were found, of which there may be none, the response if there is one, and a structure's modes. */
    public record Loop(
            List<Complex> open,
            List<Complex> closed,
            @Nullable Motion motion,
            Mode.@Nullable Comparison modes) {
        /** A loop without modes. */
        public Loop(List<Complex> open, List<Complex> closed, @Nullable Motion motion) {
            this(open, closed, motion, null);
        }

        /** This loop, of a second-order plant. */
        public Loop with(Mode.Comparison found) {
            return new Loop(open, closed, motion, found);
        }
    }

    private DesignReport() {}

    /** The page of a regulator. */
    public static String regulator(Heading heading, Regulator regulator, Loop loop) {
        StateSpace plant = regulator.plant();
        Names names = heading.names();
        Page page = start(
                heading,
                plant.isDiscrete()
                        ? "AᵀXA − EᵀXE − (AᵀXB + S) (R + BᵀXB)⁻¹ (BᵀXA + Sᵀ) + Q = 0"
                        : "AᵀXE + EᵀXA − (EᵀXB + S) R⁻¹ (BᵀXE + Sᵀ) + Q = 0",
                regulator,
                "K",
                "input");
        addPoles(page, loop, plant, "control");
        page.section(
                "Gain over the states",
                Figures.gain(regulator.gain(), names.inputs(), "input", "a row of K in the control law u = −Kx")
                        + HtmlReport.tableIfSmall(regulator.gain(), names.inputs(), names.states()));
        Motion motion = loop.motion();
        if (motion != null) {
            page.section("Response of the states", LoopFigures.states(motion, plant, names.states(), "state"));
            page.section(
                    "Response of the inputs",
                    LoopFigures.inputs(motion, plant, names.inputs(), "input", "The inputs u = −Kx."));
        }
        return finish(page, regulator);
    }

    /** The page of a filter, whose response is that of its error. */
    public static String filter(Heading heading, Estimator filter, Loop loop) {
        Regulator dual = filter.dual();
        StateSpace plant = dual.plant();
        Names names = heading.names();
        Page page = start(
                heading,
                plant.isDiscrete()
                        ? "AXAᵀ − EXEᵀ − (AXCᵀ + GN) (V + CXCᵀ)⁻¹ (AXCᵀ + GN)ᵀ + GWGᵀ = 0"
                        : "AXEᵀ + EXAᵀ − (EXCᵀ + GN) V⁻¹ (EXCᵀ + GN)ᵀ + GWGᵀ = 0",
                dual,
                "L",
                "measurement");
        addPoles(page, loop, plant, "the filter");
        page.section(
                plant.isDiscrete() ? "Predictor gain L" : "Gain over the states",
                columns(filter.predictorGain(), names, "L, which carries the estimate forward in time"));
        filter.measurementUpdateGain()
                .ifPresent(m -> page.section(
                        "Measurement-update gain M", columns(m, names, "M, which corrects the present estimate")));
        Motion motion = loop.motion();
        if (motion != null) {
            page.section("Estimation error without noise", LoopFigures.states(motion, plant, names.states(), "error"));
            page.section(
                    "Error of the measurements",
                    LoopFigures.inputs(
                            motion,
                            plant,
                            names.outputs(),
                            "measurement",
                            "The estimated less the true measurements."));
        }
        return finish(page, dual);
    }

    private static Page start(Heading heading, String equation, Regulator design, String gain, String input) {
        StateSpace plant = design.plant();
        Report report = design.report();
        Page page = new Page(heading, equation);
        String time = plant.isDiscrete() ? "discrete" : "continuous";
        page.verdict(
                design.x().isPresent()
                        ? "X is the stabilizing solution in " + time + " time, with residual ‖Res‖/‖X‖ = "
                                + Text.number(report.residual()) + "."
                        : gain + " is the optimal gain in " + time + " time. It was found without X.");
        page.fact("Size", Text.count(plant.states(), "state") + ", " + Text.count(plant.inputs(), input));
        page.fact("Period", LoopFigures.countsTime(plant) && plant.isDiscrete() ? Text.precise(plant.period()) : "");
        page.fact(
                "Gain error",
                Double.isFinite(report.gainError()) ? "about " + Text.number(report.gainError()) + " or less" : "");
        HtmlReport.addFacts(page, report, gain.equals("K") ? "Q" : "GWGᵀ");
        return page;
    }

    private static void addPoles(Page page, Loop loop, StateSpace plant, String controller) {
        page.section("Poles", LoopFigures.poles(loop.open(), loop.closed(), plant));
        Mode.Comparison modes = loop.modes();
        if (modes != null) {
            page.section("Modes", ModeFigures.of(modes, controller));
        }
    }

    private static String finish(Page page, Regulator design) {
        design.x().ifPresent(x -> page.section("Rank map of X", RankMap.of(x)));
        page.section("Convergence", Figures.convergence(design.report().history()));
        return page.html();
    }

    private static String columns(Matrix gain, Names names, String meaning) {
        return Figures.gain(gain.transpose(), names.outputs(), "measurement", "a column of " + meaning)
                + HtmlReport.tableIfSmall(gain, names.states(), names.outputs());
    }
}
