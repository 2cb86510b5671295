package org.quadrix.impl.riccati.gain;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.quadrix.control.GainSolution;
import org.quadrix.impl.check.riccati.GainCheck;
import org.quadrix.impl.check.riccati.GainStep;
import org.quadrix.impl.check.riccati.RiccatiForm;
import org.quadrix.impl.check.riccati.ThinPlant;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.krylov.Region;
import org.quadrix.impl.riccati.plant.HiddenModeSearch;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.solve.Chain;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.Report;

/** The entry to the gain-only method: when it pays, and a checked solve. */
public final class GainMethod {
    /** The work grows with the square of the inputs, and beyond these a nested closed loop is cheaper. */
    private static final int MOST_INPUTS = 64;

    /** A sparse matrix with more entries in a row fills in to a dense one. */
    private static final int SPARSE_ROW = 100;

    /** The rank of Q up to which X has low rank too, and the rank of a cut from which its blocks have none. */
    private static final int LOW_RANK = 100;

    private static final int WIDE_CUT = 48;

    /** Rounding moves a mode from the boundary by up to the root of the unit roundoff, of the fastest eigenvalue. */
    private static final double MARGINAL_RESOLUTIONS = 1e7;

    private GainMethod() {}

    /** Whether this method should be tried first. Where it does not suit the plant's modes, it gives up early. */
    public static boolean isFastest(RiccatiCoefficients equation) {
        return equation.states() > DenseLimits.FASTEST
                && equation.inputs() <= Math.min(MOST_INPUTS, equation.states() / 50)
                && isSparse(equation.a())
                && equation.e().map(GainMethod::isSparse).orElse(true);
    }

    /** Whether this method suits a plant whose X is too large to be dense, and has no blocks of low rank. */
    public static boolean isOutOfReach(RiccatiCoefficients equation) {
        if (equation.states() <= DenseLimits.PRACTICAL || !isFastest(equation)) {
            return false;
        }
        RiccatiForm form = RiccatiForm.of(equation);
        Coefficient q = form.weight();
        Coefficient a = Matrices.toCoefficient(equation.a()).plus(form.mass());
        return (!q.isSparse() || q.sparse().occupiedRows().length + q.lowRank().rank() > LOW_RANK)
                && a.reordered(Coefficient.commonOrdering(List.of(a))).offDiagonalRank() > WIDE_CUT;
    }

    private static boolean isSparse(Matrix matrix) {
        Coefficient parts = Matrices.toCoefficient(matrix);
        return parts.isSparse()
                && parts.lowRank().rank() <= MOST_INPUTS
                && parts.sparse().nonzeros() <= (long) Math.min(SPARSE_ROW, matrix.rows() / 8) * matrix.rows();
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
