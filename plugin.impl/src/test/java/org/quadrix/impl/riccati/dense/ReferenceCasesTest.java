package org.quadrix.impl.riccati.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.quadrix.impl.dense.Close.assertClose;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.quadrix.check.Verdict;
import org.quadrix.impl.check.riccati.RiccatiCheck;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.work.Kernels;
import org.quadrix.kernel.Kernel;
import org.quadrix.solve.NoSolutionException;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

/** The CAREX and DAREX examples and the awkward small plants, against their stored answers, on every kernel. */
class ReferenceCasesTest {
    /** Larger plants take the portable kernel too long for a unit test. */
    private static final int PORTABLE_LIMIT = Integer.getInteger("quadrix.portableLimit", 200);

    @TestFactory
    Stream<DynamicTest> solvesOrRefusesEachCase() {
        File cases = new File(System.getProperty("quadrix.shared", "../../shared"), "cases");
        assumeTrue(cases.isDirectory(), "no reference cases");
        return Stream.of("carex", "riccati", "darex", "discrete")
                .flatMap(folder ->
                        Arrays.stream(new File(cases, folder).listFiles()).sorted())
                .filter(file -> file.getName().endsWith(".mat"))
                .flatMap(file -> Kernels.all()
                        .map(kernel -> DynamicTest.dynamicTest(
                                file.getName() + " on " + kernel.getName(), () -> check(file, kernel.getPayload()))));
    }

    private static void check(File file, Kernel kernel) throws IOException {
        Map<String, Dense> given = new HashMap<>();
        String refusal = read(file, given);
        assumeTrue(given.get("A").rows() <= PORTABLE_LIMIT || !kernel.name().equals("java"));
        Region region = file.getParentFile().getName().startsWith("d") ? Region.DISCRETE : Region.CONTINUOUS;
        RiccatiForm form = DenseSolves.form(
                region, given.get("A"), given.get("B"), given.get("Q"), given.get("R"), given.get("E"), given.get("S"));
        Kernels.on(kernel, () -> {
            if (given.containsKey("X") && !given.containsKey("may_refuse")) {
                Verdict verdict = RiccatiCheck.ofDense(form, Matrices.toMatrix(given.get("X")), null, 1e-12);
                assertTrue(verdict.passed(), verdict::toString);
                assertFalse(RiccatiCheck.ofDense(
                                form, Matrices.toMatrix(given.get("X").scaled(1.0001)), null, 1e-12)
                        .passed());
            }
            try {
                var solution = DenseSolves.solve(form);
                assertEquals("", refusal, "solved what has no solution");
                assertClose(given.get("X"), solution.x(), given.get("tol").get(0, 0));
                Dense loop = given.get("A").copy().addProduct(-1, given.get("B"), solution.gain());
                assertTrue(Eigen.valuesOf(loop, given.get("E")).stream()
                        .allMatch(pole -> region == Region.DISCRETE ? pole.norm() < 1 : pole.getReal() < 0));
            } catch (NoSolutionException refused) {
                if (!given.containsKey("may_refuse")) {
                    assertFalse(refusal.isEmpty(), refused.getMessage());
                    for (String word : refusal.split("[ ():]+", -1)) {
                        assertTrue(refused.getMessage().contains(word), refused.getMessage());
                    }
                }
            }
        });
    }

    /** Collects the matrices, and returns the cause for refusal, which is empty if there is a solution. */
    private static String read(File file, Map<String, Dense> matrices) throws IOException {
        String refusal = "";
        try (MatFile mat = Mat5.readFromFile(file)) {
            for (MatFile.Entry entry : mat.getEntries()) {
                if (entry.getValue() instanceof Matrix matrix) {
                    matrices.put(
                            entry.getName(), Dense.of(matrix.getNumRows(), matrix.getNumCols(), matrix::getDouble));
                } else if (entry.getValue() instanceof Char text
                        && entry.getName().equals("refuse")) {
                    refusal = text.getString();
                }
            }
        }
        return refusal;
    }
}
