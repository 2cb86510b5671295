package org.quadrix.host.launch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quadrix.host.files.MatrixFiles;
import org.quadrix.matrix.Matrix;

/** The option -o writes the format that its extension names. */
class OutputFormatsIT extends InFramework {
    /** The double integrator, whose gain is [1, √3] and whose X is [√3, 1; 1, √3]. */
    private static final String PLANT = "lqr --A [0,1;0,0] --B [0;1] --Q 1 ";

    private static final double ROOT = Math.sqrt(3);

    @Test
    void csvHoldsEveryDigitOfTheGainAndCanBeChecked() throws IOException {
        double[] printed = quadrix(PLANT + "--json -o @K.CSV").numbers("gain");
        assertArrayEquals(new double[] {1, ROOT}, printed, 1e-14);
        assertEquals(printed[0] + "," + printed[1] + "\n", Files.readString(folder.resolve("K.CSV")));
        quadrix(PLANT + "--check @K.CSV").succeeded();
        quadrix(PLANT + "--R 2 --check @K.CSV").failed(4, "");
        quadrix("kalman --A [0,1;0,0] --C [1,0] --W 1 -o @L.csv").succeeded();
        assertClose(
                Matrix.dense(2, 1, new double[] {ROOT, 1}), MatrixFiles.readOne(folder.resolve("L.csv"), ""), 1e-14);
    }

    @Test
    void anEquationWithoutAGainWritesItsSolution() throws IOException {
        quadrix("uqme --A 1 --B -5 --C 6 -o @X.csv").succeeded();
        assertEquals(2, Double.parseDouble(Files.readString(folder.resolve("X.csv"))), 1e-13);
    }

    @Test
    void numpyAndPythonReadTheirFormats() throws IOException, InterruptedException {
        quadrix(PLANT + "-o @out.npz").succeeded();
        quadrix(PLANT + "-o @out.json").succeeded();
        String script = """
                import json, numpy as np
                root = 3 ** 0.5
                archive, text = np.load('out.npz'), json.load(open('out.json'))
                for file in archive, text:
                    np.testing.assert_allclose(file['K'], [[1, root]], 1e-14)
                    np.testing.assert_allclose(file['X'], [[root, 1], [1, root]], 1e-14)
                np.testing.assert_allclose(sorted(archive['poles'], key=np.imag), [(-root - 1j) / 2, (-root + 1j) / 2])
                print(archive['residual'].shape, text['gain'] == text['K'], text['time'])
                """;
        assertEquals("() True continuous", Peers.python(folder, script));
    }

    @Test
    void everyCommandThatWritesFollowsTheExtension() {
        quadrix("gallery heat --n 20 -o @plant.npz").succeeded();
        quadrix("gallery heat --n 20 -o @plant.any").succeeded();
        quadrix("care @plant.npz -o @small.npz").succeeded();
        quadrix("care @plant.any -o @whole").succeeded();
        assertClose(variable("whole", "K"), variable("small.npz", "K"), 1e-10);
        assertTrue(MatrixFiles.names(folder.resolve("whole")).contains("quadrix_format"));
        assertFalse(MatrixFiles.names(folder.resolve("small.npz")).contains("quadrix_format"));
        quadrix("apply @whole @plant.any:B -o @Y.csv").succeeded();
        assertClose(
                variable("whole", "X").times(variable("plant.any", "B")),
                MatrixFiles.readOne(folder.resolve("Y.csv"), ""),
                1e-13);
    }

    @Test
    void whatAFormatCannotHoldIsRefusedAndLeavesTheEarlierFile() throws IOException {
        for (String name : List.of("plant.csv", "plant.npz")) {
            text(name, "earlier");
            quadrix("gallery heat --n 5000 -o @" + name).failed(2, "Write a .mat file");
            assertEquals("earlier", Files.readString(folder.resolve(name)));
        }
    }

    @Test
    void aLargeGainIsLeftOffTheScreenButNotOutOfTheFile() throws IOException {
        quadrix("gallery heat --n 10001 -o @plant.mat").succeeded();
        assertTrue(
                quadrix("lqr @plant.mat --json -o @out.json").succeeded().out().contains("\"gain\": null"));
        assertEquals(10001, new Run(0, Files.readString(folder.resolve("out.json")), "").numbers("K").length);
    }
}
