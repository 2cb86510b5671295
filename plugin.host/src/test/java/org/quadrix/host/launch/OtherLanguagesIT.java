package org.quadrix.host.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrix.host.store.OutputFile;
import org.quadrix.host.store.Trees;
import org.quadrix.matrix.Matrix;

/** The documented Python reader and the Octave functions, wherever SciPy and Octave are installed. */
class OtherLanguagesIT {
    private static final int TREES = 12;

    @TempDir
    Path folder;

    @BeforeEach
    void writeTrees() {
        Random random = new Random(4);
        for (int index = 1; index <= TREES; index++) {
            Matrix tree = index == 1 ? Trees.everyKind() : Trees.random(random, index - 1, 4);
            Trees.write(folder.resolve("tree" + index + ".mat"), tree, 50);
            OutputFile.reserve(folder.resolve("dense" + index + ".mat"))
                    .writeMat(file -> file.matrix("X", tree.toDense()));
        }
    }

    @Test
    void theDocumentedPythonReaderAppliesAnyTree() throws Exception {
        String page = Files.readString(Run.CHECKOUT.resolve("docs/solution-file.md"));
        String script = page.split("```python")[1].split("```")[0] + """
                for index in range(1, %d):
                    X = scipy.io.loadmat(f"dense{index}.mat")["X"]
                    assert np.array_equal(load_operator(f"tree{index}.mat")(np.eye(len(X))), X), index
                print("equal")
                """.formatted(TREES + 1);
        assertEquals("equal", Peers.python(folder, script));
    }

    @Test
    void octaveAppliesAnyTreeAndDesignsAGain() throws Exception {
        String script = """
                for index = 1:%d
                  X = load(sprintf('dense%%d.mat', index)).X;
                  assert(quadrix_apply(sprintf('tree%%d.mat', index), eye(rows(X))), X);
                end
                [K, X, poles] = quadrix_lqr(sparse([0 1; 0 0]), [0; 1], eye(2), 1);
                assert(K, [1 sqrt(3)], 1e-14);
                assert(X, [sqrt(3) 1; 1 sqrt(3)], 1e-14);
                assert(real(poles), -sqrt([3; 3]) / 2, 1e-14);
                file = load('tree1.mat');
                file.K_node = file.X_node;
                file = rmfield(file, 'X_node');
                assert(quadrix_apply(file, eye(4), 'K'), load('dense1.mat').X);
                fail('quadrix_apply(file, eye(4))', 'no matrix X, but only K');
                try
                  quadrix_lqr(1, 0, 1, 1);
                catch failure
                  disp(failure.identifier);
                end
                """.formatted(TREES);
        assertEquals("quadrix:noSolution", Peers.octave(folder, script));
    }
}
