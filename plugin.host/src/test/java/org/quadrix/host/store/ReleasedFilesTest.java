package org.quadrix.host.store;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.net.URISyntaxException;
import java.nio.file.Path;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrix.host.files.MatrixFiles;
import org.quadrix.matrix.Matrix;

/**
 * Solution files as release 1.0.0 wrote them. What is read from each must solve its equation. The plant has 24 states,
 * A = T(1, −3, 1) and B = Cᵀ = e₁, and the quadratic is X² + T(−1, 8, −1)·X + T(1, 2, 1) = 0.
 */
class ReleasedFilesTest {
    private static final int ORDER = 24;

    @ParameterizedTest
    @CsvSource({"care-dac.mat, K, false", "care-lowrank.mat, K, true", "kalman.mat, L, false"})
    void aRiccatiSolutionAndItsGainStillOpen(String file, String gainName, boolean outputWeight) throws Exception {
        RealMatrix a = tridiagonal(1, -3);
        RealMatrix identity = tridiagonal(0, 1);
        RealMatrix b = identity.getColumnMatrix(0);
        RealMatrix x = read(file, "X");
        RealMatrix gain = gainName.equals("L") ? read(file, "L").transpose() : read(file, "K");
        RealMatrix q = outputWeight ? b.multiplyTransposed(b) : identity;
        assertVanishes(gain.subtract(b.transposeMultiply(x)));
        assertVanishes(a.multiply(x)
                .add(x.multiply(a))
                .subtract(gain.transposeMultiply(gain))
                .add(q));
    }

    @Test
    void aQuadraticSolutionStillOpens() throws Exception {
        RealMatrix x = read("uqme.mat", "X");
        assertVanishes(x.add(tridiagonal(-1, 8)).multiply(x).add(tridiagonal(1, 2)));
    }

    /** The M/M/1 queue with the rates 1 and 2. */
    @Test
    void aQueueStillOpens() throws Exception {
        assertEquals(1, read("qbd.mat", "X").getEntry(0, 0), 1e-14);
        assertEquals(1, MatrixFiles.readOne(path("qbd.mat"), "meanLevel").entry(0, 0), 1e-14);
    }

    private static RealMatrix read(String file, String name) throws URISyntaxException {
        return SolutionReader.read(path(file), name).toRealMatrix();
    }

    private static Path path(String file) throws URISyntaxException {
        return Path.of(
                ReleasedFilesTest.class.getResource("release-1.0.0/" + file).toURI());
    }

    private static RealMatrix tridiagonal(double side, double middle) {
        return Matrix.banded(ORDER, new int[] {-1, 0, 1}, new double[][] {{side}, {middle}, {side}})
                .toRealMatrix();
    }

    private static void assertVanishes(RealMatrix residual) {
        assertEquals(0, residual.getFrobeniusNorm(), 1e-9);
    }
}
