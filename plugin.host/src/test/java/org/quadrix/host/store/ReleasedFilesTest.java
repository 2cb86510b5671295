package org.quadrix.host.store;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.net.URISyntaxException;
import java.nio.file.Path;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.host.files.MatrixFiles;
import org.quadrix.matrix.Matrix;

/**
 * Solution files as each release wrote them. What is read from each must solve its equation. The plant has 24 states,
 * A = T(1, −3, 1) and B = Cᵀ = e₁, and the quadratic is X² + T(−1, 8, −1)·X + T(1, 2, 1) = 0.
 */
class ReleasedFilesTest {
    private static final int ORDER = 24;

    @ParameterizedTest
    @CsvSource({
        "1.0.0, care-dac.mat, K, false",
        "1.0.0, care-lowrank.mat, K, true",
        "1.0.0, kalman.mat, L, false",
        "1.1.0, care-dac.mat, K, false",
        "1.1.0, care-lowrank.mat, K, true",
        "1.1.0, kalman.mat, L, false"
    })
    void aRiccatiSolutionAndItsGainStillOpen(String release, String file, String gainName, boolean outputWeight)
            throws Exception {
        RealMatrix a = tridiagonal(1, -3);
        RealMatrix identity = tridiagonal(0, 1);
        RealMatrix b = identity.getColumnMatrix(0);
        RealMatrix x = read(release, file, "X");
        RealMatrix gain = gainName.equals("L") ? read(release, file, "L").transpose() : read(release, file, "K");
        RealMatrix q = outputWeight ? b.multiplyTransposed(b) : identity;
        assertVanishes(gain.subtract(b.transposeMultiply(x)));
        assertVanishes(a.multiply(x)
                .add(x.multiply(a))
                .subtract(gain.transposeMultiply(gain))
                .add(q));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.0.0", "1.1.0"})
    void aQuadraticSolutionStillOpens(String release) throws Exception {
        RealMatrix x = read(release, "uqme.mat", "X");
        assertVanishes(x.add(tridiagonal(-1, 8)).multiply(x).add(tridiagonal(1, 2)));
    }

    /** The M/M/1 queue with the rates 1 and 2. */
    @ParameterizedTest
    @ValueSource(strings = {"1.0.0", "1.1.0"})
    void aQueueStillOpens(String release) throws Exception {
        assertEquals(1, read(release, "qbd.mat", "X").getEntry(0, 0), 1e-14);
        assertEquals(
                1, MatrixFiles.readOne(path(release, "qbd.mat"), "meanLevel").entry(0, 0), 1e-14);
    }

    /** The gain of x' = 2x + u, and the filter of 2x⁺ = 4x + w with W = 4, which release 1.0.0 did not have. */
    @Test
    void whatRelease110AddedOpensToo() throws Exception {
        double x = 2 + Math.sqrt(5);
        assertEquals(x, read("1.1.0", "gain-alone.mat", "K").getEntry(0, 0), 1e-10);
        assertEquals(1 + Math.sqrt(5), read("1.1.0", "discrete-filter.mat", "L").getEntry(0, 0), 1e-14);
        assertEquals(x / (x + 1), read("1.1.0", "discrete-filter.mat", "M").getEntry(0, 0), 1e-14);
        assertEquals(x / (x + 1), read("1.1.0", "discrete-filter.mat", "Z").getEntry(0, 0), 1e-14);
        assertEquals(0.5, read("1.1.0", "qbd.mat", "R").getEntry(0, 0), 1e-14);
        assertEquals(-2, read("1.1.0", "qbd.mat", "U").getEntry(0, 0), 1e-14);
    }

    private static RealMatrix read(String release, String file, String name) throws URISyntaxException {
        return SolutionReader.read(path(release, file), name).toRealMatrix();
    }

    private static Path path(String release, String file) throws URISyntaxException {
        return Path.of(ReleasedFilesTest.class
                .getResource("release-" + release + "/" + file)
                .toURI());
    }

    private static RealMatrix tridiagonal(double side, double middle) {
        return Matrix.banded(ORDER, new int[] {-1, 0, 1}, new double[][] {{side}, {middle}, {side}})
                .toRealMatrix();
    }

    private static void assertVanishes(RealMatrix residual) {
        assertEquals(0, residual.getFrobeniusNorm(), 1e-9);
    }
}
