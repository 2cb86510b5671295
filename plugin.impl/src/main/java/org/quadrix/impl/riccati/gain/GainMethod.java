package org.quadrix.impl.riccati.gain;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.quadrix.control.GainSolution;
import org.quadrix.impl.check.riccati.GainCheck;
import org.quadrix.impl.check.riccati.GainStep;
import org.quadrix.impl.check.riccati.RiccatiForm;
import org.quadrix.impl.check.riccati.ThinPlant;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.riccati.plant.HiddenModeSearch;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.solve.Chain;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.work.Settings;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.Report;

/** The entry to the gain-only method: when it pays, and a checked solve. */
public final class GainMethod {
    /** Rounding moves a mode from the boundary by up to the root of the unit roundoff, of the fastest eigenvalue. */
    private static final double MARGINAL_RESOLUTIONS = 1e7;

    private GainMethod() {}

    /** Whether this method is the fastest way to the gain. The solvers for X are, on lightly damped plants that they reach. */
    public static boolean isFastest(RiccatiCoefficients equation) {
        var plant = new Suitability(equation);
        return plant.isThinAndSparse()
                && !plant.hasFewOutputs()
                && (plant.isSelfAdjoint() || plant.isLargeMesh() || !plant.isLightlyDamped());
    }

    /** Whether this method suits a plant whose X is too large to be dense, and has no blocks of low rank. */
    public static boolean isOutOfReach(RiccatiCoefficients equation) {
        var plant = new Suitability(equation);
        return plant.isThinAndSparse() && !plant.hasLowRankWeight() && plant.isLargeMesh();
    }

    /** The checked optimal gain. */
    public static GainSolution solve(RiccatiCoefficients equation, Settings settings) {
        Chain chain = new Chain();
        GainSolution found =
                chain.attempt("gain", () -> diagnosed(equation, settings)).orElseThrow(chain::failure);
        return GainSolution.of(equation, found.gain(), chain.complete(found.report()));
    }

    private static GainSolution diagnosed(RiccatiCoefficients equation, Settings settings) {
        try {
            return checked(equation, settings);
        } catch (NotConvergedException | SingularException failure) {
            settings.progress().progress("search for a hidden mode", 0);
            hiddenModes(equation).refuseIfHidden();
            throw failure;
        }
    }

    private static HiddenModeSearch hiddenModes(RiccatiCoefficients equation) {
        return new HiddenModeSearch(Problem.of(RiccatiForm.of(equation)));
    }

    private static GainSolution checked(RiccatiCoefficients equation, Settings settings) {
        ThinPlant plant = ThinPlant.of(equation);
        Newton newton = new Newton(plant, settings);
        GainStep last = newton.run();
        Region region = plant.open().region();
        Complex slowest = last.sweeps().slowest();
        if (region.growth(slowest) < MARGINAL_RESOLUTIONS * plant.open().resolution()
                && !Invertibility.isDominant(plant.user().q())) {
            hiddenModes(equation).refuseIfMarginal(List.of(region.withGrowth(slowest, 0)));
        }
        settings.progress().progress("final check", 0);
        Report report = GainCheck.of(plant, last, settings).requirePassed().report().toBuilder()
                .solver("gain")
                .reason("Newton's method on the gain alone, which needs no X")
                .history(newton.history())
                .build();
        return GainSolution.of(equation, Matrices.toMatrix(last.gain().transpose()), report);
    }
}
