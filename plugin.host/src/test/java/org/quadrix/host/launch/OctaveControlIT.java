package org.quadrix.host.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Designs against Octave's control package, which is SLICOT underneath. */
class OctaveControlIT extends InFramework {
    private static final int PLANTS = 8;

    /**
     * Every other plant is stiff, with rates from 0.1 to 10⁵ and a period of 0.05. The sampled noise is the hold of
     * P' = AP + PAᵀ + GWGᵀ. Octave's lyap would lose it in the ninth digit.
     */
    @Test
    void sampledMatricesGainsAndCovariancesAgree() throws Exception {
        Peers.octaveControl(folder, """
                for seed = 1:%d
                  randn('state', seed);
                  n = 1 + 2 * seed;
                  if mod(seed, 2)
                    A = randn(n);
                  else
                    [U, ~] = qr(randn(n));
                    A = U * (diag([0.5, -logspace(-1, 5, n - 1)]) + triu(randn(n), 1)) * U';
                  end
                  B = randn(n, 3); C = randn(3, n); G = randn(n, 2); S = randn(n, 3) / 20;
                  Q = full(eye(n)); R = [2 1 0; 1 3 0; 0 0 1]; W = [2 1; 1 1]; V = R / 10; N = randn(2, 3) / 20;
                  save('-v6', sprintf('lqr%%d.mat', seed), 'A', 'B', 'Q', 'R', 'S');
                  save('-v6', sprintf('kalman%%d.mat', seed), 'A', 'C', 'G', 'W', 'V', 'N');
                  [Ad, Bd] = ssdata(c2d(ss(A, B, C), 0.05));
                  [~, Gd] = ssdata(c2d(ss(A, G, C), 0.05));
                  K = dlqr(Ad, Bd, Q, R, S);
                  I = eye(n);
                  tustin = dlqr((I - 0.025 * A) \\ (I + 0.025 * A), (I - 0.025 * A) \\ (0.05 * B), Q, R, S);
                  [~, Wd] = ssdata(c2d(ss(kron(I, A) + kron(A, I), vec(G * W * G')), 0.05));
                  Wd = reshape(Wd, n, n);
                  Wd = (Wd + Wd') / 2; Vd = V / 0.05; Nd = Gd * N / 0.05;
                  [M, X, Z] = dlqe(Ad, full(I), C, Wd, Vd, Nd);
                  L = (Ad * X * C' + Nd) / (C * X * C' + Vd);
                  save('-v6', sprintf('truth%%d.mat', seed), 'Ad', 'Bd', 'K', 'tustin', 'Wd', 'Vd', 'Nd', 'L', 'M', 'X', 'Z');
                end
                """.formatted(PLANTS));
        for (int seed = 1; seed <= PLANTS; seed++) {
            String truth = "truth" + seed + ".mat";
            quadrix("lqr @lqr" + seed + ".mat --sample 0.05 -o @out.mat").succeeded();
            assertAgree(truth, "Ad", "Bd", "K");
            quadrix("lqr @lqr" + seed + ".mat --sample 0.05 --tustin -o @out.mat")
                    .succeeded();
            assertClose(variable(truth, "tustin"), variable("out.mat", "K"), 1e-9);
            quadrix("kalman @kalman" + seed + ".mat --sample 0.05 -o @out.mat").succeeded();
            assertAgree(truth, "Ad", "Wd", "Vd", "Nd", "L", "M", "X", "Z");
        }
    }

    @Test
    void theOctaveFunctionsFollowTheTimeOfAModel() throws Exception {
        assertEquals("quadrix:invalidInput", Peers.octaveControl(folder, """
                sys = ss([0 1; 2 -1], [0; 1], [1 0]);
                sampled = c2d(sys, 0.1);
                assert(quadrix_lqr(sys, eye(2), 3), lqr(sys, eye(2), 3), -1e-11);
                [K, X, poles] = quadrix_lqr(sampled, eye(2), 3, [0.1; 0]);
                [K0, X0, poles0] = dlqr(sampled.a, sampled.b, eye(2), 3, [0.1; 0]);
                assert({K, X, poles}, {K0, X0, sort(poles0, 'descend')}, -1e-10);
                assert(quadrix_dlqr(sampled, eye(2), 3, [0.1; 0]), K0, -1e-10);
                fail('quadrix_dlqr(sys, eye(2), 3)', 'continuous model');
                assert(quadrix_dlqr(4, 2, 1, 1, [], 2), (1 + sqrt(5)) / 2, -1e-13);
                try
                  quadrix_lqr(tf(1, [1 1]), 1, 1);
                catch failure
                  disp(failure.identifier);
                end
                """));
    }

    @Test
    void theFiltersAreThoseOfLqeAndDlqe() throws Exception {
        assertEquals("equal", Peers.octaveControl(folder, """
                A = [0 1; -1 -3]; G = [0; 2]; C = [1 0]; W = [2 1; 1 3];
                [L, X, poles] = quadrix_lqe(A, G, C, 9, 3, 2);
                [L0, X0, poles0] = lqe(A, G, C, 9, 3, 2);
                assert({L, X, sort(poles)}, {L0, X0, sort(poles0)}, -1e-10);
                sampled = c2d(ss(A, G, C), 0.1);
                [M, X, Z, poles] = quadrix_dlqe(sampled.a, G, C, 9, 3);
                [M0, X0, Z0, poles0] = dlqe(sampled.a, G, C, 9, 3);
                assert({M, X, Z, sort(poles)}, {M0, X0, Z0, sort(poles0)}, -1e-10);
                assert(quadrix_lqe(sampled, W, 3), lqe(sampled, W, 3), -1e-10);
                fail('quadrix_lqe(sampled, 1, 3)', 'every state');
                disp('equal');
                """));
    }

    /** A stand-in for Java shows the folder that the model is in. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void onlyTheUserCanReadTheModelAndNothingIsLeft() throws Exception {
        Files.createDirectories(folder.resolve("bin"));
        text("bin/java", "#!/bin/sh\nls -ld \"$TMPDIR\"/oct-* >&2; exit 2\n");
        assertTrue(folder.resolve("bin/java").toFile().setExecutable(true));
        assertEquals("drwx------ 0", Peers.octave(folder, """
                umask(0);
                mkdir('temporary');
                setenv('TMPDIR', [pwd '/temporary']); setenv('JAVA_HOME', pwd); setenv('QUADRIX_CACHE', [pwd '/cache']);
                try
                  quadrix_lqr(1, 1, 1, 1);
                catch failure
                  printf('%s %d', failure.message(1:10), numel(glob('temporary/*')));
                end
                """));
    }

    @Test
    void octaveAppliesAGainThatHasNoX() throws Exception {
        quadrix("lqr --A 2 --B 1 --Q 1 --solver gain -o @out.mat").succeeded();
        assertEquals(
                "The file stores no matrix X, but only K. Name one as the third argument.", Peers.octave(folder, """
                assert(quadrix_apply('out.mat', 3, 'K'), 3 * (2 + sqrt(5)), -1e-10);
                try
                  quadrix_apply('out.mat', 3);
                catch failure
                  disp(failure.message);
                end
                """));
    }

    private void assertAgree(String truth, String... names) {
        Stream.of(names).forEach(name -> assertClose(variable(truth, name), variable("out.mat", name), 1e-9));
    }
}
