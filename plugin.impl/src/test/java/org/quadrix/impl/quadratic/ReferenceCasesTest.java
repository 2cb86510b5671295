package org.quadrix.impl.quadratic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.quadrix.impl.dense.Close;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Settings;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.solve.NoSolutionException;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

/** Every method solves each reference case to its tolerance, or refuses it for its cause. */
class ReferenceCasesTest {
    @ParameterizedTest
    @EnumSource
    void solvesOrRefuses(QuadraticMethod method) throws IOException {
        File[] files = new File(System.getProperty("quadrix.shared", ""), "cases/quadratic").listFiles();
        assumeTrue(files != null, "the reference cases are absent");
        assertFalse(files.length == 0);
        for (File file : files) {
            Map<String, Dense> variables = read(file);
            QuadraticEquation equation = QuadraticEquation.of(
                    Matrices.toMatrix(variables.get("A")),
                    Matrices.toMatrix(variables.get("B")),
                    Matrices.toMatrix(variables.get("C")));
            if (variables.containsKey("X")) {
                Dense x = Matrices.toDense(Solving.solve(method, equation).x());
                Close.assertClose(variables.get("X"), x, variables.get("tol").get(0, 0));
            } else {
                var refusal = assertThrows(
                        NoSolutionException.class, () -> Quadratic.solve(method, equation, Settings.DEFAULT));
                assertEquals(NoSolutionException.Reason.NO_MINIMAL_SOLUTION, refusal.reason());
                assertTrue(refusal.getMessage().contains("conjugate pair"), refusal.getMessage());
            }
        }
    }

    private static Map<String, Dense> read(File file) throws IOException {
        Map<String, Dense> variables = new HashMap<>();
        try (MatFile content = Mat5.readFromFile(file)) {
            for (MatFile.Entry entry : content.getEntries()) {
                if (entry.getValue() instanceof Matrix matrix) {
                    variables.put(
                            entry.getName(), Dense.of(matrix.getNumRows(), matrix.getNumCols(), matrix::getDouble));
                }
            }
        }
        return variables;
    }
}
