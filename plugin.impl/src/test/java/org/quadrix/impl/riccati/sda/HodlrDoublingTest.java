package org.quadrix.impl.riccati.sda;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.dense.Close.assertClose;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.riccati.plant.Candidate;
import org.quadrix.impl.riccati.plant.ManyInputs;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Samples;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.work.Kernels;
import org.quadrix.impl.work.Settings;
import org.quadrix.solve.NotConvergedException;

class HodlrDoublingTest {
    private static final int SIZE = 75;
    private static final Coefficient IDENTITY = Coefficient.identity(SIZE);

    private static Dense solve(Coefficient a, Coefficient e, Coefficient f, Coefficient q) {
        return limit(a, e, f, q, Settings.DEFAULT).x().toDense();
    }

    private static Candidate limit(Coefficient a, Coefficient e, Coefficient f, Coefficient q, Settings settings) {
        return Kernels.fast(() -> HodlrDoubling.solve(
                new Plant(Region.CONTINUOUS, a, e, new ManyInputs(f), q),
                norm -> 1e-14 * norm,
                settings.withLeafSize(20)));
    }

    private static Coefficient diffusion(double diagonal) {
        return Coefficient.of(Samples.tridiagonal(SIZE, 1, diagonal, 1));
    }

    /** With F = I and Q = weight·I, each mode λ of a symmetric A has x = λ + √(λ² + weight). */
    private static Dense closedForm(double diagonal, double weight) {
        DoubleUnaryOperator scalar = mode -> mode + Math.sqrt(mode * mode + weight);
        return Samples.ofTridiagonal(SIZE, diagonal, scalar);
    }

    @Test
    void anUnstablePlantMatchesItsClosedForm() {
        assertClose(closedForm(-1, 3), solve(diffusion(-1), IDENTITY, IDENTITY, IDENTITY.scaled(3)), 1e-11);
    }

    @Test
    void correctsWhatTruncationHasLost() {
        Candidate limit =
                limit(diffusion(-1), IDENTITY, IDENTITY, IDENTITY.scaled(3), Settings.DEFAULT.withTolerance(1e-3));
        assertClose(closedForm(-1, 3), limit.x().toDense(), 1e-11);
    }

    /** The slowest pole lies at 3·10⁻⁴ of γ, which would take 16 steps in all. */
    @Test
    void finishesTheSlowModesDensely() {
        Candidate limit = limit(diffusion(-2), IDENTITY, IDENTITY.scaled(1e-8), IDENTITY, Settings.DEFAULT);
        Dense expected = Samples.ofTridiagonal(SIZE, -2, mode -> 1 / (Math.sqrt(mode * mode + 1e-8) - mode));
        assertClose(expected, limit.x().toDense(), 1e-11);
        assertTrue(limit.history().size() < 12, limit.history().toString());
    }

    @Test
    void unstableModesThatTheWeightDoesNotSeeAreStabilized() {
        assertClose(closedForm(-1.5, 0), solve(diffusion(-1.5), IDENTITY, IDENTITY, Coefficient.zero(SIZE)), 1e-10);
    }

    @Test
    void anUnsymmetricMassMatrixIsAChangeOfCoordinates() {
        Coefficient e = Coefficient.of(Samples.tridiagonal(SIZE, 0.5, 3, -1));
        Dense inverse = Lu.of(e.toDense()).inverse();
        assertClose(
                inverse.transposeTimes(closedForm(-1, 1)).times(inverse),
                solve(e.times(diffusion(-1)), e, e.times(e.transpose()), IDENTITY),
                1e-11);
    }

    @Test
    void anUnstableModeWithoutAnInputIsATypedFailure() {
        Dense input = Dense.identity(SIZE).columnRange(0, 1);
        Coefficient f = Coefficient.of(new LowRank(input, input));
        Coefficient a = Coefficient.of(Sparse.identity(SIZE));
        assertThrows(NotConvergedException.class, () -> solve(a, IDENTITY, f, IDENTITY));
    }
}
