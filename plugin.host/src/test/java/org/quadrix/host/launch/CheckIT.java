package org.quadrix.host.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.quadrix.matrix.Matrix;

/** The option --check, on answers from elsewhere. */
class CheckIT extends InFramework {
    @Test
    void theAnswersOfSciPyPassAndTheirNeighboursDoNot() throws Exception {
        Peers.python(folder, """
                import numpy as np, scipy.io, scipy.linalg as la
                normal = np.random.default_rng(1).standard_normal
                A, B, S, E = normal((12, 12)) / 3, normal((12, 3)), normal((12, 3)) / 9, np.eye(12) + normal((12, 12)) / 9
                Q, R = np.eye(12), np.array([[2, 1, 0], [1, 3, 0], [0, 0, 1.0]])
                scipy.io.savemat("plant.mat", dict(A=A, B=B, Q=Q, R=R, S=S, E=E))
                X = la.solve_continuous_are(A, B, Q, R, e=E, s=S)
                D = la.solve_discrete_are(A, B, Q, R, e=E, s=S)
                np.savetxt("care.csv", X, delimiter=",")
                np.savetxt("dare.csv", D, delimiter=",")
                anti = -la.solve_continuous_are(-A, -B, Q, R, e=E, s=S)
                scipy.io.savemat("more.mat", dict(care=1.0001 * X, dare=1.0001 * D, anti=anti,
                                                  K=la.solve(R, B.T @ X @ E + S.T)))
                """);
        for (String command : List.of("dare", "care")) {
            String check = command + " @plant.mat -o @out.mat --check ";
            assertTrue(quadrix(check + "@" + command + ".csv --json").number("residualOverQ") < 1e-9);
            quadrix(check + "@more.mat:" + command).failed(4, "residual");
        }
        assertClose(variable("more.mat", "K"), variable("out.mat", "K"), 1e-12);
        quadrix("care @plant.mat --check @more.mat:anti").failed(4, "could not be shown to be stable");
        quadrix("care @plant.mat --check @dare.csv").failed(4, "residual");
        quadrix("lqr @plant.mat --discrete --check @dare.csv").succeeded();
        quadrix("lqr @plant.mat --check @more.mat:K").succeeded();
        quadrix("lqr @plant.mat --discrete --check @more.mat:K").failed(4, "failed its check");
    }

    /** x² − 5x + 6 has the roots 2 and 3. The M/M/1 queue's x² − 3x + 2 has 1 and 2. */
    @Test
    void aSolventThatIsNotMinimalFails() throws IOException {
        for (int root = 1; root <= 3; root++) {
            text(root + ".csv", root + "\n");
        }
        quadrix("uqme --A 1 --B -5 --C 6 --check @2.csv").succeeded();
        quadrix("uqme --A 1 --B -5 --C 6 --check @3.csv").failed(4, "minimal");
        quadrix("uqme --A 1 --B -5 --C 6 --check @1.csv").failed(4, "residual");
        String queue = "qbd --Up 1 --Local -3 --Down 2 --Local0 -1 --json --check ";
        assertEquals(1, quadrix(queue + "@1.csv").number("meanLevel"), 1e-14);
        quadrix(queue + "@2.csv").failed(4, "failed its check");
    }

    @Test
    void zeroSolvesALargeUnstablePlantWithoutAWeightButFails() {
        quadrix("gallery reaction --n 3000 -o @plant.mat").succeeded();
        model("zero.mat", Map.of("X", Matrix.zero(3000, 3000).toDense()));
        quadrix("care @plant.mat --Q 0 --check @zero.mat").failed(4, "could not be shown to be stable");
    }

    @Test
    void aCompressedSolutionPassesOnItsOwnPlantOnly() {
        quadrix("gallery chain --n 8000 -o @plant.mat").succeeded();
        model("other.mat", Map.of("B", variable("plant.mat", "B").scaledBy(1.01)));
        quadrix("care @plant.mat -o @out.mat").succeeded();
        assertTrue(quadrix("care @plant.mat --check @out.mat --json")
                .succeeded()
                .out()
                .contains("\"solver\": \"check\""));
        quadrix("care @plant.mat --B @other.mat --check @out.mat --report @out.html")
                .failed(4, "residual");
        assertFalse(Files.exists(folder.resolve("out.html")));
    }

    @Test
    void aFilterIsJudgedOnItsSampledModel() {
        String filter = "kalman --A -1 --C 1 --W 3 --sample ";
        quadrix(filter + "0.1 -o @out.mat").succeeded();
        quadrix(filter + "0.1 --check @out.mat -o @again.mat").succeeded();
        assertClose(variable("out.mat", "M"), variable("again.mat", "M"), 1e-15);
        quadrix(filter + "0.11 --check @out.mat").failed(4, "residual");
    }

    /** X is 2 + √5 = 4.236068. */
    @Test
    void aLooseToleranceLetsARoundedAnswerPassButNotInSilence() {
        String check = "care --A 2 --B 1 --Q 1 --check [4.2361]";
        quadrix(check).failed(4, "residual");
        Run run = quadrix(check + " --tol 1e-6 --json");
        assertEquals(7.56e-6, run.number("gainError"), 1e-8);
        assertTrue(run.err().contains("error of 8e-06"), run.err());
    }

    @Test
    void aMistakenCheckIsBadInput() throws IOException {
        text("x.csv", "1,2\n");
        text("nan.csv", "NaN\n");
        String check = "care --A 0 --B 1 --Q 1 --check ";
        quadrix(check + "@x.csv").failed(2, "1x2");
        quadrix(check + "@absent.csv").failed(2, "absent.csv");
        quadrix(check + "@x.csv --solver dense").failed(2, "solves nothing");
        quadrix(check + "@x.csv -o @x.csv").failed(2, "would replace");
        quadrix(check + "@nan.csv").failed(2, "NaN");
    }
}
